"""Comparing two sets of results, key by key."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

# Wide enough for another processor or BLAS library, and far below any printed digit.
RELATIVE_TOLERANCE = 1e-6
ABSOLUTE_TOLERANCE = 1e-7


class _Absent:
    def __repr__(self) -> str:
        return "(absent)"


ABSENT = _Absent()


@dataclass(frozen=True)
class Change:
    key: str
    old: object
    new: object

    @property
    def shift(self) -> float | None:
        """New less old, if both are numbers."""
        old, new = as_number(self.old), as_number(self.new)
        return None if old is None or new is None else new - old

    def __str__(self) -> str:
        return f"{self.key}: {self.old!r} -> {self.new!r}" + (f" ({self.shift:+.3g})" if self.shift else "")


def as_number(value: object) -> float | None:
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else None


def leaves(value: Any, key: str = "") -> Iterator[tuple[str, object]]:
    """Every single value in JSON content, under a key such as `disclosures.growth.drawdown[0].fall`."""
    if isinstance(value, dict):
        for name, item in value.items():
            yield from leaves(item, f"{key}.{name}" if key else name)
    elif isinstance(value, list):
        for index, item in enumerate(value):
            yield from leaves(item, f"{key}[{index}]")
    else:
        yield key, value


def changes(old: Any, new: Any) -> list[Change]:
    """The values that differ: text exactly, numbers beyond the tolerance."""
    before, after = dict(leaves(old)), dict(leaves(new))
    pairs = (Change(key, before.get(key, ABSENT), after.get(key, ABSENT)) for key in before | after)
    return [pair for pair in pairs if not _same(pair.old, pair.new)]


def _same(old: object, new: object) -> bool:
    first, second = as_number(old), as_number(new)
    if first is None or second is None:
        return old == new and type(old) is type(new)
    if isinstance(old, int) and isinstance(new, int):
        return old == new
    return math.isclose(first, second, rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE)
