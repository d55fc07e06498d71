"""The results under `risk_budget`, which all managers and options share."""

import datetime as dt

from riskspec.analyses.risk_budget.lineup_results import LineupResult
from riskspec.result_model import ResultModel
from riskspec.spec.risk_budget import (
    Autocorrelation,
    Category,
    Hurdle,
    LineupLimits,
    Prior,
    Smoothing,
    Weighting,
)


class FactorResult(ResultModel):
    name: str
    beta: float
    """The mean of the class's managers' betas, by their weights."""
    exposures: dict[str, float]
    """Its fitted exposure to each class that it has any to, once it is made orthogonal."""
    premium: float
    """The part of its mean return that those exposures do not explain."""


class ClassResult(ResultModel):
    name: str
    benchmark: str
    expected_return: float | None
    volatility: float | None
    min: float
    max: float
    autocorrelation: float
    """What the volatility of its benchmark is adjusted for."""
    managers: tuple[str, ...]
    alpha: float
    """The mean of its managers' past alphas, by their weights in the usual line-up."""
    ex_ante_alpha: float
    factors: dict[str, FactorResult]
    """By series: the benchmark, then each factor that a manager kept."""
    benchmark_name: str
    """The benchmark, as it is printed."""
    benchmark_weights: dict[str, float]
    """The fraction of the benchmark in each series, restored monthly."""
    hedge: float
    """The fraction of its currency returns that is hedged, unless an option has its own."""
    hedge_cost: float
    """A year, as a fraction of what is hedged."""
    category: Category
    """The subtotal that it counts in."""
    category_given: bool
    """False where the category is inferred from its volatility and asset type."""


class FrontierPoint(ResultModel):
    expected_return: float
    volatility: float


class RiskBudgetResult(ResultModel):
    months: int
    dates: tuple[dt.date, ...]
    """The last day of each month."""
    tau: float
    taus: tuple[float, ...]
    """The values of tau at which each ex-ante alpha is also given."""
    significance: float
    prior: Prior
    weighting: Weighting
    autocorrelation: Autocorrelation
    shrinkage: float
    hurdle: Hurdle
    smoothing: Smoothing
    """How the managers of a `smoothed` class are regressed."""
    lineup_limits: LineupLimits
    """Whether the suggested line-ups keep to the options' budgets."""
    cash: str | None
    """The series."""
    cash_name: str | None
    """The cash series, as it is printed."""
    classes: dict[str, ClassResult]
    frontier: tuple[FrontierPoint, ...]
    """Empty without class assumptions."""
    lineups: dict[str, LineupResult]
    """The usual line-up of each class that has managers."""
