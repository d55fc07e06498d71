"""The steps of one option."""

from collections.abc import Mapping

from riskspec.analyses.planner import Key, Planner
from riskspec.analyses.risk_budget.assemble_option import Labels, describe_option
from riskspec.analyses.risk_budget.assumptions import AssumedOption, plan_assumed_option
from riskspec.analyses.risk_budget.attribution import attribute_returns
from riskspec.analyses.risk_budget.exposures import OptionExposures, option_exposures
from riskspec.analyses.risk_budget.holdings import holdings_of, lineups_of
from riskspec.analyses.risk_budget.hurdle import (
    Slope,
    Verdict,
    check_budget,
    frontier_slope,
    given_slope,
    judge_alpha,
)
from riskspec.analyses.risk_budget.lineup import Lineup, OptionLineup, apply_lineups
from riskspec.analyses.risk_budget.option_results import Attribution, Outlook
from riskspec.analyses.risk_budget.outlook import expect_returns
from riskspec.analyses.risk_budget.plan_fund import FundSteps
from riskspec.analyses.risk_budget.positions import Positions, weigh_holdings
from riskspec.analyses.risk_budget.risk import (
    TrackingError,
    Volatility,
    split_tracking_error,
    split_volatility,
)
from riskspec.analyses.risk_budget.shares import OptionAlpha, Shares, option_alpha, total_shares
from riskspec.errors import dotted


