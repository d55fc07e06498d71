"""The step that gathers an option's figures into its result."""

from collections.abc import Mapping
from dataclasses import dataclass

from riskspec.analyses.outcome import Outcome
from riskspec.analyses.risk_budget.assumptions import AssumedOption
from riskspec.analyses.risk_budget.exposures import OptionExposures
from riskspec.analyses.risk_budget.hurdle import BudgetCheck, Verdict
from riskspec.analyses.risk_budget.lineup import Lineup, OptionLineup
from riskspec.analyses.risk_budget.option_results import (
    Attribution,
    OptionClass,
    OptionResult,
    Outlook,
)
from riskspec.analyses.risk_budget.positions import Positions
from riskspec.analyses.risk_budget.risk import TrackingError, Volatility
from riskspec.analyses.risk_budget.shares import OptionAlpha, Shares
from riskspec.result_model import ResultModel


@dataclass(frozen=True)
class Labels:
    name: str
    frontier_slope_given: bool


def describe_option(
    labels: Labels,
    *,
    positions: Positions,
    volatility: Volatility,
    tracking_error: TrackingError,
    alpha: OptionAlpha,
    shares: Shares,
    exposures: OptionExposures,
    attribution: Attribution,
    assumed: AssumedOption | None,
    outlook: Outlook | None,
    verdict: Verdict,
    budget: BudgetCheck,
    lineup: OptionLineup,
    own_lineups: Mapping[str, Lineup],
    reported_with: list[Outcome[ResultModel]],
) -> Outcome[OptionResult]:
    """Gather an option's figures"""
    classes = {
        name: OptionClass(
            **dict(total),
            saa=positions.saa[name],
            drift=exposures.drifts[name],
            hurdle_binds=lineup.hurdle_binds.get(name),
        )
        for name, total in shares.classes.items()
    }
    result = OptionResult(
        name=labels.name,
        volatility=volatility.total,
        unadjusted_volatility=volatility.unadjusted,
        benchmark_volatility=volatility.of_saa,
        tracking_error=tracking_error.total,
        max_tracking_error=budget.budget,
        tracking_error_met=budget.met,
        ex_ante_alpha=alpha.total,
        ex_ante_alpha_by_tau=alpha.by_tau,
        saa_return=assumed and assumed.expected_return,
        saa_volatility=verdict.saa_volatility,
        frontier_slope=verdict.slope,
        frontier_slope_given=labels.frontier_slope_given,
        hurdle=verdict.chosen and verdict.chosen.hurdle,
        hurdle_met=verdict.chosen and verdict.chosen.met,
        hurdles=verdict.tests,
        exposures=exposures.classes,
        cash_exposure=exposures.cash,
        total_exposure=exposures.total,
        largest_drift=exposures.largest_drift,
        least_rewarded=shares.least_rewarded,
        managers=shares.managers,
        passive=shares.passive,
        classes=classes,
        styles=shares.styles,
        benchmark_gap=tracking_error.benchmark_gap,
        tilt=tracking_error.tilt,
        by_volatility=shares.by_volatility,
        by_tracking_error=shares.by_tracking_error,
        attribution=attribution,
        outlook=outlook,
        lineups={name: each.result for name, each in own_lineups.items()},
        weights=lineup.weights,
        current_lineup=lineup.current,
        suggested_lineup=lineup.suggested,
    )
    return Outcome(result)
