"""The `allocations` section."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from riskspec.spec.base import Model, invalid
from riskspec.spec.correlations import Correlations
from riskspec.spec.terms import AssumedReturn, AssumedVolatility
from riskspec.spec.values import Currency, Id, Rate, Series, Share, Words, between, require_whole
from riskspec.spec.window import Windowed

MAX_ASSETS = 1000
MAX_LIMITS = 2000
MAX_TAGS = 20

Objective = Literal[
    "max_sharpe", "min_variance", "target_return", "target_volatility", "utility", "risk_budget", "fixed"
]
Filter = Literal["none", "random_matrix", "ledoit_wolf"]
Missing = Literal["em", "common_periods"]
VarModel = Literal["normal", "student_t", "cornish_fisher", "historical"]
Weight = Annotated[Rate, between(-5, 5)]


def _require_ordered(least: float | None, most: float | None) -> None:
    if least is not None and most is not None and least > most:
        raise invalid("`min` is above `max`.", "Swap them.", at=("min",))


class Asset(Model):
    """Something to hold. It needs a `series`, or both `expected_return` and `volatility`."""

    name: Words | None = None
    """The name to print. Default: its id."""
    series: Series | None = None
    """Its prices or returns, from which its return, volatility and correlations are estimated."""
    expected_return: AssumedReturn | None = None
    """The assumed arithmetic mean return a year, in the fund's currency. It replaces the past mean."""
    volatility: AssumedVolatility | None = None
    """The assumed volatility a year, in the fund's currency. It replaces the past volatility."""
    currency: Currency | None = None
    """The currency it is priced in, from which its series is converted. Default: its source's, else the
    fund's."""
    hedge: Share = 0.0
    """The share of its currency return that is hedged. That share counts as held in the fund's currency."""
    hedge_cost: Annotated[Rate, between(-0.5, 0.5)] = 0.0
    """The yearly cost of hedging, on the hedged share. It is negative where the hedge earns interest."""
    tags: dict[Id, Words] = Field(default_factory=dict, max_length=MAX_TAGS)
    """Its groups, such as `{country: US, sector: Energy}`. Limits and risk budgets go by these."""
    min: Weight | None = None
    """Its least weight. Default: 0%. A negative one allows short sales."""
    max: Weight | None = None
    """Its greatest weight."""
    weight: Weight | None = None
    """Its weight under `objective: fixed`. Default: 0%."""
    budget: Annotated[Rate, between(0.00001, 1)] | None = None
    """Its share of volatility under `objective: risk_budget`. If no asset has one, the shares are equal."""
    current: Weight | None = None
    """Its weight today, which is checked against the limits. The report shows the trades. Default: 0%."""

    @property
    def has_past_mean(self) -> bool:
        return self.series is not None and self.expected_return is None

    @model_validator(mode="after")
    def _is_described(self) -> Self:
        if self.series is None and (self.expected_return is None or self.volatility is None):
            raise invalid(
                "An asset needs a `series`, or both `expected_return` and `volatility`.",
                "Add what is missing. Cash without risk has `volatility: 0%`.",
            )
        self.only_with(self.hedge > 0, "a `hedge`", "hedge_cost")
        self.only_with(self.has_past_mean, "a `series` whose past mean is used", "hedge_cost")
        _require_ordered(self.min, self.max)
        if self.min is None and self.max is not None and self.max < 0:
            raise invalid("A negative `max` needs a negative `min`.", "Add `min`.", at=("max",))
        return self


class Limit(Model):
    """A bound on the total weight of a group. It needs `min`, `max` or both."""

    by: Id = Field(examples=["country"])
    """A tag, or `currency`, or `asset` to limit each asset."""
    group: Words | None = None
    """The one group that is limited. Default: every group, each on its own."""
    min: Share | None = None
    """The least weight."""
    max: Weight | None = None
    """The greatest weight."""
    source: Words | None = None
    """The law or policy that sets the limit. The report prints it."""

    @model_validator(mode="after")
    def _has_a_bound(self) -> Self:
        if self.min is None and self.max is None:
            raise invalid("A limit needs `min` or `max`.", "Add one, like `max: 30%`.")
        _require_ordered(self.min, self.max)
        return self


class CovarianceSettings(Model):
    """How the covariance is estimated from the series."""

    missing: Missing = "em"
    """With unequal histories: use every return (`em`), or only the periods that all the assets share."""
    filter: Filter = "none"
    """How to take noise out of the correlations. Volatilities are never changed."""


class VarSettings(Model):
    """The one-year value at risk. The report shows every model that the data allows."""

    confidence: Annotated[Rate, between(0.5, 0.999999)] = 0.99
    """The chance that a year's loss stays below the value at risk."""
    model: VarModel = "normal"
    """The model of the headline figure. `cornish_fisher` and `historical` need each risky asset's series."""
    degrees_of_freedom: float = Field(5, gt=2, le=1000)
    """How fat the tails of the Student t model are: fewer is fatter."""


