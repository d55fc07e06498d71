"""The `data` section: the files that hold prices or returns."""

from typing import Literal, Self

from pydantic import model_validator

from riskspec.spec.base import Model, invalid
from riskspec.spec.values import Currency, FilePath, Words


class DataSource(Model):
    """One file of dated series."""

    file: FilePath
    """The file, relative to the spec file that names it."""
    values: Literal["prices", "returns"]
    """What the numbers are. This is never guessed."""
    unit: Literal["percent", "decimal"] | None = None
    """How returns are written: 1.5% as `1.5` (percent) or as `0.015` (decimal)."""
    currency: Currency | None = None
    """The currency of the file. If it is not the fund's, every series is converted with the rates in `fx`."""
    simulated: bool = False
    """Marks made-up data. Every document that uses it says so."""
    credit: Words | None = None
    """Who publishes the data. The documents print it."""
    redistribute: bool = True
    """Set to `false` for licensed data: only its hash then travels with published files."""

    @model_validator(mode="after")
    def _unit_fits_values(self) -> Self:
        self.only_with(self.values == "returns", "`values: returns`", "unit")
        if self.values == "returns" and self.unit is None:
            raise invalid(
                "Returns need a `unit`.",
                "Add `unit: percent` if 1.5% is written 1.5, or `unit: decimal` if it is written 0.015.",
                at=("values",),
            )
        return self
