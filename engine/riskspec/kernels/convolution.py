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

    `looseness`, a power of two, multiplies the error allowed. It saves time where the values are few.
    """
    parts = [part for part in parts if part.count]
    if (listed := enumerate_sum(parts)) is not None:
        return listed
    centre = sum(part.count * float(part.values.mean()) for part in parts)
    centred = [Draws(part.values - part.values.mean(), part.count) for part in parts]
    below, above = _reach(centred, -1), _reach(centred, 1)
    distinct = np.unique(centred[0].values)
    on_lattice = _on_lattice(centred, distinct, below, above)
    smallest = _SMALLEST_GRID_FOR_FEW_VALUES // looseness if len(distinct) <= _FEW_VALUES else _SMALLEST_GRID
    found = on_lattice or _on_finer_grids(centred, below, above, smallest, _TOLERANCE * looseness)
    return Distribution(found.values + centre, found.chances, found.cell_width)


def _reach(parts: Sequence[Draws], side: int) -> float:
    """How far from its mean the sum can lie on one side, but for a chance of 1e-13.

    This is Chernoff's bound, which unlike a multiple of the deviation allows for repeated crashes.
    It is what keeps the circular convolution from wrapping around.
    """
    extremes = [float((side * part.values).max()) for part in parts]
    deviation = math.sqrt(sum(part.count * float(part.values.var()) for part in parts))
    tilts = 2.0 ** np.arange(_TILTS) / (16 * deviation)
    log_generating = sum(
        part.count
        * (tilts * top + np.log(_means_of_squarings(np.exp(tilts[0] * (side * part.values - top)))))
        for part, top in zip(parts, extremes, strict=True)
    )
    bound = float(np.min((log_generating - _LOG_OF_NEGLIGIBLE) / tilts))
    certain = sum(part.count * top for part, top in zip(parts, extremes, strict=True))
    return max(min(bound, certain), *extremes)


def _means_of_squarings(values: Floats) -> Floats:
    """Each tilt is twice the last, so squaring stands in for an exponential."""
    sums = np.empty(_TILTS)
    for index in range(_TILTS):
        sums[index], values = values.sum(), values * values
    return sums / len(values)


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
    parts: Sequence[Draws], below: float, above: float, smallest: int, tolerance: float
) -> Distribution:
    """Refine until the sum is smooth at the grid's scale, or its lumps are blurred by less than matters."""
    draws = sum(part.count for part in parts)
    typical_move = max(float(np.abs(part.values).mean()) for part in parts)
    wanted = min((below + above) / typical_move * _CELLS_PER_TYPICAL_MOVE, _LARGEST_GRID)
    size = max(2 ** math.ceil(math.log2(wanted)), smallest)
    while True:
        # The margin holds what the blur pushes beyond the extremes.
        margin = math.ceil(4 * math.sqrt(draws)) + 2
        step = (below + above) / (size - 2 * margin)
        spectrum, blur_variance = _spectrum(parts, step, size)
        harmonics = np.arange(len(spectrum))
        blur_exponent = blur_variance * (2 * np.pi * harmonics / size) ** 2 / 2
        resolved = (blur_exponent < 1) & (harmonics < size // 16)
        roughness = np.abs(spectrum[~resolved]) / harmonics[~resolved]
        smooth = roughness.sum() < _SMOOTH_ENOUGH
        if smooth or step * (3 * math.sqrt(blur_variance) + 1) < tolerance or size >= _LARGEST_GRID:
            break
        size = min(4 * size, _LARGEST_GRID)
    if smooth:
        spectrum[resolved] *= np.exp(blur_exponent[resolved])
    first = -math.ceil(below / step) - margin
    return Distribution(_grid(first, size, step), _chances(spectrum, first), step)


def _spectrum(parts: Sequence[Draws], step: float, size: int) -> tuple[NDArray[np.complex128], float]:
    """The sum's Fourier transform, and the variance (in cells squared) that the grid added to it.

    Each value is shared between its two neighbouring grid points so that its mean is kept.
    """
    spectrum = np.ones(size // 2 + 1, dtype=complex)
    blur_variance = 0.0
    for part in parts:
        cell, upper_share = np.divmod(part.values / step, 1)
        lower = cell.astype(int) % size
        masses = np.bincount(lower, 1 - upper_share, size) + np.bincount(
            (lower + 1) % size, upper_share, size
        )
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
