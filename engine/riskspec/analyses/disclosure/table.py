"""The steps that make the rows of a risk table."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from riskspec.analyses.disclosure.results import Horizon, Row
from riskspec.analyses.disclosure.sample import BootstrapSample
from riskspec.analyses.product.terms import ProductTerms
from riskspec.kernels.convolution import sum_distribution
from riskspec.kernels.distribution import Distribution, Draws
from riskspec.kernels.sampling import point_standard_errors, sample_sums
from riskspec.spec.values import Period

POINTS = ("p1", "p5", "p25", "p75", "p95", "p99")
LEVELS = (0.01, 0.05, 0.25, 0.75, 0.95, 0.99)
INVESTMENT = 10_000


@dataclass(frozen=True)
class HorizonRows:
    """What one horizon adds to the table."""

    key: str
    horizon: Horizon
    rows: dict[str, Row]


def exact_rows(bootstrap: BootstrapSample, terms: ProductTerms, horizon: Period) -> HorizonRows:
    """Find the exact range of returns over a horizon

    The horizon holds n = round(periods per year x years) returns, drawn with replacement from the past.
    The distribution of the sum of their logarithms is found by convolution. A point is the lowest return
    whose cumulative chance reaches its level. The mean is (1 + mean return)^n - 1, or the blocks' mean
    growth compounded. A charge multiplies growth by (1 - charge)^years. Gearing g then turns a return R
    into g R - (g - 1)((1 + rate)^years - 1), but no less than -100%.
    """
    parts = bootstrap.draws(horizon.years)
    return _rows_after_terms(bootstrap, parts, sum_distribution(parts), terms, horizon, None)


def sampled_rows(
    bootstrap: BootstrapSample, terms: ProductTerms, horizon: Period, samples: int, seed: int
) -> HorizonRows:
    """Sample the range of returns over a horizon

    Each sample compounds n = round(periods per year x years) returns, drawn with replacement from the past.
    A point is the lowest sampled return whose cumulative share reaches its level. The mean needs no
    sampling: it is (1 + mean return)^n - 1. A charge multiplies growth by (1 - charge)^years. Gearing g
    then turns a return R into g R - (g - 1)((1 + rate)^years - 1), but no less than -100%.
    """
    parts = bootstrap.draws(horizon.years)
    outcomes = sample_sums(parts, samples, seed)
    errors = point_standard_errors(terms.returns(outcomes.values, horizon.years), LEVELS)
    return _rows_after_terms(bootstrap, parts, outcomes, terms, horizon, row_of(errors, mean=0))


def saver_row(parts: Sequence[Draws], outcomes: Distribution, terms: ProductTerms, years: float) -> Row:
    mean_growth = math.prod(float(np.exp(part.values).mean()) ** part.count for part in parts)
    return row_of(
        terms.returns(outcomes.points(LEVELS), years), terms.mean_return(mean_growth, outcomes, years)
    )


def row_of(points: Iterable[float], mean: float) -> Row:
    return Row(**dict(zip(POINTS, points, strict=True)), mean=mean)


def horizon_rows(
    period: Period, draws: int, total: Row, losses: Sequence[float], errors: Row | None
) -> HorizonRows:
    """`losses` holds the chances of any loss, and of losing everything."""
    rows = {period.key: total}
    if period.years > 1:
        yearly = {key: max(0, 1 + cell) ** (1 / period.years) - 1 for key, cell in total}
        rows[f"{period.key}_annualised"] = Row(**yearly)
    horizon = Horizon(
        count=period.count,
        unit=period.unit,
        years=period.years,
        draws=draws,
        chance_of_loss=losses[0],
        chance_of_total_loss=losses[1],
        amounts=Row(**{key: INVESTMENT * (1 + cell) for key, cell in total}),
        standard_errors=errors,
    )
    return HorizonRows(period.key, horizon, rows)


def _rows_after_terms(
    bootstrap: BootstrapSample,
    parts: list[Draws],
    outcomes: Distribution,
    terms: ProductTerms,
    period: Period,
    errors: Row | None,
) -> HorizonRows:
    losses = [outcomes.chance_below(terms.log_growth_giving(level, period.years)) for level in (0, -1)]
    total = saver_row(parts, outcomes, terms, period.years)
    return horizon_rows(period, bootstrap.periods(period.years), total, losses, errors)
