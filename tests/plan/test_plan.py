import pytest

from riskspec.errors import InputError, refuse
from riskspec.plan.execute import execute
from riskspec.plan.graph import PlanBuilder
from riskspec.plan.step import Use


def use(name):
    return Use((name,), ((name, "setting"),), ())


def total(numbers):
    return sum(numbers)


def failing(reason):
    raise refuse(reason)


def test_equal_steps_run_once():
    calls = []

    def double(number, times=2):
        calls.append(number)
        return number * times

    builder = PlanBuilder()
    first, second = builder.step(double, use("a"))(3), builder.step(double, use("b"))(number=3, times=2)
    other = builder.step(double, use("b"))(4)
    last = builder.step(total, use("b"))([first.output, second.output, other.output])
    assert execute(builder.build()).values[last] == 20
    assert calls == [3, 4]
    assert first.subjects == (("a",), ("b",))


def test_a_refusal_stops_only_its_dependents_and_is_placed_at_each_use():
    builder = PlanBuilder()
    bad = builder.step(failing, use("a"))("no")
    builder.step(failing, use("b"))("no")
    builder.step(total, use("a"))([bad.output])
    good = builder.step(total, use("c"))([1])
    execution = execute(builder.build())
    assert execution.values == {good: 1}
    assert [problem.at for problem in execution.problems] == [("a", "setting"), ("b", "setting")]


def test_only_keeps_what_a_target_needs():
    builder = PlanBuilder()
    base = builder.step(total, use("a"))([1])
    builder.targets["things", "one"] = one = builder.step(total, use("a"))([base.output])
    builder.targets["things", "two"] = builder.step(total, use("b"))([2])
    assert builder.build().only(["one"]).steps == (base, one)
    with pytest.raises(InputError, match="Did you mean `two`"):
        builder.build().only(["twoo"])
