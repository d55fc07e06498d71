"""A consumer price index, with the doubts that only such a series raises."""

import datetime as dt
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np

from riskspec.data.calendar import ONE_DAY, Days, end_of_period
from riskspec.data.history import DatedFinding, History
from riskspec.data.series.quality import usual_move_near
from riskspec.data.series.review import BREACH, flow_entry
from riskspec.findings import finding
from riskspec.spec.values import SeriesName

_LARGE_FALL, _OFTEN, _FEWEST_FALLS = -0.02, 0.1, 3
_SMALLEST_BREAK_DOWN, _SMALLEST_BREAK_UP, _BREAK_TIMES = 0.03, 0.1, 6
_EARLY_DAYS = 4 * ONE_DAY
_WRONG_VALUES = (BREACH, "price_spike", "likely_split", "price_jump", "price_index_breaks")
_NO_INDEX = "price_index_is_no_index"


@dataclass(frozen=True)
class PriceIndex:
    history: History
    ends: Days
    """The end of the period that each value measures."""
    dated_findings: tuple[DatedFinding, ...]

    def date(self, row: int) -> dt.date:
        """The value's own date, to which the findings refer."""
        date: dt.date = self.history.levels.index[row].date()
        return date

    def is_doubted(self, base: int, last: int) -> bool:
        """Whether the rise between two rows may be wrong. A spike that lies between them cancels out."""
        ends = self.date(base), self.date(last)
        return any(
            each.touches(*ends) if each.is_move else any(each.first <= day <= each.last for day in ends)
            for each in self.dated_findings
            if each.finding.code in (*_WRONG_VALUES, _NO_INDEX)
        )


def check_price_index(history: History, confirmed: Collection[dt.date]) -> PriceIndex:
    """Check a price index

    A quarter that is dated by its first day is known only at its end. Prices seldom fall: an index that often
    falls by 2% is doubted as a whole, and so is one move far beyond the usual, as a new base year gives.
    """
    series, days = SeriesName(history.name), history.days
    subject, ends, found = f"data.{series.source}", end_of_period(days, "monthly"), []
    if (
        history.frequency == "quarterly"
        and (days - end_of_period(days, "quarterly", -1) <= _EARLY_DAYS).all()
    ):
        ends = end_of_period(days, "quarterly")
        found.append(DatedFinding(finding("price_index_dated_by_start", subject, series=series.column)))
    falls = np.count_nonzero(history.levels.pct_change().to_numpy() < _LARGE_FALL)
    if falls >= max(_FEWEST_FALLS, _OFTEN * len(days)):
        found.append(DatedFinding(finding(_NO_INDEX, subject, series=series.column, count=falls)))
    else:
        found += _breaks(history, confirmed)
    return PriceIndex(history, ends, (*history.dated_findings, *found))


def _breaks(history: History, confirmed: Collection[dt.date]) -> Iterator[DatedFinding]:
    series, dates = SeriesName(history.name), [day.date() for day in history.levels.index]
    moves = np.diff(np.log(history.levels.to_numpy()))
    known = [
        each for each in history.dated_findings if each.finding.code in (*_WRONG_VALUES, "data_confirmed")
    ]
    months_confirmed = {(day.year, day.month) for day in confirmed}
    for at in np.flatnonzero((moves < -_SMALLEST_BREAK_DOWN) | (moves > _SMALLEST_BREAK_UP)).tolist():
        before, day, usual = dates[at], dates[at + 1], usual_move_near(np.abs(moves), at, at)
        if (
            (np.isfinite(usual) and abs(moves[at]) < _BREAK_TIMES * usual)
            or (day.year, day.month) in months_confirmed
            or any(each.touches(before, day) for each in known)
        ):
            continue
        entry = flow_entry(column=series.column, date=day)
        facts = {"series": series.column, "day": day, "change": np.expm1(moves[at]), "entry": entry}
        yield DatedFinding(
            finding("price_index_breaks", f"data.{series.source}", **facts), day, day, is_move=True
        )
