"""Running a plan's independent branches on other cores."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from riskspec.errors import SpecPath
from riskspec.plan.execute import Runner, execute, run_step
from riskspec.plan.graph import Plan, ancestry
from riskspec.plan.step import Step, with_values
from riskspec.workers import Workers

Values = dict[Step[Any], Any]
_BRANCHES_IN_A_TASK = 4


def in_parallel(plan: Plan, section: str, workers: Workers) -> Runner:
    """A runner for which workers take the entries of `section` from the last, as it goes from the first.

    A step that fails ahead of its turn is run again in its turn, so errors are those of a plain run.
    """
    known: Values = {}
    tasks: dict[Step[Any], tuple[list[Step[Any]], Callable[[], dict[int, Any]]]] = {}

    def run(step: Step[Any], values: Mapping[Step[Any], Any]) -> Any:
        if step in tasks:
            steps, result = tasks.pop(step)
            by_number = result()
            known.update({each: by_number[each.number] for each in steps if each.number in by_number})
        return known[step] if step in known else run_step(step, values)

    branches = _branches(plan, section)
    for start in reversed(range(0, len(branches), _BRANCHES_IN_A_TASK)):
        steps = [step for branch in branches[start : start + _BRANCHES_IN_A_TASK] for step in branch]
        before = execute(Plan(tuple(step for step in ancestry(steps) if step not in steps), {}), run=run)
        known.update(before.values)
        if not before.problems:
            tasks[steps[0]] = steps, workers.share(_run_ahead, _detached(steps, before.values))
    return run


def _branches(plan: Plan, section: str) -> list[list[Step[Any]]]:
    """For each entry, the steps that need only one another and what was taken from files.

    Steps without inputs read the files. Those stay in this process, as do the steps that take from them.
    """
    staying = {step for step in plan.steps if not any(source.inputs for source in step.inputs)}
    branches: dict[SpecPath, list[Step[Any]]] = {}
    for step in plan.steps:
        if (subject := step.uses[0].subject)[:1] == (section,) and step not in staying:
            branch = branches.setdefault(subject, [])
            if all(source in branch or (source in staying and source.inputs) for source in step.inputs):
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
