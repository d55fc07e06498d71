"""The frontier of the class assumptions, and the alpha that its slope asks of an option."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from riskspec.analyses.risk_budget.assumptions import AssumedOption, Assumptions
from riskspec.analyses.risk_budget.months import NOISE
from riskspec.analyses.risk_budget.option_results import HurdleTest
from riskspec.analyses.risk_budget.results import FrontierPoint
from riskspec.analyses.risk_budget.risk import Risk, Volatility
from riskspec.analyses.risk_budget.shares import OptionAlpha
from riskspec.analyses.solving import solving_for
from riskspec.errors import InputError, conflict
from riskspec.findings import Finding, finding
from riskspec.formats import setting
from riskspec.kernels.constraints import fully_invested
from riskspec.kernels.frontier import Frontier
from riskspec.spec.risk_budget import Hurdle

SLOPE_STEP = 0.001
_POINTS = 50
_solving = partial(
    solving_for,
    "frontier for these assumptions",
    "Check for classes that repeat one another, and for limits that leave almost no choice.",
    ("asset_classes",),
)


@dataclass(frozen=True)
class ClassFrontier:
    assumptions: Assumptions
    bounds: Mapping[str, tuple[float, float]]
    points: tuple[FrontierPoint, ...]


@dataclass(frozen=True)
class Slope:
    value: float
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True)
class Verdict:
    saa_volatility: float
    slope: float | None
    tests: dict[Hurdle, HurdleTest]
    chosen: HurdleTest | None
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class BudgetCheck:
    budget: float | None
    met: bool | None
    findings: tuple[Finding, ...] = ()


def trace_frontier(assumptions: Assumptions, bounds: Mapping[str, tuple[float, float]]) -> ClassFrontier:
    """Trace the efficient frontier of the asset classes

    For each expected return, the least volatile mix that is fully invested and keeps every class between its
    `min` and `max`.
    """
    for side, key in enumerate(("min", "max")):
        total = sum(pair[side] for pair in bounds.values())
        if (total - 1 if key == "min" else 1 - total) > NOISE:
            lines = [("asset_classes", name, key) for name, pair in bounds.items() if side or pair[side]]
            message = f"The classes' `{key}` weights total {setting(total)}, so no mix of them totals 100%."
            remedy = "Lower one of them." if key == "min" else "Raise one of them."
            raise InputError(conflict(message, remedy, lines))
    with _solving():
        points = _frontier(assumptions, bounds).points(_POINTS)
    return ClassFrontier(
        assumptions,
        bounds,
        tuple(
            FrontierPoint(expected_return=each.expected_return, volatility=each.volatility) for each in points
        ),
    )


def _frontier(assumptions: Assumptions, bounds: Mapping[str, tuple[float, float]]) -> Frontier:
    """A new one for each step: a solver starts from its last answer, and steps must not affect each other."""
    lower, upper = np.array(list(bounds.values())).T
    return Frontier(assumptions.means, assumptions.covariance, fully_invested(lower, upper))


def frontier_slope(
    subject: str, saa: Mapping[str, float], option: AssumedOption, frontier: ClassFrontier
) -> Slope:
    """Measure the frontier's slope at an option's risk

    Slope = (EF(s + 0.1%) - EF(s)) / 0.1%, where s is the SAA's assumed volatility and EF(s) is the highest
    expected return with no more volatility than s. It is zero past the top of the frontier.
    """
    lowest, highest = frontier.points[0].volatility, frontier.points[-1].volatility
    volatility = max(option.volatility, lowest)
    with _solving():
        slope = max(0.0, _frontier(frontier.assumptions, frontier.bounds).slope(volatility, SLOPE_STEP))
    findings = []
    if outside := [
        name for name, (low, high) in frontier.bounds.items() if not low <= saa.get(name, 0) <= high
    ]:
        findings.append(
            finding("saa_outside_bounds", subject, classes=outside, below=option.volatility < lowest)
        )
    if volatility + SLOPE_STEP > highest:
        findings.append(
            finding("top_of_frontier", subject, volatility=option.volatility, top=highest, slope=slope)
        )
    return Slope(slope, tuple(findings))


def given_slope(slope: float) -> Slope:
    """Take the frontier's slope as the spec states it"""
    return Slope(slope)


def judge_alpha(
    subject: str,
    alpha: OptionAlpha,
    volatility: Volatility,
    tracking_error: Risk,
    assumed: AssumedOption | None,
    slope: Slope | None,
    measure: Hurdle,
) -> Verdict:
    """Set an option's ex-ante alpha against its hurdle

    Hurdle = the frontier's slope x the extra risk. That is sqrt(s² + TE²) - s for `independent`, where s is
    the SAA's assumed volatility; the option's volatility less its SAA's for `observed`; and TE for
    `tracking_error`. The hurdle is met if ex-ante alpha is at least as high.
    """
    saa_volatility = assumed.volatility if assumed else volatility.of_saa
    if slope is None:
        return Verdict(saa_volatility, None, {}, None, (finding("no_hurdle", subject),))
    observed = volatility.total - volatility.of_saa
    risks: dict[Hurdle, float] = {
        "independent": math.hypot(saa_volatility, tracking_error.total) - saa_volatility,
        "observed": observed if abs(observed) > NOISE else 0.0,
        "tracking_error": tracking_error.total,
    }
    measure = measure if measure in risks else "independent"
    tests = {
        name: HurdleTest(
            extra_risk=risk, hurdle=slope.value * risk, met=alpha.total >= slope.value * risk - NOISE
        )
        for name, risk in risks.items()
    }
    findings = list(_remarks(subject, alpha.total, tests, measure))
    if assumed is None:
        findings.append(finding("past_volatility_assumed", subject, volatility=saa_volatility))
    return Verdict(saa_volatility, slope.value, tests, tests[measure], tuple(findings))


def _remarks(
    subject: str, alpha: float, tests: Mapping[Hurdle, HurdleTest], measure: Hurdle
) -> Iterator[Finding]:
    chosen = tests[measure]
    if not chosen.met:
        yield finding("hurdle_missed", subject, alpha=alpha, hurdle=chosen.hurdle)
    if chosen.hurdle < 0:
        yield finding("negative_hurdle", subject, test=chosen)
    if others := {name: test.hurdle for name, test in tests.items() if test.met != chosen.met}:
        yield finding(
            "hurdles_disagree", subject, alpha=alpha, met=chosen.met, measure=measure, others=others
        )


def check_budget(subject: str, tracking_error: Risk, budget: float | None) -> BudgetCheck:
    """Set an option's tracking error against its budget"""
    if budget is None:
        return BudgetCheck(None, None)
    if tracking_error.total <= budget + NOISE:
        return BudgetCheck(budget, True)
    breach = finding("tracking_error_exceeded", subject, tracking_error=tracking_error.total, budget=budget)
    return BudgetCheck(budget, False, (breach,))
