"""The steps of each comparison. They are planned after the disclosures, whose results they may use."""

from riskspec.analyses.comparison.ranking import Record, drawdowns_of, order_products, rank_funds, record_of
from riskspec.analyses.planner import DATES, Planner
from riskspec.analyses.series import plan_series
from riskspec.data.returns import common_returns
from riskspec.errors import dotted, refuse
from riskspec.spec.comparison import ComparedFund, Comparison


def plan_comparisons(planner: Planner) -> None:
    for comparison_id, comparison in planner.spec.comparisons.items():
        with planner.entry("comparisons", comparison_id) as entry:
            if comparison.funds:
                _plan_ranking(entry, comparison, comparison.funds)
            else:
                _plan_range(entry, comparison)


def _plan_ranking(planner: Planner, comparison: Comparison, funds: dict[str, ComparedFund]) -> None:
    histories = {
        key: plan_series(planner, fund.series, f"funds.{key}.series").output
        for key, fund in funds.items()
        if fund.series
    }
    monthly = None
    if histories:
        window = comparison.window(planner.spec.fund.as_of, planner.subject)
        monthly = planner.step(common_returns, DATES, ["months"])(
            list(histories.values()), window, "monthly"
        ).output
    positions = {key: position for position, key in enumerate(histories)}
    records, drawdowns = [], []
    for key, fund in funds.items():
        record = Record(fund.published_return or 0, fund.volatility or 0)
        if monthly is not None and fund.series:
            gives = [f"funds.{key}.return", f"funds.{key}.volatility"]
            record = planner.step(record_of, [f"funds.{key}.series"], gives)(monthly, positions[key]).output
        records.append(record)
        plan_drawdowns = planner.step(drawdowns_of, ["drawdown", f"funds.{key}"], [f"funds.{key}.drawdown"])
        drawdowns.append(plan_drawdowns(record, comparison.drawdown).output if comparison.drawdown else ())
    ranked = planner.step(rank_funds, ["funds"], ["funds", "median_volatility"])
    planner.publish(ranked(dotted(planner.subject), comparison, records, drawdowns, monthly))


def _plan_range(planner: Planner, comparison: Comparison) -> None:
    ids = comparison.products or tuple(planner.spec.disclosures)
    if not ids:
        raise refuse("There are no products to compare.", "Add `disclosures`.", planner.path("products"))
    # One that could not be planned has already recorded its problem.
    products = {key: step.output for key in ids if (step := planner.published("disclosures", key))}
    planner.publish(planner.step(order_products, ["products"], ["products"])(comparison.name, products))
