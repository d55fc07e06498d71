"""The exact bootstrap: the distribution of a sum of independent draws, with no sampling.

It is the limit of Caslin and Fadden's (2007) resampling for infinitely many samples. The sum's
characteristic function is the product of the draws', so one FFT, a power and an inverse FFT give it.
Quantiles are within 2e-5 of the true ones.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from riskspec.kernels.arrays import Floats
from riskspec.kernels.distribution import Distribution, Draws
from riskspec.kernels.enumeration import enumerate_sum

_TOLERANCE = 1e-5
_LOG_OF_NEGLIGIBLE = -30.0
_SMALLEST_GRID, _SMALLEST_GRID_FOR_FEW_VALUES, _LARGEST_GRID = 2**12, 2**19, 2**23
_CELLS_PER_TYPICAL_MOVE = 10
_FEW_VALUES = 40
_TILTS = 10
_SMOOTH_ENOUGH = 1e-6


def sum_distribution(parts: Sequence[Draws], looseness: int = 1) -> Distribution:
    """The distribution of the total of all the draws in `parts`.

    `looseness`, a power of four, multiplies the error allowed, which saves time.
    """
    parts = [part for part in parts if part.count]
    if (listed := enumerate_sum(parts)) is not None:
        return listed
    means = [float(part.values.mean()) for part in parts]
    centre = sum(part.count * mean for part, mean in zip(parts, means, strict=True))
    centred = [Draws(part.values - mean, part.count) for part, mean in zip(parts, means, strict=True)]
    below, above = _reach(centred)
    distinct = np.unique(centred[0].values)
    on_lattice = _on_lattice(centred, distinct, below, above)
    few_values = len(distinct) <= _FEW_VALUES
    found = on_lattice or _on_finer_grids(centred, below, above, few_values, looseness)
    return Distribution(found.values + centre, found.chances, found.cell_width)


def _reach(parts: Sequence[Draws]) -> tuple[float, float]:
    """How far below and above its mean of zero the sum can lie, but for a chance of 1e-13.

    This is Chernoff's bound, which unlike a multiple of the deviation allows for repeated crashes.
    It is what keeps the circular convolution from wrapping around.
    """
    deviation = math.sqrt(sum(part.count * float(np.square(part.values).mean()) for part in parts))
    tilts = 2.0 ** np.arange(_TILTS)[:, None] / (16 * deviation)
    log_generating, certain, single = np.zeros((_TILTS, 2)), np.zeros(2), np.zeros(2)
    for part in parts:
        sides = np.array([-part.values, part.values])
        tops = sides.max(axis=1)
        means = _means_of_squarings(np.exp(tilts[0] * (sides - tops[:, None])))
        log_generating += part.count * (tilts * tops + np.log(means))
        certain, single = certain + part.count * tops, np.maximum(single, tops)
    bound = ((log_generating - _LOG_OF_NEGLIGIBLE) / tilts).min(axis=0)
    below, above = np.maximum(np.minimum(bound, certain), single).tolist()
    return below, above


def _means_of_squarings(rows: Floats) -> Floats:
    """Each tilt is twice the last, so squaring stands in for an exponential."""
    sums = np.empty((_TILTS, len(rows)))
    for each in sums:
        np.add.reduce(rows, axis=1, out=each)
        rows *= rows
    return sums / len(rows[0])


def _on_lattice(parts: Sequence[Draws], distinct: Floats, below: float, above: float) -> Distribution | None:
    """Evenly spaced values have evenly spaced sums, and a grid of that spacing holds them without error."""
    gaps = np.diff(distinct)
    step = float(gaps[gaps > 1e-12].min(initial=np.inf))
    if not (below + above) / _LARGEST_GRID * 2 < step < np.inf:
        return None
    positions = [(part.values - part.values.min()) / step for part in parts]
    if any(np.abs(position - position.round()).max() * step > 1e-11 for position in positions):
        return None
    size = 2 ** math.ceil(math.log2((below + above) / step + 3))
    spectrum = np.ones(size // 2 + 1, dtype=complex)
    for part, position in zip(parts, positions, strict=True):
        masses = np.bincount(position.round().astype(int) % size, minlength=size) / len(position)
        spectrum *= np.fft.rfft(masses) ** part.count
    lowest = sum(part.count * float(part.values.min()) for part in parts)
    first = math.floor((-below - lowest) / step)
    return Distribution(lowest + _grid(first, size, step), _chances(spectrum, first))


def _on_finer_grids(
    parts: Sequence[Draws], below: float, above: float, few_values: bool, looseness: int
) -> Distribution:
    """Refine until the sum is smooth at the grid's scale, or its lumps are blurred by less than matters."""
    draws = sum(part.count for part in parts)
    typical_move = max(float(np.abs(part.values).mean()) for part in parts)
    wanted = min((below + above) / typical_move * _CELLS_PER_TYPICAL_MOVE, _LARGEST_GRID)
    # A smooth sum's error goes with the square of a cell's width, and a lumpy one's with the width.
    size = max(2 ** math.ceil(math.log2(wanted)), _SMALLEST_GRID) // math.isqrt(looseness)
    size = max(size, _SMALLEST_GRID_FOR_FEW_VALUES // looseness) if few_values else size
    tolerance = _TOLERANCE * looseness
    while True:
        # The margin holds what the blur pushes beyond the extremes.
        margin = math.ceil(4 * math.sqrt(draws)) + 2
        step = (below + above) / (size - 2 * margin)
        spectrum, blur_variance = _spectrum(parts, step, size)
        harmonics = np.arange(len(spectrum))
        blur_exponent = blur_variance * (2 * np.pi * harmonics / size) ** 2 / 2
        resolved = min(int(np.searchsorted(blur_exponent, 1)), size // 16)
        roughness = np.abs(spectrum[resolved:]) / harmonics[resolved:]
        smooth = roughness.sum() < _SMOOTH_ENOUGH
        if smooth or step * (3 * math.sqrt(blur_variance) + 1) < tolerance or size >= _LARGEST_GRID:
            break
        size = min(4 * size, _LARGEST_GRID)
    if smooth:
        spectrum[:resolved] *= np.exp(blur_exponent[:resolved])
    first = -math.ceil(below / step) - margin
    return Distribution(_grid(first, size, step), _chances(spectrum, first), step)


def _spectrum(parts: Sequence[Draws], step: float, size: int) -> tuple[NDArray[np.complex128], float]:
    """The sum's Fourier transform, and the variance (in cells squared) that the grid added to it.

    Each value is shared between its two neighbouring grid points so that its mean is kept.
    """
    spectrum = np.ones(size // 2 + 1, dtype=complex)
    blur_variance = 0.0
    for part in parts:
        positions = part.values / step
        cell = np.floor(positions)
        upper_share, lower = positions - cell, cell.astype(int) & (size - 1)  # The size is a power of two.
        masses = np.bincount(lower, 1 - upper_share, size)
        masses += np.bincount((lower + 1) & (size - 1), upper_share, size)
        single = np.fft.rfft(masses / len(part.values))
        # Nearly all of a high power is zero, and raising complex numbers is the costly part.
        matters = np.abs(single) > math.exp(_LOG_OF_NEGLIGIBLE / part.count)
        spectrum[~matters] = 0
        spectrum[matters] *= single[matters] ** part.count
        blur_variance += part.count * float((upper_share * (1 - upper_share)).mean())
    return spectrum, blur_variance


def _grid(first: int, size: int, step: float) -> Floats:
    return np.asarray((first + np.arange(size)) * step, dtype=np.float64)


def _chances(spectrum: NDArray[np.complex128], first: int) -> Floats:
    """The chance at each grid point, starting from point number `first`."""
    chances = np.roll(np.fft.irfft(spectrum), -first)
    # Rounding leaves noise of both signs in empty cells. Clipping only the negative half would add it up.
    return np.diff(np.maximum.accumulate(np.cumsum(chances)).clip(0, 1), prepend=0)
