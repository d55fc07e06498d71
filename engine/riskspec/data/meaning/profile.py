"""The figures by which a column is judged. Each is worked out only when it is asked for."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from riskspec.data.calendar import DAYS_PER_YEAR, Days
from riskspec.data.meaning.headings import Hint, hints_of
from riskspec.data.table import Column

Floats = NDArray[np.float64]
RECENT = 250
"""The values that a first look takes in, so that a wide file of long histories stays quick."""
_MOST_DECIMALS = 6
_OFTEN = 0.05


def middle(values: Floats) -> float:
    """The upper median, which takes a fraction of the time of NumPy's."""
    return float(np.partition(values, len(values) // 2)[len(values) // 2]) if len(values) else 0.0


def share(flags: NDArray[np.bool_]) -> float:
    return np.count_nonzero(flags) / max(len(flags), 1)


def correlation(one: Floats, other: Floats) -> float:
    if len(one) < 3:
        return 0.0
    one, other = one - one.sum() / len(one), other - other.sum() / len(other)
    spread = math.sqrt(float(one @ one) * float(other @ other))
    return float(one @ other) / spread if spread else 0.0


def persistence(values: Floats) -> float:
    """The correlation of each value with the next: near 0 for returns, and near 1 for levels."""
    return correlation(values[1:], values[:-1])


def years_of(days: Days) -> float:
    return max(int((days[-1] - days[0]).astype(np.int64)), 1) / DAYS_PER_YEAR if len(days) else 1.0


class Profile:
    def __init__(self, column: Column, stated: frozenset[Hint] = frozenset()) -> None:
        """`stated` is what the file's titles say of all its columns."""
        self._stated = stated
        self.column, self.name = column, f"`{column.name}`"
        self.lowest = float(column.values.min(initial=math.inf))
        self.highest = float(column.values.max(initial=-math.inf))
        # Zeros stand for the time before a launch, a holiday, or a day without a payment.
        kept = slice(None) if self.lowest > 0 else column.values != 0
        self.days, self.values = column.days[kept], column.values[kept]

    @cached_property
    def hints(self) -> frozenset[Hint]:
        return self._stated.union(*map(hints_of, self.column.labels))

    @cached_property
    def often_negative(self) -> bool:
        return self.lowest < 0 and share(self.column.values < 0) > _OFTEN

    @cached_property
    def has_many_zeros(self) -> bool:
        """After its first other value."""
        if self.lowest > 0 or not len(self.values):
            return self.lowest == 0
        return 1.5 * len(self.values) <= int(np.count_nonzero(self.column.days >= self.days[0]))

    @cached_property
    def typical(self) -> float:
        return middle(np.abs(self.values[:: len(self.values) // RECENT + 1]))

    @cached_property
    def per_year(self) -> float:
        return max(len(self.column.days) - 1, 1) / years_of(self.column.days)

    @cached_property
    def recent_moves(self) -> Floats:
        logs = np.log(np.abs(self.values[-RECENT:]))
        return logs[1:] - logs[:-1]

    @cached_property
    def step(self) -> float:
        """The last decimal place that is written."""
        scaled = np.multiply.outer(10.0 ** np.arange(_MOST_DECIMALS), self.values[-30:])
        is_whole = (np.abs(scaled - np.round(scaled)) < 1e-6).all(axis=1)
        return 10.0 ** -(int(is_whole.argmax()) if is_whole.any() else _MOST_DECIMALS)

    @cached_property
    def is_whole(self) -> bool:
        return bool(len(self.values) and not self.values[-1] % 1 and not (self.values % 1).any())
