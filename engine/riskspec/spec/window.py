"""The `from` and `to` keys, which several sections share."""

import datetime as dt
from dataclasses import dataclass
from typing import Self

from pydantic import Field, model_validator

from riskspec.errors import SpecPath, refuse
from riskspec.spec.base import Model, invalid
from riskspec.spec.values import Date


@dataclass(frozen=True)
class Window:
    """Inclusive bounds on the dates of returns."""

    start: dt.date | None
    end: dt.date

    def __str__(self) -> str:
        return f"from {self.start} to {self.end}" if self.start else f"up to {self.end}"


class Windowed(Model):
    start: Date | None = Field(None, alias="from")
    """The date of the first return to use; the price before it is the base. Default: the whole history."""
    end: Date | None = Field(None, alias="to")
    """The date of the last return to use. Default: `fund.as_of`."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.start and self.end and self.start > self.end:
            raise invalid(f"`from` ({self.start}) is after `to` ({self.end}).", "Swap them.", at=("from",))
        return self

    def window(self, as_of: dt.date, at: SpecPath) -> Window:
        """The bounds in force, for the entry at `at`."""
        for key, date in (("from", self.start), ("to", self.end)):
            if date:
                require_known(date, as_of, (*at, key))
        return Window(self.start, self.end or as_of)


def require_known(date: dt.date, as_of: dt.date, at: SpecPath) -> None:
    if date > as_of:
        raise refuse(
            f"`{at[-1]}` ({date}) is after the fund's `as_of` ({as_of}).",
            "Figures cannot use data from after their own date. Change one of the two.",
            at,
        )
