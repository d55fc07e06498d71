"""The highest VaR that a manager can give the whole fund without leaving the mandate, short sales allowed."""

import numpy as np

from riskspec.kernels.active_universe import Universe
from riskspec.kernels.arrays import Floats

_GRID, _ZOOMS, _PEAKS = 257, 5, 4


def worst_fund_var(
    universe: Universe, active_weight: float, tracking_error: float, var_limit: float, quantile: float
) -> float:
    """Per period. The limits must admit some portfolio.

    Among portfolios of one mean, the fund's variance is highest with as much swing as both limits allow.
    That leaves a search over the mean, along an edge that is partly one limit and partly the other, so
    it can have several peaks.
    """
    own, fund = universe.ellipse, universe.fund_ellipse(active_weight)
    radius = own.radius(tracking_error)
    peak = fund.highest_var(active_weight * radius, quantile)
    if own.at(peak.gain / active_weight, peak.swing / active_weight).var(quantile) <= var_limit:
        return peak.var(quantile)

    def fund_var(gains: Floats) -> Floats:
        most_variance = ((var_limit + own.mean + own.information_ratio * gains) / quantile) ** 2
        by_var = np.sqrt(np.maximum(0, most_variance - own.least_variance - (own.gain + gains) ** 2))
        swings = np.minimum(by_var - own.swing, np.sqrt(np.maximum(0, radius**2 - gains**2)))
        bets = (fund.gain + active_weight * gains) ** 2 + (fund.swing + active_weight * swings) ** 2
        means = fund.mean + fund.information_ratio * active_weight * gains
        return np.asarray(quantile * np.sqrt(fund.least_variance + bets) - means)

    def refined(gains: Floats, best: int) -> float:
        for _ in range(_ZOOMS):
            gains = np.linspace(gains[max(0, best - 1)], gains[min(_GRID - 1, best + 1)], _GRID)
            best = int(fund_var(gains).argmax())
        return float(fund_var(gains)[best])

    grid = np.linspace(*own.gains_within(radius, var_limit, quantile), _GRID)
    values = np.pad(fund_var(grid), 1, constant_values=-np.inf)
    peaks = np.flatnonzero((values[1:-1] >= values[:-2]) & (values[1:-1] >= values[2:]))
    return max(refined(grid, int(index)) for index in peaks[np.argsort(values[peaks + 1])][-_PEAKS:])
