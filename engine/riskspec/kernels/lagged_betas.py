"""Betas of returns that follow the market late: the sum of the slopes on current and lagged factors.

Dimson (1979). `lagged` has shape (periods, lags + 1, factors), the current values first; `returns` has shape
(periods,). NaN marks a value that is not known.
"""

import math

import numpy as np

from riskspec.kernels.arrays import Floats, Mask
from riskspec.kernels.regression import EXACT_FIT

PERIODS_PER_TERM = 2
"""A regression may have one coefficient for every this many periods."""
_STRONG_EVIDENCE = 6
"""A fall in BIC, which is odds of 20 to 1."""


def complete_rows(lagged: Floats, returns: Floats, lags: int) -> Mask:
    return np.asarray(np.isfinite(returns) & np.isfinite(lagged[:, : lags + 1]).all(axis=(1, 2)))


def summed_design(lagged: Floats, lags: int) -> Floats:
    """Each current factor, then each lagged one less the current: shape (periods, factors x (lags + 1)).

    b0 x_t + b1 x_t-1 = (b0 + b1) x_t + b1 (x_t-1 - x_t). So the first slopes are the sums, and come with
    their own standard errors.
    """
    current = lagged[:, 0]
    return np.column_stack([current, *(lagged[:, lag] - current for lag in range(1, lags + 1))])


def lags_borne(lagged: Floats, returns: Floats) -> list[int]:
    """Each number of lags, from 1, for which there are enough periods."""
    count = lagged.shape[2]
    return [
        lags
        for lags in range(1, lagged.shape[1] if count else 0)
        if PERIODS_PER_TERM * (1 + count * (lags + 1)) <= complete_rows(lagged, returns, lags).sum()
    ]


def choose_lags(lagged: Floats, returns: Floats) -> int:
    """The number of lags, at least 1, with the least Bayesian information criterion (Schwarz, 1978).

    All are compared on the same periods. It is 0 only if those cannot bear a single lag.
    """
    borne = lags_borne(lagged, returns)
    rows = complete_rows(lagged, returns, max(borne, default=0))
    scores = {lags: _bic(summed_design(lagged[rows], lags), returns[rows]) for lags in borne}
    return min((lags for lags in borne if scores[lags] < math.inf), key=scores.__getitem__, default=0)


def variance_drag(lagged: Floats, returns: Floats) -> Floats:
    """What averaging prices, rather than returns, takes from each period's return. `lagged` has no gaps.

    Such valuations keep the market's compound return with less variance, so their arithmetic mean is lower by
    about half the variance removed, which a regression would show as negative alpha. With u the return
    without its lag and w the lags' weights, the drag is (the sum of w u² - (the sum of w u)²) / 2. It is all
    zeros unless adding it back lowers the BIC by 6.
    """
    periods = len(returns)
    factors = lagged.reshape(periods, -1)
    slopes = np.linalg.lstsq(np.column_stack([np.ones(periods), factors]), returns, rcond=EXACT_FIT)[0][1:]
    slopes = slopes.reshape(lagged.shape[1:])
    reported, unlagged = (lagged * slopes).sum(axis=2), lagged @ slopes.sum(axis=0)
    drag = ((reported * unlagged).sum(axis=1) - reported.sum(axis=1) ** 2) / 2
    evident = _bic(factors, returns + drag) < _bic(factors, returns) - _STRONG_EVIDENCE
    return np.asarray(drag * evident)


def _bic(factors: Floats, returns: Floats) -> float:
    periods, design = len(returns), np.column_stack([np.ones(len(returns)), factors])
    slopes, _, rank, _ = np.linalg.lstsq(design, returns, rcond=EXACT_FIT)
    if rank < design.shape[1]:
        return math.inf
    variance = max(float(np.mean((returns - design @ slopes) ** 2)), EXACT_FIT**2)
    return periods * math.log(variance) + int(rank) * math.log(periods)
