"""The results under `allocations.<id>`. Weights are fractions of the portfolio, and losses are positive."""

import datetime as dt
from typing import Literal

from pydantic import Field

from riskspec.analyses.allocation.evidence_results import (
    BacktestResult,
    Contribution,
    Resampling,
    SurplusResult,
    ViewsResult,
)
from riskspec.result_model import ResultModel, Verdict
from riskspec.spec.allocation import Missing, Objective, VarModel

LimitKind = Literal["weight", "score", "tracking_error", "turnover", "shortfall"]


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
    method: Literal["none", "random_matrix", "ledoit_wolf"]
    """What was applied, which is `ledoit_wolf` if `auto` shrank, or the periods were too few to do
    without."""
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
    """What the frontier gains at the chosen volatility, after dealing costs. None for an objective off it."""
    minimised: float | None = None
    """The change in the tracking error, shortfall, surplus risk or turnover, as a fraction, where the
    objective minimises that."""


class LimitResult(ResultModel):
    """One side of a limit, on an asset, a group, a score or the whole portfolio."""

    kind: LimitKind = "weight"
    """What is limited. A score is in its own unit, and the rest are fractions."""
    by: str
    group: str
    label: str
    side: Literal["min", "max"]
    limit: float
    source: str | None
    weight: float
    """The chosen portfolio's value of what is limited."""
    status: Verdict[Literal["slack", "binding", "breached"]]
    current_weight: float | None = None
    current_met: Verdict[bool | None] = None
    eased_by: float | None = None
    """The step of `if_eased`, in the limit's unit: 0.01 for a weight or turnover."""
    if_eased: Change | None = None
    """For a binding limit: the effect of easing it alone by one step."""
    if_removed: Change | None = None


class ShortfallSample(ResultModel):
    observations: int
    """The number of periods in which every asset has a return."""
    beyond: float
    """How many of them are averaged. The last may count in part."""


class Measures(ResultModel):
    weights: dict[str, float]
    """Fractions of the portfolio."""
    expected_return: float
    """An arithmetic mean a year, before dealing costs."""
    volatility: float
    """A year."""
    sharpe: float | None
    """The return above the risk-free rate, over the volatility. None without volatility."""
    var: float | None
    """Over one year, as a fraction. None if the headline model does not hold for these weights."""
    expected_shortfall: float | None
    """Over one year, as a fraction."""
    tracking_error: float | None = None
    """Against the benchmark, a year."""
    period_shortfall: float | None = None
    """The mean loss in the worst past periods, as a fraction for one period."""
    surplus_volatility: float | None = None
    """A year, as a fraction of today's assets."""
    scores: dict[str, float | None] = Field(default_factory=dict)
    """Weighted averages, in the scores' own units. None if a holding lacks the score."""


class Move(Measures):
    trades: dict[str, float]
    """Each new weight less today's."""
    turnover: float
    """The total bought, which is also the total sold, as a fraction of the portfolio."""
    dealing_cost: float | None = None
    """Paid once, as a fraction of the portfolio. None if no asset has a `cost`."""


class CurrentPortfolio(Move):
    """Today's weights, and the trades from them to the chosen ones."""

    var: float
    """Over one year, as a fraction."""
    expected_shortfall: float
    """Over one year, as a fraction."""
    within_limits: Verdict[bool]
    """Whether today's weights meet every limit."""
    nearest_compliant: Move | None = None
    """If they do not: the portfolio that does with the least turnover, and the trades to it."""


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
    """50 points, evenly spaced in return; one if no portfolio earns more than the least volatile. Over 100
    assets with dealing costs, or limits on the whole portfolio, get 10."""
    frontier_without_limits: tuple[Point, ...]
    """With no limit but that on short sales. Empty if the spec sets no other."""
    limits: tuple[LimitResult, ...]
    current: CurrentPortfolio | None
    assets: dict[str, AssetResult]
    estimation: Estimation | None
    sources: tuple[str, ...]
    tracking_error: float | None = None
    """Against the benchmark, as a fraction a year."""
    period_shortfall: float | None = None
    """Where it is minimised or limited: the mean loss in the worst past periods, as a fraction for one
    period."""
    shortfall_sample: ShortfallSample | None = None
    """The periods behind `period_shortfall`."""
    scores: dict[str, float | None] = Field(default_factory=dict)
    """Weighted averages, in the scores' own units. None if a holding lacks the score."""
    cost_years: float | None = None
    """The years over which dealing costs were spread in choosing. None without costs."""
    benchmark: Measures | None = None
    """The `benchmark` weights, measured as the chosen ones are."""
    views: ViewsResult | None = None
    """How the expected returns were reached, if by Black and Litterman."""
    surplus: SurplusResult | None = None
    """Against the `liabilities`."""
    resampling: Resampling | None = None
    """How far the weights move with the history."""
    backtest: BacktestResult | None = None
    """The walk-forward test."""
