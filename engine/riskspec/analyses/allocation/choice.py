"""Choosing the weights, and tracing the frontier that they are seen against."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from riskspec.analyses.allocation.limits import Limits
from riskspec.analyses.allocation.market import Market
from riskspec.analyses.allocation.results import FrontierPoint, Point
from riskspec.analyses.solving import solving_for
from riskspec.errors import SpecPath, dotted, refuse
from riskspec.findings import Finding, finding
from riskspec.formats import percent, setting, some
from riskspec.kernels.constraints import InfeasibleError, UnsolvedError
from riskspec.kernels.contributions import NO_RISK, volatility_contributions
from riskspec.kernels.frontier import Frontier, Portfolio
from riskspec.kernels.risk_parity import risk_parity_weights
from riskspec.spec.allocation import Allocation, Objective

FRONTIER_POINTS = 50
_VISIBLE = 5e-5
solving = partial(
    solving_for,
    "weights",
    "Look for limits that only just hold together, or volatilities that differ a million-fold.",
)


@dataclass(frozen=True)
class Goal:
    """What the weights are chosen for."""

    at: SpecPath
    objective: Objective
    risk_free: float
    target: float | None
    shares: tuple[float, ...]
    """The fixed weights, or the budgets."""

    def sharpe(self, portfolio: Portfolio) -> float | None:
        excess = portfolio.expected_return - self.risk_free
        return excess / portfolio.volatility if portfolio.volatility > NO_RISK else None


@dataclass(frozen=True)
class Choice:
    portfolio: Portfolio
    sharpe: float | None
    findings: tuple[Finding, ...]


def goal_of(allocation: Allocation, at: SpecPath) -> Goal:
    assets = allocation.assets.values()
    targets = (allocation.target_return, allocation.target_volatility, allocation.risk_aversion)
    shares: tuple[float, ...] = ()
    if allocation.objective == "fixed":
        shares = tuple(asset.weight or 0.0 for asset in assets)
    elif allocation.objective == "risk_budget":
        shares = tuple(asset.budget or 1 / len(assets) for asset in assets)
    target = next((target for target in targets if target is not None), None)
    return Goal(at, allocation.objective, allocation.risk_free, target, shares)


def choose_weights(goal: Goal, market: Market, limits: Limits) -> Choice:
    """Choose the weights within the limits

    Expected return is the weighted sum of the assets'; volatility is the root of w'Vw; the Sharpe ratio is
    (return - risk-free rate) / volatility. Each objective is a convex problem, so the best found is the best
    there is. The answer is checked against every limit.
    """
    portfolio, findings = best_portfolio(goal, market, frontier_of(market, limits)), []
    subject, target = dotted(goal.at), goal.target or 0.0
    if goal.objective == "target_return" and portfolio.expected_return > target + _VISIBLE:
        findings.append(finding("target_return_exceeded", subject, target=target, portfolio=portfolio))
    if goal.objective == "target_volatility" and portfolio.volatility < target - _VISIBLE:
        findings.append(finding("target_volatility_unused", subject, target=target, portfolio=portfolio))
    if goal.objective == "risk_budget":
        shares = (
            volatility_contributions(portfolio.weights, market.covariance).absolute / portfolio.volatility
        )
        misses = np.abs(shares - goal.shares).round(7)
        if misses.max() > _VISIBLE:
            worst = int(misses.argmax())
            facts = {"asset": market.names[worst], "share": shares[worst], "budget": goal.shares[worst]}
            findings.append(finding("risk_budgets_missed", subject, **facts))
    return Choice(portfolio, goal.sharpe(portfolio), tuple(findings))


def best_portfolio(goal: Goal, market: Market, frontier: Frontier) -> Portfolio:
    target = goal.target or 0.0
    with solving():
        match goal.objective:
            case "fixed":
                return frontier.portfolio(np.array(goal.shares))
            case "min_variance":
                return frontier.lowest_risk
            case "utility":
                return frontier.best_utility(target)
            case "target_return":
                return _at_return(goal, frontier, target)
            case "target_volatility":
                return _at_volatility(goal, frontier, target)
            case "risk_budget":
                return _budgeted(goal, frontier, market)
            case "max_sharpe":
                return _best_sharpe(goal, frontier, market)


def trace_frontier(market: Market, limits: Limits) -> tuple[FrontierPoint, ...]:
    """Trace the efficient frontier

    For 50 evenly spaced returns, from that of the least volatile portfolio to the highest that the limits
    allow, it finds the lowest volatility.
    """
    with solving():
        points = frontier_of(market, limits).points(FRONTIER_POINTS)
    return tuple(
        FrontierPoint(
            expected_return=point.expected_return,
            volatility=point.volatility,
            weights=market.by_asset(point.weights),
        )
        for point in points
    )


def trace_bare_frontier(market: Market, limits: Limits) -> tuple[Point, ...]:
    """Trace the frontier with no limit but that on short sales"""
    points = trace_frontier(market, limits.bare) if len(limits.bare.bounds) < len(limits.bounds) else ()
    return tuple(
        Point(expected_return=point.expected_return, volatility=point.volatility) for point in points
    )


def frontier_of(market: Market, limits: Limits) -> Frontier:
    return Frontier(market.means, market.covariance, limits.constraints())


def _at_return(goal: Goal, frontier: Frontier, target: float) -> Portfolio:
    try:
        return frontier.at_return(target)
    except InfeasibleError:
        raise refuse(
            f"No portfolio earns {setting(target)}: the best within the limits is "
            f"{_just_below(frontier.highest_return.expected_return)}.",
            "Lower the target, or ease the limits.",
            (*goal.at, "target_return"),
        ) from None


def _at_volatility(goal: Goal, frontier: Frontier, target: float) -> Portfolio:
    try:
        return frontier.at_volatility(target)
    except InfeasibleError:
        raise refuse(
            f"No portfolio has a volatility as low as {setting(target)}: the lowest within the limits is "
            f"{_just_below(-frontier.lowest_risk.volatility).removeprefix('-')}.",
            "Raise the target, or ease the limits.",
            (*goal.at, "target_volatility"),
        ) from None


def _just_below(rate: float) -> str:
    """Rounded down, so that the figure in an error can be used as the target."""
    return percent(np.floor(rate * 1e4 + 1e-7) / 1e4, 2)


def _best_sharpe(goal: Goal, frontier: Frontier, market: Market) -> Portfolio:
    try:
        best = frontier.best_sharpe(goal.risk_free)
    except InfeasibleError:
        raise refuse(
            f"The best return within the limits is {percent(frontier.highest_return.expected_return, 2)}, "
            f"which does not beat the risk-free rate of {setting(goal.risk_free)}. The Sharpe ratio then has "
            "no useful maximum.",
            "Check `risk_free` and the expected returns, or choose another objective.",
            (*goal.at, "objective"),
        ) from None
    if best.volatility <= 10 * NO_RISK:
        held = [f"`{key}`" for key, weight in market.by_asset(best.weights).items() if abs(weight) > _VISIBLE]
        raise refuse(
            f"Holding {some(held)} earns {percent(best.expected_return, 2)} with no volatility. That beats "
            f"the risk-free rate of {setting(goal.risk_free)}, so the Sharpe ratio has no maximum.",
            "Set `risk_free` to at least that return, cap the holding, or choose another objective.",
            (*goal.at, "objective"),
        )
    return best


def _budgeted(goal: Goal, frontier: Frontier, market: Market) -> Portfolio:
    for key, volatility in market.by_asset(market.volatilities).items():
        if not volatility:
            raise refuse(
                f"`{key}` has no volatility, so no weight gives it a share of risk.",
                "Leave it out, or choose another objective.",
                (*goal.at, "assets", key),
            )
    try:
        return frontier.portfolio(
            risk_parity_weights(market.covariance, np.array(goal.shares), frontier.constraints)
        )
    except InfeasibleError:
        message, remedy = "The limits hold some asset at 0% or less", "Ease them, or leave that asset out."
    except UnsolvedError:
        message, remedy = "Some mix of the assets has no volatility", "Check for correlations of -1."
    raise refuse(f"{message}, so the risk budgets cannot be met.", remedy, (*goal.at, "objective"))
