"""Series that are compared, read on the same date in each month."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from riskspec.analyses.shared.replay.calendar import Calendar, calendar_of, has_months
from riskspec.analyses.shared.replay.mix import dated_findings_of
from riskspec.data.calendar import MONTHS_PER_YEAR, ONE_DAY, PERIODS_PER_YEAR, Days, last_trading_day
from riskspec.data.history import DatedFinding, History, dates_its_doubts
from riskspec.errors import dotted
from riskspec.findings import finding
from riskspec.kernels.arrays import Floats, Integers, Mask
from riskspec.kernels.returns.performance import bridged_returns

_HOLIDAY = 1
"""The working days by which two markets' last prices of a month may differ."""
_LONGEST_BRIDGE = 3
"""Months between two values. A longer gap is left unknown, unless the series is yearly."""
_SHORTEST_MONTH = 28


@dataclass(frozen=True)
class MonthlyLevels:
    """One series, with a row for each date of a monthly calendar."""

    name: str
    levels: Floats
    """NaN in a month without a value."""
    spells: Integers
    """Levels can be compared only within one spell: a missing return ends it."""
    period: int
    """The months from one valuation to the next."""
    estimated: Mask
    """Where the level is missing, or has been rolled forward."""
    unmatched: Mask
    """Where its value is of another date than those that it is compared with."""
    shifted: Mask
    """Where daily prices are read on another series' date, and not at their own last of the month."""

    @property
    def valued(self) -> Mask:
        return np.asarray(~np.isnan(self.levels))

    @property
    def gaps(self) -> Mask:
        """The months between its first and last values in which a value was due and is missing."""
        within = np.maximum.accumulate(self.valued) & np.maximum.accumulate(self.valued[::-1])[::-1]
        return np.asarray(within & ~self.valued & (self.period == 1))

    def growth(self, base: int, last: int) -> float | None:
        """The level in one row over that in an earlier one. None if it is unknown."""
        growth = self.levels[last] / self.levels[base]
        return float(growth) if self.spells[base] == self.spells[last] and not np.isnan(growth) else None

    def returns(self, guide: Floats | None = None) -> Floats:
        """A month without a value earns the `guide`, and the next one that has a value takes the rest.

        Without a guide, a quarterly valuation stands until the next is due, as it does in a unit price.
        """
        longest = max(self.period, _LONGEST_BRIDGE)
        if guide is not None or self.period == 1 or not self.valued.any():
            return bridged_returns(self.levels, self.spells, longest, guide)
        returns = bridged_returns(self.levels, self.spells, longest, np.zeros(len(self.levels)))
        last = np.flatnonzero(self.valued)[-1]
        returns[last + 1 : last + self.period] = 0
        return returns


@dataclass(frozen=True)
class Matched:
    calendar: Calendar
    days: Days
    """The date in each month on which the series are read."""
    series: tuple[MonthlyLevels, ...]
    dated_findings: tuple[DatedFinding, ...]


def match_months(calendar: Calendar, histories: Sequence[History]) -> Matched:
    """Read every series on the dates of the first, which the rest are compared with.

    Only daily prices can be read on another series' dates. So where the first is daily, it gives way to
    the others if they are all weekly or daily, or are valued well before the month's end, or stop early.
    """
    first, *others = histories
    days = _closes(calendar, first)
    if first.frequency == "daily":
        periodic = [each for each in others if each.frequency != "daily"]
        if periodic:
            theirs = np.max([_closes(calendar, each) for each in periodic], axis=0)
            allowed = 0 if all(each.frequency == "weekly" for each in periodic) else _HOLIDAY
            days = np.where(working_days(theirs, days) > allowed, theirs, days)
        for each in others:
            stop = _closes(calendar, each)[-1]
            if each.frequency == "daily" and stop == each.days[-1] and is_early(stop, days[-1]):
                days[-1] = stop
    series = tuple(read_on(calendar, each, days) for each in histories)
    return Matched(calendar, days, series, dated_findings_of(histories))


@dates_its_doubts
def carry_to_month_ends(manager: History, benchmark: History, as_of: dt.date) -> History:
    """Carry a manager's weekly prices to the end of each month

    Over the days after its last price of a month, it is taken to move with its daily benchmark. Its return
    over the benchmark is then measured between the same dates. Any other series is left as it is.
    """
    if (manager.frequency, benchmark.frequency) != ("weekly", "daily"):
        return manager
    calendar = calendar_of([manager], as_of)
    own, market = match_months(calendar, [manager, benchmark]).series
    moved = np.nan_to_num(calendar.levels(benchmark) / market.levels, nan=1)
    if np.count_nonzero(own.valued) < 2:
        return manager
    ends = pd.DatetimeIndex(calendar.days).as_unit(pd.DatetimeIndex(manager.levels.index).unit)
    note = finding("weekly_prices_carried", dotted(("data", *manager.sources[:1])), series=manager.name)
    return replace(
        manager,
        levels=pd.Series(own.levels * moved, ends, name=manager.levels.name).dropna(),
        frequency="monthly",
        breaks=tuple(ends[1:][np.diff(own.spells) > 0]),
        dated_findings=(*manager.dated_findings, DatedFinding(note)),
    )


def read_on(calendar: Calendar, history: History, days: Days) -> MonthlyLevels:
    """Daily prices are read on these days, and any others on their own."""
    own, closing, read = history.days, calendar.levels(history), _closes(calendar, history)
    levels = closing
    if history.frequency == "daily":
        rows = own.searchsorted(days, "right") - 1
        levels = np.where(np.isnan(levels) | (rows < 0), np.nan, history.levels.to_numpy()[rows])
        # Within the series, a price stands while its market is shut.
        read = np.where(rows < len(own) - 1, days, np.minimum(days, own[-1]))
    valued = ~np.isnan(levels)
    breaks = np.array([day.date() for day in history.breaks], "datetime64[D]")
    reported = np.datetime64(history.estimated_from or dt.date.max)
    return MonthlyLevels(
        history.name,
        levels,
        breaks.searchsorted(read if history.frequency == "daily" else calendar.days, "right"),
        1 if has_months(history) else MONTHS_PER_YEAR // PERIODS_PER_YEAR[history.frequency],
        ~valued | (own[np.maximum(own.searchsorted(read, "right") - 1, 0)] > reported),
        valued & (np.abs(working_days(read, days)) > _HOLIDAY),
        valued & (levels != closing),
    )


def working_days(first: Days, last: Days) -> Integers:
    """The weekdays after one date, up to another."""
    return np.asarray(np.busday_count(first + ONE_DAY, last + ONE_DAY))


def is_early(day: np.datetime64, end: np.datetime64) -> bool:
    """Whether more than a holiday lies between a last price and the date that it should stand for."""
    return bool(np.busday_count(day, last_trading_day(dt.date.fromisoformat(str(end)))) > _HOLIDAY)


def _closes(calendar: Calendar, history: History) -> Days:
    """The date of each month's last value; or the month's end, where it has none or its date is a label."""
    own = history.days
    if history.frequency not in ("daily", "weekly"):
        day_of_month = (own - own.astype("datetime64[M]")) // ONE_DAY + 1
        if not has_months(history) or (day_of_month == _SHORTEST_MONTH).all():
            return calendar.days.copy()
    latest = own[own.searchsorted(calendar.days, "right") - 1]
    return np.where(np.isnan(calendar.levels(history)), calendar.days, latest)
