"""Reads a CSV file with a header row and ISO dates in its first column."""

import io

import pandas as pd

from riskspec.data.table import Table
from riskspec.errors import refuse
from riskspec.spec.data import DataSource


def read_table(content: bytes, source: DataSource) -> Table:
    try:
        frame = pd.read_csv(io.BytesIO(content), index_col=0, keep_default_na=False, na_values=[""])
        frame.index = pd.to_datetime(frame.index, format="%Y-%m-%d")
        frame = frame.astype(float).sort_index()
    except ValueError as error:
        raise refuse(
            f"`{source.file}` cannot be read: {error}.", "Save it as CSV, with ISO dates in the first column."
        ) from error
    if frame.index.has_duplicates:
        date = frame.index[frame.index.duplicated()][0].date()
        raise refuse(f"`{source.file}` has two rows for {date}.", "Remove one.")
    return Table(source.file, {str(name): frame[name].dropna() for name in frame.columns})
