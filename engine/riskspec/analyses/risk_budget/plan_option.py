"""The steps of one option."""

from riskspec.analyses.planner import Key, Planner
from riskspec.analyses.risk_budget.assemble_option import Labels, describe_option
from riskspec.analyses.risk_budget.assumptions import AssumedOption, plan_assumed_option
from riskspec.analyses.risk_budget.attribution import attribute_returns
from riskspec.analyses.risk_budget.exposures import option_exposures
from riskspec.analyses.risk_budget.holdings import holdings_of, lineups_of
from riskspec.analyses.risk_budget.hurdle import Slope, check_budget, frontier_slope, given_slope, judge_alpha
from riskspec.analyses.risk_budget.lineup import Lineup, apply_lineups
from riskspec.analyses.risk_budget.outlook import expect_returns
from riskspec.analyses.risk_budget.plan_fund import FundSteps
from riskspec.analyses.risk_budget.positions import weigh_holdings
from riskspec.analyses.risk_budget.risk import split_tracking_error, split_volatility
from riskspec.analyses.risk_budget.shares import option_alpha, total_shares
from riskspec.errors import dotted
from riskspec.spec.risk_budget import Option


def plan_option(planner: Planner, option_id: str, fund: FundSteps) -> None:
    spec, step, subject = planner.spec, planner.step, dotted(planner.subject)
    option, settings, managers = spec.options[option_id], spec.risk_budget, fund.managers
    holdings = holdings_of(spec, option_id)
    held = [each.manager for each in holdings if each.manager]
    fits = {name: managers.fits[name] for name in held}

    def of_holdings(*keys: str) -> list[Key]:
        places = [
            ("managers", each.manager) if each.manager else ("passive", each.asset_class) for each in holdings
        ]
        return [(*planner.subject, *place, key) for place in places for key in keys]

    weights = [("managers", name, "weight") for name in held if name not in option.lineup]
    positions = step(weigh_holdings, ["saa", "actual", "lineup", *weights], of_holdings("weight"))(
        [(each.asset_class, each.manager, each.weight) for each in holdings],
        dict.fromkeys(spec.asset_classes, 0.0) | option.saa,
    ).output
    gives = of_holdings("marginal_volatility", "volatility_contribution", "volatility_share")
    volatility = step(
        split_volatility, [], ["volatility", "unadjusted_volatility", "benchmark_volatility", *gives]
    )(subject, positions, fund.panel, fund.risk).output
    gives = of_holdings("marginal_tracking_error", "tracking_error_contribution", "tracking_error_share")
    tracking_error = step(split_tracking_error, [], ["tracking_error", "benchmark_gap", "tilt", *gives])(
        positions, fund.panel, managers.benchmarks
    ).output
    alpha = step(
        option_alpha, [], ["ex_ante_alpha", "ex_ante_alpha_by_tau", *of_holdings("alpha_contribution")]
    )(positions, fund.forecast).output
    styles = {name: style for name in held if (style := spec.managers[name].style)}
    gives = ["classes", "styles", "least_rewarded", "by_volatility", "by_tracking_error"]
    shares = step(total_shares, [("managers", name, "style") for name in styles], gives)(
        positions, volatility, tracking_error, alpha, styles, fits
    ).output
    gives = ["exposures", "cash_exposure", "total_exposure", "largest_drift"]
    exposures = step(
        option_exposures, [], [*gives, *(f"classes.{name}.drift" for name in spec.asset_classes)]
    )(positions, {name: managers.exposures[name] for name in held}, managers.cash_rule).output
    attribution = step(attribute_returns, [], ["attribution"])(
        positions, exposures, fits, fund.panel, managers.benchmarks, managers.cash()
    ).output

    assumed = outlook = None
    if fund.assumptions is not None and (assumed_step := plan_assumed_option(planner, option_id)):
        assumed = assumed_step.output
        outlook = step(expect_returns, ["objective"], ["outlook"])(
            positions, exposures, alpha, attribution, fund.assumptions, managers.cash(), option.objective
        ).output
    gives = ["hurdle", "hurdle_met", "hurdles", *([] if assumed else ["saa_volatility"])]
    verdict = step(judge_alpha, [("risk_budget", "hurdle")], gives)(
        subject,
        alpha,
        volatility,
        tracking_error,
        assumed,
        _slope(planner, option, assumed, fund),
        settings.hurdle,
    ).output
    budget = step(check_budget, ["max_tracking_error"], ["max_tracking_error", "tracking_error_met"])(
        subject, tracking_error, option.max_tracking_error
    ).output

    own = _own_lineups(planner, option_id, fund)
    lineups = {name: each for name, each in (fund.lineups | own).items() if option.class_weights.get(name)}
    gives = [
        "weights",
        "current_lineup",
        "suggested_lineup",
        *(f"classes.{name}.hurdle_binds" for name in lineups),
    ]
    lineup = step(apply_lineups, [("risk_budget", "shrinkage")], gives)(
        positions, lineups, verdict, fund.forecast, fund.panel, settings.shrinkage
    ).output
    described = step(describe_option, [planner.subject], [planner.subject])(
        Labels(option.name or option_id, option.frontier_slope is not None),
        positions=positions,
        volatility=volatility,
        tracking_error=tracking_error,
        alpha=alpha,
        shares=shares,
        exposures=exposures,
        attribution=attribution,
        assumed=assumed,
        outlook=outlook,
        verdict=verdict,
        budget=budget,
        lineup=lineup,
        own_lineups=own,
        # The report on an option cites these, so a run of this option alone must keep them.
        reported_with=fund.published,
    )
    planner.publish(described)


def _slope(planner: Planner, option: Option, assumed: AssumedOption | None, fund: FundSteps) -> Slope | None:
    if option.frontier_slope is not None:
        return planner.step(given_slope, ["frontier_slope"], ["frontier_slope"])(option.frontier_slope).output
    if assumed is None or fund.frontier is None:
        return None
    step = planner.step(frontier_slope, ["saa"], ["frontier_slope"])
    return step(dotted(planner.subject), option.saa, assumed, fund.frontier).output


def _own_lineups(planner: Planner, option_id: str, fund: FundSteps) -> dict[str, Lineup]:
    own = planner.spec.options[option_id].lineup
    return {
        class_id: fund.lineup(planner, class_id, weights)
        for class_id, weights in lineups_of(planner.spec, option_id).items()
        if any(name in own for name in weights)
    }
