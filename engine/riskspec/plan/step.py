"""One step: a pure function and its arguments, some of which are other steps' outputs."""

import dataclasses
import inspect
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, TypeVar, cast

from pydantic import BaseModel

from riskspec.errors import SpecPath

Output = TypeVar("Output", covariant=True)


@dataclass(frozen=True)
class Use:
    """Why one part of the spec asked for a step."""

    subject: SpecPath
    reads: tuple[SpecPath, ...]
    """The settings that shape the step. A problem without a place is reported at the first."""
    gives: tuple[SpecPath, ...]
    """The keys of the results whose figures come from this step."""


@dataclass(eq=False)
class Step(Generic[Output]):
    number: int
    """Its position in the plan, from 1. Every input has a lower number."""
    function: Callable[..., Output]
    arguments: Mapping[str, Any]
    uses: list[Use] = field(default_factory=list)

    def __repr__(self) -> str:
        """Spelling out the arguments would repeat every earlier step, once for each path to it."""
        return f"<Step {self.number}: {self.function.__name__}>"

    @property
    def output(self) -> Output:
        """Stands for the step's value among a later step's arguments, so that mypy checks the wiring.

        It may also sit inside a tuple (named or not), list or dict. The value exists only once the plan runs.
        """
        return cast(Output, self)

    @cached_property
    def inputs(self) -> tuple["Step[Any]", ...]:
        return tuple(dict.fromkeys(steps_in(self.arguments)))

    @property
    def title(self) -> str:
        """The first line of the function's docstring."""
        return (inspect.getdoc(self.function) or self.function.__name__).partition("\n")[0].rstrip(".")

    @property
    def formula(self) -> str:
        """The rest of the docstring, which is written for users: `riskspec explain` prints it."""
        return (inspect.getdoc(self.function) or "").partition("\n")[2].strip()

    @property
    def subjects(self) -> tuple[SpecPath, ...]:
        return tuple(dict.fromkeys(use.subject for use in self.uses))


_PLAIN = {Step, str, int, float, bool, type(None)}
_NESTS = dict, tuple, list


def steps_in(value: object) -> Iterator[Step[Any]]:
    if isinstance(value, Step):
        yield value
    elif isinstance(value, _NESTS):
        for item in value.values() if isinstance(value, dict) else value:
            if isinstance(item, Step):
                yield item
            elif isinstance(item, _NESTS):
                yield from steps_in(item)


def with_values(value: Any, values: Mapping[Step[Any], Any]) -> Any:
    """`value` with every step in it replaced by that step's output."""
    if isinstance(value, Step):
        return values[value]
    if type(value) is dict:
        return {key: with_values(item, values) for key, item in value.items()}
    if type(value) in (tuple, list):
        return type(value)(with_values(item, values) for item in value)
    if isinstance(value, tuple) and hasattr(value, "_make") and any(steps_in(value)):
        return value._make(with_values(item, values) for item in value)
    return value


class Identities:
    """Gives something hashable that is equal exactly when two arguments are. Order and type count."""

    def __init__(self) -> None:
        # Parts of the spec are frozen, and are given to many steps. Each is held, so its id stays its own.
        self._of_models: dict[int, tuple[BaseModel, Hashable]] = {}

    def __call__(self, value: Any) -> Hashable:
        if type(value) in _PLAIN or isinstance(value, str):
            return type(value), value
        if id(value) in self._of_models:
            return self._of_models[id(value)][1]
        if isinstance(value, dict):
            return dict, tuple(value), tuple(map(self, value.values()))
        if isinstance(value, tuple | list):
            return tuple, tuple(map(self, value))
        if isinstance(value, BaseModel):
            # Unlike a tuple, a frozenset keeps its hash.
            found = frozenset([(type(value), self(dict(value)), frozenset(value.model_fields_set))])
            self._of_models[id(value)] = value, found
            return found
        if dataclasses.is_dataclass(value):
            return type(value), tuple(self(getattr(value, part.name)) for part in dataclasses.fields(value))
        return type(value), value
