"""Sums of draws, convolved by FFT on grids. Many are worked together: one alone is mostly overhead."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from riskspec.kernels.arrays import Floats
from riskspec.kernels.odds.distribution import DiscreteDistribution, Draws

LARGEST_GRID = 2**23
_TOLERANCE = 1e-5
_LOG_OF_NEGLIGIBLE = -30.0
_SMALLEST_GRID, _SMALLEST_GRID_FOR_FEW_VALUES = 2**12, 2**19
_CELLS_PER_TYPICAL_MOVE = 10
_MOST_CELLS_TOGETHER = 2**17
_FEW_VALUES = 40
_ALL_TILTS = 2.0 ** np.arange(-4, 6)
_USUAL_TILTS = _ALL_TILTS[5:9]
_SIDES = np.array([[-1.0], [1.0]])
_SMOOTH_ENOUGH = 1e-6

Spectra = NDArray[np.complex128]


class Sums:
    """Several sums of draws. The values of all their parts, each less its mean, lie end to end in one array.

    Args:
        sums: For each sum, its parts. Each has a part whose values vary, and no part has a count of zero.
    """

    def __init__(self, sums: Sequence[Sequence[Draws]]) -> None:
        self._sums, parts = sums, [part for each in sums for part in each]
        self._owners = np.array([number for number, each in enumerate(sums) for _ in each])
        self._first_parts = self._owners.searchsorted(np.arange(len(sums)))
        self._counts = np.array([part.count for part in parts])
        self._lengths = np.array([len(part.values) for part in parts])
        self._starts = self._lengths.cumsum() - self._lengths
        self._means = np.array([part.mean for part in parts])
        self._centred = np.concatenate([part.values for part in parts], dtype=float)
        self._centred -= self._for_values(self._means)

    @cached_property
    def reach(self) -> Floats:
        """How far below and above its mean each sum can lie, but for a chance of 1e-13. Shape (2, sums).

        This is Chernoff's bound, which unlike a multiple of the deviation allows for repeated crashes.
        It is what keeps the circular convolution from wrapping around.
        """
        deviations = np.sqrt(self._total(self._average(self._centred**2)))
        shortfalls = _SIDES * (self._centred / self._for_values(deviations[self._owners]))
        tops = np.maximum.reduceat(shortfalls, self._starts, axis=1)
        shortfalls -= self._for_values(tops)
        # The bound has one minimum, and it is nearly always among the usual tilts.
        for tilts in (_USUAL_TILTS, _ALL_TILTS):
            weights, sums = np.exp(shortfalls * tilts[0]), np.empty((len(tilts), *tops.shape))
            for number, row in enumerate(sums):
                # Each tilt is twice the last, so squaring stands in for an exponential.
                np.add.reduceat(np.square(weights, weights) if number else weights, self._starts, 1, out=row)
            bounds = (self._total(np.log(sums / self._lengths)) - _LOG_OF_NEGLIGIBLE) / tilts[:, None, None]
            least = bounds.min(axis=0)
            if (least < np.minimum(bounds[0], bounds[-1])).all():
                break
        one_draw = np.maximum.reduceat(tops, self._first_parts, axis=1)
        return np.asarray(np.maximum(self._total(tops) + np.minimum(least, 0), one_draw) * deviations)

    def on_grids(self, chosen: Sequence[int], looseness: int) -> dict[int, DiscreteDistribution]:
        """The distributions of the sums with the `chosen` numbers, to the tolerance times `looseness`.

        A grid is refined until its sum is smooth at that scale, or its lumps blur by less than matters.
        """
        typical_moves = np.maximum.reduceat(self._average(np.abs(self._centred)), self._first_parts)
        wanted = (self.reach.sum(axis=0) / typical_moves * _CELLS_PER_TYPICAL_MOVE).tolist()
        sizes = {number: _first_size(self._sums[number][0], wanted[number], looseness) for number in chosen}
        found = {}
        while sizes:
            size = min(sizes.values())
            alike = [number for number in sizes if sizes[number] == size][: _MOST_CELLS_TOGETHER // size or 1]
            some = self if len(alike) == len(self._sums) else Sums([self._sums[number] for number in alike])
            convolved = some._convolved(self.reach[:, alike], size, _TOLERANCE * looseness)
            for number, distribution in zip(alike, convolved, strict=True):
                if distribution:
                    found[number] = distribution
                    del sizes[number]
                else:
                    sizes[number] = min(4 * size, LARGEST_GRID)
        return found

    def _convolved(self, reach: Floats, size: int, tolerance: float) -> list[DiscreteDistribution | None]:
        """On grids of `size` cells. None for a sum that needs a finer one."""
        # The margin holds what the blur pushes beyond the extremes.
        margins = np.ceil(4 * np.sqrt(self._total(1))) + 2
        steps = reach.sum(axis=0) / (size - 2 * margins)
        spectra, blur_variances = self._spectra(steps, size)
        harmonics = np.arange(float(spectra.shape[1]))
        blur_exponents = np.multiply.outer(blur_variances * (2 * math.pi / size) ** 2 / 2, harmonics**2)
        resolved = (blur_exponents < 1) & (harmonics < size // 16)
        smooth = (np.abs(spectra) * ~resolved)[:, 1:] @ (1 / harmonics[1:]) < _SMOOTH_ENOUGH
        fine = smooth | (steps * (3 * np.sqrt(blur_variances) + 1) < tolerance) | (size >= LARGEST_GRID)
        if not fine.any():
            return [None] * len(fine)
        spectra *= np.exp(blur_exponents * (resolved & smooth[:, None]))
        firsts = -np.ceil(reach[0] / steps) - margins
        means = self._total(self._means)
        grids = (firsts[:, None] + np.arange(float(size))) * steps[:, None] + means[:, None]
        chances = chances_from(spectra, firsts.astype(int).tolist(), size)
        return [
            DiscreteDistribution(grid, own, step) if is_fine else None
            for grid, own, step, is_fine in zip(grids, chances, steps.tolist(), fine.tolist(), strict=True)
        ]

    def _spectra(self, steps: Floats, size: int) -> tuple[Spectra, Floats]:
        """Each sum's Fourier transform, without the tail of zeros, and the variance that its grid added.

        Each value is shared between its two neighbouring grid points so that its mean is kept. The variance
        is in cells squared.
        """
        positions = self._centred / self._for_values(steps[self._owners])
        cells = np.floor(positions)
        upper_shares, lower = np.subtract(positions, cells, positions), cells.astype(int)
        every = len(self._counts) * size
        lower &= size - 1  # The size is a power of two.
        lower += self._for_values(np.arange(0, every, size))
        passed_up = np.bincount(lower, upper_shares, every).reshape(-1, size)
        masses = np.bincount(lower, minlength=every).reshape(-1, size) - passed_up
        masses[:, 1:] += passed_up[:, :-1]
        masses[:, 0] += passed_up[:, -1]
        singles = np.fft.rfft(masses)
        # Nearly all of a high power is zero, and raising complex numbers is the costly part.
        matters = np.abs(singles) > (self._lengths * np.exp(_LOG_OF_NEGLIGIBLE / self._counts))[:, None]
        kept = np.minimum.reduceat(matters.shape[1] - matters[:, ::-1].argmax(axis=1), self._first_parts)
        powers = (singles[:, : kept.max()] / self._lengths[:, None]) ** self._counts[:, None]
        spectra = powers if len(powers) == len(kept) else np.multiply.reduceat(powers, self._first_parts)
        spectra[np.arange(spectra.shape[1]) >= kept[:, None]] = 0
        return spectra, self._total(self._average(upper_shares * (1 - upper_shares)))

    def _for_values(self, of_parts: NDArray[Any]) -> NDArray[Any]:
        return of_parts.repeat(self._lengths, axis=-1) if len(self._lengths) > 1 else of_parts

    def _average(self, of_values: Floats) -> Floats:
        """Over each part."""
        return np.asarray(np.add.reduceat(of_values, self._starts) / self._lengths)

    def _total(self, of_parts: Floats | int) -> Floats:
        """Over each sum's draws. The parts lie along the last axis."""
        totals = np.asarray(of_parts * self._counts, float)
        is_simple = len(self._counts) == len(self._sums)
        return totals if is_simple else np.add.reduceat(totals, self._first_parts, axis=-1)


