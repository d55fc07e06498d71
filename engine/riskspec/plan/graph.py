"""Building a plan, and cutting it down to what some results need."""

import inspect
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, ParamSpec, TypeVar

from riskspec.errors import SpecPath, dotted, refuse, suggest
from riskspec.plan.step import Identities, Step, Use

Arguments = ParamSpec("Arguments")
Output = TypeVar("Output")


@cache
def _defaults(function: Callable[..., object]) -> dict[str, object]:
    """Of every parameter, in order. mypy checks each call, and `Signature.bind` is slow."""
    return {name: each.default for name, each in inspect.signature(function).parameters.items()}


@dataclass(frozen=True)
class Plan:
    steps: tuple[Step[Any], ...]
    """In an order in which they can run."""
    targets: Mapping[SpecPath, Step[Any]]
    """The step behind each entry of the results, such as ("disclosures", "growth")."""
    additions: Mapping[Step[Any], Step[Any]] = field(default_factory=dict)
    """For a step whose entry a later one adds to, that later step. A part with the first has both."""

    def only(self, names: Sequence[str]) -> "Plan":
        """The part that these ids (`growth`, `disclosures.growth`) or sections (`disclosures`) need.

        With no names it is the whole plan.
        """
        if not names:
            return self
        chosen: list[Step[Any]] = []
        for name in names:
            matches = [step for key, step in self.targets.items() if name in (*key, dotted(key))]
            if not matches:
                known = [str(key[-1]) for key in self.targets]
                raise refuse(f"`--only {name}` matches nothing in the spec.", suggest(name, known))
            chosen += matches
        steps = ancestry(chosen)
        while added := {self.additions[step] for step in steps if step in self.additions}.difference(steps):
            steps = ancestry([*steps, *added])
        kept = set(steps)
        return Plan(steps, {key: step for key, step in self.targets.items() if step in kept})


def ancestry(steps: Iterable[Step[Any]]) -> tuple[Step[Any], ...]:
    """These steps and all that they depend on, in running order."""
    found: set[Step[Any]] = set()
    waiting = list(steps)
    while waiting:
        if (step := waiting.pop()) not in found:
            found.add(step)
            waiting += step.inputs
    return tuple(sorted(found, key=lambda step: step.number))


class PlanBuilder:
    """Collects steps. Asking twice for one function on equal arguments gives the same step."""

    def __init__(self) -> None:
        self._steps: dict[Hashable, Step[Any]] = {}
        self._identity = Identities()
        self.targets: dict[SpecPath, Step[Any]] = {}
        self.additions: dict[Step[Any], Step[Any]] = {}

    def step(self, function: Callable[Arguments, Output], use: Use) -> Callable[Arguments, Step[Output]]:
        """`function`, but calling it adds a step to the plan instead of running it."""

        def add(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Step[Output]:
            defaults = _defaults(function)
            arguments = defaults | dict(zip(defaults, args, strict=False)) | kwargs
            call = function, *map(self._identity, arguments.values())
            if (step := self._steps.get(call)) is None:
                step = self._steps[call] = Step(len(self._steps) + 1, function, arguments)
            step.uses.append(use)
            return step

        return add

    def build(self) -> Plan:
        return Plan(tuple(self._steps.values()), dict(self.targets), dict(self.additions))
