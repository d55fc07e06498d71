"""The results under `allocations.<id>`. Weights are fractions of the portfolio, and losses are positive."""

import datetime as dt
from typing import Literal

from riskspec.result_model import ResultModel, Verdict
from riskspec.spec.allocation import Filter, Missing, Objective, VarModel


class Contribution(ResultModel):
    """One asset's part in a measure of risk."""

    marginal: float
    """The derivative of the measure by its weight (MCTR)."""
    absolute: float
    """Weight times marginal (ACTR). These add up to the measure."""
    share: float | None
    """Absolute over the measure (PCTR); None where the measure is about zero."""


class GroupContribution(ResultModel):
    weight: float
    marginal: float | None
    """Absolute over weight; None where the group has no weight."""
    absolute: float
    share: float | None


class RiskSplit(ResultModel):
    total: float
    contributions: dict[str, Contribution]
    groups: dict[str, dict[str, GroupContribution]]
    """By `currency` and by each tag, then by group."""


class TailRisk(ResultModel):
    """One model's view of a bad year."""

    var: RiskSplit
    expected_shortfall: RiskSplit


class TailSample(ResultModel):
    """The periods of the historical and Cornish-Fisher models: those where every holding has a return."""

    observations: int
    first_date: dt.date
    last_date: dt.date
    beyond: float
    """How many of them lie beyond the confidence level."""
    skew: float
    """Of a year's return."""
    excess_kurtosis: float


class Point(ResultModel):
    expected_return: float
    volatility: float


class FrontierPoint(Point):
    weights: dict[str, float]


class Coverage(ResultModel):
    """What a series gave, in the fund's currency, before any assumption replaced it."""

    series: str
    observations: int
    share: float
    """Of all the periods."""
    first_date: dt.date
    last_date: dt.date
    mean: float
    volatility: float


class AssetResult(ResultModel):
    name: str
    currency: str
    hedge: float
    expected_return: float
    volatility: float
    assumed: tuple[Literal["expected_return", "volatility"], ...]
    """The figures that the spec states."""
    budget: float | None
    """The share of volatility that was asked for."""
    history: Coverage | None


class Filtering(ResultModel):
    method: Filter
    """What was applied, which is `ledoit_wolf` if the periods were too few to do without."""
    shrinkage: float | None = None
    eigenvalues_kept: int | None = None
    noise_edge: float | None = None


class Estimation(ResultModel):
    frequency: str
    periods_per_year: int
    observations: int
    first_date: dt.date
    last_date: dt.date
    missing: Missing
    gaps: int
    """The returns that are unknown, over all the assets."""
    converged: bool
    filter: Filtering


class Change(ResultModel):
    """The best portfolio under a looser limit, less the chosen one."""

    expected_return: float
    volatility: float
    sharpe: float | None
    return_at_same_volatility: float | None
    """What the frontier gains at the chosen volatility. None under `risk_budget`, which is not on it."""


class LimitResult(ResultModel):
    """One side of a limit, on one asset or group."""

    by: str
    group: str
    label: str
    side: Literal["min", "max"]
    limit: float
    source: str | None
    weight: float
    status: Verdict[Literal["slack", "binding", "breached"]]
    current_weight: float | None = None
    current_met: Verdict[bool | None] = None
    if_eased: Change | None = None
    """For a binding limit: the effect of easing it alone by one percentage point."""
    if_removed: Change | None = None


class CurrentPortfolio(ResultModel):
    weights: dict[str, float]
    expected_return: float
    volatility: float
    sharpe: float | None
    var: float
    expected_shortfall: float
    within_limits: Verdict[bool]
    trades: dict[str, float]
    """The chosen weight less today's."""
    turnover: float
    """The total bought, which is also the total sold."""


class AllocationResult(ResultModel):
    name: str
    objective: Objective
    target: float | None
    """The target return, target volatility or risk aversion."""
    risk_free: float
    confidence: float
    var_model: VarModel
    degrees_of_freedom: float
    weights: dict[str, float]
    expected_return: float
    """An arithmetic mean."""
    volatility: float
    sharpe: float | None
    var: float
    """Over one year, under `var_model`. A negative one is a gain."""
    expected_shortfall: float
    contributions: dict[str, Contribution]
    """Of `var`."""
    groups: dict[str, dict[str, GroupContribution]]
    diversifiers: tuple[str, ...]
    """The holdings whose contribution to `var` is negative."""
    volatility_split: RiskSplit
    models: dict[VarModel, TailRisk]
    """Every model that the data allows."""
    tail_sample: TailSample | None
    frontier: tuple[FrontierPoint, ...]
    """50 points, evenly spaced in return; one if no portfolio earns more than the least volatile."""
    frontier_without_limits: tuple[Point, ...]
    """With no limit but that on short sales. Empty if the spec sets no other."""
    limits: tuple[LimitResult, ...]
    current: CurrentPortfolio | None
    assets: dict[str, AssetResult]
    estimation: Estimation | None
    sources: tuple[str, ...]