def _first_size(leading: Draws, wanted: float, looseness: int) -> int:
    # A smooth sum's error goes with the square of a cell's width, and a lumpy one's with the width.
    size: int = max(2 ** math.ceil(math.log2(min(wanted, LARGEST_GRID))), _SMALLEST_GRID)
    is_lumpy = leading.glance.distinct <= _FEW_VALUES and np.count_nonzero(leading.spacings) < _FEW_VALUES
    return max(size // math.isqrt(looseness), _SMALLEST_GRID_FOR_FEW_VALUES // looseness if is_lumpy else 0)


def chances_from(spectra: Spectra, firsts: Sequence[int], size: int) -> Floats:
    """The chance at each point of some grids, shape (grids, `size`), from their Fourier transforms.

    Args:
        spectra: Shape (grids, harmonics). Those left out are zero.
        firsts: The number of the point at which each grid is to start.
        size: The points in a grid.
    """
    cumulative = np.zeros((len(firsts), size + 1))
    for row, wrapped, first in zip(cumulative, np.fft.irfft(spectra, size), firsts, strict=True):
        np.concatenate([wrapped[first % size :], wrapped[: first % size]], out=row[1:])
    # Rounding leaves noise of both signs in empty cells. Clipping only the negative half would add it up.
    cumulative = np.minimum(np.maximum.accumulate(cumulative.cumsum(axis=1), axis=1), 1)
    return np.asarray(cumulative[:, 1:] - cumulative[:, :-1])
