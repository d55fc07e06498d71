"""Whether each return depends on those before it."""

import math
from dataclasses import dataclass

import numpy as np

from riskspec.kernels.arrays import Floats

_MOST_LAGS = 10
_CONSTANT = 1e-12


@dataclass(frozen=True)
class LjungBox:
    """The result of a test for autocorrelation.

    Attributes:
        lag_one: The correlation of each value with the one before.
        lags: How many lags were tested together.
        statistic: Ljung and Box's Q.
        p_value: The chance of so large a Q from uncorrelated values.
    """

    lag_one: float
    lags: int
    statistic: float
    p_value: float


def autocovariances(values: Floats, lags: int) -> Floats:
    """The covariance of a series with its own past, at each lag. Every one divides by the full count.

    Args:
        values: Shape (periods,), with no gaps.
        lags: The longest lag, fewer than the periods.

    Returns:
        Shape (lags + 1,), the variance first. All are zero for a constant series.
    """
    centred = values - values.mean()
    if np.abs(centred).max() < _CONSTANT:
        return np.zeros(lags + 1)
    return np.correlate(np.concatenate([centred, np.zeros(lags)]), centred) / len(values)


def ljung_box(values: Floats) -> LjungBox | None:
    """Test whether a series is autocorrelated (Ljung and Box, 1978).

    Q = count x (count + 2) x the sum over the lags of autocorrelation² / (count - lag). Without correlation
    it is chi-squared, with a degree of freedom for each lag. Ten lags are taken, or about a fifth of the
    count if that is fewer.

    Args:
        values: In order of date, shape (periods,), with no gaps.

    Returns:
        The test, or None for a constant series or one of fewer than ten values.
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


@dataclass(frozen=True)
class MonthlyMoments:
    """How a history behaves from month to month, whatever the frequency of its prices.

    A month is any run of log returns that lasts about that long, and runs overlap. Coarser returns are taken
    singly.

    Attributes:
        span: The returns in a run.
        variance: Of a run's log return.
        autocorrelation: Between one run and the next that does not overlap it.
        noise: The root mean square of the change from one run to the next, over the root of 2, as a yearly
            volatility. It sees through a slowly moving interest rate.
        worst: The log return of the worst of consecutive runs: its median over the days on which the first
            could start. One stray price then does not make a losing month, and a fall that lasts does.
    """

    span: int
    variance: float
    autocorrelation: float
    noise: float
    worst: float

    @classmethod
    def of(cls, log_returns: Floats, periods_per_year: int) -> "MonthlyMoments":
        """Measure a history.

        Args:
            log_returns: In order of date, shape (returns,), at least two, with no gaps.
            periods_per_year: The returns in a year.
        """
        span = max(1, min(round(periods_per_year / 12), len(log_returns) // 2))
        levels = np.concatenate([[0.0], log_returns.cumsum()])
        runs = levels[span:] - levels[:-span]
        centred, changes = runs - span * levels[-1] / len(log_returns), runs[span:] - runs[:-span]
        squares = float(centred @ centred)
        worst_by_start = np.append(runs, np.full(-len(runs) % span, np.inf)).reshape(-1, span).min(axis=0)
        return cls(
            span=span,
            variance=squares / len(runs),
            autocorrelation=float(centred[span:] @ centred[:-span]) / squares
            if squares > _CONSTANT**2
            else 0,
            noise=math.sqrt(float(changes @ changes) / len(changes) / 2 * periods_per_year / span),
            worst=float(np.sort(worst_by_start)[span // 2]),
        )

    def variance_per_period(self, periods: int) -> float:
        """The variance of a sum of log returns, over their number, if months are first-order autoregressive.

        Over k months with autocorrelation r, the variance is that of independent months times 1 + 2 sum((1 -
        j / k) r^j), for j from 1 to k - 1. A negative autocorrelation counts as none.

        Args:
            periods: The returns in the sum.
        """
        months, r = max(1, periods / self.span), max(0, self.autocorrelation)
        ratio = 1 + 2 * r / (1 - r) * (1 - (1 - math.pow(r, months)) / (months * (1 - r)))
        return self.variance / self.span * ratio
