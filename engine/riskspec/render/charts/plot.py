"""Charts on two numeric or date axes: lines, bands, points, columns and reference lines."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from markupsafe import Markup

from riskspec.render.charts.axis import Axis, Scale, Value, as_number, fit
from riskspec.render.charts.canvas import (
    EDGE,
    FONT_SIZE,
    FULL_WIDTH,
    GRID,
    INK,
    MUTED,
    Canvas,
    Pen,
    pens,
    shortened,
    text_width,
    tint,
)
from riskspec.render.charts.figure import figure
from riskspec.render.charts.look import Look

_LONGEST_NAME, _NAME_GAP = 150, 7
_Box = tuple[float, float, float, float]
# Where a point's name may go, as (steps right, lines down), from most to least preferred.
_NAME_SPOTS = [(side, lines) for lines in (0, -0.9, 0.9, -1.9, 1.9, -2.9, 2.9) for side in (1, -1)]


@dataclass(frozen=True)
class _Layer:
    shape: Literal["line", "marker", "box", "band", "rule"]
    xs: tuple[Value | None, ...]
    ys: tuple[Value | None, ...]
    label: str
    pen: Pen
    names: tuple[str, ...] = ()
    size: float = 3.5
    tops: tuple[Value, ...] = ()
    """A band's upper edge; `ys` is its lower one."""

    def pairs(self) -> list[tuple[Value, Value]]:
        return [(x, y) for x, y in zip(self.xs, self.ys, strict=True) if x is not None and y is not None]


class Plot:
    """A template adds layers in drawing order. `style` picks a pen by number; the default is the next."""

    def __init__(self, look: Look) -> None:
        self._look, self._pens = look, pens(look.accent)
        self._layers: list[_Layer] = []

    def line(
        self, xs: Iterable[Value], ys: Iterable[Value | None], label: str = "", style: int | None = None
    ) -> str:
        """A line, broken where a value is None."""
        return self._add(_Layer("line", tuple(xs), tuple(ys), label, self._pen(style)))

    def points(
        self,
        xs: Iterable[Value],
        ys: Iterable[Value | None],
        label: str = "",
        names: Iterable[str] = (),
        style: int | None = None,
        size: float = 3.5,
    ) -> str:
        """Markers, each with its name beside it where there is room."""
        return self._add(_Layer("marker", tuple(xs), tuple(ys), label, self._pen(style), tuple(names), size))

    def columns(
        self, xs: Iterable[Value], ys: Iterable[Value], label: str = "", style: int | None = None
    ) -> str:
        """Upright bars from zero, centred on evenly spaced `xs`: a histogram."""
        return self._add(_Layer("box", tuple(xs), tuple(ys), label, Pen(tint(self._pen(style).colour, 0.6))))

    def band(
        self, xs: Iterable[Value], lows: Iterable[Value], highs: Iterable[Value], label: str, strength: float
    ) -> str:
        """The area between two lines, in a tint of the accent: `strength` 1 is the accent itself."""
        pen = Pen(tint(self._look.accent, strength))
        return self._add(_Layer("band", tuple(xs), tuple(lows), label, pen, tops=tuple(highs)))

    def rule(self, x: Value | None = None, y: Value | None = None, label: str = "") -> str:
        """A dashed reference line across the chart, named where it stands."""
        return self._add(_Layer("rule", (x,), (y,), label, Pen(MUTED, "4 3")))

    def draw(self, title: str, x_axis: Axis, y_axis: Axis, height: float, half: bool) -> Markup:
        words = self._in_words(x_axis, y_axis)
        return figure(self._look, title, words, lambda on: self._draw(on, x_axis, y_axis, height), half)

    def _in_words(self, x_axis: Axis, y_axis: Axis) -> Iterator[str]:
        look, say = self._look, self._look.language.say
        yield say("charts.axes", y=y_axis.label, x=x_axis.label)
        for layer in self._layers:
            pairs, name = layer.pairs(), layer.label or y_axis.label
            if layer.shape == "marker" and (layer.names or len(pairs) == 1):
                for own, x, y in zip(layer.names or [name], layer.xs, layer.ys, strict=False):
                    if own and x is not None and y is not None:
                        yield say(
                            "charts.point", name=own, x=x_axis.printed(x, look), y=y_axis.printed(y, look)
                        )
            elif layer.shape == "band":
                low, high = (y_axis.printed(y, look) for y in (pairs[-1][1], layer.tops[-1]))
                yield say("charts.band", name=name, low=low, high=high)
            elif layer.shape == "line" and pairs:
                first, last = (y_axis.printed(pairs[end][1], look) for end in (0, -1))
                yield say("charts.line", name=name, first=first, last=last)
            elif pairs and layer.shape != "rule":
                low, high = (
                    y_axis.printed(end((y for _, y in pairs), key=as_number), look) for end in (min, max)
                )
                yield say("charts.spread", name=name, low=low, high=high)

    def _draw(self, canvas: Canvas, x_axis: Axis, y_axis: Axis, height: float) -> float:
        keyed = [(layer.label, layer.shape, layer.pen) for layer in self._layers if layer.shape != "rule"]
        top = canvas.legend(list(dict.fromkeys(entry for entry in keyed if entry[0]))) + 24
        bottom = top + height
        canvas.text(0, top - 16, y_axis.label, colour=MUTED)
        xs, ys = self._extent()
        y = fit(y_axis, self._look, ys, bottom, top, max(4, int(height / 28)))
        left = max(text_width(words) for _, words in y.ticks) + 10
        x = fit(x_axis, self._look, xs, left, canvas.width - 12, 10 if canvas.width == FULL_WIDTH else 5)
        for value, words in y.ticks:
            canvas.line(left, y(value), x.end, y(value), Pen(MUTED if value == 0 else GRID), 0.7)
            canvas.text(left - 5, y(value), words, "end", MUTED)
        canvas.bottom_axis(x, x_axis.label, top, bottom)
        labels: list[_Box] = []
        for layer in self._layers:
            if layer.shape == "rule":
                labels += _draw_rule(canvas, layer, x, y)
            else:
                _draw_layer(canvas, layer, x, y)
        _name_points(canvas, self._layers, x, y, labels)
        return bottom + 36

    def _pen(self, style: int | None) -> Pen:
        drawn = sum(layer.shape not in ("rule", "band") for layer in self._layers)
        return self._pens[(drawn if style is None else style) % len(self._pens)]

    def _add(self, layer: _Layer) -> str:
        self._layers.append(layer)
        return ""

    def _extent(self) -> tuple[list[Value], list[Value]]:
        xs = [x for layer in self._layers for x in layer.xs if x is not None]
        ys = [y for layer in self._layers for y in (*layer.ys, *layer.tops) if y is not None]
        for layer in self._layers:
            if layer.shape == "box" and layer.xs:
                centres = [as_number(x) for x, _ in layer.pairs()]
                xs += [min(centres) - _spacing(layer) / 2, max(centres) + _spacing(layer) / 2]
                ys.append(0)
        return xs, ys


