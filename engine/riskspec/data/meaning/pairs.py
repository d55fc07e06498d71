"""Two columns on the dates that they share."""

from functools import cached_property

import numpy as np

from riskspec.data.calendar import Days
from riskspec.data.meaning.profile import Floats, Profile

FEWEST = 12
_NOISE = 2e-6
"""Some providers store prices with seven significant digits."""


def shared(days: Days, values: Floats, other_days: Days, others: Floats) -> tuple[Days, Floats, Floats]:
    if len(days) == len(other_days) and days.tobytes() == other_days.tobytes():
        return days, values, others
    if not len(other_days):
        return other_days, others, others
    at = np.minimum(other_days.searchsorted(days), len(other_days) - 1)
    found = other_days[at] == days
    return days[found], values[found], others[at[found]]


class Pair:
    """Two positive columns. The ratio is the second over the first."""

    def __init__(self, first: Profile, second: Profile, last: int = 0) -> None:
        self.first, self.second = first, second
        self.days, self.a, self.b = shared(
            first.days[-last:], first.values[-last:], second.days[-last:], second.values[-last:]
        )
        self.log_ratio: Floats = np.log(np.abs(self.b / self.a))
        self.drift: Floats = self.log_ratio[1:] - self.log_ratio[:-1]
        """The second's log returns less the first's."""

    def __len__(self) -> int:
        return len(self.days)

    @cached_property
    def moves(self) -> Floats:
        """The first's log returns."""
        return np.diff(np.log(np.abs(self.a)))

    @cached_property
    def rounding(self) -> Floats:
        """The most of each drift that rounding can explain."""
        error = (self.first.step / np.abs(self.a) + self.second.step / np.abs(self.b)) / 2
        return error[1:] + error[:-1] + _NOISE

    @cached_property
    def is_proportional(self) -> bool:
        return bool(np.ptp(self.log_ratio) <= self.rounding.max()) and bool(
            np.ptp(np.log(np.abs(self.a))) > 10 * self.rounding.max()
        )
