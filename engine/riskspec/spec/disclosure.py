"""The `disclosures` section: the products whose risk tables are published."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from riskspec.spec.base import invalid
from riskspec.spec.indicators import Indicators
from riskspec.spec.values import Duration, Period, Series, Words
from riskspec.spec.window import Windowed

MAX_HORIZONS = 12
MAX_SAMPLES = 10_000_000
Basis = Literal["net_of_fund_fees", "before_fees"]


class Disclosure(Windowed):
    """One product's consumer risk table."""

    name: Words | None = None
    """The product's name, as savers know it. Default: its id."""
    series: Series
    """The product's own prices or returns."""
    basis: Basis
    """Whether the fund's own fees have already been taken from the series."""
    periods_per_year: Annotated[int, Field(ge=1, le=366)] | None = None
    """How many returns make a year. Default: as many as the data has in a year."""
    horizons: tuple[Duration, ...] = Field(
        (Period(1, "month"), Period(1, "year"), Period(5, "year")), min_length=1, max_length=MAX_HORIZONS
    )
    """The rows of the table. A horizon beyond a year also gets an annualised row."""
    method: Literal["exact", "sampled"] = "exact"
    """`exact` gives the limit of infinitely many samples; `sampled` draws them at random."""
    samples: int = Field(250_000, ge=1_000, le=MAX_SAMPLES)
    """How many outcomes `method: sampled` draws."""
    seed: int = Field(0, ge=0, lt=2**63)
    """The seed of `method: sampled`."""
    indicators: Indicators | None = None
    """The statutory risk indicators to print beside the table."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self.only_with(self.method == "sampled", "`method: sampled`", "samples", "seed")
        for index, horizon in enumerate(self.horizons):
            if horizon in self.horizons[:index]:
                raise invalid(f"The horizon of {horizon} is given twice.", "Remove one.", ("horizons", index))
        return self
