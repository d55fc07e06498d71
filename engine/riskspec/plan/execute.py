"""Running a plan."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from riskspec.errors import InputError, Problem
from riskspec.plan.graph import Plan
from riskspec.plan.step import Step, with_values

Progress = Callable[[str, int, int], None]
"""Told the name of a stage, how much of it is done, and its size."""


def silently(stage: str, done: int, total: int) -> None:
    """Progress that shows nothing."""


Runner = Callable[[Step[Any], Mapping[Step[Any], Any]], Any]
"""Gives a step's value, from those of the steps before it."""


def run_step(step: Step[Any], values: Mapping[Step[Any], Any]) -> Any:
    return step.function(**with_values(step.arguments, values))


@dataclass(frozen=True)
class Execution:
    values: dict[Step[Any], Any]
    problems: list[Problem]


def execute(plan: Plan, progress: Progress = silently, run: Runner = run_step) -> Execution:
    """Run each step once. A refused step stops only what depends on it, so all problems surface together."""
    values: dict[Step[Any], Any] = {}
    problems: list[Problem] = []
    for done, step in enumerate(plan.steps, start=1):
        if all(source in values for source in step.inputs):
            try:
                values[step] = run(step, values)
            except InputError as error:
                problems += [placed for problem in error.problems for placed in _at_each_use(problem, step)]
        progress("Computing", done, len(plan.steps))
    return Execution(values, problems)


def _at_each_use(problem: Problem, step: Step[Any]) -> list[Problem]:
    if problem.at or problem.places:
        return [problem]
    paths = dict.fromkeys(use.reads[0] if use.reads else use.subject for use in step.uses)
    return [replace(problem, at=path) for path in paths]
