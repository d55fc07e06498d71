"""Cuts a source down to some of its series, for a published file that must carry no others."""

import csv
import io
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic_core import to_jsonable_python

from riskspec.data.series.adjustments import distributions_of, exclusions_of, splits_of
from riskspec.data.table import Column, Table
from riskspec.spec.base import Model
from riskspec.spec.data import DataSource, name_key

_KEPT_KEYS = {
    "values",
    "unit",
    "currency",
    "simulated",
    "credit",
    "redistribute",
    "frequency",
    "first_of_month",
    "duplicates",
}
_FIXED_LAYOUT = {"header_row": 1, "date_column": "1", "date_format": "YYYY-MM-DD", "decimal": "point"}
_UNREADABLE = "unreadable"


@dataclass(frozen=True)
class Cut:
    content: bytes
    """A clean CSV file."""
    settings: dict[str, Any]
    """The source's entry under `data`, ready to be written as YAML."""


def cut_source(table: Table, source: DataSource, names: Iterable[str], file: str) -> Cut:
    """The columns `names` (as the spec writes them) as a source called `file`.

    Each gives exactly the history and findings that it gives in `table`, where it must be free of errors.
    """
    wanted: dict[str, str] = {}
    for name in names:
        wanted.setdefault(name_key(name), name)
    columns = {name: table.column(name) for name in wanted.values()}
    settings: dict[str, Any] = {"exclude": [], "splits": [], "distributions": {}}
    for name, column in list(columns.items()):
        settings["exclude"] += [
            _dump(each) | {"column": name} for each in exclusions_of(table, column, source)
        ]
        settings["splits"] += [_dump(each) | {"column": name} for _, each in splits_of(table, column, source)]
        for _, distribution in distributions_of(table, column, source):
            settings["distributions"][name] = _dump(distribution)
            if distribution.paid_in:
                paid_in = f"{name} distributions"
                while name_key(paid_in) in wanted:
                    paid_in += "_"
                columns[paid_in] = table.column(distribution.paid_in)
                settings["distributions"][name] = {"paid_in": paid_in}
    kept = {key: value for key, value in _dump(source).items() if key in _KEPT_KEYS}
    used = {key: value for key, value in settings.items() if value}
    return Cut(_csv(columns, source.duplicates), {"file": file, **kept, **used, **_FIXED_LAYOUT})


def _dump(model: Model) -> dict[str, Any]:
    stated = model.model_dump(by_alias=True, exclude_unset=True, exclude_none=True)
    plain: dict[str, Any] = to_jsonable_python(stated)
    return plain


def _csv(columns: dict[str, Column], duplicates: str | None) -> bytes:
    unreadable = [np.array([f.date for f in c.faults if f.date], "datetime64[D]") for c in columns.values()]
    days = np.unique(np.concatenate([*(column.days for column in columns.values()), *unreadable]))
    cells = np.full((len(columns) + 1, len(days)), "", dtype=object)
    cells[0] = np.datetime_as_string(days)
    losers = []
    for index, (column, faulty) in enumerate(zip(columns.values(), unreadable, strict=True), start=1):
        cells[index, days.searchsorted(faulty)] = _UNREADABLE
        cells[index, days.searchsorted(column.days)] = list(map(repr, column.values.tolist()))
        losers += [
            f"{date}{',' * index}{value!r}{',' * (len(columns) - index)}" for date, value in column.overruled
        ]
    rows = list(map(",".join, cells.T.tolist()))
    header = io.StringIO()
    csv.writer(header, lineterminator="").writerow(["Date", *columns])
    lines = [*losers, *rows] if duplicates == "last" else [*rows, *losers]
    return "\n".join(
        [header.getvalue(), *(sorted(lines, key=lambda line: line[:10]) if losers else rows), ""]
    ).encode()
