"""The results under `options.<id>`."""

from typing import Literal

from riskspec.analyses.risk_budget.lineup_results import LineupResult, Mix, Weights
from riskspec.result_model import ResultModel, Verdict
from riskspec.spec.risk_budget import Category, Hurdle

HurdleVerdict = Literal["earned", "unproven", "missed"]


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


class RiskContribution(ResultModel):
    """A part of a risk."""

    contribution: float
    share: float


class AttributionTerms(ResultModel):
    """A figure split by where it comes from. The parts add up to `total`."""

    alpha: float
    benchmarks: float
    """Fitted exposure to the class benchmarks, and to cash."""
    other_premia: float
    residual: float
    total: float


class Attribution(ResultModel):
    """What today's weights would have given over the window. Returns are arithmetic means."""

    past_return: AttributionTerms
    saa_return: float
    excess_return: AttributionTerms
    """Over the SAA."""
    tracking_error: AttributionTerms
    unexplained_volatility: float
    """That of the other premia and the residuals together."""


class ExpectedReturn(ResultModel):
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


class ExcessMean(ResultModel):
    """The arithmetic mean return a year that is expected over the SAA's, by its cause."""

    alpha: float
    """The managers' ex-ante alpha."""
    tilt: float
    """From holding the classes at other weights than the SAA's."""
    manager_exposure: float
    """From the managers behaving unlike their classes: fitted exposures less the weights held."""
    total: float
    """The sum of the three."""


class ExpectedReturns(ResultModel):
    saa: ExpectedReturn
    fitted: ExpectedReturn
    expected_excess_return: float
    cash_return: float | None
    """What `cash_exposure` is taken to earn: the mean of `cash` over the window."""
    objective: ObjectiveResult | None
    excess_mean: ExcessMean
    """`fitted.mean` less `saa.mean`."""


class HurdleTest(ResultModel):
    extra_risk: float
    hurdle: float
    met: Verdict[bool]
    extra_return: float
    """What is set against the hurdle, a year: the whole expected excess for `total`, else ex-ante alpha."""
    chance: float
    """The probability that the true extra return is above the hurdle, given the doubt in the forecasts."""
    verdict: Verdict[HurdleVerdict]
    """What this measure would give."""


class Drift(ResultModel):
    asset_class: str
    difference: float
    """A fraction of the option, less the SAA's."""


class OptionClass(Contribution):
    saa: float
    drift: float
    """Fitted exposure less SAA."""
    hurdle_binds: Verdict[bool | None]
    """False where the class's best mix clears the hurdle at any size. None where it has no best mix."""
    held_drift: float
    """The weight held less the SAA's."""
    min: float | None
    """The lower end of its range, as a fraction of the option."""
    max: float | None
    """The upper end of its range."""
    within_range: Verdict[bool | None]
    """None without a range."""
    styles: dict[str, Contribution]
    """Its holdings by style, as parts of the whole option. Those without one are under the empty name."""


class Subtotal(Contribution):
    """An option's growth classes, or its defensive ones."""

    saa: float
    """Their fraction of the SAA."""
    exposure: float
    """The fitted exposure to them, as a fraction of the option."""


class Amounts(ResultModel):
    """An option's figures times its value: money a year, in the fund's currency."""

    volatility: float
    """One standard deviation of a year's gain or loss."""
    tracking_error: float
    """One standard deviation of a year's gain or loss against the SAA."""
    ex_ante_alpha: float
    """What the managers are expected to add, after their fees."""
    fee: float | None
    """What the managers with a stated fee are paid."""


class HedgeCurve(ResultModel):
    """An option's past volatility a year at each hedge ratio, with no adjustment for autocorrelation."""

    volatilities: tuple[float, ...]
    """At `hedging.ratios`."""
    safest_ratio: float
    """The one of those ratios with the least volatility."""


class Hedging(ResultModel):
    ratios: tuple[float, ...]
    """The fractions of the currency return hedged, from 0 to 1."""
    hedges: dict[str, float]
    """The fraction that is hedged now, for each class that is held in a foreign currency."""
    together: HedgeCurve
    """With all those classes at one ratio."""
    classes: dict[str, HedgeCurve]
    """With one class at each ratio, and the others as they are."""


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
    """The class whose fitted exposure is furthest from the SAA. For holdings, see `largest_held_drift`."""
    least_rewarded: tuple[str, ...]
    """The managers whose share of tracking error most exceeds their share of alpha, worst first."""
    managers: dict[str, HoldingResult]
    passive: dict[str, HoldingResult]
    """The classes that are held at their benchmark."""
    classes: dict[str, OptionClass]
    styles: dict[str, Contribution]
    """Holdings without a style are under the empty name."""
    benchmark_gap: RiskContribution
    """The tracking error that comes from managers' benchmarks differing from their classes'."""
    tilt: RiskContribution
    """The tracking error that comes from actual class weights differing from the SAA."""
    by_volatility: tuple[str, ...]
    """The managers, the largest contribution first."""
    by_tracking_error: tuple[str, ...]
    attribution: Attribution
    outlook: ExpectedReturns | None
    """None without class assumptions."""
    lineups: dict[str, LineupResult]
    """For the classes in which the option has its own line-up. The rest are under `risk_budget.lineups`."""
    weights: dict[str, Weights]
    """For every manager in the line-ups of the classes that it holds."""
    current_lineup: Mix
    suggested_lineup: Mix
    """A class without a suggestion keeps its current line-up."""
    suggested_tracking_error: float
    """What `tracking_error` would be with the suggested line-ups."""
    hurdle_measure: Hurdle
    """The one of `hurdles` that gives `hurdle` and `verdict`."""
    verdict: Verdict[HurdleVerdict | None]
    """`missed` if the extra return is below the hurdle, `earned` if its chance of being above is at least
    80%, and otherwise `unproven`. None without a hurdle, or without active management to judge."""
    chance_above_hurdle: float | None
    """The probability that the true extra return is above the hurdle. None where `verdict` is."""
    ex_ante_alpha_deviation: float
    """The standard deviation of the error in `ex_ante_alpha`, a year."""
    alpha_without_views: float
    """The part of `ex_ante_alpha` that comes from managers on whom no view was used."""
    index_funds_only: bool
    """Whether it holds its SAA, through managers that are all index funds."""
    largest_held_drift: Drift | None
    """The class whose weight held is furthest from the SAA. None if it holds the SAA."""
    least_rewarded_active: tuple[str, ...]
    """As `least_rewarded`, without index funds and managers that the factors explain exactly."""
    largest_risk_users: tuple[str, ...]
    """The managers, by the size of their share of volatility or of tracking error, whichever is greater."""
    categories: dict[Category, Subtotal]
    """The growth and defensive subtotals."""
    ranges_met: Verdict[bool | None]
    """Whether every class is held within its range. None without ranges."""
    value: float | None
    """Its size, in the fund's currency."""
    fee: float | None
    """The managers' fees a year, as a fraction of the option. None if none of them has one stated."""
    weight_without_fee: float
    """The fraction of the option that is with managers whose fee is not stated."""
    in_money: Amounts | None
    """None without a `value`."""
    hedging: Hedging | None
    """None if it holds nothing in a foreign currency."""
