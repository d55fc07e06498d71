"""The distribution of a sum of draws, as the exact and the sampled bootstrap both give it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from riskspec.kernels.arrays import Floats

# A cumulative chance of exactly 25% must count as reaching 25%, whatever the rounding in its sum.
_TIE = 1e-11


@dataclass(frozen=True)
class Draws:
    """`count` independent draws, with replacement, from equally likely `values`."""

    values: Floats
    count: int


@dataclass(frozen=True)
class Distribution:
    values: Floats
    """Ascending."""
    chances: Floats
    cell_width: float = 0.0
    """Zero if each chance sits on its value; otherwise it is spread evenly over a cell centred there."""

    def points(self, levels: Sequence[float] | Floats) -> Floats:
        """For each level, the lowest value whose cumulative chance reaches it."""
        targets = np.asarray(levels)
        cumulative = np.cumsum(self.chances)
        index = np.minimum(np.searchsorted(cumulative, targets - _TIE), len(cumulative) - 1)
        unused = np.clip((cumulative[index] - targets) / np.maximum(self.chances[index], _TIE), 0, 1)
        return np.asarray(self.values[index] + (0.5 - unused) * self.cell_width)

    def chance_below(self, value: float) -> float:
        """The chance of a sum strictly below `value`."""
        if not self.cell_width:
            return float(self.chances[self.values < value].sum())
        return float((self.chances * np.clip((value - self.values) / self.cell_width + 0.5, 0, 1)).sum())
