"""The draws that fill a horizon, and the distributions from which a risk table's percentiles are read."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from statistics import NormalDist
from typing import NamedTuple, Protocol

import numpy as np

from riskspec.kernels.arrays import Floats

# A cumulative chance of exactly 25% must count as reaching 25%, whatever the rounding in its sum.
_TIE = 1e-11
_GLANCE, _SURELY_DISTINCT = 512, 1e-13


class Glance(NamedTuple):
    """Of some values: how many are surely `distinct`, and the `least_spacing` between two such."""

    distinct: int
    least_spacing: float


@dataclass(frozen=True)
class Draws:
    """Independent draws, with replacement, from a list of equally likely values.

    A horizon is a list of these: a year from monthly returns is one `Draws` with a count of 12.

    Attributes:
        values: What one draw can be, shape (values,), with no gaps. Usually log returns, or their block sums.
        count: How many are drawn and added up.
    """

    values: Floats
    count: int

    def repeated(self, count: int) -> "Draws":
        """The same values drawn `count` times. The statistics of one draw are not worked out again."""
        draws = Draws(self.values, count)
        vars(draws).update(vars(self), count=count)
        return draws

    @cached_property
    def mean(self) -> float:
        """The mean of one draw."""
        return float(self.values.sum()) / len(self.values)

    @cached_property
    def centred(self) -> Floats:
        """The values less their mean, shape (values,)."""
        return self.values - self.mean

    @cached_property
    def variance(self) -> float:
        """The variance of one draw. It divides by the number of values, as they are the whole population."""
        return float(self.centred.dot(self.centred)) / len(self.values)

    @cached_property
    def log_mean_growth(self) -> float:
        """The log of one draw's mean growth factor, ln(mean(exp(value))), if the values are log returns."""
        return math.log(float(np.exp(self.values).sum()) / len(self.values))

    @cached_property
    def spacings(self) -> Floats:
        """The distances between neighbouring values once sorted, shape (values - 1,)."""
        return _spacings(self.values)

    @cached_property
    def glance(self) -> Glance:
        """What the first 512 values show: a cheap way to see that the values are many and uneven."""
        spacings = _spacings(self.values[:_GLANCE])
        return Glance(1 + int(np.count_nonzero(spacings > _SURELY_DISTINCT)), least_spacing(spacings))

    def first(self, length: int) -> "Draws":
        """The same draws from only the first `length` values. One pass over them serves every length."""
        draws = Draws(self.values[:length], self.count)
        total, growth = self._running_totals[length - 1].tolist()
        vars(draws).update(mean=total / length, log_mean_growth=math.log(growth / length))
        if length >= _GLANCE:
            vars(draws)["glance"] = self.glance
        return draws

    @cached_property
    def _running_totals(self) -> Floats:
        return np.array([self.values, np.exp(self.values)]).cumsum(axis=1).T


def least_spacing(spacings: Floats) -> float:
    """The least of `spacings` that is more than rounding; infinite if none is."""
    return float(spacings[spacings > 1e-12].min(initial=np.inf))


def _spacings(values: Floats) -> Floats:
    ordered = np.sort(values)
    return ordered[1:] - ordered[:-1]


class GrowthDistribution(Protocol):
    """The distribution of log growth over one horizon, from which a row of the risk table is read."""

    def percentiles(self, levels: Sequence[float] | Floats) -> Floats:
        """For each of `levels`, such as 0.05, the lowest log growth whose cumulative chance reaches it."""

    def chance_below(self, value: float) -> float:
        """The chance of a log growth strictly below `value`."""


@dataclass(frozen=True)
class DiscreteDistribution:
    """A distribution held as values and their chances: a list of outcomes, a sample or a fine histogram.

    Attributes:
        values: Ascending, shape (values,).
        chances: The chance of each value, shape (values,). They add up to 1.
        cell_width: Zero if each chance sits on its value. Otherwise it is spread evenly over a cell of this
            width, centred there.

    Example:
        >>> die = DiscreteDistribution.of_sample(np.arange(1.0, 7.0))
        >>> die.percentiles([0.5, 0.51]).tolist(), round(die.chance_below(3), 4)
        ([3.0, 4.0], 0.3333)
    """

    values: Floats
    chances: Floats
    cell_width: float = 0.0

    @classmethod
    def of_sample(cls, values: Floats) -> "DiscreteDistribution":
        """The distribution that gives an equal chance to each of `values`, shape (samples,), in any order."""
        return cls(np.sort(values), np.full(len(values), 1 / len(values)))

    @cached_property
    def _cumulative(self) -> Floats:
        return self.chances.cumsum()

    def coarsened(self, cells: int) -> "DiscreteDistribution":
        """The histogram with neighbours merged into `cells` wider cells.

        It is returned as it is if it has no cell width, or if its cells are not a multiple of that number.
        """
        merged, left_over = divmod(len(self.values), cells)
        if not self.cell_width or left_over:
            return self
        centres = self.values[::merged] + (merged - 1) * self.cell_width / 2
        return DiscreteDistribution(
            centres, self.chances.reshape(cells, -1) @ np.ones(merged), merged * self.cell_width
        )

    def percentiles(self, levels: Sequence[float] | Floats) -> Floats:
        """The lowest value whose cumulative chance reaches each level, interpolated only within a cell.

        Args:
            levels: Chances between 0 and 1, shape (levels,).

        Returns:
            Shape (levels,), in the unit of the values.
        """
        targets, cumulative = np.asarray(levels), self._cumulative
        index = cumulative[:-1].searchsorted(targets - _TIE)
        unused = (cumulative[index] - targets) / np.maximum(self.chances[index], _TIE)
        return np.asarray(self.values[index] + (0.5 - np.minimum(np.maximum(unused, 0), 1)) * self.cell_width)

    def chance_below(self, value: float) -> float:
        """The chance of an outcome strictly below `value`. A cell that it cuts counts in proportion."""
        begun = int(self.values.searchsorted(value + self.cell_width / 2))
        if not begun:
            return 0.0
        above = max(0.0, 0.5 - (value - self.values[begun - 1]) / self.cell_width) if self.cell_width else 0
        return min(1.0, float(self._cumulative[begun - 1] - above * self.chances[begun - 1]))


@cache
def normal_scores(count: int) -> Floats:
    """Evenly spaced percentiles of the standard normal distribution, which stand in for a sample of it.

    Args:
        count: How many. They lie at the levels (rank - 1/2) / count, for ranks from 1.

    Returns:
        Ascending, shape (count,). The array is cached, and must not be changed.
    """
    normal = NormalDist()
    return np.array([normal.inv_cdf((rank + 0.5) / count) for rank in range(count)])


@dataclass(frozen=True)
class ContinuousDistribution:
    """A distribution function that is linear between its points.

    Attributes:
        edges: Ascending values, shape (edges,).
        cumulative: The chance of an outcome below each, shape (edges,), rising from 0 to 1.
    """

    edges: Floats
    cumulative: Floats

    def percentiles(self, levels: Sequence[float] | Floats) -> Floats:
        """The value at each of `levels`, which are chances between 0 and 1. Shape (levels,)."""
        return np.asarray(np.interp(levels, self.cumulative, self.edges))

    def chance_below(self, value: float) -> float:
        """The chance of an outcome below `value`."""
        return min(1.0, max(0.0, float(np.interp(value, self.edges, self.cumulative, left=0))))
