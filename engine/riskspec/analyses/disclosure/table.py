"""The steps that make the rows of a risk table."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from riskspec.analyses.disclosure.sample import BootstrapSample
from riskspec.analyses.disclosure.table_results import Horizon, Row
from riskspec.analyses.shared.product import ProductTerms
from riskspec.kernels.arrays import Floats
from riskspec.kernels.odds.bootstrap import percentile_standard_errors, sample_sums
from riskspec.kernels.odds.convolution import sum_distribution
from riskspec.kernels.odds.distribution import DiscreteDistribution, Draws, GrowthDistribution
from riskspec.kernels.returns.performance import annualise
from riskspec.spec.sections.disclosure import Odds
from riskspec.spec.values import Period

POINTS = ("p1", "p5", "p25", "p50", "p75", "p95", "p99")
LEVELS = (0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99)
INVESTMENT = 10_000
EVEN_LEVELS = (np.arange(1000) + 0.5) / 1000
"""Odds that do not repeat the past are averaged at these levels, as their whole mean can be infinite."""


@dataclass(frozen=True)
class HorizonRows:
    """What one horizon adds to the table."""

    key: str
    horizon: Horizon
    rows: dict[str, Row]
    """As published."""
    by_odds: dict[Odds, dict[str, Row]]


def exact_rows(bootstrap: BootstrapSample, terms: ProductTerms, horizon: Period) -> HorizonRows:
    """Find the exact range of returns over a horizon

    The horizon holds n = round(periods per year x years) returns, drawn with replacement from the past.
    The distribution of the sum of their logarithms is found by convolution; calibrated odds then widen it,
    and anchored odds also move it, as `calibration` records. A point is the lowest return whose cumulative
    chance reaches its level. The mean is (1 + mean return)^n - 1, or the blocks' mean growth compounded; for
    anchored odds and cash it is the average of 1,000 evenly spaced points. A charge multiplies growth by
    (1 - charge)^years. Gearing g then turns a return R into g R - (g - 1)((1 + rate)^years - 1), but no less
    than -100%.
    """
    parts, periods = bootstrap.draws(horizon.years), bootstrap.periods(horizon.years)
    past = sum_distribution(parts)
    outcomes = {odds: bootstrap.model(odds).outcomes(parts, past, periods) for odds in bootstrap.all_odds}
    mean = past_mean(parts, past, terms, horizon.years)
    return _rows_after_terms(bootstrap, outcomes, mean, terms, horizon, None)


def sampled_rows(
    bootstrap: BootstrapSample, terms: ProductTerms, horizon: Period, samples: int, seed: int
) -> HorizonRows:
    """Sample the range of returns over a horizon

    Each sample compounds n = round(periods per year x years) returns, drawn with replacement from the past;
    under calibrated or anchored odds it also draws its own volatility, and is changed as `calibration`
    records. A point is the lowest sampled return whose cumulative share reaches its level. The mean is
    (1 + mean return)^n - 1; for anchored odds and cash it is the average of 1,000 evenly spaced points. A
    charge multiplies growth by (1 - charge)^years. Gearing g then turns a return R into
    g R - (g - 1)((1 + rate)^years - 1), but no less than -100%.
    """
    parts, periods = bootstrap.draws(horizon.years), bootstrap.periods(horizon.years)
    past = sample_sums(parts, samples, seed)
    outcomes = {
        odds: DiscreteDistribution.of_sample(bootstrap.model(odds).sampled(parts, past.values, periods, seed))
        for odds in bootstrap.all_odds
    }
    errors = percentile_standard_errors(terms.returns(outcomes[bootstrap.odds].values, horizon.years), LEVELS)
    mean = past_mean(parts, past, terms, horizon.years)
    return _rows_after_terms(bootstrap, outcomes, mean, terms, horizon, row_of(errors, mean=0))


def past_mean(parts: Sequence[Draws], past: DiscreteDistribution, terms: ProductTerms, years: float) -> float:
    """Calibrated growth has no finite mean, so its row carries the historical one."""
    return terms.mean_return(math.exp(sum(part.count * part.log_mean_growth for part in parts)), past, years)


def saver_row(outcomes: GrowthDistribution, mean: float | None, terms: ProductTerms, years: float) -> Row:
    """Without a `mean`, the row has that of its own outcomes."""
    if mean is None:
        mean = float(terms.returns(outcomes.percentiles(EVEN_LEVELS), years).mean())
    return row_of(terms.returns(outcomes.percentiles(LEVELS), years), mean)


def row_of(points: Floats, mean: float) -> Row:
    return Row(**dict(zip(POINTS, points.tolist(), strict=True)), mean=mean)


def horizon_rows(
    period: Period,
    bootstrap: BootstrapSample,
    totals: Mapping[Odds, Row],
    losses: Sequence[float],
    errors: Row | None,
) -> HorizonRows:
    """`losses` holds the chances of any loss, and of losing everything. Like `errors`, as published."""
    by_odds = {odds: _with_yearly(period, total) for odds, total in totals.items()}
    horizon = Horizon(
        count=period.count,
        unit=period.unit,
        years=period.years,
        draws=bootstrap.periods(period.years),
        chance_of_loss=losses[0],
        chance_of_total_loss=losses[1],
        amounts=Row(**{key: INVESTMENT * (1 + cell) for key, cell in totals[bootstrap.odds]}),
        standard_errors=errors,
    )
    return HorizonRows(period.key, horizon, by_odds[bootstrap.odds], by_odds)


def _with_yearly(period: Period, total: Row) -> dict[str, Row]:
    if period.years <= 1:
        return {period.key: total}
    yearly = {key: annualise(1 + cell, period.years) for key, cell in total}
    return {period.key: total, f"{period.key}_annualised": Row(**yearly)}


def _rows_after_terms(
    bootstrap: BootstrapSample,
    outcomes: Mapping[Odds, GrowthDistribution],
    mean: float,
    terms: ProductTerms,
    period: Period,
    errors: Row | None,
) -> HorizonRows:
    published = outcomes[bootstrap.odds]
    losses = [published.chance_below(terms.log_growth_giving(level, period.years)) for level in (0, -1)]
    totals = {
        odds: saver_row(each, mean if bootstrap.repeats_past(odds) else None, terms, period.years)
        for odds, each in outcomes.items()
    }
    return horizon_rows(period, bootstrap, totals, losses, errors)
