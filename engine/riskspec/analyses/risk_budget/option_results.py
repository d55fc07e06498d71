"""The results under `options.<id>`."""

from riskspec.result_model import ResultModel, Verdict
from riskspec.spec.risk_budget import Hurdle


class Contribution(ResultModel):
    """A part of an option, and its part of the option's risk. Where there is no risk, each share is 0."""

    weight: float
    volatility_contribution: float
    volatility_share: float
    tracking_error_contribution: float
    tracking_error_share: float
    alpha_contribution: float
    """Its weight times its ex-ante alpha."""


class HoldingResult(Contribution):
    marginal_volatility: float
    """The rise in the option's volatility for each unit of weight added."""
    marginal_tracking_error: float


class Weights(ResultModel):
    """A manager's weights in an option."""

    current: float
    suggested: float | None
    """Under the suggested line-up of its class."""
    at_hurdle: float | None
    """Where its class's best mix, free of any limit, would only just earn the hurdle."""


class Part(ResultModel):
    """A part of a risk."""

    contribution: float
    share: float


class Parts(ResultModel):
    """A figure split by where it comes from. The parts add up to `total`."""

    alpha: float
    benchmarks: float
    """Fitted exposure to the class benchmarks, and to cash."""
    other_premia: float
    residual: float
    total: float


class Attribution(ResultModel):
    """What today's weights would have given over the window. Returns are arithmetic means."""

    past_return: Parts
    saa_return: float
    excess_return: Parts
    """Over the SAA."""
    tracking_error: Parts
    unexplained_volatility: float
    """That of the other premia and the residuals together."""


class Prospect(ResultModel):
    """The compound return that the class assumptions give a set of weights."""

    beta_return: float
    rebalancing: float
    alpha: float
    total: float
    volatility: float
    mean: float
    """The arithmetic mean, alpha included."""
    objective_chance: float | None


class ObjectiveResult(ResultModel):
    rate: float
    years: float


class Outlook(ResultModel):
    saa: Prospect
    fitted: Prospect
    expected_excess_return: float
    cash_return: float | None
    """What `cash_exposure` is taken to earn: the mean of `cash` over the window."""
    objective: ObjectiveResult | None


class HurdleTest(ResultModel):
    extra_risk: float
    hurdle: float
    met: Verdict[bool]


class Drift(ResultModel):
    asset_class: str
    difference: float
    """Fitted exposure less SAA."""


class Mix(ResultModel):
    """A line-up's alpha and its tracking error on the shrunk covariance."""

    ex_ante_alpha: float
    tracking_error: float
    information_ratio: float | None


class LineupEntry(ResultModel):
    """Weights are within the class."""

    name: str
    ex_ante_alpha: float
    tracking_error: float
    active: bool
    """False where it has next to no tracking error, so that the suggestion leaves its weight alone."""
    weight: float
    suggested_weight: float | None
    unconstrained_weight: float | None
    """The weight that gives the most alpha for today's tracking error, with no limit on sign or total."""
    implied_alpha: float | None
    """The alpha at which today's weight would be the best."""


class LineupResult(ResultModel):
    """The managers of one class, as they are and as suggested."""

    managers: dict[str, LineupEntry]
    current: Mix
    suggested: Mix | None
    """None where no line-up within the caps has both a tracking error and a positive alpha."""
    best_information_ratio: float | None
    """That of the unconstrained weights. None where the covariance has no inverse or no manager is active."""


class OptionClass(Contribution):
    saa: float
    drift: float
    """Fitted exposure less SAA."""
    hurdle_binds: Verdict[bool | None]
    """False where the class's best mix clears the hurdle at any size. None where it has no best mix."""


class OptionResult(ResultModel):
    name: str
    volatility: float
    unadjusted_volatility: float
    """Without the adjustment for autocorrelation."""
    benchmark_volatility: float
    """That of the SAA held passively, in the same months and with the same adjustment."""
    tracking_error: float
    max_tracking_error: float | None
    tracking_error_met: Verdict[bool | None]
    ex_ante_alpha: float
    ex_ante_alpha_by_tau: tuple[float, ...]
    """At `risk_budget.taus`."""
    saa_return: float | None
    """The arithmetic mean by the class assumptions."""
    saa_volatility: float
    """By the class assumptions; without them, `benchmark_volatility`."""
    frontier_slope: float | None
    """None, as is the hurdle, if the spec gives neither class assumptions nor a slope."""
    frontier_slope_given: bool
    hurdle: float | None
    hurdle_met: Verdict[bool | None]
    hurdles: dict[Hurdle, HurdleTest]
    exposures: dict[str, float]
    """The fitted exposure to each class."""
    cash_exposure: float | None
    """Fitted cash that belongs to no class. None without `cash`, or where a class has it as its benchmark."""
    total_exposure: float
    largest_drift: Drift | None
    least_rewarded: tuple[str, ...]
    """The managers whose share of tracking error most exceeds their share of alpha, worst first."""
    managers: dict[str, HoldingResult]
    passive: dict[str, HoldingResult]
    """The classes that are held at their benchmark."""
    classes: dict[str, OptionClass]
    styles: dict[str, Contribution]
    """Holdings without a style are under the empty name."""
    benchmark_gap: Part
    """The tracking error that comes from managers' benchmarks differing from their classes'."""
    tilt: Part
    """The tracking error that comes from actual class weights differing from the SAA."""
    by_volatility: tuple[str, ...]
    """The managers, the largest contribution first."""
    by_tracking_error: tuple[str, ...]
    attribution: Attribution
    outlook: Outlook | None
    """None without class assumptions."""
    lineups: dict[str, LineupResult]
    """For the classes in which the option has its own line-up. The rest are under `risk_budget.lineups`."""
    weights: dict[str, Weights]
    """For every manager in the line-ups of the classes that it holds."""
    current_lineup: Mix
    suggested_lineup: Mix
    """A class without a suggestion keeps its current line-up."""
