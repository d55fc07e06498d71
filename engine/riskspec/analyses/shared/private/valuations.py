"""Valuations that come seldom and late."""

import datetime as dt
from dataclasses import replace

import numpy as np
import pandas as pd

from riskspec.analyses.shared.private.proxy import levels_at
from riskspec.analyses.shared.replay.calendar import Calendar, has_months, last_month_end
from riskspec.data.calendar import MONTHS_PER_YEAR, PERIODS_PER_YEAR, Days, end_of_period
from riskspec.data.history import DatedFinding, History, dates_its_doubts
from riskspec.findings import finding
from riskspec.kernels.arrays import Floats, Integers

MOST_MONTHS_LATE = 6


def month_numbers(days: Days | np.datetime64) -> Integers:
    return np.asarray(days).astype("datetime64[M]").astype(np.int64)


def month_ends(numbers: Integers) -> Days:
    return end_of_period(numbers.astype("datetime64[M]").astype("datetime64[D]"), "monthly")


def last_month(as_of: dt.date) -> int:
    """The number of the last month that is finished."""
    return int(month_numbers(np.datetime64(last_month_end(as_of))))


def months_between_valuations(history: History) -> int:
    return 1 if has_months(history) else MONTHS_PER_YEAR // PERIODS_PER_YEAR[history.frequency]


def months_late(history: History, as_of: dt.date) -> int:
    """The months that the valuations which are due, and missing, would cover."""
    period = months_between_valuations(history)
    return max(0, last_month(as_of) - int(month_numbers(history.days[-1]))) // period * period


@dates_its_doubts
def roll_forward(subject: str, history: History, proxy: History, as_of: dt.date) -> History:
    """Roll a late valuation forward

    Each valuation that is due and missing is estimated as the last one times the proxy's growth since, for up
    to two quarters. A series that is up to date, or later than that, is left as it is.
    """
    late, period, last = months_late(history, as_of), months_between_valuations(history), history.days[-1]
    if not 0 < late <= MOST_MONTHS_LATE or not has_months(proxy):
        return history
    due = month_ends(month_numbers(last) + np.arange(period, late + 1, period))
    prices = levels_at(proxy, np.append(last, due))
    if np.isnan(prices).any():
        return history
    growth = prices[1:] / prices[0]
    estimates = _series(history, due, history.levels.iloc[-1] * growth)
    facts = {"valued_on": last.item(), "until": due[-1].item(), "change": growth[-1] - 1}
    warning = finding("valuation_rolled_forward", subject, vehicles=(), **facts)
    doubts = [each for each in proxy.dated_findings if each.touches(last.item(), due[-1].item())]
    marks = [
        DatedFinding(each, last.item() + dt.timedelta(1))
        for each in (warning, *(each.finding for each in doubts))
    ]
    return replace(
        history,
        levels=pd.concat([history.levels, estimates]),
        dated_findings=(*history.dated_findings, *marks),
        estimated_from=last.item(),
    )


def by_month(history: History, as_of: dt.date) -> History:
    """Let a quarterly benchmark stand between its valuations

    Its whole return falls in the month of each valuation, as a manager's does in a unit price.
    """
    if has_months(history):
        return history
    valued = month_numbers(history.days)
    until = min(last_month(as_of), int(valued[-1]) + months_between_valuations(history) - 1)
    months = np.arange(valued[0], max(until, int(valued[0])) + 1)
    latest = valued.searchsorted(months, "right") - 1
    levels = _series(history, month_ends(months), np.asarray(history.levels, np.float64)[latest])
    unknown = np.append(history.levels.index.isin(history.breaks), False)[valued.searchsorted(months)]
    return replace(history, levels=levels, frequency="monthly", breaks=tuple(levels.index[unknown]))


def reported_returns(calendar: Calendar, history: History) -> Floats:
    """At the calendar's dates, with each valuation standing until the next. NaN where none was reported."""
    own = history.days
    if history.frequency != "daily":  # A daily calendar may end a month before its last day.
        own = own.astype("datetime64[M]").astype("datetime64[D]")
    latest = own.searchsorted(calendar.days, "right") - 1
    if history.frequency != "daily":
        unfinished = np.ones(len(calendar.days), dtype=bool)
        unfinished[calendar.month_ends] = False
        latest -= unfinished & (month_numbers(own[latest]) == calendar.months)
    last = np.datetime64(history.estimated_from or history.days[-1])
    stands = (latest >= 0) & (calendar.months < month_numbers(last) + months_between_valuations(history))
    levels = np.where(stands, history.levels.to_numpy()[latest], np.nan)
    returns = np.append(np.nan, levels[1:] / levels[:-1] - 1)
    unknown = np.append(history.levels.index.isin(history.breaks), False)
    returns[1:][unknown[latest[:-1] + 1]] = np.nan
    return returns


def _series(like: History, days: Days, levels: Floats) -> "pd.Series[float]":
    return pd.Series(levels, index=pd.DatetimeIndex(days).as_unit(pd.DatetimeIndex(like.levels.index).unit))
