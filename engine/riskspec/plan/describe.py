"""A plan in words."""

import dataclasses
import datetime as dt
import textwrap
from typing import Any

from riskspec.errors import dotted
from riskspec.formats import counted
from riskspec.plan.graph import Plan
from riskspec.plan.step import Step


def describe(plan: Plan) -> str:
    """Each step with what it reads and whom it serves, in 80 columns."""
    shared = sum(len(step.subjects) > 1 for step in plan.steps)
    lines = [f"{counted(len(plan.steps), 'step')}, of which {shared} shared.", ""]
    for step in plan.steps:
        subjects = ", ".join(map(dotted, step.subjects))
        details = [
            "reads " + (", ".join(f"step {source.number}" for source in step.inputs) or "the spec"),
            *([f"with {settings}"] if (settings := plain_arguments(step)) else []),
            f"shared by {subjects}" if len(step.subjects) > 1 else f"for {subjects}",
        ]
        lines += textwrap.wrap(f"{step.number:>4}  {step.title}", 80, subsequent_indent=" " * 6)
        for detail in details:
            lines += textwrap.wrap(detail, 80, initial_indent=" " * 8, subsequent_indent=" " * 10)
    return "\n".join(lines)


def plain_arguments(step: Step[Any]) -> str:
    """The arguments that a line of text can show: names, numbers, dates and the like."""
    return ", ".join(
        f"{name.replace('_', ' ')} {value}" for name, value in step.arguments.items() if _is_plain(value)
    )


def _is_plain(value: object) -> bool:
    has_own_words = dataclasses.is_dataclass(value) and "__str__" in vars(type(value))
    return isinstance(value, str | int | float | dt.date) or has_own_words
