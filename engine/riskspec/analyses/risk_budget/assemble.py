"""The steps that gather the risk budget's figures into its results."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from riskspec.analyses.outcome import Outcome
from riskspec.analyses.risk_budget.covariance import ManagerReturns, TotalRisk
from riskspec.analyses.risk_budget.exposures import Exposures, weighted_sum
from riskspec.analyses.risk_budget.factors import FactorMap
from riskspec.analyses.risk_budget.fit import Fit
from riskspec.analyses.risk_budget.forecast import Forecast
from riskspec.analyses.risk_budget.histories import blend_key, blend_name
from riskspec.analyses.risk_budget.hurdle import ClassFrontier
from riskspec.analyses.risk_budget.lineup import Lineup
from riskspec.analyses.risk_budget.manager_results import Difference, ManagerResult, ViewResult
from riskspec.analyses.risk_budget.months import NOISE, ROOT_OF_YEAR, Monthly, Months
from riskspec.analyses.risk_budget.results import ClassResult, FactorResult, RiskBudgetResult
from riskspec.data.calendar import MONTHS_PER_YEAR
from riskspec.findings import finding
from riskspec.kernels.arrays import Floats
from riskspec.kernels.black_litterman import view_deviation
from riskspec.spec.risk_budget import AssetClass, Manager, RiskBudget


@dataclass(frozen=True)
class Record:
    months: int
    over_benchmark: Difference
    benchmark_gap: Difference | None


def measure_record(returns: Monthly, fit: Fit, class_benchmark: Monthly, has_own_benchmark: bool) -> Record:
    """Measure a manager against its benchmark

    In the manager's own months, excess return is 12 times the mean of its return less its benchmark's, and
    tracking error is the root of 12 times their sample deviation. Both are zero if it is carried.
    """
    gap = _difference(fit.benchmark - class_benchmark.values) if has_own_benchmark else None
    return Record(returns.known, _difference(fit.fitted + fit.residuals - fit.benchmark), gap)


def _difference(values: Floats) -> Difference:
    mean, volatility = MONTHS_PER_YEAR * np.nanmean(values), ROOT_OF_YEAR * np.nanstd(values, ddof=1)
    return Difference(mean=mean * (abs(mean) > NOISE), volatility=volatility * (volatility > NOISE))


def describe_class(
    class_id: str,
    asset_class: AssetClass,
    weights: Mapping[str, float],
    fits: Mapping[str, Fit],
    maps: list[FactorMap],
    forecast: Forecast,
    risk: TotalRisk,
) -> Outcome[ClassResult]:
    """Add up a class's alpha and betas

    Each is the mean of its managers', by their weights in the usual line-up.
    """
    series, benchmark_name = blend_key(asset_class.benchmark), blend_name(asset_class.benchmark)
    betas = weighted_sum((weight, fits[name].betas) for name, weight in weights.items())
    factors = {
        series: FactorResult(
            name=each.names[series], beta=betas[series], exposures=exposures, premium=each.premia[series]
        )
        for each in maps
        for series, exposures in each.exposures.items()
        if series in betas
    }
    if weights and not maps:
        factors = {series: FactorResult(name=benchmark_name, beta=1, exposures={class_id: 1}, premium=0)}
    result = ClassResult(
        name=asset_class.name or class_id,
        benchmark=series,
        expected_return=asset_class.expected_return,
        volatility=asset_class.volatility,
        min=asset_class.min,
        max=asset_class.max,
        autocorrelation=risk.autocorrelations[risk.classes.index(class_id) - len(risk.classes)],
        managers=tuple(weights),
        alpha=sum(weight * fits[name].alpha for name, weight in weights.items()),
        ex_ante_alpha=sum(weight * forecast.alphas[name] for name, weight in weights.items()),
        factors=factors,
    )
    pinned = asset_class.pinned and weights
    return Outcome(result, (finding("class_pinned", f"asset_classes.{class_id}"),) if pinned else ())


def describe_budget(
    settings: RiskBudget,
    months: Months,
    classes: Mapping[str, Outcome[ClassResult]],
    fits: Mapping[str, Fit],
    forecast: Forecast,
    frontier: ClassFrontier | None,
    lineups: Mapping[str, Lineup],
) -> Outcome[RiskBudgetResult]:
    """Gather what all managers and options share"""
    result = RiskBudgetResult(
        **dict(settings),
        dates=tuple(months.ends().date),
        taus=forecast.taus,
        classes={name: each.result for name, each in classes.items()},
        frontier=frontier.points if frontier else (),
        lineups={name: each.result for name, each in lineups.items()},
    )
    flattered = settings.cash is None and any(fit.is_regressed for fit in fits.values())
    return Outcome(result, (finding("no_cash", "risk_budget"),) if flattered else ())


def describe_manager(
    manager_id: str,
    manager: Manager,
    fit: Fit,
    record: Record,
    exposures: Exposures,
    forecast: Forecast,
    panel: ManagerReturns,
    risk: TotalRisk,
    budget: Outcome[RiskBudgetResult],
) -> Outcome[ManagerResult]:
    """Gather a manager's figures"""
    view = manager.view
    result = ManagerResult(
        name=manager.name or manager_id,
        asset_class=manager.asset_class,
        style=manager.style,
        weight=manager.weight,
        benchmark=manager.benchmark or budget.result.classes[manager.asset_class].benchmark,
        treatment=fit.treatment,
        months=record.months,
        alpha=fit.alpha,
        betas=fit.betas,
        adjusted_r2=fit.adjusted_r2,
        excess_return=record.over_benchmark.mean,
        tracking_error=record.over_benchmark.volatility,
        benchmark_gap=record.benchmark_gap,
        autocorrelation=risk.autocorrelations[panel.columns([manager_id])[0]],
        exposures=exposures.classes,
        cash_exposure=exposures.cash,
        view=view and ViewResult(**dict(view), deviation=view_deviation(view.within, view.confidence)),
        ex_ante_alpha=forecast.alphas[manager_id],
        ex_ante_alpha_by_tau=forecast.by_tau[manager_id].tolist(),
        diagnostics=fit.diagnostics,
    )
    return Outcome(result)