class Allocation(Windowed):
    """A portfolio chosen under limits, with its risk split among assets and groups."""

    name: Words | None = None
    """The name to print. Default: its id."""
    assets: dict[Id, Asset] = Field(
        min_length=1, max_length=MAX_ASSETS, examples=["{shares: {series: prices/Shares}}"]
    )
    """What may be held. The weights total 100%."""
    limits: tuple[Limit, ...] = Field((), max_length=MAX_LIMITS)
    """Bounds on groups of assets."""
    objective: Objective = "max_sharpe"
    """What the weights are chosen for. `fixed` chooses nothing: it measures each asset's `weight`."""
    target_return: AssumedReturn | None = None
    """For `objective: target_return`: the least expected return, to be had at the lowest volatility."""
    target_volatility: AssumedVolatility | None = None
    """For `objective: target_volatility`: the most volatility, within which the return is highest."""
    risk_aversion: Annotated[float, Field(ge=0.001, le=1e6)] | None = None
    """For `objective: utility`, which maximises the expected return less this times the variance."""
    risk_free: AssumedReturn = 0.0
    """The risk-free rate a year, for the Sharpe ratio."""
    frequency: Literal["daily", "weekly", "monthly", "quarterly", "yearly"] = "monthly"
    """The period of the returns that are taken from the series."""
    covariance: CovarianceSettings = Field(default_factory=CovarianceSettings)
    """How gaps and noise in the series are treated."""
    correlations: Correlations | None = None
    """Assumed correlations, for risky assets without a series. Between two series a listed pair replaces the
    estimate, but the `default` does not."""
    var: VarSettings = Field(default_factory=VarSettings)
    """The confidence and model of the value at risk."""

    @property
    def with_series(self) -> dict[str, Asset]:
        return {key: asset for key, asset in self.assets.items() if asset.series}

    @property
    def has_current(self) -> bool:
        return any(asset.current is not None for asset in self.assets.values())

    @property
    def risky_without_series(self) -> list[str]:
        return [key for key, asset in self.assets.items() if asset.series is None and asset.volatility]

    @model_validator(mode="after")
    def _keys_fit_objective(self) -> Self:
        for objective, key, example in (
            ("target_return", "target_return", "5%"),
            ("target_volatility", "target_volatility", "8%"),
            ("utility", "risk_aversion", "3"),
        ):
            self.only_with(self.objective == objective, f"`objective: {objective}`", key)
            if self.objective == objective and getattr(self, key) is None:
                raise invalid(
                    f"This objective needs `{key}`.", f"Add it, like `{key}: {example}`.", ("objective",)
                )
        for objective, key in (("fixed", "weight"), ("risk_budget", "budget")):
            given = [name for name, asset in self.assets.items() if getattr(asset, key) is not None]
            if given and self.objective != objective:
                raise invalid(
                    f"`{key}` has no effect without `objective: {objective}`.",
                    "Remove it, or add that." + (" Today's weight is `current`." if key == "weight" else ""),
                    ("assets", given[0], key),
                )
        return self

    @model_validator(mode="after")
    def _weights_are_whole(self) -> Self:
        assets = self.assets.values()
        if self.objective == "fixed":
            require_whole((asset.weight or 0 for asset in assets), "The assets' `weight`s")
        if self.has_current:
            require_whole((asset.current or 0 for asset in assets), "The `current` weights")
        if any(asset.budget for asset in assets):
            for key, asset in self.assets.items():
                if asset.budget is None:
                    raise invalid(
                        f"`{key}` has no `budget`.", "Give one to every asset, or to none.", ("assets", key)
                    )
            require_whole((asset.budget or 0 for asset in assets), "The budgets")
        return self

    @model_validator(mode="after")
    def _keys_fit_assets(self) -> Self:
        has_series = bool(self.with_series)
        self.only_with(has_series, "an asset with a `series`", "start", "end")
        self.only_with(
            has_series or self.covariance == CovarianceSettings(), "an asset with a `series`", "covariance"
        )
        if (
            self.correlations
            and self.correlations.default is not None
            and len(self.with_series) == len(self.assets)
        ):
            raise invalid(
                "`default` has no effect, because every correlation is estimated from the series.",
                "Remove it, or list the pairs to replace.",
                ("correlations", "default"),
            )
        lacking = self.risky_without_series or ([] if has_series else list(self.assets))
        if self.var.model in ("cornish_fisher", "historical") and lacking:
            raise invalid(
                f"This model needs past returns, and `{lacking[0]}` has no `series`.",
                "Give it one, or use `normal` or `student_t`.",
                ("var", "model"),
            )
        return self
