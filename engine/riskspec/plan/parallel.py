"""Running a plan's independent branches on other cores."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from riskspec.errors import SpecPath
from riskspec.plan.execute import Runner, execute, run_step
from riskspec.plan.graph import Plan
from riskspec.plan.step import Step, with_values
from riskspec.workers import Workers

Values = dict[Step[Any], Any]
_BRANCHES_IN_A_TASK = 4


def in_parallel(plan: Plan, section: str, workers: Workers) -> Runner:
    """A runner for which workers take the entries of `section` from the last, as it goes from the first.

    A step that fails ahead of its turn is run again in its turn, so errors are those of a plain run.
    """
    # Steps without inputs read files. Those stay here, with the steps that take something from them.
    opening = [step for step in plan.steps if not any(source.inputs for source in step.inputs)]
    known = execute(Plan(tuple(opening), {})).values
    branches = _branches(plan, section, known)
    tasks: dict[Step[Any], tuple[list[Step[Any]], Callable[[], dict[int, Any]]]] = {}
    for start in reversed(range(0, len(branches), _BRANCHES_IN_A_TASK)):
        steps = [step for branch in branches[start : start + _BRANCHES_IN_A_TASK] for step in branch]
        tasks[steps[0]] = steps, workers.share(_run_ahead, _detached(steps, known))

    def run(step: Step[Any], values: Mapping[Step[Any], Any]) -> Any:
        if step in tasks:
            steps, result = tasks.pop(step)
            by_number = result()
            known.update({each: by_number[each.number] for each in steps if each.number in by_number})
        return known[step] if step in known else run_step(step, values)

    return run


def _branches(plan: Plan, section: str, known: Values) -> list[list[Step[Any]]]:
    """For each entry, the steps that need only one another and the series that were taken from files."""
    taken = {step for step in known if step.inputs}
    branches: dict[SpecPath, list[Step[Any]]] = {}
    for step in plan.steps:
        subject, inputs = step.uses[0].subject, step.inputs
        if subject[:1] == (section,) and inputs and step not in known:
            branch = branches.setdefault(subject, [])
            if all(source in taken or source in branch for source in inputs):
                branch.append(step)
    return [branch for branch in branches.values() if branch]


def _detached(steps: Sequence[Step[Any]], known: Values) -> Plan:
    """A plan of copies that hold the known values, so that no earlier step is sent along with them."""
    stand_ins = {source: known[source] for step in steps for source in step.inputs if source in known}
    for step in steps:
        stand_ins[step] = Step(step.number, step.function, with_values(step.arguments, stand_ins))
    return Plan(tuple(stand_ins[step] for step in steps), {})


def _run_ahead(plan: Plan) -> dict[int, Any]:
    return {step.number: value for step, value in execute(plan).values.items()}
