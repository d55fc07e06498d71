"""How a mandate's limits fared over time: in a back-test, or with the real manager."""

import datetime as dt
from typing import Literal

from riskspec.result_model import ResultModel, Verdict

Measure = Literal["tracking_error", "var", "fund_var"]
Obstacle = Literal["fee", "tracking", "var_limit", "no_cap", "redundant_assets", "equal_means"]
"""Why no limits can be set."""


class RiskReading(ResultModel):
    """Risk over the year to a date, per period."""

    date: dt.date
    tracking_error: float
    var: float
    fund_var: float
    benchmark_var: float
    """The benchmark's own VaR over the same year, for one period."""


class MonitoredReading(RiskReading):
    var_limit: float | None
    """The limit on the manager's VaR on this date, for one period."""
    fund_var_limit: float
    """The limit on the fund's VaR on this date, for one period."""


class BacktestReading(RiskReading):
    tracking_error_limit: float | None
    var_limit: float | None
    value: float
    """Of 1 given to the manager, after commission."""
    benchmark_value: float


class BreachSpell(ResultModel):
    """An unbroken run of readings over one limit."""

    measure: Measure
    first_date: dt.date
    last_date: dt.date
    periods: int
    peak: float
    """The reading that was furthest over."""
    limit: float
    """The limit on that date."""


class PeriodsOver(ResultModel):
    """How many readings were over each limit."""

    tracking_error: int
    var: int
    fund_var: int


class LimitReview(ResultModel):
    """One setting of the limits, from the returns up to its date."""

    date: dt.date
    benchmark_var: float
    benchmark_over_limit: Verdict[bool]
    tracking_error_limit: float | None
    var_limit: float | None
    obstacle: Obstacle | None
    """If set, there were no limits: the mandate was suspended and its money followed the benchmark."""
    fund_var: float
    """The forecast for the whole fund."""
    turnover: float | None
    """Half the sum of the weights' changes; null at the start."""
    weights: dict[str, float]


class VarExceptions(ResultModel):
    """The periods in which the fund lost more than the VaR forecast at the latest review."""

    count: int
    expected: float
    coverage_p_value: float
    """Kupiec's test of the count."""
    independence_p_value: float | None
    """Christoffersen's test of their bunching."""


class FractionPath(ResultModel):
    """One figure for each period tested, in the order of `benchmark_path.dates`."""

    tracking_error: tuple[float, ...]
    """The manager's, for one period, over the year to that date."""
    var: tuple[float, ...]
    """The manager's, likewise."""
    fund_var: tuple[float, ...]
    """The whole fund's, likewise."""
    value: tuple[float, ...]
    """Of 1 given to the manager, after commission."""


class FractionResult(ResultModel):
    """The back-test at one limit fraction."""

    fraction: float
    periods: int
    suspended_periods: int
    wiped_out: dt.date | None
    """When the manager lost everything. The test stops there."""
    periods_over: PeriodsOver
    highest_fund_var: float
    annual_return: float | None
    """The manager's, compound and after commission. Null over less than a year, unless all was lost."""
    annual_turnover: float
    exceptions: VarExceptions
    spells: tuple[BreachSpell, ...]
    path: FractionPath
    """It stops early if the manager is wiped out."""


class BenchmarkPath(ResultModel):
    """The passive alternative, in every period tested."""

    dates: tuple[dt.date, ...]
    """The end of each period."""
    var: tuple[float, ...]
    """For one period, over the year to that date."""
    value: tuple[float, ...]
    """Of 1 invested."""


class BacktestResult(ResultModel):
    first_date: dt.date
    last_date: dt.date
    rebalance: Literal["yearly", "half_yearly", "on_breach", "never"]
    benchmark_annual_return: float | None
    benchmark_periods_over: int
    """The readings over the fund's limit with no active manager at all."""
    benchmark_path: BenchmarkPath
    """What each fraction's path is compared with."""
    fractions: tuple[FractionResult, ...]
    largest_safe_fraction: float | None
    """The largest that never broke the fund's limit. One wiped out, or never in force, does not count."""
    largest_clean_fraction: float | None
    """The largest that broke none of the three limits."""
    reviews: tuple[LimitReview, ...]
    """At the mandate's own fraction, as is `path`."""
    path: tuple[BacktestReading, ...]


class MonitoringResult(ResultModel):
    series: str
    window: int
    """The returns in each reading: a year's, or all there are."""
    latest: MonitoredReading
    tracking_error_standard_error: float
    """The sampling error of the latest tracking error, for one period."""
    periods_over: PeriodsOver
    periods_over_from_market: PeriodsOver
    """The readings over a limit as first set, but within it once it moves with the benchmark's VaR."""
    in_breach: Verdict[tuple[Measure, ...]]
    """What is over its limit in force at the latest date."""
    over_from_market: Verdict[tuple[Measure, ...]]
    """What is over its limit as first set at the latest date, only because the benchmark's VaR has risen."""
    spells: tuple[BreachSpell, ...]
    path: tuple[MonitoredReading, ...]
