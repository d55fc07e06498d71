"""The fast path, for the usual large file: commas, a date at the start of each line, and bare numbers.

The general stages decide the layout from the first lines, and read every date. This only proves that the
remaining cells can mean nothing but what pandas makes of them. If it cannot, the general stages read it all.
"""

import io

import numpy as np
import pandas as pd

from riskspec.data.reading.block import Block, Field
from riskspec.data.reading.date_columns import find_panels
from riskspec.data.reading.date_shapes import shape_of
from riskspec.data.reading.dates import read_dates
from riskspec.data.reading.delimited import delimited_grid
from riskspec.data.reading.grid import MAX_ROWS, require_within_limits
from riskspec.data.reading.layout import find_layout
from riskspec.data.reading.names import headings_of
from riskspec.data.reading.numbers import Numbers, without_codes
from riskspec.data.reading.reshape import with_date_column
from riskspec.errors import InputError
from riskspec.spec.data import DataSource

_FEWEST_LINES = 50
_HEAD_LINES = 4
_NUMERALS = b"0123456789.-+eE/"


def plain_block(text: str, source: DataSource) -> Block | None:
    if source.missing or source.long or source.decimal == "comma":
        return None
    header, _, content = text.encode(errors="replace").partition(b"\n")
    if not _FEWEST_LINES <= content.count(b"\n") <= MAX_ROWS:
        return None
    lines = content.split(b"\n")
    while len(lines) > 1 and not lines[-1]:
        lines.pop()
    commas = lines[0].count(b",")
    require_within_limits(len(lines) + 1, commas + 1)
    # One pass shows both that nothing but numbers stands between the commas, and that no line is ragged.
    if not commas or content.translate(None, _NUMERALS).rstrip(b"\n") != b"\n".join(
        [b"," * commas] * len(lines)
    ):
        return None
    dates = [line[: line.find(b",")].decode() for line in lines]
    shapes = [shape_of(date, source.date_order) for date in set(dates)]
    if not all(shape and shape.precision == "day" and not shape.could_be_number for shape in shapes):
        return None
    try:
        grid = delimited_grid(b"\n".join([header, *lines[:_HEAD_LINES]]).decode())
        panels = find_panels(grid, source) if with_date_column(grid) is grid else []
        layout = find_layout(grid, panels[0], source) if len(panels) == 1 else None
        if not layout or layout.assumptions or layout.panel.others != tuple(range(1, commas + 1)):
            return None
        frame = pd.read_csv(
            io.BytesIO(content),
            header=None,
            usecols=layout.panel.others,
            dtype=float,
            na_values=[""],
            keep_default_na=False,
        )
    except (InputError, ValueError):
        return None
    values = frame.to_numpy().T
    headings = headings_of(grid, layout, layout.panel.others, stated=bool(source.header_row))
    if np.isinf(values).any() or grid.separator != "," or not all(each.labels for each in headings.values()):
        return None
    read = read_dates(dates, lambda position: f"row {position + 2}", source.date_order)
    fields = [
        Field(heading, without_codes(Numbers(column)))
        for heading, column in zip(headings.values(), values, strict=True)
    ]
    return Block(read.days, range(2, len(lines) + 2), "row", fields, read.assumptions)
