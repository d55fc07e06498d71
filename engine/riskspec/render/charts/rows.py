"""Charts with one named row for each item: bars, and nested ranges."""

from collections.abc import Mapping, Sequence

from markupsafe import Markup

from riskspec.formats import Figure
from riskspec.render.charts.axis import Axis, Scale, fit
from riskspec.render.charts.canvas import (
    EDGE,
    FULL_WIDTH,
    INK,
    MUTED,
    PHONE_WIDTH,
    Canvas,
    Pen,
    pens,
    shortened,
    text_width,
    tint,
)
from riskspec.render.charts.figure import figure
from riskspec.render.charts.look import Look

_LONGEST_NAME = 190
_BAR, _RANGE_ROW, _NAME_LINE = 11, 26, 14
BAND_STRENGTHS = (0.2, 0.48, 0.9)
CENTRE = Pen("#d98324", marker="diamond")


def bar_chart(
    look: Look,
    title: str,
    names: Sequence[str],
    series: Mapping[str, Sequence[Figure]],
    axis: Axis,
    half: bool = False,
) -> Markup:
    """For each name, one bar of each series, with its figure printed at the end."""
    colours = [Pen(pen.colour) for pen in pens(look.accent)]
    keys = [(label, "box", colours[index % len(colours)]) for index, label in enumerate(series)]
    row_height = _BAR * len(series) + 7

    def draw(canvas: Canvas) -> float:
        top = canvas.legend(keys if len(keys) > 1 else [])
        values = [0, *(_length(bar) for bars in series.values() for bar in bars)]
        scale, middles, bottom = _frame(canvas, look, names, values, axis, top, row_height, right_margin=48)
        for position, ((_, _, pen), bars) in enumerate(zip(keys, series.values(), strict=True)):
            for middle, bar in zip(middles, bars, strict=False):
                y = middle - row_height / 2 + 3.5 + position * _BAR
                canvas.box(scale(0), y + 0.5, scale(_length(bar)), y + _BAR - 0.5, pen.colour)
                canvas.text(scale(max(_length(bar), 0)) + 4, y + _BAR / 2, bar, colour=MUTED)
        return bottom + 36

    words = (
        look.language.say("charts.bar", name=f"{name}, {label}" if len(series) > 1 else name, value=bar[:])
        for name, *bars in zip(names, *series.values(), strict=False)
        for label, bar in zip(series, bars, strict=True)
    )
    return figure(look, title, words, draw, half)


def _length(bar: Figure) -> float:
    return bar.value if isinstance(bar.value, int | float) else 0


def range_chart(
    look: Look,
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
    bands = [Pen(tint(look.accent, strength)) for strength in BAND_STRENGTHS]
    dashed = Pen(INK, "4 3")
    shapes = [*(("band", pen) for pen in bands), ("marker", CENTRE), ("line", dashed)]
    values = [value for row in rows for value in row] + ([] if reference is None else [reference])

    def draw(canvas: Canvas) -> float:
        top = canvas.legend([(key, shape, pen) for key, (shape, pen) in zip(keys, shapes, strict=False)])
        scale, middles, bottom = _frame(canvas, look, names, values, axis, top, _RANGE_ROW, right_margin=16)
        for y, row in zip(middles, rows, strict=True):
            for depth, pen in enumerate(bands):
                canvas.box(
                    scale(row[depth]), y - 8, scale(row[-1 - depth]), y + 8, pen.colour, "" if depth else EDGE
                )
            canvas.marker(scale(row[3]), y, Pen("#ffffff", marker="diamond"), 4.4)
            canvas.marker(scale(row[3]), y, CENTRE, 3.2)
            if reference is not None:
                canvas.line(
                    scale(reference), y - _RANGE_ROW / 2, scale(reference), y + _RANGE_ROW / 2, dashed
                )
        return bottom + 36

    def in_words(name: str, row: Sequence[float]) -> str:
        low, middle, high = (axis.printed(value, look) for value in row[::3])
        return look.language.say(
            "charts.range", name=name, band=keys[0], low=low, high=high, centre=keys[3], value=middle
        )

    return figure(look, title, map(in_words, names, rows), draw)


def _frame(
    canvas: Canvas,
    look: Look,
    names: Sequence[str],
    values: Sequence[float],
    axis: Axis,
    top: float,
    row_height: float,
    right_margin: float,
) -> tuple[Scale, list[float], float]:
    """The scale, the middle of each row, and the foot. On a phone a name stands above its row."""
    above = _NAME_LINE if canvas.width == PHONE_WIDTH else 0
    labels = [
        shortened(name, canvas.width if above else min(_LONGEST_NAME, 0.38 * canvas.width)) for name in names
    ]
    left = 4 if above else max(map(text_width, labels), default=0) + 14
    scale = fit(
        axis, look, values, left, canvas.width - right_margin, 10 if canvas.width == FULL_WIDTH else 5
    )
    middles = [top + (row + 1) * (above + row_height) - row_height / 2 for row in range(len(labels))]
    bottom = top + len(labels) * (above + row_height)
    canvas.bottom_axis(scale, axis.label, top, bottom)
    for y, label in zip(middles, labels, strict=True):
        if above:
            line = y - row_height / 2 - above / 2
            canvas.box(0, line - above / 2, canvas.width, line + above / 2 + 1, "#ffffff")
            canvas.text(0, line + 2, label)
        else:
            canvas.text(left - 8, y, label, "end")
    return scale, middles, bottom