def _spacing(layer: _Layer) -> float:
    centres = [as_number(x) for x, _ in layer.pairs()]
    return (max(centres) - min(centres)) / (len(centres) - 1) if len(centres) > 1 else 0


def _draw_layer(canvas: Canvas, layer: _Layer, x: Scale, y: Scale) -> None:
    if layer.shape == "line":
        runs = groupby(zip(layer.xs, layer.ys, strict=True), key=lambda pair: pair[1] is None)
        canvas.path(
            ([(x(a), y(b)) for a, b in run if a is not None and b is not None] for _, run in runs), layer.pen
        )
    elif layer.shape == "marker":
        for a, b in layer.pairs():
            canvas.marker(x(a), y(b), layer.pen, layer.size)
    elif layer.shape == "band":
        upper = [(a, top) for (a, _), top in zip(layer.pairs(), layer.tops, strict=True)]
        canvas.polygon([(x(a), y(b)) for a, b in layer.pairs() + upper[::-1]], layer.pen.colour, EDGE)
    elif layer.shape == "box":
        reach = max(0.5, (x(x.low + _spacing(layer)) - x.start) * 0.46) if _spacing(layer) else 8
        for a, b in layer.pairs():
            canvas.box(x(a) - reach, y(0), x(a) + reach, y(b), layer.pen.colour)


def _draw_rule(canvas: Canvas, layer: _Layer, x: Scale, y: Scale) -> list[_Box]:
    """Gives the room that its label takes."""
    (across,), (up,) = layer.xs, layer.ys
    spots = []
    if up is not None:
        canvas.line(x.start, y(up), x.end, y(up), layer.pen)
        spots.append((x.end - 3, y(up) - 7, -1))
    if across is not None:
        canvas.line(x(across), y.start, x(across), y.end, layer.pen)
        side = 1 if x(across) + 4 + text_width(layer.label) < x.end else -1
        spots.append((x(across) + 4 * side, y.end + 8, side))
    if not layer.label:
        return []
    for near, middle, side in spots:
        canvas.text(near, middle, layer.label, "start" if side > 0 else "end", MUTED)
    return [_text_box(near, middle, layer.label, side) for near, middle, side in spots]


def _name_points(canvas: Canvas, layers: list[_Layer], x: Scale, y: Scale, labels: list[_Box]) -> None:
    """Later layers are named first. A name that finds no free spot is left out rather than overprinted."""
    named = [
        (x(a), y(b), shortened(name, _LONGEST_NAME))
        for layer in reversed(layers)
        for a, b, name in zip(layer.xs, layer.ys, layer.names, strict=False)
        if a is not None and b is not None and name
    ]
    taken = labels + [(a - 4, b - 4, a + 4, b + 4) for a, b, _ in named]
    lines = [dot for layer in layers if layer.shape == "line" for dot in _dots(layer, x, y)] if named else []
    for a, b, name in named:
        free = [
            (side, down, box)
            for side, down in _NAME_SPOTS
            if (box := _text_box(a + _NAME_GAP * side, b + down * FONT_SIZE, name, side))[0] >= x.start
            and box[2] <= canvas.width
            and y.end - 6 <= b + down * FONT_SIZE <= y.start - 4
            and not any(_overlap(box, other) for other in taken)
        ]
        clear = (spot for spot in free if not any(_overlap(spot[2], dot) for dot in lines))
        if free:
            side, down, box = next(clear, free[0])
            near, middle = a + _NAME_GAP * side, b + down * FONT_SIZE
            taken.append(box)
            if abs(down) > 1:
                canvas.line(a, b, near - side, middle, Pen(MUTED), 0.5)
            canvas.text(near, middle, name, "start" if side > 0 else "end", INK)


def _text_box(near: float, middle: float, text: str, side: int) -> _Box:
    left, right = sorted((near, near + side * text_width(text)))
    return left, middle - FONT_SIZE / 2 + 1, right, middle + FONT_SIZE / 2 - 1


def _dots(layer: _Layer, x: Scale, y: Scale) -> list[_Box]:
    """A line as the points along it, which names avoid where they can."""
    return [(x(a), y(b), x(a), y(b)) for a, b in layer.pairs()]


def _overlap(one: _Box, other: _Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]
