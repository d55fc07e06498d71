"""The steps that make the rows of a risk table."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from riskspec.analyses.disclosure.results import Extreme, Horizon, Row, Sample
from riskspec.data.returns import Returns
from riskspec.errors import refuse
from riskspec.kernels.convolution import sum_distribution
from riskspec.kernels.distribution import Distribution, Draws
from riskspec.kernels.moments import annual_volatility, compound_annual_return, deepest_fall
from riskspec.kernels.sampling import point_standard_errors, sample_sums
from riskspec.spec.values import Period

LEVELS = {"p1": 0.01, "p5": 0.05, "p25": 0.25, "p75": 0.75, "p95": 0.95, "p99": 0.99}
INVESTMENT = 10_000
_LARGEST_LOG_GROWTH = 100


@dataclass(frozen=True)
class HorizonRows:
    """What one horizon adds to the table."""

    key: str
    horizon: Horizon
    rows: dict[str, Row]


def describe_sample(returns: Returns, periods_per_year: int | None) -> Sample:
    """Describe the past returns

    Volatility is their sample standard deviation times the root of the periods in a year. Unless the spec
    says otherwise, a year has as many periods as the data shows.
    """
    values = returns.values[:, 0]
    periods = periods_per_year or returns.periods_per_year
    worst, best = (
        Extreme(date=returns.frame.index[index].date(), value=values[index])
        for index in (int(values.argmin()), int(values.argmax()))
    )
    return Sample(
        volatility=annual_volatility(values, periods),
        observations=len(values),
        periods_per_year=periods,
        first_date=returns.first_date,
        last_date=returns.last_date,
        frequency=returns.frequency,
        years=returns.years,
        compound_return=compound_annual_return(values, len(values) / returns.years),
        deepest_fall=deepest_fall(values),
        worst=worst,
        best=best,
    )


def exact_rows(returns: Returns, sample: Sample, horizon: Period) -> HorizonRows:
    """Find the exact range of returns over a horizon

    The horizon holds n = round(periods per year x years) returns, each drawn with replacement from the
    past. The distribution of the sum of their logarithms is found by convolution. A point is the lowest
    return whose cumulative chance reaches its level. The mean is (1 + mean return)^n - 1.
    """
    parts = _draws(returns, sample, horizon)
    return _rows(horizon, parts, sum_distribution(parts), None)


def sampled_rows(returns: Returns, sample: Sample, horizon: Period, samples: int, seed: int) -> HorizonRows:
    """Sample the range of returns over a horizon

    Each sample compounds n = round(periods per year x years) returns, drawn with replacement from the past.
    A point is the lowest sampled return whose cumulative share reaches its level. The mean needs no
    sampling: it is (1 + mean return)^n - 1.
    """
    parts = _draws(returns, sample, horizon)
    outcomes = sample_sums(parts, samples, seed)
    errors = point_standard_errors(np.expm1(outcomes.values), list(LEVELS.values()))
    return _rows(horizon, parts, outcomes, _row(errors, mean=0))


def _draws(returns: Returns, sample: Sample, horizon: Period) -> list[Draws]:
    count = max(1, round(sample.periods_per_year * horizon.years))
    logs = np.log1p(returns.values[:, 0])
    if count * max(abs(float(logs.mean())), math.log1p(returns.values.mean())) > _LARGEST_LOG_GROWTH:
        raise refuse(
            f"Over {horizon} these returns compound to more than can be meant.",
            "Check that the source's `values` and `unit` describe its file.",
        )
    return [Draws(logs, count)]


def _rows(period: Period, parts: list[Draws], outcomes: Distribution, errors: Row | None) -> HorizonRows:
    mean = math.prod(float(np.exp(part.values).mean()) ** part.count for part in parts) - 1
    total = _row(np.expm1(outcomes.points(list(LEVELS.values()))), mean)
    rows = {period.key: total}
    if period.years > 1:
        rows[f"{period.key}_annualised"] = Row(
            **{key: (1 + cell) ** (1 / period.years) - 1 for key, cell in total}
        )
    horizon = Horizon(
        count=period.count,
        unit=period.unit,
        years=period.years,
        draws=sum(part.count for part in parts),
        chance_of_loss=outcomes.chance_below(0),
        amounts=Row(**{key: INVESTMENT * (1 + cell) for key, cell in total}),
        standard_errors=errors,
    )
    return HorizonRows(period.key, horizon, rows)


def _row(points: Iterable[float], mean: float) -> Row:
    return Row(**dict(zip(LEVELS, points, strict=True)), mean=mean)
