"""The sections of the risk budget: `asset_classes`, `managers`, `options` and `risk_budget`."""

from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from riskspec.formats import setting
from riskspec.spec.base import Model, invalid
from riskspec.spec.terms import AssumedReturn, AssumedVolatility
from riskspec.spec.values import (
    MAX_YEARS,
    AssetType,
    Blend,
    Rate,
    Series,
    Share,
    Words,
    between,
    id_in,
    parse_series,
    require_whole,
)

FEWEST_MONTHS = 24
MAX_MONTHS = 1200
MAX_FACTORS = 100
MAX_TAU = 1000
MAX_SLOPE = 1000

ClassId = Annotated[str, id_in("asset_classes")]
ManagerId = Annotated[str, id_in("managers")]
Hurdle = Literal["independent", "observed", "tracking_error"]
Autocorrelation = Literal["positive", "all", "none"]
Weighting = Literal["none", "wls"]
Prior = Literal["observed", "zero"]


class Factor(Model):
    """A return that may explain a manager's, such as that of a value or small-company index."""

    series: Series
    """The factor's prices or returns."""
    name: Words | None = None
    """The name to print. Default: the series' column."""
    long_short: bool = False
    """Marks a factor that is already a difference of two returns, so that `cash` is not taken from it."""


def _series_as_factor(value: object, info: ValidationInfo, /) -> object:
    if isinstance(value, str):
        parse_series(value, info)  # So that a fault is placed on the text itself.
        return {"series": value}
    return value


def _series_or_blend(value: object, handler: ValidatorFunctionWrapHandler, info: ValidationInfo, /) -> Any:
    return {parse_series(value, info): 1.0} if isinstance(value, str) else handler(value)


WrittenFactor = Annotated[Factor, BeforeValidator(_series_as_factor, json_schema_input_type=Series | Factor)]
SeriesOrBlend = Annotated[Blend, WrapValidator(_series_or_blend, json_schema_input_type=Series | Blend)]


class AssetClass(Model):
    """A class that options invest in. Without managers it is held passively, at its benchmark."""

    name: Words | None = None
    """The name to print. Default: its id."""
    benchmark: Series
    """The index that the class is measured against."""
    factors: tuple[WrittenFactor, ...] = Field((), max_length=MAX_FACTORS)
    """What else may explain its managers' returns, the most important first. Each is a series, or a block."""
    asset_type: AssetType = "listed"
    """What the class holds. A risk table is unsuitable for any type but `listed`."""
    expected_return: AssumedReturn | None = None
    """The assumed arithmetic mean return a year. The frontier needs it, and `volatility`, for every class."""
    volatility: AssumedVolatility | None = None
    """The assumed volatility a year."""
    min: Share = 0.0
    """The least weight that the class may have on the frontier."""
    max: Share = 1.0
    """The most weight that the class may have on the frontier."""
    smoothed: bool = False
    """Marks appraised prices: its managers are regressed on 24-month rolling means."""
    pinned: bool = False
    """Sets its managers' beta to 1 and their alpha to 0, in place of a regression."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self.only_with(self.volatility is not None, "`volatility`", "expected_return")
        self.only_with(self.expected_return is not None, "`expected_return`", "volatility", "min", "max")
        if self.min > self.max:
            raise invalid(
                f"`min` ({setting(self.min)}) is above `max` ({setting(self.max)}).", "Swap them.", ("min",)
            )
        for key in ("smoothed", "factors"):
            if self.pinned and getattr(self, key):
                raise invalid(
                    f"`{key}` has no effect on a `pinned` class: its managers are not regressed.",
                    "Keep one of the two.",
                    (key,),
                )
        return self


class View(Model):
    """What the fund expects of a manager, and how sure it is."""

    alpha: AssumedReturn
    """The expected return a year beyond what the manager's factors explain, after fees."""
    confidence: Annotated[Rate, between(0, 1, ends=False)]
    """The chance that the true alpha lies no further than `within` from the view."""
    within: Annotated[Rate, between(0, 1, ends=False)] = 0.005
    """The distance on either side of the view to which `confidence` refers."""


