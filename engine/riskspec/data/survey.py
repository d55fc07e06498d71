"""A look at a file that no spec describes yet, for `riskspec data` and `riskspec init`.

It proposes what the numbers are, for a person to confirm. A run never relies on that proposal.
"""

import math
from dataclasses import dataclass

import numpy as np

from riskspec.data.calendar import PERIODS_PER_YEAR, frequency_of
from riskspec.data.history import History
from riskspec.data.reader import read_table
from riskspec.data.series.take import history_from
from riskspec.data.table import Column, Table
from riskspec.errors import InputError, Problem
from riskspec.spec.data import DataSource
from riskspec.spec.values import SeriesName

SOURCE_ID = "file"
_TRADING_DAYS = 252
_LARGEST_DECIMAL_VOLATILITY = 0.7


@dataclass(frozen=True)
class Surveyed:
    column: Column
    source: DataSource
    """With the stated or proposed `values` and `unit`."""
    history: History | None
    problems: tuple[Problem, ...]
    """Why there is no history."""

    @property
    def start(self) -> int:
        """The position of the first value that counts: zero prices before launch do not."""
        return int(np.argmax(self.column.values != 0)) if self.source.values == "prices" else 0


@dataclass(frozen=True)
class Survey:
    table: Table
    series: list[Surveyed]
    """The columns that hold numbers."""


def survey(content: bytes, source: DataSource, propose: bool) -> Survey:
    table = read_table(content, source)
    columns = [each for each in table.columns if not each.is_text and (len(each.values) or each.faults)]
    sources = _proposed(columns, source) if propose else [source] * len(columns)
    return Survey(table, [_surveyed(table, *pair) for pair in zip(columns, sources, strict=True)])


def _surveyed(table: Table, column: Column, source: DataSource) -> Surveyed:
    try:
        return Surveyed(
            column, source, history_from(table, SeriesName(f"{SOURCE_ID}/{column.name}"), source), ()
        )
    except InputError as error:
        return Surveyed(column, source, None, error.problems)


def _proposed(columns: list[Column], source: DataSource) -> list[DataSource]:
    falling = [
        each
        for each in columns
        if not each.unit and np.count_nonzero(each.values < 0) > len(each.values) / 20
    ]
    volatility = max(map(_volatility, falling), default=0)
    unit = "percent" if volatility > _LARGEST_DECIMAL_VOLATILITY else "decimal"
    # Returns on cash never fall, but are no larger than the returns beside them.
    largest = max((np.abs(each.values).max() for each in falling), default=0)
    mostly_returns = 2 * len(falling) >= len(columns)

    def proposal(column: Column) -> DataSource:
        is_small = mostly_returns and column.values.max(initial=0) <= largest
        if column.unit or column in falling or is_small:
            return source.model_copy(update={"values": "returns", "unit": column.unit or unit})
        return source

    return [proposal(column) for column in columns]


def _volatility(column: Column) -> float:
    frequency = frequency_of(column.days) if len(column.days) > 1 else "yearly"
    return float(np.median(np.abs(column.values))) * math.sqrt(PERIODS_PER_YEAR.get(frequency, _TRADING_DAYS))
