"""Weights against the limits: which bind, what those cost, and which are broken."""

from dataclasses import dataclass

import numpy as np

from riskspec.analyses.allocation.choice import Choice, Goal, best_portfolio, frontier_of, solving
from riskspec.analyses.allocation.limits import Bound, Limits
from riskspec.analyses.allocation.market import Market
from riskspec.analyses.allocation.results import Change, LimitResult
from riskspec.errors import InputError, dotted
from riskspec.findings import Finding, finding
from riskspec.formats import percent
from riskspec.kernels.arrays import Floats

_EASING = 0.01
_FEWEST_COSTED, _COSTING_EFFORT = 15, 6000
"""Each cost is a fresh optimisation, so with many assets only effort / assets limits get one."""


@dataclass(frozen=True)
class Compliance:
    limits: tuple[LimitResult, ...]
    current_met: bool
    findings: tuple[Finding, ...]


def check_limits(
    goal: Goal, market: Market, limits: Limits, choice: Choice, current: tuple[float, ...] | None
) -> Compliance:
    """Check the weights against each limit, and price those that bind

    A limit binds where the weight sits on it. Its cost is found by choosing the weights again, once with that
    limit alone eased by one percentage point and once without it. The return at the same volatility is read
    from the frontier under those looser limits.
    """
    weights, today = choice.portfolio.weights, None if current is None else np.array(current)
    subject, findings = dotted(goal.at), []
    binding = (
        [] if goal.objective == "fixed" else [bound for bound in limits.bounds if not bound.room(weights)]
    )
    costed = set(binding[: max(_FEWEST_COSTED, _COSTING_EFFORT // limits.assets)])
    if len(costed) < len(binding):
        findings.append(finding("limits_not_costed", subject, costed=len(costed), binding=len(binding)))

    def change(looser: Limits) -> Change | None:
        return _change(goal, market, choice, looser)

    results = tuple(
        LimitResult(
            by=bound.by,
            group=bound.group,
            label=bound.label,
            side=bound.side,
            limit=bound.limit,
            source=bound.source,
            weight=float(bound.members @ weights),
            status="slack" if (room := bound.room(weights)) > 0 else "breached" if room else "binding",
            current_weight=None if today is None else float(bound.members @ today),
            current_met=None if today is None else bound.room(today) >= 0,
            if_eased=change(limits.replacing(bound, bound.eased(_EASING))) if bound in costed else None,
            if_removed=change(limits.replacing(bound))
            if bound in costed and not bound.allows_short
            else None,
        )
        for bound in limits.bounds
    )
    if broken := _broken(limits, market, weights):
        findings.append(finding("weights_outside_limits", subject, broken=broken))
    if broken_today := [] if today is None else _broken(limits, market, today):
        findings.append(finding("current_outside_limits", subject, broken=broken_today))
    return Compliance(results, not broken_today, tuple(findings))


def _change(goal: Goal, market: Market, choice: Choice, looser: Limits) -> Change | None:
    frontier, chosen = frontier_of(market, looser), choice.portfolio
    try:
        with solving():
            other = best_portfolio(goal, market, frontier)
            same_risk = None if goal.objective == "risk_budget" else frontier.at_volatility(chosen.volatility)
    except InputError:  # Without the limit, the Sharpe ratio may have no maximum.
        return None
    sharpe = goal.sharpe(other)
    return Change(
        expected_return=other.expected_return - chosen.expected_return,
        volatility=other.volatility - chosen.volatility,
        sharpe=None if sharpe is None or choice.sharpe is None else sharpe - choice.sharpe,
        return_at_same_volatility=same_risk.expected_return - chosen.expected_return if same_risk else None,
    )


def _broken(limits: Limits, market: Market, weights: Floats) -> list[str]:
    may_be_short = {bound.asset for bound in limits.bare.bounds}
    return [
        *(
            f"{bound} (it is {_weight_beyond(bound, weights)})"
            for bound in limits.bounds
            if bound.room(weights) < 0
        ),
        *(
            f"{name} at least 0% (it is {percent(weight, 2)})"
            for position, (name, weight) in enumerate(zip(market.names, weights, strict=True))
            if weight < 0 and position not in may_be_short
        ),
    ]


def _weight_beyond(bound: Bound, weights: Floats) -> str:
    """With enough decimals to differ from the limit."""
    decimals = next((d for d in (1, 2, 3) if -bound.room(weights) > 0.9 * 10.0 ** -(d + 2)), 4)
    return percent(float(bound.members @ weights), decimals)
