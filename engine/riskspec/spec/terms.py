"""The rates that sections share, what a product does with its investments, and what is asked of its falls."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from riskspec.spec.base import Model, invalid
from riskspec.spec.values import MAX_YEARS, Rate, between

MAX_FALLS = 10
Years = Annotated[float, Field(gt=0, le=MAX_YEARS)]
Interest = Annotated[Rate, between(-0.1, 1)]
AnnualReturn = Annotated[Rate, between(-0.99, 10)]
Volatility = Annotated[Rate, between(0, 3, ends=False)]
AssumedReturn = Annotated[Rate, between(-1, 1, ends=False)]
AssumedVolatility = Annotated[Rate, between(0, 3)]
Charge = Annotated[Rate, between(0, 0.5)]


class Gearing(Model):
    """Money borrowed once, at the start, and invested with the saver's own."""

    multiple: float = Field(ge=1, le=20, examples=[2])
    """The amount invested for each 1 of the saver's money."""
    borrowing_rate: Interest
    """The yearly interest on the loan."""


class Guarantee(Model):
    """A protection rule (CPPI). The disclosure's series is the risky asset, never the fund's own prices."""

    floor: Annotated[Rate, between(0, 2, ends=False)]
    """The share of the starting value that the rule protects at the end of the term."""
    multiplier: float = Field(gt=0, le=50, examples=[4])
    """The risky holding, as a multiple of the fund's excess over the floor's present value."""
    max_exposure: Annotated[Rate, between(0.01, 5)] = 1.0
    """The cap on the risky holding, as a share of the fund."""
    cash_rate: Interest
    """The yearly return on the rest of the fund."""
    years: Annotated[Years, Field(ge=1)] | None = None
    """The term. Default: the longest horizon, and at least a year."""


class DrawdownLevels(Model):
    """Chances of peak-to-trough falls."""

    falls: tuple[Annotated[Rate, between(0, 1, ends=False)], ...] = Field(
        min_length=1, max_length=MAX_FALLS, examples=["[20%, 25%]"]
    )
    """The sizes of fall to report."""
    years: Years = Field(examples=[10])
    """The time within which a fall counts."""


class Drawdown(DrawdownLevels):
    """Chances of peak-to-trough falls: from the history, or from an assumed return and volatility."""

    assumed_return: AnnualReturn | None = Field(None, alias="return")
    """The assumed average yearly return of the product itself, after any charge, gearing or guarantee."""
    volatility: Volatility | None = None
    """The assumed yearly volatility."""

    @model_validator(mode="after")
    def _both_or_neither(self) -> Self:
        if (self.assumed_return is None) != (self.volatility is None):
            raise invalid(
                "Assumptions need both `return` and `volatility`.",
                "Give both, or neither to use the history.",
            )
        return self
