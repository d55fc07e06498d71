"""The results of a mandate. Figures are per period unless their key says `annual`."""

import datetime as dt
from typing import Literal

from riskspec.analyses.mandate.ex_post_results import BacktestResult, MonitoringResult
from riskspec.result_model import ResultModel, Verdict


class RiskPoint(ResultModel):
    volatility: float
    mean: float


class AssetEstimate(ResultModel):
    annual_mean: float
    annual_volatility: float


class BenchmarkResult(AssetEstimate, RiskPoint):
    weights: dict[str, float]
    in_universe: bool
    """Whether the manager's assets can copy it exactly."""


class MandateSample(ResultModel):
    """What the limits were estimated from."""

    period: Literal["day", "week", "month"]
    periods_per_year: int
    observations: int
    first_date: dt.date
    last_date: dt.date
    assets: dict[str, AssetEstimate]
    means_from: Literal["history", "spec"]
    annual_information_ratio: float
    """The most excess return for each unit of tracking error, short sales allowed."""
    benchmark: BenchmarkResult


class TrackingErrorRange(ResultModel):
    """Standard deviations. An end that does not exist is null; so is `chosen` if the range is empty."""

    min: float | None
    max: float | None
    chosen: float | None


class VarRange(ResultModel):
    """The manager's VaR. `max` is the limit."""

    min: float | None
    max: float | None


class AnnualisedLimits(ResultModel):
    """Each figure times the root of the periods in a year. For VaR that is only a guide."""

    benchmark_var: float
    fund_var_limit: float
    tracking_error: TrackingErrorRange
    var: VarRange


class RangeRemedy(ResultModel):
    """Either change alone would open an empty range. Null where none would."""

    active_weight: float | None
    fund_var_limit: float | None


class MandateLimits(ResultModel):
    benchmark_var: float
    fund_var_limit: float
    benchmark_over_limit: Verdict[bool]
    """If so, the manager must lower the fund's VaR."""
    correlation: float | None
    """The one assumed between manager and benchmark; null if none was."""
    tracking_error: TrackingErrorRange
    var: VarRange
    fee_floor: float
    """The tracking error at which the best bet on the benchmark earns the commission."""
    least_tracking_error: float
    """That of the best tracking portfolio which the manager may hold."""
    floor: Literal["fee", "tracking", "var_limit"]
    """What sets the bottom of the tracking-error range."""
    annualised: AnnualisedLimits
    remedy: RangeRemedy | None
    """Set when the range is empty."""


class WorstCaseVar(ResultModel):
    """Each is null if the range is empty. Short sales are allowed for, even if the mandate bans them."""

    worst_fund_var: float | None = None
    """The highest whole-fund VaR of any portfolio within the tops of both ranges."""
    chosen_worst_fund_var: float | None = None
    """The same within the chosen tracking-error limit."""
    protects_fund: Verdict[bool | None] = None
    """Whether the chosen limits keep the fund within its own."""


class ManagerPortfolio(RiskPoint):
    """The highest expected return within the chosen limits, before commission."""

    weights: dict[str, float]
    var: float
    tracking_error: float
    fund_var: float
    gross_exposure: float
    """The sum of the weights' sizes: 1 unless there are short sales."""
    annual_excess_return: float
    """Over the benchmark, after commission."""


class FractionPortfolio(ManagerPortfolio):
    """The manager's best portfolio at one of the back-test's limit fractions, as first chosen."""

    fraction: float
    """From 0 at the bottom of the tracking-error range to 1 at the top."""
    tracking_error_limit: float
    """For one period."""


class StandAloneLimits(ResultModel):
    """Riccetti's limits, which ignore the rest of the fund. He sets one of the last two, never both."""

    tracking_error: TrackingErrorRange
    var_limit: float | None
    volatility_limit: float | None


class MeanVarianceCurves(ResultModel):
    """The curves and points of the chart, short sales allowed."""

    frontier: tuple[RiskPoint, ...]
    ellipse: tuple[RiskPoint, ...]
    """The edge of the portfolios whose tracking error is the chosen limit."""
    var_limit: tuple[RiskPoint, ...]
    fund_var_limit: tuple[RiskPoint, ...]
    fund_region: tuple[RiskPoint, ...]
    """The edge of where the whole fund can lie while the manager keeps both limits, per period."""
    fund_portfolio: RiskPoint | None
    """The whole fund when the manager holds the best portfolio, per period."""
    minimum_variance: RiskPoint
    """C."""
    highest_mean: RiskPoint | None
    """J1."""
    lowest_variance: RiskPoint | None
    """J2."""


class MandateTerms(ResultModel):
    name: str
    frequency: Literal["daily", "weekly", "monthly"]
    active_weight: float
    confidence: float
    annual_commission: float
    short_selling: bool
    limit_fraction: float
    monitor: Literal["absolute", "relative"]
    """Whether the VaR limits stay as first set, or move with the benchmark's VaR."""


class MandateResult(WorstCaseVar, MandateLimits, MandateSample, MandateTerms):
    """The limits for one active manager. Figures are per period unless their key says `annual`."""

    portfolio: ManagerPortfolio | None
    portfolios_by_fraction: tuple[FractionPortfolio, ...]
    """Empty without a back-test, or if no limits can be set."""
    stand_alone: StandAloneLimits
    geometry: MeanVarianceCurves
    backtest: BacktestResult | None
    monitoring: MonitoringResult | None
