"""Gathering one allocation's results."""

import math

import numpy as np

from riskspec.analyses.allocation.choice import Choice, Goal
from riskspec.analyses.allocation.compliance import Compliance
from riskspec.analyses.allocation.estimates import Filtered, Past
from riskspec.analyses.allocation.groups import Groups
from riskspec.analyses.allocation.market import Market
from riskspec.analyses.allocation.results import (
    AllocationResult,
    AssetResult,
    Coverage,
    CurrentPortfolio,
    Estimation,
    FrontierPoint,
    Point,
    RiskSplit,
)
from riskspec.analyses.allocation.risk import Tails, Today
from riskspec.analyses.outcome import Outcome
from riskspec.errors import dotted
from riskspec.findings import Finding, finding
from riskspec.kernels.contributions import NO_RISK
from riskspec.spec.allocation import Allocation

_RETURN_SEEKING = ("max_sharpe", "target_return", "target_volatility", "utility")


def gather_allocation(
    allocation: Allocation,
    goal: Goal,
    groups: Groups,
    past: Past | None,
    filtered: Filtered | None,
    market: Market,
    choice: Choice,
    volatility: RiskSplit,
    tails: Tails,
    frontier: tuple[FrontierPoint, ...],
    bare_frontier: tuple[Point, ...],
    compliance: Compliance,
    today: Today | None,
) -> Outcome[AllocationResult]:
    """Gather the allocation's results

    A trade is the chosen weight less today's. Turnover is the total bought.
    """
    portfolio, tail = choice.portfolio, tails.models[allocation.var.model]
    result = AllocationResult(
        name=allocation.name or str(goal.at[-1]),
        objective=goal.objective,
        target=goal.target,
        risk_free=goal.risk_free,
        confidence=allocation.var.confidence,
        var_model=allocation.var.model,
        degrees_of_freedom=allocation.var.degrees_of_freedom,
        weights=market.by_asset(portfolio.weights),
        expected_return=portfolio.expected_return,
        volatility=volatility.total,
        sharpe=choice.sharpe,
        var=tail.var.total,
        expected_shortfall=tail.expected_shortfall.total,
        contributions=tail.var.contributions,
        groups=tail.var.groups,
        diversifiers=tuple(key for key, part in tail.var.contributions.items() if part.absolute < -NO_RISK),
        volatility_split=volatility,
        models=tails.models,
        tail_sample=tails.sample,
        frontier=frontier,
        frontier_without_limits=bare_frontier,
        limits=compliance.limits,
        current=_current(today, choice, market, compliance) if today else None,
        assets=_assets(allocation, goal, groups, market, past),
        estimation=_estimation(allocation, past, filtered) if past and filtered else None,
        sources=past.returns.sources if past else (),
    )
    return Outcome(result, _doubts(dotted(goal.at), allocation, result))


def _current(today: Today, choice: Choice, market: Market, compliance: Compliance) -> CurrentPortfolio:
    trades = choice.portfolio.weights - today.portfolio.weights
    return CurrentPortfolio(
        weights=market.by_asset(today.portfolio.weights),
        expected_return=today.portfolio.expected_return,
        volatility=today.portfolio.volatility,
        sharpe=today.sharpe,
        var=today.var,
        expected_shortfall=today.expected_shortfall,
        within_limits=compliance.current_met,
        trades=market.by_asset(trades),
        turnover=float(trades.clip(min=0).sum()),
    )


def _assets(
    allocation: Allocation, goal: Goal, groups: Groups, market: Market, past: Past | None
) -> dict[str, AssetResult]:
    coverage, volatilities = _coverage(allocation, past) if past else {}, market.volatilities
    return {
        key: AssetResult(
            name=market.names[position],
            currency=groups.currencies[position],
            hedge=asset.hedge,
            expected_return=market.means[position],
            volatility=volatilities[position],
            assumed=tuple(
                name for name in ("expected_return", "volatility") if getattr(asset, name) is not None
            ),
            budget=goal.shares[position] if goal.objective == "risk_budget" else None,
            history=coverage.get(key),
        )
        for position, (key, asset) in enumerate(allocation.assets.items())
    }


def _coverage(allocation: Allocation, past: Past) -> dict[str, Coverage]:
    dates, per_year, coverage = past.returns.dates, past.returns.periods_per_year, {}
    for column, (key, returns) in enumerate(zip(past.assets, past.returns.values.T, strict=True)):
        rows = np.flatnonzero(~np.isnan(returns))
        coverage[key] = Coverage(
            series=str(allocation.assets[key].series),
            observations=len(rows),
            share=len(rows) / len(dates),
            first_date=dates[rows[0]],
            last_date=dates[rows[-1]],
            mean=past.estimate.means[column] * per_year,
            volatility=math.sqrt(past.estimate.covariance[column, column] * per_year),
        )
    return coverage


def _estimation(allocation: Allocation, past: Past, filtered: Filtered) -> Estimation:
    returns = past.returns
    return Estimation(
        frequency=returns.frequency,
        periods_per_year=returns.periods_per_year,
        observations=len(returns.frame),
        first_date=returns.first_date,
        last_date=returns.last_date,
        missing=allocation.covariance.missing,
        gaps=int(np.isnan(returns.values).sum()),
        converged=past.estimate.converged,
        filter=filtered.filtering,
    )


def _doubts(subject: str, allocation: Allocation, result: AllocationResult) -> tuple[Finding, ...]:
    findings, estimation = [], result.estimation
    if result.objective == "max_sharpe" and "risk_free" not in allocation.model_fields_set:
        findings.append(finding("risk_free_assumed", subject))
    if estimation is None:
        return tuple(findings)
    errors = [
        (past.volatility * math.sqrt(estimation.periods_per_year / past.observations), asset.name)
        for asset in result.assets.values()
        if (past := asset.history) and "expected_return" not in asset.assumed
    ]
    if errors and result.objective in _RETURN_SEEKING:
        error, name = max(errors)
        findings.append(finding("past_means_used", subject, assets=len(errors), asset=name, error=error))
    currencies = {asset.currency for asset in result.assets.values() if asset.history}
    if estimation.frequency == "daily" and len(currencies) > 1:
        findings.append(finding("daily_across_markets", subject))
    return tuple(findings)
