"""The steps of each allocation."""

from riskspec.analyses.allocation.assemble import gather_allocation
from riskspec.analyses.allocation.choice import choose_weights, goal_of, trace_bare_frontier, trace_frontier
from riskspec.analyses.allocation.compliance import check_limits
from riskspec.analyses.allocation.estimates import Past, estimate_past, filter_covariance
from riskspec.analyses.allocation.groups import group_assets
from riskspec.analyses.allocation.limits import set_out_limits
from riskspec.analyses.allocation.market import set_assumptions
from riskspec.analyses.allocation.risk import measure_today, split_tails, split_volatility
from riskspec.analyses.hedging import Hedge, hedge_returns, plan_local_history
from riskspec.analyses.planner import DATES, Key, Planner
from riskspec.analyses.series import plan_series_from
from riskspec.data.returns import common_returns, period_returns
from riskspec.errors import InputError, Problem, SpecPath, dotted, refuse
from riskspec.spec.allocation import Allocation, Asset

_GOAL = ["objective", "target_return", "target_volatility", "risk_aversion", "risk_free", "assets"]
_TAILS = ["var", "expected_shortfall", "contributions", "groups", "diversifiers", "models", "tail_sample"]
_TODAY = ["weights", "expected_return", "volatility", "sharpe", "var", "expected_shortfall"]
_GATHERED = ["name", "objective", "target", "risk_free", "confidence", "var_model", "degrees_of_freedom"]


def plan_allocations(planner: Planner) -> None:
    for allocation_id, allocation in planner.spec.allocations.items():
        with planner.entry("allocations", allocation_id) as entry:
            _plan_allocation(entry, allocation)


def _plan_allocation(planner: Planner, allocation: Allocation) -> None:
    at, assets, step, var = planner.subject, allocation.assets, planner.step, allocation.var
    currencies = {key: _currency(planner, key, asset) for key, asset in assets.items()}
    groups = step(group_assets, ["assets"])(
        at, assets, [currency for currency, _ in currencies.values()], planner.spec.fund.currency
    ).output
    limits = step(set_out_limits, ["limits", "assets"])(at, assets, allocation.limits, groups).output

    past = filtered = None
    if allocation.with_series:
        past = _plan_past(planner, allocation, currencies)
        filtering = step(filter_covariance, ["covariance.filter"], ["estimation.filter"])
        filtered = filtering(dotted(at), past, allocation.covariance.filter).output
    market = step(set_assumptions, ["assets", "correlations"], ["assets"])(
        at, assets, allocation.correlations, past, filtered
    ).output

    goal = goal_of(allocation, at)
    choice = step(choose_weights, _GOAL, ["weights", "expected_return", "volatility", "sharpe"])(
        goal, market, limits
    ).output
    current = tuple(asset.current or 0.0 for asset in assets.values()) if allocation.has_current else None
    today = None
    if current:
        measure = step(measure_today, ["assets", "var", "risk_free"], [f"current.{key}" for key in _TODAY])
        today = measure(goal, current, market, var, past).output
    check = step(check_limits, ["limits", *_GOAL], ["limits", "current.within_limits"])
    gathered = step(gather_allocation, [], [*_GATHERED, "current", "sources"])(
        allocation,
        goal,
        groups,
        past,
        filtered,
        market,
        choice,
        step(split_volatility, [], ["volatility_split"])(choice, market, groups).output,
        step(split_tails, ["var"], _TAILS)(at, choice, market, groups, var, past).output,
        step(trace_frontier, ["limits"], ["frontier"])(market, limits).output,
        step(trace_bare_frontier, [], ["frontier_without_limits"])(market, limits).output,
        check(goal, market, limits, choice, current).output,
        today,
    )
    planner.publish(gathered)


def _plan_past(planner: Planner, allocation: Allocation, currencies: dict[str, tuple[str, SpecPath]]) -> Past:
    assets, as_of = allocation.with_series, planner.spec.fund.as_of
    converted, local = [], []
    problems: list[Problem] = []
    for key, asset in assets.items():
        assert asset.series is not None
        named_at, (currency, stated_at) = f"assets.{key}.series", currencies[key]
        try:
            converted.append(plan_series_from(planner, asset.series, named_at, currency, stated_at).output)
        except InputError as error:
            problems += error.problems
            continue
        if asset.hedge:
            hedge_at = f"assets.{key}.hedge"
            local.append(
                plan_local_history(planner, asset.series, named_at, currency, stated_at, hedge_at).output
            )
    if problems:
        raise InputError(*problems)

    reads: list[Key] = ["frequency", *DATES, "covariance.missing"]
    dates = [
        f"estimation.{key}"
        for key in ("frequency", "periods_per_year", "observations", "first_date", "last_date")
    ]
    join = period_returns if allocation.covariance.missing == "em" else common_returns
    window = allocation.window(as_of, planner.subject)
    returns = planner.step(join, reads, dates)([*converted, *local], window, allocation.frequency).output
    if local:
        hedges = {
            column: Hedge(asset.name or key, asset.hedge, asset.hedge_cost if asset.has_past_mean else None)
            for column, (key, asset) in enumerate(assets.items())
            if asset.hedge
        }
        reads = [
            f"assets.{key}.{name}" for key in assets if assets[key].hedge for name in ("hedge", "hedge_cost")
        ]
        returns = planner.step(hedge_returns, reads)(dotted(planner.subject), returns, hedges).output
    gives = ["estimation", *(f"assets.{key}.history" for key in assets)]
    return planner.step(estimate_past, ["covariance.missing"], gives)(
        planner.subject, returns, assets, window.end
    ).output


def _currency(planner: Planner, key: str, asset: Asset) -> tuple[str, SpecPath]:
    """The currency that an asset is priced in, and where the spec says so."""
    home, own_at = planner.spec.fund.currency, planner.path(f"assets.{key}.currency")
    currency, stated_at = asset.currency or home, own_at
    if asset.series and (of_source := planner.spec.data[asset.series.source].currency):
        currency, stated_at = of_source, ("data", asset.series.source, "currency")
        if asset.currency not in (None, of_source):
            raise InputError(
                Problem(
                    f"`{key}` is in {asset.currency}, but its data source is in {of_source}.",
                    "Remove one. To group it apart from its price's currency, give it a `currency` tag.",
                    own_at,
                    (stated_at,),
                )
            )
    if asset.hedge and currency == home:
        raise refuse(
            f"`{key}` is in the fund's own currency, so it has nothing to hedge.",
            "Remove `hedge`, or give the asset's `currency`.",
            planner.path(f"assets.{key}.hedge"),
        )
    return currency, stated_at
