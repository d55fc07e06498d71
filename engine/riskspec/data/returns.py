"""Returns from histories. Series are joined on prices first, so a holiday in one market loses no return."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple, cast

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskspec.data.calendar import (
    Days,
    Frequency,
    coarsest,
    days_of,
    end_of_period,
    every_period_end,
    last_trading_day,
    periods_in_year,
    years_between,
)
from riskspec.data.history import DatedFinding, History, dates_its_doubts
from riskspec.errors import InputError, dotted, refuse
from riskspec.findings import Finding, finding
from riskspec.formats import listing
from riskspec.spec.window import Window

_FEWEST_RETURNS = 2
_LONGEST_HOLIDAY = pd.Timedelta(days=4)


@dataclass(frozen=True)
class Returns:
    frame: pd.DataFrame
    """Simple returns by ascending date: one column for each history, in the order given."""
    base_date: dt.date
    """The date of the price before the first return."""
    frequency: Frequency
    sources: tuple[str, ...]
    findings: tuple[Finding, ...]
    """What the data checks found within these dates."""
    unknown: tuple[tuple[dt.date, dt.date], ...] = ()
    """The periods within these dates that have no return, each from the price before it to its own date."""

    @property
    def values(self) -> NDArray[np.float64]:
        """Shape (periods, series)."""
        return self.frame.to_numpy(dtype=float)

    @property
    def dates(self) -> tuple[dt.date, ...]:
        return tuple(pd.DatetimeIndex(self.frame.index).date)

    @cached_property
    def days(self) -> Days:
        return days_of(self.frame.index)

    @cached_property
    def first_date(self) -> dt.date:
        return cast(dt.date, self.days[0].item())

    @cached_property
    def last_date(self) -> dt.date:
        return cast(dt.date, self.days[-1].item())

    @property
    def years(self) -> float:
        return years_between(self.base_date, self.last_date)

    def years_observed(self, until: dt.date = dt.date.max) -> float:
        """The time that the returns up to one of their dates cover: none of it is in an unknown period."""
        years = years_between(self.base_date, min(until, self.last_date))
        if not self.unknown:
            return years
        return years - sum(years_between(start, end) for start, end in self.unknown if end <= until)

    @cached_property
    def periods_per_year(self) -> int:
        known = int((~np.isnan(self.values)).any(axis=1).sum())
        return periods_in_year(self.frequency, known, self.years_observed())

    @property
    def span(self) -> Window:
        return Window(self.first_date, self.last_date)


class _Prices(NamedTuple):
    dates: pd.DatetimeIndex
    levels: NDArray[np.float64]
    """Shape (dates, series). pandas is slow to join a few short series."""

    @classmethod
    def until(cls, prices: "pd.DataFrame | pd.Series[float]", last: dt.date) -> "_Prices":
        # Slicing by label would leave a hash table, larger than the data, on every series.
        stamps = prices.index.to_numpy()
        count = int(stamps.searchsorted(np.datetime64(last), "right"))
        dates = cast(pd.DatetimeIndex, prices.index if count == len(stamps) else prices.index[:count])
        levels = np.asarray(prices, float)[:count]
        return cls(dates, levels if levels.ndim == 2 else levels[:, None])


@dates_its_doubts
def common_returns(
    histories: Sequence[History], window: Window, frequency: Frequency | None = None, in_blend: bool = False
) -> Returns:
    """Take returns on the dates that the series share

    Each return is a price divided by the one before it, less 1. Series of different frequencies are joined
    at the coarsest: the last price of each week ending Friday, or of each calendar month.
    """
    at = frequency or coarsest(*(history.frequency for history in histories))
    if at == "daily" or (len(histories) == 1 and frequency is None):
        _require_fine_enough(histories, at)
        levels = [history.levels for history in histories]
        joined = pd.concat(levels, axis=1, join="inner", sort=True) if levels[1:] else levels[0]
        last = window.end if at == "daily" else last_period_end(window.end, at)
        prices = _Prices.until(joined, max(last, window.end))
    else:
        prices = _period_prices(histories, window.end, at)
    returns = _returns(prices, histories, window, at, complete_rows=True)
    return returns if in_blend else _without_total_loss(returns)


@dates_its_doubts
def compared_returns(histories: Sequence[History], window: Window, frequency: Frequency) -> Returns:
    """Take the returns of a series and its benchmarks between the same dates

    If it is weekly, daily benchmarks are read on its dates. Each return is a price divided by the one before
    it, less 1, taking the last price of each week ending Friday, or of each calendar month.
    """
    own, *benchmarks = histories

    def on_own_dates(daily: History) -> History:
        levels = daily.levels.reindex(own.levels.index, method="ffill", tolerance=_LONGEST_HOLIDAY).dropna()
        if not len(levels):
            return daily
        subject = dotted(("data", *daily.sources[:1]))
        note = DatedFinding(finding("read_on_shared_dates", subject, series=[daily.name]))
        return replace(daily, levels=levels, frequency="weekly", dated_findings=(*daily.dated_findings, note))

    if own.frequency == "weekly":
        benchmarks = [on_own_dates(each) if each.frequency == "daily" else each for each in benchmarks]
    return common_returns([own, *benchmarks], window, frequency)


@dates_its_doubts
def period_returns(histories: Sequence[History], window: Window, frequency: Frequency) -> Returns:
    """Take each series' returns period by period

    A period's price is its last one; weeks end on Friday. An unfinished last period is left out. A series
    has no return where it lacks either price: nothing is filled in. Daily returns join on shared dates,
    and a series takes no part in that join before it starts, after it ends, or across a break.
    """
    if frequency == "daily":
        _require_fine_enough(histories, frequency)
        joined = pd.concat([history.levels for history in histories], axis=1, sort=True)
        closed = (joined.isna() & joined.ffill().notna() & joined.bfill().notna()).to_numpy(copy=True)
        for column, history in enumerate(histories):
            if history.breaks:
                next_dates = history.levels.index.to_series().reindex(joined.index, method="bfill")
                closed[next_dates.isin(history.breaks).to_numpy(), column] = False
        prices = _Prices.until(joined.iloc[np.flatnonzero(~closed.any(axis=1))], window.end)
    else:
        prices = _period_prices(histories, window.end, frequency)
    return _without_total_loss(_returns(prices, histories, window, frequency, complete_rows=False))


def _without_total_loss(returns: Returns) -> Returns:
    """A part of a blend may lose everything. Nothing else can be compounded after that."""
    if (lost := returns.values <= -1).any():
        row, column = np.argwhere(lost)[0]
        raise refuse(
            f"`{returns.frame.columns[column]}` loses everything on {returns.dates[row]}, so it can be used "
            "over that date only as a part of a `blend`.",
            "If the loss is real, use it in a blend, or end before it with `to`. If not, correct the file.",
        )
    return returns


def _require_fine_enough(histories: Sequence[History], frequency: Frequency) -> None:
    for history in histories:
        if coarsest(history.frequency, frequency) != frequency:
            raise refuse(
                f"`{history.name}` is {history.frequency}, so it has no {frequency} returns.",
                f"Use {frequency} or more frequent data, or work at a {history.frequency} frequency.",
            )


@lru_cache(maxsize=64)
def last_period_end(date: dt.date, frequency: Frequency) -> dt.date:
    """The end of the last period that is finished by `date`."""
    end = _end_of(date, frequency)
    return end if last_trading_day(end) <= date else _end_of(date, frequency, shift=-1)


def _end_of(date: dt.date, frequency: Frequency, shift: int = 0) -> dt.date:
    return cast(dt.date, end_of_period(np.array([date], "datetime64[D]"), frequency, shift).item())


def _period_prices(histories: Sequence[History], end: dt.date, frequency: Frequency) -> _Prices:
    _require_fine_enough(histories, frequency)
    columns = [_last_of_each_period(history, end, frequency) for history in histories]
    known = np.concatenate([ends for ends, _ in columns])
    every = every_period_end(known.min(), known.max(), frequency) if len(known) else known
    levels = np.full((len(histories), len(every)), np.nan)
    for row, (ends, prices) in zip(levels, columns, strict=True):
        row[every.searchsorted(ends)] = prices
    return _Prices(pd.DatetimeIndex(every.astype(np.asarray(histories[0].levels.index).dtype)), levels.T)


def _last_of_each_period(
    history: History, end: dt.date, frequency: Frequency
) -> tuple[Days, NDArray[np.float64]]:
    """The ends of the periods that are finished by `end`, and their prices."""
    days, last = history.days, end
    if history.frequency != frequency:
        last = min(end, _end_of(days[-1].item(), history.frequency))
        until = end if history.frequency == "daily" else last_period_end(end, frequency)
        days = days[days <= np.datetime64(until)]
    ends = end_of_period(days, frequency)
    is_last = np.append(ends[1:] != ends[:-1], True)[: len(ends)]
    kept = np.flatnonzero(is_last & (ends <= np.datetime64(last_period_end(last, frequency))))
    return ends[kept], np.asarray(history.levels, float)[kept]


def _returns(
    prices: _Prices,
    histories: Sequence[History],
    window: Window,
    frequency: Frequency,
    complete_rows: bool,
) -> Returns:
    dates, levels = prices
    values = levels[1:] / levels[:-1] - 1
    for column, history in enumerate(histories):
        if history.breaks:
            passed = pd.DatetimeIndex(history.breaks).searchsorted(dates, side="right")
            values[np.diff(passed) > 0, column] = np.nan
    known = ~np.isnan(values)
    usable = np.asarray(known.all(axis=1) if complete_rows else known.any(axis=1))
    rows = np.flatnonzero(usable & (dates[1:] >= pd.Timestamp(window.start)) if window.start else usable)
    if len(rows) < _FEWEST_RETURNS:
        raise _too_few_returns(histories, window, frequency)
    every_row = np.arange(rows[0], rows[-1] + 1)
    unknown = tuple((dates[row].date(), dates[row + 1].date()) for row in every_row[~usable[every_row]])
    if not complete_rows:
        rows = every_row
    kept = slice(rows[0], rows[-1] + 1) if len(rows) == len(every_row) else rows  # A slice copies nothing.
    index = dates[rows[0] + 1 : rows[-1] + 2] if isinstance(kept, slice) else dates[rows + 1]
    frame = pd.DataFrame(values[kept], index, [history.name for history in histories], copy=False)
    base, last = dates.to_numpy()[[rows[0], rows[-1] + 1]].astype("datetime64[D]").tolist()
    dated_findings = [n for history in histories for n in history.dated_findings if n.touches(base, last)]
    if refusals := [dated.refusal for dated in dated_findings if dated.refusal]:
        raise InputError(*refusals)
    _require_one_frequency(histories, frequency, base, last)
    sources = dict.fromkeys(source for history in histories for source in history.sources)
    findings = dict.fromkeys(dated.finding for dated in dated_findings)
    return Returns(frame, base, frequency, tuple(sources), tuple(findings), unknown)


def _require_one_frequency(
    histories: Sequence[History], frequency: Frequency, base: dt.date, last: dt.date
) -> None:
    """Monthly returns among daily ones would each count as a day's."""
    for history in histories:
        for dated in history.dated_findings:
            if (
                dated.finest
                and coarsest(dated.finest, frequency) != frequency
                and base < dated.last
                and dated.first < last
            ):
                later = f", or start after it with `from: {dated.last + dt.timedelta(1)}`" * (
                    dated.last < last
                )
                raise refuse(
                    f"{dated.finding.message} No {frequency} returns can be taken over that spell.",
                    f"Add `frequency: {dated.finest}` to its source, or `exclude` the spell{later}.",
                    (*dated.finding.subject.split(".", 1), "frequency"),
                )


def _too_few_returns(histories: Sequence[History], window: Window, frequency: Frequency) -> Exception:
    latest_start = max(histories, key=lambda history: history.levels.index[0])
    earliest_end = min(histories, key=lambda history: history.levels.index[-1])
    spans = dict.fromkeys(
        f"`{each.name}` runs from {each.levels.index[0].date()} to {each.levels.index[-1].date()}"
        for each in (latest_start, earliest_end)
    )
    return refuse(
        f"There are fewer than {_FEWEST_RETURNS} {frequency} returns {window}: {listing(spans)}.",
        "Check `from`, `to` and the fund's `as_of` against those dates.",
    )
