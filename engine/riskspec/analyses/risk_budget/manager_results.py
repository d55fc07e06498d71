"""The results under `managers.<id>`."""

from typing import Literal

from riskspec.result_model import ResultModel

Treatment = Literal["regressed", "smoothed", "pinned", "carried"]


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
    """What a regression leaves unexplained, per month."""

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
    """Twelve times the intercept."""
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


class ManagerResult(ResultModel):
    name: str
    asset_class: str
    style: str | None
    weight: float
    """Within its class, in the usual line-up."""
    benchmark: str
    """The series: its own benchmark, or else its class's."""
    treatment: Treatment
    """`smoothed`: regressed on rolling means. `pinned`: beta 1, no alpha. `carried`: at its benchmark."""
    months: int
    """How many of the window's months it has a return for."""
    alpha: float
    betas: dict[str, float]
    """By series, for the factors that were kept."""
    adjusted_r2: float | None
    excess_return: float
    """Its mean return over its benchmark, in its own months. Zero if it is carried."""
    tracking_error: float
    """The volatility of that."""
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
