"""One series as the value of an investment over time, whether its file holds prices or returns."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import pandas as pd

from riskspec.data.calendar import Days, Frequency, days_of
from riskspec.errors import Problem
from riskspec.findings import Finding

StepFunction = TypeVar("StepFunction", bound=Callable[..., object])
_DATING_STEPS: set[Callable[..., object]] = set()


@dataclass(frozen=True)
class DatedFinding:
    """A finding about some dates of a series. It is reported by whatever uses any of them."""

    finding: Finding
    first: dt.date = dt.date.min
    last: dt.date = dt.date.max
    finest: Frequency | None = None
    """Set where these dates are sparser than the rest: no finer returns can be taken over them."""
    is_move: bool = False
    """Whether it is about the move up to its date, which returns that start from that date do not hold."""
    refusal: Problem | None = None
    """Set where no return can be taken over these dates."""

    def touches(self, base: dt.date, last: dt.date) -> bool:
        """Whether it bears on the returns from the price of `base` to that of `last`."""
        return self.first <= last and (self.last > base if self.is_move else self.last >= base)


@dataclass(frozen=True)
class History:
    name: str
    """`source/column`, as the spec writes it."""
    levels: "pd.Series[float]"
    """Positive, by ascending date. Returns are compounded from 1, set one period before the first."""
    frequency: Frequency
    sources: tuple[str, ...]
    """The ids of the data sources it rests on."""
    breaks: tuple[pd.Timestamp, ...] = ()
    """Dates whose return is unknown. Levels on either side of one cannot be compared."""
    dated_findings: tuple[DatedFinding, ...] = ()
    twice_monthly: "History | None" = None
    """Where prices come twice a month and `levels` keeps one: all of them, each on its day, as daily."""
    estimated_from: dt.date | None = None
    """The date of the last reported value, where those after it are estimates."""

    @cached_property
    def days(self) -> Days:
        return days_of(self.levels.index)


def dates_its_doubts(function: StepFunction) -> StepFunction:
    """Mark a step that reports, or passes on, the doubts about just those dates that its figures rest on.

    Any other step that takes a series has all of that series' doubts reported for it by the engine.
    """
    _DATING_STEPS.add(function)
    return function


def leaves_doubts_to_engine(function: Callable[..., object]) -> bool:
    return function not in _DATING_STEPS
