"""Whether each return depends on those before it."""

import math
from dataclasses import dataclass

import numpy as np

from riskspec.kernels.arrays import Floats

_MOST_LAGS = 10
_CONSTANT = 1e-12


@dataclass(frozen=True)
class LjungBox:
    lag_one: float
    lags: int
    statistic: float
    p_value: float


def autocovariances(values: Floats, lags: int) -> Floats:
    """At lags 0 to `lags`, each divided by the full count. All zero for a constant series."""
    centred = values - values.mean()
    if np.abs(centred).max() < _CONSTANT:
        return np.zeros(lags + 1)
    return np.array([centred[lag:] @ centred[: len(values) - lag] for lag in range(lags + 1)]) / len(values)


def ljung_box(values: Floats) -> LjungBox | None:
    """Ljung and Box (1978): Q = n (n + 2) sum(r_k² / (n - k)), chi-squared if there is no correlation.

    It takes ten lags, or about a fifth of the count if that is fewer. None for a constant or tiny series.
    """
    count = len(values)
    lags = min(_MOST_LAGS, 2 * (count // 10))
    covariances = autocovariances(values, lags)
    if not lags or covariances[0] <= 0:
        return None
    correlations = covariances[1:] / covariances[0]
    statistic = float(count * (count + 2) * (correlations**2 / (count - np.arange(1, lags + 1))).sum())
    # With an even number of degrees of freedom the chi-squared tail is a Poisson sum, which spares SciPy.
    half = statistic / 2
    p_value = math.exp(-half) * sum(half**term / math.factorial(term) for term in range(lags // 2))
    return LjungBox(float(correlations[0]), lags, statistic, min(1.0, p_value))
