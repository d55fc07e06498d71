"""Series of unequal lengths and holidays, side by side on one set of dates."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from riskspec.data.calendar import ONE_DAY, Days, coarsest, end_of_period, last_trading_day
from riskspec.data.history import History
from riskspec.data.returns import last_period_end
from riskspec.kernels.arrays import Floats, Integers

LONGEST_CLOSURE = 7 * ONE_DAY
"""A price stands for this long after it was struck."""


@dataclass(frozen=True)
class Calendar:
    days: Days
    """Every day on which one of the series has a price; or, unless all are daily, each month's last day."""
    daily: bool

    @cached_property
    def months(self) -> Integers:
        return _months(self.days)

    @cached_property
    def _month_starts(self) -> Days:
        return self.months.astype("datetime64[M]").astype("datetime64[D]")

    @cached_property
    def month_ends(self) -> Integers:
        """The last row of each finished month."""
        finished = last_trading_day(_month_end(self.date(-1))) <= self.date(-1)
        return np.flatnonzero(np.diff(self.months, append=self.months[-1] + finished))

    def date(self, row: int) -> dt.date:
        date: dt.date = self.days[row].item()
        return date

    def rows(self, start: dt.date, end: dt.date) -> slice | None:
        """The rows of the returns within these dates; None if there are none, or the dates reach beyond."""
        last = np.datetime64(end if self.daily else last_month_end(end))
        first, stop = self.days.searchsorted(np.datetime64(start)), self.days.searchsorted(last, "right")
        covered = 0 < first < stop and last <= self.days[-1] + LONGEST_CLOSURE
        return slice(int(first), int(stop)) if covered else None

    def rows_before(self, months: int) -> Integers:
        """For each row, the last that is at least so many months earlier; -1 if there is none."""
        starts = (self.months - months).astype("datetime64[M]").astype("datetime64[D]")
        ends = end_of_period(starts, "monthly")
        earlier = np.minimum(starts + (self.days - self._month_starts), ends) if self.daily else ends
        return self.days.searchsorted(earlier, "right") - 1

    def returns(self, histories: Iterable[History]) -> Floats:
        """Shape (dates, series). NaN where a return is unknown, as in the whole first row."""
        return np.array([self._returns(history) for history in histories]).reshape(-1, len(self.days)).T

    def levels(self, history: History) -> Floats:
        """The price that stands at each date; NaN if none does."""
        own = history.days
        latest = own.searchsorted(self.days, "right") - 1
        recent = self.days - own[latest] <= LONGEST_CLOSURE
        stands = own[latest] >= self._month_starts
        if history.frequency in ("daily", "weekly"):  # Its last month may be unfinished.
            stands &= recent | (latest < len(own) - 1)
        priced = (latest >= 0) & (stands | (recent & self.daily))
        return np.where(priced, history.levels.to_numpy()[latest], np.nan)

    def _returns(self, history: History) -> Floats:
        levels = self.levels(history)
        returns = np.concatenate([[np.nan], levels[1:] / levels[:-1] - 1])
        broken = self.days.searchsorted(np.array([day.date() for day in history.breaks], "datetime64[D]"))
        returns[broken[broken < len(returns)]] = np.nan
        return returns


def calendar_of(histories: Sequence[History], as_of: dt.date) -> Calendar:
    """From the earliest price to `as_of`, daily if every series that has monthly returns is daily."""
    first = min((history.days[0] for history in histories), default=np.datetime64(as_of))
    usable = [history for history in histories if has_months(history)]
    if usable and all(history.frequency == "daily" for history in usable):
        priced = np.bincount(np.concatenate([(history.days - first) // ONE_DAY for history in usable]))
        days = first + np.flatnonzero(priced) * ONE_DAY
        if len(days := days[days <= np.datetime64(as_of)]) > 1:
            return Calendar(days, daily=True)
    return monthly_calendar(as_of, max(1, int(_months(np.datetime64(as_of)) - _months(first))))


def monthly_calendar(as_of: dt.date, months: int) -> Calendar:
    """The last finished month's end, and those of so many months before it."""
    ends = np.datetime64(last_month_end(as_of), "M") + np.arange(-months, 1) * np.timedelta64(1, "M")
    return Calendar(end_of_period(ends.astype("datetime64[D]"), "monthly"), daily=False)


def last_month_end(date: dt.date) -> dt.date:
    """The end of the last month that is finished by `date`."""
    return last_period_end(date, "monthly")


def has_months(history: History) -> bool:
    """Whether it is priced often enough to have monthly returns."""
    return coarsest(history.frequency, "monthly") == "monthly"


def _month_end(date: dt.date) -> dt.date:
    return (date.replace(day=28) + dt.timedelta(4)).replace(day=1) - dt.timedelta(1)


def _months(days: Days | np.datetime64) -> Integers:
    return np.asarray(days).astype("datetime64[M]").astype(np.int64)
