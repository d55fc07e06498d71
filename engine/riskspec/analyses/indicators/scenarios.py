"""The PRIIPs performance scenarios."""

import math
from dataclasses import dataclass

import numpy as np

from riskspec.analyses.indicators.market_risk import Measured
from riskspec.analyses.indicators.price_history import PriceHistory
from riskspec.analyses.indicators.results import Exit, PastScenario, Scenarios, StressScenario
from riskspec.analyses.product.span import require_plausible_growth
from riskspec.analyses.product.terms import ProductTerms
from riskspec.data.calendar import MONTHS_PER_YEAR
from riskspec.errors import refuse
from riskspec.formats import month
from riskspec.kernels import priips
from riskspec.kernels.past_windows import worst_median_best
from riskspec.spec.indicators import Priips
from riskspec.spec.regimes import regimes
from riskspec.spec.values import Period


def observation_months(holding_months: int) -> int:
    rules = regimes().priips.scenarios
    return max(rules.least_months, holding_months + rules.months_beyond_holding)


def exit_months(holding_months: int) -> list[int]:
    """One year, the holding period, and for a long one its half, rounded up to a year."""
    rules = regimes().priips.scenarios
    halfway = MONTHS_PER_YEAR * math.ceil(holding_months / (2 * MONTHS_PER_YEAR))
    early = [
        rules.first_exit_months,
        *([halfway] if holding_months >= rules.halfway_exit_from_months else []),
    ]
    return [*(months for months in early if months < holding_months), holding_months]


@dataclass(frozen=True)
class _Payout:
    terms: ProductTerms
    settings: Priips

    def __call__(self, log_growth: float, months: int) -> float:
        """What 1 becomes, when the investments grow so much in that time."""
        require_plausible_growth(log_growth, months / MONTHS_PER_YEAR)
        growth = 1 + float(self.terms.returns(np.array([log_growth]), months / MONTHS_PER_YEAR)[0])
        return growth * (1 - self.settings.entry_charge) * (1 - self.settings.exit_charge)


def find_scenarios(
    monthly: PriceHistory,
    stress_track: PriceHistory,
    measured: Measured,
    terms: ProductTerms,
    settings: Priips,
) -> Scenarios:
    """Find the four performance scenarios

    Take every window of the exit's length between month-ends, over ten years or the holding period plus
    five. Favourable is the best and moderate the median. Unfavourable is the worst of those and of the
    shorter windows, from a year up, that end on the last date; these are not rescaled. With S a high
    percentile of rolling volatility, z the normal 1% point (5% beyond a year), and s, k and N as for the VEV:
        stress = exp(S sqrt(N) (z + (z²-1)/6 s/sqrt(N) + (z³-3z)/24 k/N - (2z³-5z)/36 s²/N) - S² N/2)
    It is never above unfavourable. Charges and gearing are applied to each outcome as in the risk table.
    """
    past = monthly.last(observation_months(settings.holding_months))
    if gaps := [date for date, gap in zip(past.dates, np.isnan(past.returns), strict=True) if gap]:
        raise refuse(
            f"The scenarios need a return for every month from {month(past.dates[0])}, and {month(gaps[0])} "
            "has none.",
            "Fill the gap in the data, or set `scenarios: false`.",
        )
    stress_sample, payout = (
        stress_track.last(MONTHS_PER_YEAR * settings.stress_years),
        _Payout(terms, settings),
    )
    exits = {}
    for months in exit_months(settings.holding_months):
        period = (
            Period(months, "month") if months % MONTHS_PER_YEAR else Period(months // MONTHS_PER_YEAR, "year")
        )
        worst, median, best = _past_scenarios(past, months, payout)
        exits[period.key] = Exit(
            months=months,
            length=str(period),
            stress=_stress(stress_sample, measured, months, payout, worst),
            unfavourable=worst,
            moderate=median,
            favourable=best,
        )
    return Scenarios(
        investment=regimes().priips.scenarios.investment,
        entry_charge=settings.entry_charge,
        exit_charge=settings.exit_charge,
        exits=exits,
        returns=past.observed(),
        stress_years=settings.stress_years,
        stress_returns=stress_sample.observed(measured.result.returns.periods_per_year),
    )


def _past_scenarios(past: PriceHistory, months: int, payout: _Payout) -> list[PastScenario]:
    rules, dates = regimes().priips.scenarios, [past.base_date, *past.dates]
    return [
        PastScenario(
            amount=rules.investment * window.outcome,
            annual_return=_annual_return(window.outcome, months),
            start=dates[window.start],
            end=dates[window.end],
            months=window.length,
        )
        for window in worst_median_best(np.log1p(past.known), months, rules.shortest_window_months, payout)
    ]


def _stress(
    sample: PriceHistory, measured: Measured, months: int, payout: _Payout, unfavourable: PastScenario
) -> StressScenario:
    rules = regimes().priips.scenarios
    rule = rules.stress_to_one_year if months <= MONTHS_PER_YEAR else rules.stress_beyond
    window, periods = (
        rule.window[sample.frequency],
        measured.result.returns.periods_per_year * months / MONTHS_PER_YEAR,
    )
    stressed = priips.stressed_volatility(np.log1p(sample.known), window, rule.percentile)
    log_growth = priips.stress_log_growth(stressed, measured.ungeared, periods, rule.tail)
    formula_amount = rules.investment * payout(log_growth, months)
    amount = min(formula_amount, unfavourable.amount)
    return StressScenario(
        amount=amount,
        annual_return=_annual_return(amount / rules.investment, months),
        stressed_volatility=stressed,
        window=window,
        percentile=rule.percentile,
        tail=rule.tail,
        periods=periods,
        formula_amount=formula_amount,
    )


def _annual_return(growth: float, months: int) -> float:
    return math.pow(growth, min(1, MONTHS_PER_YEAR / months)) - 1
