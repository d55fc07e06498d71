"""Charts with one named row for each item: bars, and nested ranges."""

from collections.abc import Mapping, Sequence

from markupsafe import Markup

from riskspec.formats import Figure
from riskspec.render.charts.axis import Axis, Scale, fit
from riskspec.render.charts.canvas import (
    FULL_WIDTH,
    INK,
    MUTED,
    Canvas,
    Pen,
    pens,
    shortened,
    text_width,
    tint,
)

_LONGEST_NAME = 190
_BAR, _RANGE_ROW = 11, 26
_BAND_STRENGTHS = (0.2, 0.48, 0.9)


def bar_chart(
    accent: str, title: str, names: Sequence[str], series: Mapping[str, Sequence[Figure]], axis: Axis
) -> Markup:
    """For each name, one bar of each series, with its figure printed at the end."""
    canvas = Canvas(FULL_WIDTH)
    colours = [Pen(pen.colour) for pen in pens(accent)]
    keys = [(label, "box", colours[index % len(colours)]) for index, label in enumerate(series)]
    top = canvas.legend(keys if len(keys) > 1 else [])
    row_height = _BAR * len(series) + 7
    values = [
        figure.value for bars in series.values() for figure in bars if isinstance(figure.value, int | float)
    ]
    scale = _frame(canvas, names, [0, *values], axis, top, row_height, right_margin=48)
    for position, ((_, _, pen), bars) in enumerate(zip(keys, series.values(), strict=True)):
        for row, figure in enumerate(bars):
            y = top + row * row_height + 3.5 + position * _BAR
            length = figure.value if isinstance(figure.value, int | float) else 0
            canvas.box(scale(0), y + 0.5, scale(length), y + _BAR - 0.5, pen.colour)
            canvas.text(scale(max(length, 0)) + 4, y + _BAR / 2, figure, colour=MUTED)
    return canvas.figure(title, top + len(names) * row_height + 36)


def range_chart(
    accent: str,
    title: str,
    names: Sequence[str],
    rows: Sequence[Sequence[float]],
    keys: Sequence[str],
    axis: Axis,
    reference: float | None = None,
) -> Markup:
    """Each row is seven values: three lower ends, a centre, three upper ends.

    `keys` names the three bands from the widest, then the centre, then the `reference` line if there is one.
    """
    canvas = Canvas(FULL_WIDTH)
    bands = [Pen(tint(accent, strength)) for strength in _BAND_STRENGTHS]
    centre, dashed = Pen("#d98324", marker="diamond"), Pen(INK, "4 3")
    shapes = [*(("box", pen) for pen in bands), ("marker", centre), ("line", dashed)]
    top = canvas.legend([(key, shape, pen) for key, (shape, pen) in zip(keys, shapes, strict=False)])
    values = [value for row in rows for value in row] + ([] if reference is None else [reference])
    scale = _frame(canvas, names, values, axis, top, _RANGE_ROW, right_margin=16)
    bottom = top + len(names) * _RANGE_ROW
    for index, row in enumerate(rows):
        y = top + (index + 0.5) * _RANGE_ROW
        for depth, pen in enumerate(bands):
            canvas.box(scale(row[depth]), y - 8, scale(row[-1 - depth]), y + 8, pen.colour)
        canvas.marker(scale(row[3]), y, Pen("#ffffff", marker="diamond"), 4.4)
        canvas.marker(scale(row[3]), y, centre, 3.2)
    if reference is not None:
        canvas.line(scale(reference), top, scale(reference), bottom, dashed)
    return canvas.figure(title, bottom + 36)


def _frame(
    canvas: Canvas,
    names: Sequence[str],
    values: Sequence[float],
    axis: Axis,
    top: float,
    row_height: float,
    right_margin: float,
) -> Scale:
    labels = [shortened(name, _LONGEST_NAME) for name in names]
    left = max(map(text_width, labels), default=0) + 14
    scale = fit(axis, values, left, canvas.width - right_margin, 10)
    canvas.bottom_axis(scale, axis.label, top, top + len(labels) * row_height)
    for row, label in enumerate(labels):
        canvas.text(left - 8, top + (row + 0.5) * row_height, label, "end")
    return scale
