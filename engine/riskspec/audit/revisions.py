"""How two copies of a series differ."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from riskspec.data.calendar import Days
from riskspec.data.table import Column
from riskspec.formats import counted

_SAME_VALUE = 1e-12


@dataclass(frozen=True)
class Revision:
    date: dt.date
    old: float
    new: float

    def __str__(self) -> str:
        return f"{self.date}: {self.old:.10g} -> {self.new:.10g}"


@dataclass(frozen=True)
class Extra:
    """The dates that only one copy has, by where they fall against the other copy's."""

    before: tuple[dt.date, ...]
    between: tuple[dt.date, ...]
    after: tuple[dt.date, ...]


@dataclass(frozen=True)
class SeriesDifference:
    shared: int
    revised: tuple[Revision, ...]
    """The largest relative change first."""
    only_old: Extra
    only_new: Extra


def difference(old: Column, new: Column, until: dt.date = dt.date.max) -> SeriesDifference:
    old_days, new_days = (column.days[column.days <= np.datetime64(until)] for column in (old, new))
    shared, old_rows, new_rows = np.intersect1d(old_days, new_days, return_indices=True)
    before, after = old.values[old_rows], new.values[new_rows]
    sizes = abs(after - before) / np.maximum(np.maximum(abs(before), abs(after)), np.finfo(float).tiny)
    revised = (
        Revision(shared[row].item(), before[row], after[row])
        for row in np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes > _SAME_VALUE)]
    )
    return SeriesDifference(
        len(shared), tuple(revised), _extra(old_days, new_days), _extra(new_days, old_days)
    )


def _extra(own: Days, other: Days) -> Extra:
    dates: list[dt.date] = np.setdiff1d(own, other).tolist()
    first, last = other[[0, -1]].tolist() if len(other) else (dt.date.min, dt.date.min)
    return Extra(
        tuple(date for date in dates if date < first),
        tuple(date for date in dates if first < date < last),
        tuple(date for date in dates if date > last),
    )


def dated(dates: tuple[dt.date, ...], kind: str = "") -> str:
    """Such as `3 new values (2024-01-02 to 2024-01-04)`."""
    span = f"{dates[0]} to {dates[-1]}" if len(dates) > 1 else dates[0]
    return f"{counted(len(dates), f'{kind} value'.strip())} ({span})"
