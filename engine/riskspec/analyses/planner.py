"""What an analysis uses to add its steps to the plan."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import wraps
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from riskspec.analyses.with_findings import WithFindings
from riskspec.errors import InputError, Problem, SpecPath
from riskspec.plan.graph import PlanBuilder
from riskspec.plan.step import Step, Use
from riskspec.result_model import ResultModel
from riskspec.spec.loading.folder import Folder
from riskspec.spec.root import Spec

Arguments = ParamSpec("Arguments")
Output = TypeVar("Output")
Key = str | SpecPath
"""A dotted key below the planner's subject (`var.confidence`), or a path from the top of the spec."""
AS_OF: SpecPath = ("fund", "as_of")
DATES: tuple[Key, ...] = ("from", "to", AS_OF)
"""The settings that bound an entry's returns."""


class Export(Generic[Output]):
    """A typed name under which one analysis offers outputs of its steps to later ones."""


@dataclass(frozen=True)
class Planner:
    spec: Spec
    folder: Folder
    subject: SpecPath = ()
    builder: PlanBuilder = field(default_factory=PlanBuilder)
    problems: list[Problem] = field(default_factory=list)
    """Faults found while planning. The rest of the plan still runs, so that its faults are reported too."""
    exports: dict[tuple[Export[Any], SpecPath], Any] = field(default_factory=dict)
    planned: dict[Hashable, tuple[Spec, Any]] = field(default_factory=dict)
    """What `planned_once` has given. Each holds its spec, so that the spec's id stays its own."""

    def about(self, *subject: str) -> "Planner":
        """A planner for one entry, such as `about("disclosures", "growth")`."""
        return Planner(
            self.spec, self.folder, subject, self.builder, self.problems, self.exports, self.planned
        )

    @contextmanager
    def entry(self, *subject: str) -> Iterator["Planner"]:
        """As `about`, and an InputError in the block is recorded and gives up only this entry."""
        try:
            yield self.about(*subject)
        except InputError as error:
            self.problems.extend(replace(problem, at=problem.at or subject) for problem in error.problems)

    def path(self, key: Key) -> SpecPath:
        return (*self.subject, *key.split(".")) if isinstance(key, str) else key

    def step(
        self, function: Callable[Arguments, Output], reads: Iterable[Key] = (), gives: Iterable[Key] = ()
    ) -> Callable[Arguments, Step[Output]]:
        """Use as `step(function, reads=["horizons"], gives=["table"])(earlier_step.output, ...)`.

        `reads` names the settings that shape the step, and `gives` the result keys that it computes.
        The function's docstring is shown to users: a title, then the formula.
        """
        use = Use(self.subject, tuple(map(self.path, reads)), tuple(map(self.path, gives)))
        return self.builder.step(function, use)

    def published(self, *subject: str) -> Step[Any] | None:
        """The step that an earlier analysis published under this subject."""
        return self.builder.targets.get(subject)

    def publish(self, step: Step[WithFindings[ResultModel]]) -> None:
        """Put the step's result under this planner's subject in the results."""
        self.builder.targets[self.subject] = step

    def add_to_published(self, step: Step[WithFindings[ResultModel]]) -> None:
        """Publish a fuller version of this subject's entry, in every part of the plan that has the entry."""
        self.builder.additions[self.builder.targets[self.subject]] = step
        self.publish(step)

    def export(self, name: Export[Output], outputs: Output) -> None:
        """Offer what the results do not hold to later analyses, under this planner's subject."""
        self.exports[name, self.subject] = outputs

    def exported(self, name: Export[Output], *subject: str) -> Output | None:
        """None if that subject could not be planned, which has then recorded its problem."""
        return self.exports.get((name, subject))


def planned_once(
    plan: Callable[Concatenate[Planner, Arguments], Output],
) -> Callable[Concatenate[Planner, Arguments], Output]:
    """For a function that one subject calls many times alike. Planning again would find the same steps."""

    @wraps(plan)
    def once(planner: Planner, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Output:
        call = plan, id(planner.spec), planner.subject, args, *kwargs.items()
        if call not in planner.planned:
            planner.planned[call] = planner.spec, plan(planner, *args, **kwargs)
        output: Output = planner.planned[call][1]
        return output

    return once
