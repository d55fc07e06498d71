"""The exact bootstrap: the distribution of a sum of independent draws, with no sampling.

It is the limit of Caslin and Fadden's (2007) resampling for infinitely many samples. The sum's
characteristic function is the product of the draws', so one FFT, a power and an inverse FFT give it.
Quantiles are within 2e-5 of the true ones.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from riskspec.kernels.arrays import Floats
from riskspec.kernels.odds.distribution import DiscreteDistribution, Draws, least_spacing
from riskspec.kernels.odds.grid_sums import LARGEST_GRID, Sums, chances_from

_MOST_OUTCOMES = 2_000_000
_MOST_MULTINOMIAL_VALUES = 12
_LOG_OF_UNLISTED = -40.0


def sum_distribution(parts: Sequence[Draws], looseness: int = 1) -> DiscreteDistribution:
    """The distribution of the total of some draws, as infinitely many bootstrap samples would give it.

    Few outcomes are listed one by one, and evenly spaced values are convolved on their own lattice: both are
    exact. Anything else is convolved by FFT, on a grid that is refined until it is fine enough.

    Args:
        parts: The draws to add up, usually a horizon's log returns from `block_draws`.
        looseness: A power of four that multiplies the error allowed, which saves time. At 1, percentiles are
            within 2e-5.

    Returns:
        The distribution of the total, in the unit of the values drawn.

    Example:
        Two draws of -1% or +3% lose money only if both are losses.

        >>> total = sum_distribution([Draws(np.array([-0.01, 0.03]), count=2)])
        >>> round(total.chance_below(0), 4), total.percentiles([0.05, 0.5, 0.95]).round(4).tolist()
        (0.25, [-0.02, 0.02, 0.06])
    """
    return next(sum_distributions([parts], looseness))


def sum_distributions(sums: Sequence[Sequence[Draws]], looseness: int = 1) -> Iterator[DiscreteDistribution]:
    """`sum_distribution` of each of `sums`, at this `looseness`. Those of many values are quicker together.

    Any other may have millions of outcomes, so it is listed only when its turn comes.
    """
    sums = [[part for part in parts if part.count] for parts in sums]
    many = list(filter(_is_surely_too_many, sums))
    together = iter(_convolved(many, looseness) if many else ())
    for parts in sums:
        if _is_surely_too_many(parts):
            yield next(together)
        else:
            yield enumerate_sum(parts) or _convolved([parts], looseness)[0]


def _convolved(sums: Sequence[Sequence[Draws]], looseness: int) -> list[DiscreteDistribution]:
    together = Sums(sums)
    exact = list(map(_on_lattice, sums, *together.reach.tolist()))
    on_grids = together.on_grids([number for number, found in enumerate(exact) if not found], looseness)
    return [found or on_grids[number] for number, found in enumerate(exact)]


def _on_lattice(parts: Sequence[Draws], below: float, above: float) -> DiscreteDistribution | None:
    """Evenly spaced values have evenly spaced sums, and a grid of that spacing holds them without error."""
    finest = (below + above) / LARGEST_GRID * 2
    if parts[0].glance.least_spacing <= finest:
        return None
    step = least_spacing(parts[0].spacings)
    if not finest < step < np.inf:
        return None
    positions = [(part.values - part.values.min()) / step for part in parts]
    if any(np.abs(position - position.round()).max() * step > 1e-11 for position in positions):
        return None
    size = 2 ** math.ceil(math.log2((below + above) / step + 3))
    spectrum = np.ones(size // 2 + 1, dtype=complex)
    for part, position in zip(parts, positions, strict=True):
        masses = np.bincount(position.round().astype(int) % size, minlength=size) / len(position)
        spectrum *= np.fft.rfft(masses) ** part.count
    lowest = sum(part.count * float(part.centred.min()) for part in parts)
    first = math.floor((-below - lowest) / step)
    grid = np.arange(first, first + size, dtype=float) * step + sum(part.count * part.mean for part in parts)
    return DiscreteDistribution(grid + lowest, chances_from(spectrum[None], [first], size)[0])


def enumerate_sum(parts: Sequence[Draws]) -> DiscreteDistribution | None:
    """List every outcome of the total of some draws. No grid resolves a few lumps as well.

    With up to 12 distinct values, how often each is drawn is multinomial, and chances under exp(-40) are left
    out. With more, every sequence of draws is listed.

    Args:
        parts: The draws to add up.

    Returns:
        The distribution of the total, or None if it would take over two million outcomes.
    """
    if _is_surely_too_many(parts):
        return None
    sums, chances = np.zeros(1), np.ones(1)
    for part in parts:
        outcomes = _outcomes(part)
        if outcomes is None or len(sums) * len(outcomes[0]) > _MOST_OUTCOMES:
            return None
        sums, chances = np.add.outer(sums, outcomes[0]).ravel(), np.outer(chances, outcomes[1]).ravel()
    order = np.argsort(sums, kind="stable")
    return DiscreteDistribution(sums[order], chances[order] / chances.sum())


def _is_surely_too_many(parts: Sequence[Draws]) -> bool:
    return any(_too_many(part.glance.distinct, part.count) for part in parts)


def _too_many(distinct: int, draws: int) -> bool:
    return distinct > _MOST_MULTINOMIAL_VALUES and draws * math.log(distinct) > math.log(_MOST_OUTCOMES)


def _outcomes(part: Draws) -> tuple[Floats, Floats] | None:
    rounded = part.values.round(14)  # Returns that are equal but for rounding in a division are one value.
    _, first, repeats = np.unique(rounded, return_index=True, return_counts=True)
    if _too_many(len(first), part.count):
        return None
    values, shares = part.values[first], repeats / len(part.values)
    if part.count == 1:
        return values, shares
    if len(values) <= _MOST_MULTINOMIAL_VALUES:
        return _by_multinomial(values, shares, part.count)
    listed = enumerate_sum([Draws(part.values, 1)] * part.count)
    return (listed.values, listed.chances) if listed else None


def _by_multinomial(values: Floats, shares: Floats, draws: int) -> tuple[Floats, Floats] | None:
    """Decide how often each value is drawn, one value at a time: each is binomial in the draws left."""
    log_factorial = np.array([math.lgamma(n + 1) for n in range(draws + 1)])
    sums, log_chances, left = np.zeros(1), np.zeros(1), np.array([draws])
    for index, value in enumerate(values[:-1]):
        share = shares[index] / shares[index:].sum()
        reach = 9 * math.sqrt(draws * share * (1 - share)) + 15
        times = np.arange(
            max(0, int(left.min() * share - reach)), min(draws, int(left.max() * share + reach)) + 1
        )
        if len(sums) * len(times) > _MOST_OUTCOMES:
            return None
        row, column = np.nonzero(times <= left[:, None])
        drawn, rest = times[column], left[row] - times[column]
        log_ways = log_factorial[left[row]] - log_factorial[drawn] - log_factorial[rest]
        extended = log_chances[row] + log_ways + drawn * math.log(share) + rest * math.log1p(-share)
        kept = extended > _LOG_OF_UNLISTED
        sums, log_chances, left = (sums[row] + drawn * value)[kept], extended[kept], rest[kept]
    return sums + left * values[-1], np.exp(log_chances)
