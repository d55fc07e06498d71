"""Series as analyses use them: in the fund's currency."""

from riskspec.analyses.planner import Key, Planner
from riskspec.analyses.sources import plan_history
from riskspec.data.history import History
from riskspec.errors import refuse
from riskspec.plan.step import Step
from riskspec.spec.values import SeriesName


def plan_series(planner: Planner, series: SeriesName, named_at: Key) -> Step[History]:
    """The series that the spec names at `named_at`, in the fund's currency."""
    currency = planner.spec.data[series.source].currency
    if currency not in (None, planner.spec.fund.currency):
        raise refuse(
            f"There is no rate from {currency} to {planner.spec.fund.currency}.",
            "Give the series in the fund's currency.",
            ("data", series.source, "currency"),
        )
    return plan_history(planner, series, named_at)
