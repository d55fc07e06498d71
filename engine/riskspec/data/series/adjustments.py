"""What the spec changes in a series: exclusions, splits and distributions. Each change is disclosed."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from riskspec.data.calendar import Days
from riskspec.data.series.track import Track
from riskspec.data.table import Column, Fault, Table
from riskspec.errors import InputError, Problem, SpecPath
from riskspec.spec.data import DataSource, Distribution, Exclusion, Split

_MOST_FAULTS_SHOWN = 3


def require_named_columns(table: Table, source: DataSource) -> None:
    """Refuse an adjustment that matches nothing, so that a slip cannot leave a price uncorrected."""
    named: list[tuple[str | None, SpecPath]] = [
        *((each.column, ("exclude", index, "column")) for index, each in enumerate(source.exclude)),
        *((each.column, ("splits", index, "column")) for index, each in enumerate(source.splits)),
        *((name, ("distributions", name)) for name in source.distributions),
        *((each.paid_in, ("distributions", name)) for name, each in source.distributions.items()),
    ]
    problems: list[Problem] = []
    for name, at in named:
        try:
            if name:
                table.column(name, at)
        except InputError as error:
            problems += error.problems
    for index, exclusion in enumerate(() if problems else source.exclude):
        columns = [table.column(exclusion.column)] if exclusion.column else table.columns
        if not any(count_excluded(column, exclusion) for column in columns):
            problems.append(
                Problem(
                    f"This excludes nothing: `{exclusion.column or table.file}` has no value then.",
                    "Check the date against the file, or remove the exclusion.",
                    ("exclude", index),
                )
            )
    if problems:
        raise InputError(*problems)


def exclusions_of(table: Table, column: Column, source: DataSource) -> list[Exclusion]:
    return [
        each
        for each in source.exclude
        if (not each.column or table.column(each.column) is column) and count_excluded(column, each)
    ]


def splits_of(table: Table, column: Column, source: DataSource) -> Iterator[tuple[int, Split]]:
    return ((index, each) for index, each in enumerate(source.splits) if table.column(each.column) is column)


def distributions_of(table: Table, column: Column, source: DataSource) -> Iterator[tuple[str, Distribution]]:
    return ((name, each) for name, each in source.distributions.items() if table.column(name) is column)


def count_excluded(column: Column, exclusion: Exclusion) -> int:
    unreadable = {fault.date for fault in column.faults if _covers(exclusion, fault.date)}
    return len(unreadable.union(column.days[within(column.days, exclusion)].tolist()))


def within(days: Days, exclusion: Exclusion) -> NDArray[np.bool_]:
    return (days >= np.datetime64(exclusion.first)) & (days <= np.datetime64(exclusion.last))


def _covers(exclusion: Exclusion, date: dt.date | None) -> bool:
    return date is not None and exclusion.first <= date <= exclusion.last


def refuse_faults(track: Track, file: str, faults: Sequence[Fault], exclusions: Sequence[Exclusion]) -> None:
    faults = [fault for fault in faults if not any(_covers(each, fault.date) for each in exclusions)]
    if not faults:
        return
    shown = faults[:_MOST_FAULTS_SHOWN]
    if len(faults) > len(shown):
        more = f"{shown[-1].message} The column has {len(faults) - len(shown):,} more such faults."
        shown[-1] = replace(shown[-1], message=more)
    raise InputError(
        *(Problem(f"`{file}`: {each.message}", each.remedy, track.at(each.key)) for each in shown)
    )


def exclude(track: Track, column: Column, exclusions: Sequence[Exclusion], values: str) -> Track:
    for exclusion in exclusions:
        track = track.keeping(~within(track.days, exclusion))
    for exclusion in exclusions:
        # Whatever uses the neighbouring values is changed too, even if the excluded ones were the last.
        after = int(track.days.searchsorted(np.datetime64(exclusion.last), side="right"))
        first = track.date(after - 1) if after else exclusion.first
        last = track.date(after) if after < len(track.days) and not after else exclusion.last
        track = track.noting(
            "data_excluded",
            first if after == len(track.days) else exclusion.first,
            last,
            exclusion=exclusion,
            count=count_excluded(column, exclusion),
            noun=values.removesuffix("s"),
        )
    return track


def note_overruled(track: Track, column: Column, rule: str | None) -> Track:
    dates = (
        sorted({date for date, _ in column.overruled}.intersection(track.days.tolist()))
        if column.overruled
        else []
    )
    return track.noting("duplicates_settled", dates[0], dates[-1], dates=dates, rule=rule) if dates else track


def from_launch(track: Track) -> Track:
    """Zeros before the first price mean that the fund did not exist yet."""
    launch = int(np.argmax(track.values != 0)) if track.values.any() else len(track.values)
    if 0 < launch < len(track.values):
        track = track.noting("zeros_before_launch", track.date(0), track.date(launch), count=launch)
    return track.keeping(slice(launch, None))


def apply_splits(track: Track, table: Table, column: Column, source: DataSource) -> Track:
    for index, split in splits_of(table, column, source):
        position = int(track.days.searchsorted(np.datetime64(split.date)))
        if not 0 < position < len(track.days):
            raise track.refusal(
                f"`{column.name}` has no prices on both sides of this split.",
                "Check its `date`.",
                "splits",
                index,
            )
        values = track.values * np.where(np.arange(len(track.values)) < position, 1, split.ratio)
        day = track.date(position)
        track = replace(track, values=values).noting("split_adjusted", day, day, ratio=split.ratio)
    return track


def reinvest(track: Track, table: Table, column: Column, source: DataSource) -> Track:
    """Each payment buys units at the first price from its ex-date on: a factor of 1 + payment / price."""
    given = list(distributions_of(table, column, source))
    if not given:
        return track
    name, distribution = given[-1]
    at = ("distributions", name)
    if len(given) > 1:
        raise track.refusal(f"The distributions of `{column.name}` are given twice.", "Keep one.", *at)
    days, amounts = _payments(track, table, distribution)
    positions = track.days.searchsorted(days)
    used = (positions > 0) & (positions < len(track.days)) & (amounts != 0)
    paid = np.bincount(positions[used], amounts[used], len(track.days))
    if (wrong := np.flatnonzero((paid[1:] < 0) | (paid[1:] >= track.values[:-1]))).size:
        position = wrong[0] + 1
        raise track.refusal(
            f"`{column.name}` cannot pay {paid[position]:g} on {track.date(position)}, from a price of "
            f"{track.values[position - 1]:g}.",
            "Give payments for one unit, in the unit of the prices (not cents beside dollars).",
            *at,
        )
    if distribution.paid_in and table.column(distribution.paid_in) is column:
        raise track.refusal("Prices cannot be their own distributions.", "Name the column of payments.", *at)
    track = replace(track, values=track.values * np.cumprod(1 + paid / track.values))
    if not used.any():
        return track
    first, last = track.date(positions[used].min()), track.date(positions[used].max())
    return track.noting("distributions_reinvested", first, last, count=int(used.sum()))


def _payments(track: Track, table: Table, distribution: Distribution) -> tuple[Days, NDArray[np.float64]]:
    if not distribution.paid_in:
        amounts = distribution.amounts or {}
        return np.array(list(amounts), dtype="datetime64[D]"), np.array(list(amounts.values()))
    column = table.column(distribution.paid_in)
    refuse_faults(track, table.file, column.faults, ())
    if column.unit:
        raise track.refusal(
            f"`{column.name}` holds percentages, not payments.", "Give amounts for one unit.", "distributions"
        )
    return column.days, column.values
