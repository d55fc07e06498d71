"""How the one-year row would have done in the past."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from riskspec.analyses.disclosure.calendar_years import whole_years
from riskspec.analyses.disclosure.sample import Block, BootstrapSample, CashRates, block_length, longest_block
from riskspec.analyses.disclosure.table import past_mean, saver_row
from riskspec.analyses.disclosure.table_results import Hindsight, PastYear, PooledHindsight
from riskspec.analyses.shared.product import ProductTerms, covers
from riskspec.analyses.with_findings import WithFindings
from riskspec.data.calendar import periods_in_year
from riskspec.data.returns import Returns
from riskspec.kernels.odds.convolution import sum_distributions
from riskspec.kernels.odds.distribution import Draws
from riskspec.spec.sections.disclosure import Odds

_TOO_UNLIKELY = 0.001
_LOOSENESS = 16  # These rows are many, and are printed only to a tenth of a point.
_ROUNDING = 0.0005  # A miss too small to print is none: a fixed-rate fund misses by a day's interest.


def look_back(
    returns: Returns,
    today: BootstrapSample,
    odds: Odds,
    rates: CashRates | None,
    periods_per_year: int | None,
    block: Block,
    terms: ProductTerms,
) -> Hindsight:
    """Check the one-year row against each past year

    At each year-end with a year or more of history, the row is built from the returns until then alone, and
    with today's settings and odds. The next calendar year's return, on the same terms, is placed in it.
    Anchored odds need the cash rate of the time, which only a series gives. With a stated rate, the look back
    is on calibrated odds.
    A year with more than a few days of unknown returns is left out.
    The table has done badly if the binomial chance of so many years below its 5% point is under 0.1%.
    """
    samples: dict[int, BootstrapSample] = {}
    actuals, every = [], Draws(today.log_returns, 1)
    for whole in whole_years(returns):
        known, history, anchor = whole.rows.start, returns.years_observed(whole.start), None
        if known < 2 or (block != "auto" and block > longest_block(known)) or not covers(history, 1):
            continue
        if odds == "anchored" and rates and today.anchor:
            if whole.year - 1 not in rates.at_year_ends:
                continue
            anchor = replace(today.anchor, cash_rate=rates.at_year_ends[whole.year - 1])
        periods = periods_per_year or periods_in_year(returns.frequency, known, history)
        past, ages = every.first(known), None if today.ages is None else today.ages[: known + 1]
        length = block_length(past.values, block)
        samples[whole.year] = BootstrapSample.of(past, periods, length, odds, today.cash, ages, anchor)
        actuals.append(float(today.log_returns[whole.rows].sum()))
    years = list(_past_years(samples, actuals, terms))
    below_p5 = sum(map(_below_p5, years))
    return Hindsight(
        odds=odds,
        years=tuple(years),
        below_p1=sum(past.actual < past.row.p1 - _ROUNDING for past in years),
        below_p5=below_p5,
        middle_half=sum(
            past.row.p25 - _ROUNDING <= past.actual <= past.row.p75 + _ROUNDING for past in years
        ),
        above_p95=sum(past.actual > past.row.p95 + _ROUNDING for past in years),
        too_often_worse=_chance_of_at_least(below_p5, len(years), 0.05) < _TOO_UNLIKELY,
    )


def pool_hindsight(records: Sequence[Hindsight]) -> WithFindings[PooledHindsight]:
    """Pool the look back over the products

    Each share is the sum of the products' counts, over the sum of their years.
    """
    years = [past for record in records for past in record.years]
    shares = {
        key: sum(getattr(record, key) for record in records) / len(years) if years else None
        for key in ("below_p1", "below_p5", "middle_half", "above_p95")
    }
    pooled = PooledHindsight(
        products=sum(bool(record.years) for record in records),
        years=len(years),
        calendar_years=len({past.year for past in years}),
        years_below_p5=tuple(sorted({past.year for past in years if _below_p5(past)})),
        **shares,
    )
    return WithFindings(pooled)


def _below_p5(past: PastYear) -> bool:
    return past.actual < past.row.p5 - _ROUNDING


def _chance_of_at_least(hits: int, tries: int, chance: float) -> float:
    return sum(math.comb(tries, k) * chance**k * (1 - chance) ** (tries - k) for k in range(hits, tries + 1))


def _past_years(
    samples: Mapping[int, BootstrapSample], log_growths: Sequence[float], terms: ProductTerms
) -> Iterator[PastYear]:
    draws = [sample.draws(1) for sample in samples.values()]
    pasts = sum_distributions(draws, _LOOSENESS)
    for (year, sample), parts, past, log_growth in zip(
        samples.items(), draws, pasts, log_growths, strict=True
    ):
        outcomes = sample.model().outcomes(parts, past, sample.periods(1))
        mean = past_mean(parts, past, terms, 1) if sample.repeats_past(sample.odds) else None
        row = saver_row(outcomes, mean, terms, 1)
        actual = float(terms.returns(np.array([log_growth]), 1)[0])
        yield PastYear(
            year=year,
            row=row,
            actual=actual,
            outside=not row.p5 - _ROUNDING <= actual <= row.p95 + _ROUNDING,
            percentile=outcomes.chance_below(log_growth),
        )