class Manager(Model):
    """One manager, or one investment that the fund holds directly."""

    name: Words | None = None
    """The name to print. Default: its id."""
    asset_class: ClassId
    """The class that it manages."""
    series: SeriesOrBlend
    """Its prices or returns after fees; or several series with weights, to pool stale-priced holdings."""
    weight: Share
    """Its weight within its class. The managers of a class total 100%."""
    style: Words | None = None
    """A label, such as Value or Index, by which contributions to risk are also totalled."""
    benchmark: Series | None = None
    """Its own benchmark, whose gap to the class's is then shown apart. Default: the class's."""
    view: View | None = None
    """The fund's view of its future alpha. Without one, its forecast rests on the prior."""
    max: Share = 1.0
    """The most weight within its class that the suggested line-up may give it."""


class Objective(Model):
    """The compound return that an option aims for: `return`, or `inflation` plus `margin`."""

    target: AssumedReturn | None = Field(None, alias="return")
    """The return a year."""
    inflation: AssumedReturn | None = None
    """Assumed inflation a year."""
    margin: AssumedReturn | None = None
    """The return a year that is added to inflation."""
    years: float = Field(gt=0, le=MAX_YEARS)
    """The number of years over which it is to be met."""

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        self.exactly_one_of("target", "inflation")
        self.only_with(self.inflation is not None, "`inflation`", "margin")
        if self.inflation is not None and self.margin is None:
            raise invalid("`inflation` needs a `margin`.", "Add one, like `margin: 3%`.", ("inflation",))
        if self.rate <= -1:
            raise invalid("The objective is to lose everything.", "Check both rates.", ("margin",))
        return self

    @property
    def rate(self) -> float:
        return (self.target or 0) + (self.inflation or 0) + (self.margin or 0)


def _whole(weights: dict[str, float]) -> dict[str, float]:
    require_whole(weights.values())
    return weights


ClassWeights = Annotated[dict[ClassId, Share], AfterValidator(_whole)]


class Option(Model):
    """An investment option that members choose."""

    name: Words | None = None
    """The name to print. Default: its id."""
    saa: ClassWeights
    """The strategic asset allocation: the weight of each class, totalling 100%."""
    actual: ClassWeights | None = None
    """The weight of each class at `as_of`. Default: the `saa`."""
    lineup: dict[ManagerId, Share] = Field(default_factory=dict)
    """This option's own managers, with weights within their class. Other classes keep the usual line-up."""
    max_tracking_error: Share | None = None
    """The option's budget of tracking error a year. Passing it is a breach."""
    frontier_slope: Annotated[float, Field(ge=0, le=MAX_SLOPE)] | None = None
    """The return that one more unit of volatility should earn. Default: the slope of the frontier."""
    objective: Objective | None = None
    """The return that the option aims for. The report gives its chance of being met."""

    @property
    def class_weights(self) -> dict[str, float]:
        """The weights that are held."""
        return self.actual or self.saa


class RiskBudget(Model):
    """How managers and options are analysed."""

    months: int = Field(36, ge=FEWEST_MONTHS, le=MAX_MONTHS)
    """How many monthly returns are used, counting back from `fund.as_of`."""
    tau: float = Field(0.8, gt=0, le=MAX_TAU)
    """How uncertain the prior is, as a multiple of the residual covariance. More gives views more say."""
    significance: Annotated[Rate, between(0, 1, ends=False)] = 0.05
    """A factor whose p-value is above this is dropped."""
    prior: Prior = "observed"
    """What a forecast of alpha starts from before the views: past alpha, or zero."""
    weighting: Weighting = "none"
    """`wls` gives less weight to the months in which a manager's residuals tend to be large."""
    autocorrelation: Autocorrelation = "positive"
    """Which autocorrelations adjust volatility. `positive` never lowers a holding's risk."""
    shrinkage: Share = 0.5
    """How much is cut from the covariances between managers, for forecasts and suggested line-ups."""
    hurdle: Hurdle = "independent"
    """Which measure of extra risk gives the verdict. The report shows all three."""
    cash: Series | None = None
    """The return on cash. Recommended: without it, a manager's holding of cash can pass for alpha."""
