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


def complete_rows(lagged: Floats, returns: Floats, lags: int) -> Mask:
    return np.asarray(np.isfinite(returns) & np.isfinite(lagged[:, : lags + 1]).all(axis=(1, 2)))


def summed_design(lagged: Floats, lags: int) -> Floats:
    """Each current factor, then each lagged one less the current: shape (periods, factors x (lags + 1)).

    b0 x_t + b1 x_t-1 = (b0 + b1) x_t + b1 (x_t-1 - x_t). So the first slopes are the sums, and come with
    their own standard errors.
    """
    current = lagged[:, 0]
    return np.column_stack([current, *(lagged[:, lag] - current for lag in range(1, lags + 1))])


def choose_lags(lagged: Floats, returns: Floats) -> int:
    """The number of lags, at least 1, with the least Bayesian information criterion (Schwarz, 1978).

    All are compared on the same periods. It is 0 only if those cannot bear a single lag.
    """
    count = lagged.shape[2]
    borne = [
        lags
        for lags in range(1, lagged.shape[1] if count else 0)
        if PERIODS_PER_TERM * (1 + count * (lags + 1)) <= complete_rows(lagged, returns, lags).sum()
    ]
    rows = complete_rows(lagged, returns, max(borne, default=0))
    scores = {lags: _bic(summed_design(lagged[rows], lags), returns[rows]) for lags in borne}
    return min((lags for lags in borne if scores[lags] < math.inf), key=scores.__getitem__, default=0)


def _bic(factors: Floats, returns: Floats) -> float:
    periods, design = len(returns), np.column_stack([np.ones(len(returns)), factors])
    slopes, _, rank, _ = np.linalg.lstsq(design, returns, rcond=EXACT_FIT)
    if rank < design.shape[1]:
        return math.inf
    variance = max(float(np.mean((returns - design @ slopes) ** 2)), EXACT_FIT**2)
    return periods * math.log(variance) + int(rank) * math.log(periods)
