"""One series as the value of an investment over time, whether its file holds prices or returns."""

import datetime as dt
from dataclasses import dataclass

import numpy as np
import pandas as pd

from riskspec.data.calendar import Frequency, every_period_end, frequency_of, period_ends
from riskspec.data.table import Table
from riskspec.errors import refuse
from riskspec.findings import Finding
from riskspec.spec.data import DataSource
from riskspec.spec.values import SeriesName


@dataclass(frozen=True)
class Notice:
    """A finding about some dates of a series. It is reported by whatever uses any of them."""

    finding: Finding
    first: dt.date = dt.date.min
    last: dt.date = dt.date.max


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
    notices: tuple[Notice, ...] = ()


def history_from(table: Table, series: SeriesName, source: DataSource) -> History:
    values = table.column(series.column)
    if len(values) < 2:
        raise refuse(f"`{series}` has fewer than two values.", "Check the column's name and the file.")
    dates = pd.DatetimeIndex(values.index)
    frequency = frequency_of(dates)
    if source.values == "prices":
        _refuse_total_loss(series, values[values <= 0])
        return History(series, values, frequency, (series.source,))
    returns = values.set_axis(period_ends(dates, frequency)) / (100 if source.unit == "percent" else 1)
    _refuse_total_loss(series, returns[returns <= -1])
    ends = pd.DatetimeIndex(returns.index)
    base = period_ends(ends[:1], frequency, shift=-1)
    levels = pd.Series(np.cumprod([1.0, *(1 + returns)]), index=base.append(ends))
    missing = (
        ends[:0] if frequency == "daily" else every_period_end(ends[0], ends[-1], frequency).difference(ends)
    )
    levels = levels.reindex(base.append(ends).union(missing)).ffill() if len(missing) else levels
    return History(series, levels, frequency, (series.source,), tuple(missing))


def _refuse_total_loss(series: SeriesName, faulty: "pd.Series[float]") -> None:
    if len(faulty):
        raise refuse(
            f"`{series}` loses 100% or more on {faulty.index[0].date()}.",
            "Correct that value, or check the source's `values` and `unit`.",
        )
