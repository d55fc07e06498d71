"""Comparing two sets of results, key by key."""

import json
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from riskspec.errors import SpecPath
from riskspec.formats import counted

# Wide enough for another processor or BLAS library, and far below any printed digit.
RELATIVE_TOLERANCE = 1e-6
ABSOLUTE_TOLERANCE = 1e-7
# An optimiser can stop a little sooner or later on another processor. This is a tenth of a basis point.
SOLVER_NOISE = 1e-5


class _Absent:
    def __repr__(self) -> str:
        return "(absent)"


ABSENT = _Absent()


@dataclass(frozen=True)
class Change:
    path: SpecPath
    old: object
    new: object

    @property
    def key(self) -> str:
        return key_of(self.path)

    @property
    def size(self) -> float:
        """The shift of a fraction, or the relative shift of an amount or count: the two rank together."""
        return abs(self.shift or 0) / max(1, *(abs(as_number(side) or 0) for side in (self.old, self.new)))

    @property
    def is_noise(self) -> bool:
        return isinstance(self.old, float) and isinstance(self.new, float) and self.size <= SOLVER_NOISE

    @property
    def shift(self) -> float | None:
        """New less old, if both are numbers."""
        old, new = as_number(self.old), as_number(self.new)
        return None if old is None or new is None else new - old

    @property
    def shown_shift(self) -> str:
        return _without_exponent(self.shift or 0, 3, "+")

    def __str__(self) -> str:
        shift = f" ({self.shown_shift})" if self.shift else ""
        return f"{self.key}: {shown(self.old)} -> {shown(self.new)}{shift}"


def as_number(value: object) -> float | None:
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else None


def key_of(path: SpecPath) -> str:
    """Such as `disclosures.growth.drawdown[0].fall`."""
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).removeprefix(".")


def parts(value: Any, path: SpecPath = ()) -> Iterator[tuple[SpecPath, Any]]:
    """JSON content and everything in it, each with its path."""
    yield path, value
    if isinstance(value, dict | list):
        for step, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from parts(item, (*path, step))


def leaves(value: Any) -> Iterator[tuple[str, object]]:
    """Every single value in JSON content, by key."""
    return ((key_of(path), item) for path, item in parts(value) if not isinstance(item, dict | list))


def changes(old: Any, new: Any, path: SpecPath = ()) -> list[Change]:
    """What differs: text exactly, numbers beyond the tolerance. A block that one side lacks is one change."""
    if isinstance(old, list) and isinstance(new, list):
        old, new = dict(enumerate(old)), dict(enumerate(new))
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return [] if _same(old, new) else [Change(path, old, new)]
    return [
        change
        for step in old | new
        for change in changes(old.get(step, ABSENT), new.get(step, ABSENT), (*path, step))
    ]


def largest_first(found: Iterable[Change]) -> list[Change]:
    return sorted(found, key=lambda change: -change.size)


def shown(value: object) -> str:
    """A value from the results, for a line of a report."""
    if isinstance(value, dict | list):
        return f"({counted(len(value), 'entry', 'entries')})"
    if isinstance(value, float):
        return _without_exponent(value, 7)
    return json.dumps(value) if value is None or isinstance(value, bool) else str(value)


def _without_exponent(value: float, digits: int, sign: str = "-") -> str:
    """Amounts of money are written out."""
    return f"{value:{sign},.0f}" if 10**digits - 1 <= abs(value) < 1e15 else f"{value:{sign}.{digits}g}"


def _same(old: object, new: object) -> bool:
    first, second = as_number(old), as_number(new)
    if first is None or second is None:
        return old == new and type(old) is type(new)
    if isinstance(old, int) and isinstance(new, int):
        return old == new
    return math.isclose(first, second, rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE)


def findings_by_name(content: Mapping[str, Any]) -> dict[str, Any]:
    """Results with each finding under its code and subject, so that one more does not displace the rest."""
    findings = content.get("findings")
    if not isinstance(findings, list) or not all(isinstance(item, dict) for item in findings):
        return dict(content)
    named, seen = {}, Counter[str]()
    for item in findings:
        seen[name := f"{item.get('code')} of {item.get('subject')}"] += 1
        named[name if seen[name] == 1 else f"{name} ({seen[name]})"] = item
    return {**content, "findings": named}
