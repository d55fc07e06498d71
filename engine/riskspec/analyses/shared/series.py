"""Series as analyses use them: in the fund's currency."""

from riskspec.analyses.planner import Key, Planner, planned_once
from riskspec.analyses.shared.sources import plan_history
from riskspec.data.currency import Rate, convert_series, orient_rate
from riskspec.data.history import History
from riskspec.errors import SpecPath, refuse
from riskspec.plan.step import Step
from riskspec.spec.sections.data import HUNDREDTHS
from riskspec.spec.sections.fx import route
from riskspec.spec.values import SeriesName


@planned_once
def plan_series(planner: Planner, series: SeriesName, named_at: Key) -> Step[History]:
    """The series that the spec names at `named_at`, in the fund's currency."""
    currency = planner.spec.data[series.source].currency
    return plan_series_from(planner, series, named_at, currency, ("data", series.source, "currency"))


def whole_currency(planner: Planner, currency: str) -> str:
    """GBP for pence, whose returns are the same; unless the spec treats pence as a currency of their own."""
    spec = planner.spec
    if currency in HUNDREDTHS and route(spec.fx, currency, spec.fund.currency) is None:
        return HUNDREDTHS[currency]
    return currency


def plan_series_from(
    planner: Planner, series: SeriesName, named_at: Key, currency: str | None, stated_at: SpecPath
) -> Step[History]:
    """As `plan_series`, for a series whose own currency the spec gives at `stated_at`."""
    currency = whole_currency(planner, currency or planner.spec.fund.currency)
    history = plan_history(planner, series, named_at, currency)
    if currency == planner.spec.fund.currency:
        return history
    rates = plan_rates(planner, currency, stated_at)
    convert = planner.step(convert_series, [stated_at, ("fund", "currency")])
    return convert(history.output, rates, planner.spec.fund.as_of)


def plan_rates(planner: Planner, currency: str, stated_at: SpecPath) -> list[Rate]:
    """The exchange rates that lead from `currency` to the fund's."""
    spec, currency = planner.spec, whole_currency(planner, currency)
    keys = route(spec.fx, currency, spec.fund.currency)
    if keys is None:
        entry = f"{currency}: {{series: source/column, quote: {spec.fund.currency} per {currency}}}"
        raise refuse(
            f"There is no exchange rate from {currency} to {spec.fund.currency}.",
            f"Under `fx`, add `{entry}`, or rates that link both to a third currency.",
            stated_at,
        )
    rates = []
    for key in keys:
        stated = spec.fx[key]
        if spec.data[stated.series.source].values == "rates":
            raise refuse(
                f"`{stated.series}` is read as a rate of interest, not as a rate of exchange.",
                "An exchange rate is a currency's price: give its source `values: prices`, without a `unit`.",
                ("data", stated.series.source, "values"),
            )
        history = plan_history(planner, stated.series, ("fx", key, "series"))
        priced = spec.data[stated.series.source].values == "prices"
        orient = planner.step(orient_rate, [("fx", key, "quote")])
        rates.append(orient(history.output, key, stated.quote, currency, spec.fund.as_of, priced).output)
        currency = stated.quote.other_than(currency)
    return rates
