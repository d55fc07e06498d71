"""Currency hedging of returns that were converted to the fund's currency."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from riskspec.analyses.planner import Key, Planner, planned_once
from riskspec.analyses.shared.series import plan_rates
from riskspec.analyses.shared.sources import plan_history
from riskspec.data.currency import before_conversion
from riskspec.data.history import History
from riskspec.data.returns import Returns
from riskspec.errors import SpecPath
from riskspec.findings import finding
from riskspec.plan.step import Step
from riskspec.spec.values import SeriesName


@dataclass(frozen=True)
class Hedge:
    name: str
    """Of what is hedged, to print."""
    share: float
    cost: float | None
    """A year, on the hedged share. None where an assumed return replaces the past mean."""


@planned_once
def plan_local_history(
    planner: Planner, series: SeriesName, named_at: Key, currency: str, stated_at: SpecPath, hedge_at: Key
) -> Step[History]:
    """A foreign series in its own currency, on the same dates as `plan_series_from` gives it."""
    history = plan_history(planner, series, named_at, currency)
    rates = plan_rates(planner, currency, stated_at)
    return planner.step(before_conversion, [hedge_at])(history.output, rates, planner.spec.fund.as_of)


def hedge_returns(subject: str, both: Returns, hedges: Mapping[int, Hedge]) -> Returns:
    """Hedge the currency

    Return = (1 + local)(1 + (1 - hedge) x currency) - 1, less hedge x its yearly cost / periods a year. The
    hedge is taken to be perfect, and reset each period.
    """
    # `hedges` goes by column. The last columns of `both` are those series' local returns, in the same order.
    values, count = both.values.copy(), both.frame.shape[1] - len(hedges)
    for local, (column, hedge) in enumerate(hedges.items(), start=count):
        change = values[:, local] - values[:, column] - (hedge.cost or 0.0) / both.periods_per_year
        values[:, column] += hedge.share * change
    frame = both.frame.iloc[:, :count].copy()
    frame.iloc[:, :] = values[:, :count]
    note = finding("currency_hedged", subject, hedges=list(hedges.values()))
    return replace(both, frame=frame, findings=(*both.findings, note))
