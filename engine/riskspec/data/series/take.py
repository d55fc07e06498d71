"""Takes one series from a table: adjusted as the spec says, checked, and made into a History."""

from dataclasses import replace

import numpy as np
import pandas as pd

from riskspec.data.calendar import DAYS_PER_YEAR, PERIODS_PER_YEAR, Days, Frequency, frequency_of
from riskspec.data.history import History
from riskspec.data.series import adjustments, quality, spacing, units
from riskspec.data.series.compounding import compound
from riskspec.data.series.track import Track
from riskspec.data.table import Column, Table
from riskspec.errors import refuse
from riskspec.spec.data import DataSource
from riskspec.spec.values import SeriesName

_WIDEST_RANGE = 1e60


def history_from(table: Table, series: SeriesName, source: DataSource) -> History:
    column = table.column(series.column)
    exclusions = adjustments.exclusions_of(table, column, source)
    track = Track(series, column.days, column.values)
    adjustments.refuse_faults(track, table.file, column.faults, exclusions)
    units.require_shown_unit(track, column, source)
    track = adjustments.exclude(track, column, exclusions, source.values)
    track = adjustments.note_overruled(track, column, source.duplicates)
    if source.values == "prices":
        track, frequency = _from_prices(track, table, column, source)
        breaks = track.days[:0]
    else:
        unreadable = np.array([fault.date for fault in column.faults], dtype="datetime64[D]")
        excluded = np.setdiff1d(np.append(column.days, unreadable), track.days) if exclusions else unreadable
        track, frequency, breaks = _from_returns(track, excluded, source)
    levels = pd.Series(
        track.values, pd.DatetimeIndex(track.days.astype("datetime64[us]")), name=series.column, copy=False
    )
    return History(
        series, levels, frequency, (series.source,), tuple(map(pd.Timestamp, breaks)), track.notices
    )


def _from_prices(track: Track, table: Table, column: Column, source: DataSource) -> tuple[Track, Frequency]:
    track = _at_least_two(adjustments.from_launch(track))
    units.require_prices(track)
    with np.errstate(over="ignore"):
        track = adjustments.reinvest(track, table, column, source)
        track = adjustments.apply_splits(track, table, column, source)
    if not 1 / _WIDEST_RANGE < track.values.min() <= track.values.max() < _WIDEST_RANGE:
        raise refuse(f"`{track.series}` has prices too large or too small to be meant.", "Check the column.")
    observed = frequency_of(track.days)
    track, frequency = spacing.working_frequency(track, observed, source.frequency)
    track = units.doubt_prices(track, _periods_per_year(track, observed))
    if observed == "monthly":
        track = _at_least_two(spacing.place_monthly_prices(track, source.first_of_month))
    if frequency != "daily":
        track = _at_least_two(spacing.last_of_each_period(track, frequency, lowered=frequency != observed))
    track = quality.check_gaps(spacing.note_sparse_spells(track, frequency), frequency, "prices")
    return quality.check_levels(track, frequency, "prices"), frequency


def _from_returns(track: Track, excluded: Days, source: DataSource) -> tuple[Track, Frequency, Days]:
    track = replace(_at_least_two(track), values=track.values / (100 if source.unit == "percent" else 1))
    observed = frequency_of(track.days)
    track, frequency = spacing.working_frequency(track, observed, source.frequency)
    track = units.check_returns(track, source.unit or "decimal", _periods_per_year(track, observed))
    track = quality.check_gaps(spacing.note_sparse_spells(track, frequency), observed, "returns")
    levels, breaks = compound(track, observed, frequency, excluded)
    known = ~np.isin(levels.days, breaks) if len(breaks) else slice(None)
    checked = quality.check_levels(_at_least_two(levels.keeping(known)), frequency, "returns")
    return replace(levels, notices=checked.notices), frequency, breaks


def _periods_per_year(track: Track, frequency: Frequency) -> float:
    years = (track.date(-1) - track.date(0)).days / DAYS_PER_YEAR
    return PERIODS_PER_YEAR.get(frequency) or (len(track.days) - 1) / years


def _at_least_two(track: Track) -> Track:
    if len(track.days) < 2:
        raise refuse(f"`{track.series}` has fewer than two values.", "Check the column's name and the file.")
    return track