class OptionSteps:
    """Each private method adds a step, and gives its output."""

    def __init__(self, planner: Planner, option_id: str, fund: FundSteps) -> None:
        self.planner, self.option_id, self.fund, self.managers = planner, option_id, fund, fund.managers
        self.spec, self.subject = planner.spec, dotted(planner.subject)
        self.option = planner.spec.options[option_id]
        self.holdings = holdings_of(planner.spec, option_id)
        self.fits = {each.manager: fund.managers.fits[each.manager] for each in self.holdings if each.manager}
        self.positions = self._positions()

    def publish(self) -> None:
        planner, option = self.planner, self.option
        volatility, tracking_error, alpha = self._volatility(), self._tracking_error(), self._alpha()
        exposures = self._exposures()
        attribution, assumed, own_lineups = self._attribution(exposures), self._assumed(), self._own_lineups()
        verdict = self._verdict(alpha, volatility, tracking_error, assumed)
        check = planner.step(
            check_budget, ["max_tracking_error"], ["max_tracking_error", "tracking_error_met"]
        )
        described = planner.step(describe_option, [planner.subject], [planner.subject])(
            Labels(option.name or self.option_id, option.frontier_slope is not None),
            positions=self.positions,
            volatility=volatility,
            tracking_error=tracking_error,
            alpha=alpha,
            shares=self._shares(volatility, tracking_error, alpha),
            exposures=exposures,
            attribution=attribution,
            assumed=assumed,
            outlook=self._outlook(exposures, alpha, attribution),
            verdict=verdict,
            budget=check(self.subject, tracking_error, option.max_tracking_error).output,
            lineup=self._lineup(own_lineups, verdict),
            own_lineups=own_lineups,
            # The report on an option cites these, so a run of this option alone must keep them.
            reported_with=self.fund.published,
        )
        planner.publish(described)

    def _of_holdings(self, *keys: str) -> list[Key]:
        places = (
            ("managers", each.manager) if each.manager else ("passive", each.asset_class)
            for each in self.holdings
        )
        return [(*self.planner.subject, *place, key) for place in places for key in keys]

    def _positions(self) -> Positions:
        weights = [("managers", name, "weight") for name in self.fits if name not in self.option.lineup]
        step = self.planner.step(
            weigh_holdings, ["saa", "actual", "lineup", *weights], self._of_holdings("weight")
        )
        holdings = [(each.asset_class, each.manager, each.weight) for each in self.holdings]
        return step(holdings, dict.fromkeys(self.spec.asset_classes, 0.0) | self.option.saa).output

    def _volatility(self) -> Volatility:
        gives = self._of_holdings("marginal_volatility", "volatility_contribution", "volatility_share")
        gives += ["volatility", "unadjusted_volatility", "benchmark_volatility"]
        step = self.planner.step(split_volatility, gives=gives)
        return step(self.subject, self.positions, self.fund.panel, self.fund.risk).output

    def _tracking_error(self) -> TrackingError:
        gives = self._of_holdings(
            "marginal_tracking_error", "tracking_error_contribution", "tracking_error_share"
        )
        step = self.planner.step(
            split_tracking_error, gives=[*gives, "tracking_error", "benchmark_gap", "tilt"]
        )
        return step(self.positions, self.fund.panel, self.managers.benchmarks).output

    def _alpha(self) -> OptionAlpha:
        gives = ["ex_ante_alpha", "ex_ante_alpha_by_tau", *self._of_holdings("alpha_contribution")]
        return self.planner.step(option_alpha, gives=gives)(self.positions, self.fund.forecast).output

    def _shares(self, volatility: Volatility, tracking_error: TrackingError, alpha: OptionAlpha) -> Shares:
        styles = {name: style for name in self.fits if (style := self.spec.managers[name].style)}
        gives = ["classes", "styles", "least_rewarded", "by_volatility", "by_tracking_error"]
        step = self.planner.step(total_shares, [("managers", name, "style") for name in styles], gives)
        return step(self.positions, volatility, tracking_error, alpha, styles, self.fits).output

    def _exposures(self) -> OptionExposures:
        gives = ["exposures", "cash_exposure", "total_exposure", "largest_drift"]
        gives += [f"classes.{name}.drift" for name in self.spec.asset_classes]
        held = {name: self.managers.exposures[name] for name in self.fits}
        step = self.planner.step(option_exposures, gives=gives)
        return step(self.positions, held, self.managers.cash_rule).output

    def _attribution(self, exposures: OptionExposures) -> Attribution:
        step, managers = self.planner.step(attribute_returns, gives=["attribution"]), self.managers
        return step(
            self.positions, exposures, self.fits, self.fund.panel, managers.benchmarks, managers.cash()
        ).output

    def _assumed(self) -> AssumedOption | None:
        step = None if self.fund.assumptions is None else plan_assumed_option(self.planner, self.option_id)
        return step.output if step else None

    def _outlook(self, exposures: OptionExposures, alpha: OptionAlpha, past: Attribution) -> Outlook | None:
        if (assumptions := self.fund.assumptions) is None:
            return None
        step, cash = self.planner.step(expect_returns, ["objective"], ["outlook"]), self.managers.cash()
        return step(self.positions, exposures, alpha, past, assumptions, cash, self.option.objective).output

    def _slope(self, assumed: AssumedOption | None) -> Slope | None:
        if (given := self.option.frontier_slope) is not None:
            return self.planner.step(given_slope, ["frontier_slope"], ["frontier_slope"])(given).output
        if assumed is None or self.fund.frontier is None:
            return None
        step = self.planner.step(frontier_slope, ["saa"], ["frontier_slope"])
        return step(self.subject, self.option.saa, assumed, self.fund.frontier).output

    def _verdict(
        self,
        alpha: OptionAlpha,
        volatility: Volatility,
        tracking_error: TrackingError,
        assumed: AssumedOption | None,
    ) -> Verdict:
        gives = ["hurdle", "hurdle_met", "hurdles", *([] if assumed else ["saa_volatility"])]
        slope, measure = self._slope(assumed), self.spec.risk_budget.hurdle
        step = self.planner.step(judge_alpha, [("risk_budget", "hurdle")], gives)
        return step(self.subject, alpha, volatility, tracking_error, assumed, slope, measure).output

    def _own_lineups(self) -> dict[str, Lineup]:
        return {
            class_id: self.fund.lineup(self.planner, class_id, weights, ["lineup"])
            for class_id, weights in lineups_of(self.spec, self.option_id).items()
            if any(name in self.option.lineup for name in weights)
        }

    def _lineup(self, own: Mapping[str, Lineup], verdict: Verdict) -> OptionLineup:
        fund, weights = self.fund, self.option.class_weights
        held = {name: each for name, each in {**fund.lineups, **own}.items() if weights.get(name)}
        gives = ["weights", "current_lineup", "suggested_lineup"]
        gives += [f"classes.{name}.hurdle_binds" for name in held]
        step = self.planner.step(apply_lineups, [("risk_budget", "shrinkage")], gives)
        return step(
            self.positions, held, verdict, fund.forecast, fund.panel, self.spec.risk_budget.shrinkage
        ).output
