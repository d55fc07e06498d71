"""The results under `managers.<id>`."""

from typing import Literal

from riskspec.result_model import ResultModel, Verdict

Treatment = Literal["regressed", "smoothed", "lagged", "pinned", "carried"]


class Term(ResultModel):
    """One coefficient of a regression. An exact fit has no t or p."""

    name: str
    coefficient: float
    standard_error: float
    t: float | None
    p: float | None
    low: float
    """The lower end of the 95% interval."""
    high: float


class Residuals(ResultModel):
    """What a regression leaves unexplained, per month; per quarter, for quarterly valuations."""

    deviation: float
    skew: float
    excess_kurtosis: float
    durbin_watson: float
    autocorrelation: float
    values: tuple[float | None, ...]
    """At `risk_budget.dates`."""
    normal_quantiles: tuple[float, ...]
    """Where the values, from the lowest up, would lie if they were normal."""
    bin_centres: tuple[float, ...]
    bin_counts: tuple[int, ...]
    normal_counts: tuple[float, ...]


class Diagnostics(ResultModel):
    """A manager's regression in full."""

    observations: int
    alpha: Term
    """The intercept, times the periods in a year."""
    factors: dict[str, Term]
    """By series. Each is what the factors before it leave unexplained."""
    dropped: tuple[str, ...]
    """The names of the factors that were tried and not kept."""
    f: float | None
    f_p: float | None
    residuals: Residuals | None
    """None where the fit is exact."""
    returns: tuple[float | None, ...]
    """Per month, at `risk_budget.dates`. Rolling means where the class is smoothed."""
    fitted_returns: tuple[float | None, ...]


class Difference(ResultModel):
    """One series less another."""

    mean: float
    volatility: float


class ViewResult(ResultModel):
    alpha: float
    confidence: float
    within: float
    deviation: float
    """The standard deviation that the confidence implies."""


class Lags(ResultModel):
    """How far back a manager's regression looks."""

    count: int
    """The number of earlier periods whose slopes are added to each beta."""
    months_each: int
    """The length of a period in months: 1, or 3 for quarterly valuations."""


class ManagerResult(ResultModel):
    name: str
    asset_class: str
    style: str | None
    weight: float
    """Within its class, in the usual line-up."""
    benchmark: str
    """The series: its own benchmark, or else its class's."""
    treatment: Treatment
    """`smoothed`: regressed on rolling means. `lagged`: on current and lagged factors. `pinned`: beta 1, no
    alpha. `carried`: at its benchmark."""
    months: int
    """How many of the window's months it has a return for."""
    alpha: float
    betas: dict[str, float]
    """By series, for the factors that were kept."""
    adjusted_r2: float | None
    excess_return: float
    """Its mean return over its benchmark, in its own months. Zero if it is carried."""
    tracking_error: float
    """The volatility of that; for a `lagged` manager, once its lag is removed."""
    benchmark_gap: Difference | None
    """Its own benchmark less its class's."""
    autocorrelation: float
    """What its volatility is adjusted for: it is divided by 1 less this."""
    exposures: dict[str, float]
    """Its fitted exposure to each class that it has any to."""
    cash_exposure: float | None
    """Fitted cash that belongs to no class. None without `cash`, or where a class has it as its benchmark."""
    view: ViewResult | None
    ex_ante_alpha: float
    ex_ante_alpha_by_tau: tuple[float, ...]
    """At `risk_budget.taus`."""
    diagnostics: Diagnostics | None
    """None where it is not regressed."""
    lags: Lags | None
    """None unless its treatment is `lagged`."""
    benchmark_name: str
    """Its benchmark, as it is printed."""
    index_fund: bool
    """Whether it is meant only to track an index, and so is not blamed for lacking alpha."""
    ex_ante_alpha_deviation: float
    """The standard deviation of the error in `ex_ante_alpha`, a year."""
    view_used: bool | None
    """False where its view has under a tenth of the weight in its forecast. None without a view."""
    max_tracking_error: float | None
    """Its limit of tracking error a year."""
    tracking_error_met: Verdict[bool | None]
    """None without a limit, or if it is carried."""
    fee: float | None
    """A year, as a fraction of what it manages. Its returns are already net of it."""
