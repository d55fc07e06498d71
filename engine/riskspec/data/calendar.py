"""Frequencies, and the periods into which dates fall."""

import datetime as dt
from calendar import monthrange
from typing import Any, Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Frequency = Literal["daily", "weekly", "monthly", "quarterly", "yearly"]
Days = NDArray[np.datetime64]
"""Calendar dates, as `datetime64[D]`."""
FINEST_FIRST: tuple[Frequency, ...] = ("daily", "weekly", "monthly", "quarterly", "yearly")
PERIODS_PER_YEAR: dict[Frequency, int] = {"weekly": 52, "monthly": 12, "quarterly": 4, "yearly": 1}
DAYS_PER_YEAR = 365.25
ONE_DAY = np.timedelta64(1, "D")
MONTHS_PER_YEAR = 12
_LONGEST_USUAL_GAP: dict[Frequency, int] = {"daily": 4, "weekly": 20, "monthly": 60, "quarterly": 200}
_NEARLY_COMPLETE = 0.97
_A_FRIDAY = np.datetime64("1970-01-02")
_HOLIDAYS = {(12, 24), (12, 25), (12, 26), (12, 31), (1, 1)}


def days_of(dates: "pd.Index[Any]") -> Days:
    return np.asarray(dates).astype("datetime64[D]")


def frequency_of(dates: pd.DatetimeIndex | Days) -> Frequency:
    """The frequency that the median gap between two or more ascending dates shows."""
    gaps = np.diff(np.asarray(dates, "datetime64[D]").view(np.int64))
    if 2 * np.count_nonzero(gaps <= _LONGEST_USUAL_GAP["daily"]) > len(gaps):
        return "daily"  # The usual case needs no sorting.
    gap = np.median(gaps)
    return next((name for name, longest in _LONGEST_USUAL_GAP.items() if gap <= longest), "yearly")


def periods_in_year(frequency: Frequency, returns: int, years: float) -> int:
    """52 or 12 for weekly or monthly returns. If daily, or if many span a gap, as many as are seen."""
    usual, seen = PERIODS_PER_YEAR.get(frequency), returns / years
    return usual if usual and seen > _NEARLY_COMPLETE * usual else max(1, round(seen))


def coarsest(*frequencies: Frequency) -> Frequency:
    return max(frequencies, key=FINEST_FIRST.index)


def period_ends(dates: pd.DatetimeIndex, frequency: Frequency, shift: int = 0) -> pd.DatetimeIndex:
    """The last day of each date's period, or of the one `shift` periods later. Weeks end on Friday."""
    stamps = dates.to_numpy()
    return pd.DatetimeIndex(
        end_of_period(stamps.astype("datetime64[D]"), frequency, shift).astype(stamps.dtype)
    )


def end_of_period(days: Days, frequency: Frequency, shift: int = 0) -> Days:
    """As `period_ends`, for a plain array."""
    if frequency == "daily":
        return days + shift * ONE_DAY
    if frequency == "weekly":
        return days + ((_A_FRIDAY - days).astype(np.int64) % 7 + 7 * shift) * ONE_DAY
    months = 12 // PERIODS_PER_YEAR[frequency]
    following = (days.astype("datetime64[M]").astype(np.int64) // months + 1 + shift) * months
    starts: Days = following.astype("datetime64[M]").astype("datetime64[D]")
    return starts - ONE_DAY


def every_period_end(first: np.datetime64, last: np.datetime64, frequency: Frequency) -> Days:
    """Those of the weeks or longer periods in which two days fall, and of all between."""
    start, end = end_of_period(np.array([first, last], "datetime64[D]"), frequency)
    if frequency == "weekly":
        return np.arange(start, end + ONE_DAY, 7 * ONE_DAY)
    step = np.timedelta64(12 // PERIODS_PER_YEAR[frequency], "M")
    months = np.arange(start.astype("datetime64[M]"), end.astype("datetime64[M]") + step, step)
    return end_of_period(months.astype("datetime64[D]"), frequency)


def last_trading_day(period_end: dt.date) -> dt.date:
    """The day by which a period counts as finished: weekends and holidays after it bring no price."""
    day = period_end
    while day.weekday() > 4 or _is_holiday(day):
        day -= dt.timedelta(days=1)
    return day


def _is_holiday(day: dt.date) -> bool:
    from dateutil.easter import easter

    good_friday = easter(day.year) - dt.timedelta(days=2)
    last_monday_of_may = (day.month, day.weekday()) == (5, 0) and day.day > 24
    return (day.month, day.day) in _HOLIDAYS or day == good_friday or last_monday_of_may


def years_between(first: dt.date, last: dt.date) -> float:
    return (last - first).days / DAYS_PER_YEAR


def months_after(date: dt.date, months: int) -> dt.date:
    """The same day `months` later (or earlier); a month's last day stays a last day."""
    year, month = divmod(MONTHS_PER_YEAR * date.year + date.month - 1 + months, MONTHS_PER_YEAR)
    last = monthrange(year, month + 1)[1]
    is_month_end = date.day == monthrange(date.year, date.month)[1]
    return dt.date(year, month + 1, last if is_month_end else min(date.day, last))
