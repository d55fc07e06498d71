"""The board pack's charts. Each has its finding as its title, is labelled directly, and is also a file."""

import datetime as dt
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count, groupby

from markupsafe import Markup, escape

from riskspec.render.charts.axis import Axis, Scale, fit
from riskspec.render.charts.canvas import (
    EDGE,
    FONT_SIZE,
    GRID,
    INK,
    MUTED,
    Canvas,
    Pen,
    shortened,
    text_width,
    tint,
)
from riskspec.render.charts.look import Look

CHARTS = "charts"
"""The output's folder for them."""
BREACH, LOSS = "#a3271f", "#d98324"
_WIDTH, _HEIGHT, _ROW, _TALLEST_ROW, _HEADING = 360, 148, 14, 24, 14
_GAP, _MARGIN, _MOST_FOR_NAMES = 9, 14, 0.56
_WIDER_FONT, _PERCENT_SIGN = 1.16, 3
_MOST_BARS = 20
_LABELS_APART = FONT_SIZE + 4
_LEAST_REACH, _MOST_REACH = 0.02, 0.1
"""How far from the SAA a chart of weights looks, unless a weight lies further."""


@dataclass(frozen=True)
class Line:
    label: str
    dates: Sequence[dt.date]
    values: Sequence[float | None]
    role: str = "main"
    """`main`, `reference`, `target`, `limit` or `points`."""


@dataclass(frozen=True)
class Bar:
    name: str
    length: float | None
    figures: Sequence[str]
    """One under each of the chart's headings."""
    mark: float | None = None
    """A limit or a benchmark, drawn across the bar. Its figure is the last."""
    breached: bool = False
    total: bool = False


@dataclass(frozen=True)
class Weight:
    """`drift` and the range's `ends` are differences from the SAA. An end that is None is open."""

    name: str
    held: float
    drift: float
    figures: Sequence[str]
    ends: tuple[float | None, float | None]
    end_figures: tuple[str, str]
    breached: bool


class _Drawing(Canvas):
    def __init__(self, printed: bool, width: float = _WIDTH) -> None:
        super().__init__(width)
        self._slack = 1 if printed else _WIDER_FONT

    def room_for(self, words: str) -> float:
        """A browser or a slide may lack our font, and use a wider one."""
        return self._slack * (text_width(words) + _PERCENT_SIGN * words.count("%"))

    def strong(self, x: float, y: float, words: str, anchor: str = "start", colour: str = INK) -> None:
        self.text(x, y, words, anchor, colour)
        self._shapes[-1] = self._shapes[-1].replace("<text ", '<text font-weight="600" ', 1)

    def rows(
        self, rows: Sequence[Bar | Weight], headings: Sequence[str], keyed: bool = False
    ) -> tuple[float, float, list[float], float]:
        """Names go left and figures right. Gives the room between, the rows' middles and the foot."""
        step = max(_ROW, min(_TALLEST_ROW, (_HEIGHT - _HEADING) / max(1, len(rows))))
        middles = [_HEADING + step * (index + 0.5) for index in range(len(rows))]
        right = self.width
        for column, heading in reversed(list(enumerate(headings))):
            if not any(row.figures[column] for row in rows):
                continue
            self.text(right, _HEADING / 2 - 1, heading, "end", MUTED)
            key = 7 if keyed and column == len(headings) - 1 else 0
            if key:
                self.line(x := right - self.room_for(heading) - 4, 0, x, _HEADING - 2, Pen(INK), 2)
            cells = [
                f"✗ {row.figures[0]}" if row.breached and not column else row.figures[column] for row in rows
            ]
            for row, cell, y in zip(rows, cells, middles, strict=True):
                if cell and not column:
                    self.strong(right, y, cell, "end", BREACH if row.breached else INK)
                elif cell:
                    self.text(right, y, cell, "end", MUTED)
            right -= max([self.room_for(heading) + key, *map(self.room_for, cells)]) + _GAP
        names = [shortened(row.name, _MOST_FOR_NAMES * right / self._slack) for row in rows]
        for row, name, y in zip(rows, names, middles, strict=True):
            is_total = isinstance(row, Bar) and row.total
            if is_total:
                self.line(0, y - step / 2, self.width, y - step / 2, Pen(EDGE), 0.7)
            (self.strong if is_total else self.text)(0, y, name)
        return max(map(self.room_for, names), default=0) + 4, right, middles, _HEADING + step * len(rows)

    def as_file(self, height: float, title: str, subtitle: str, footer: str, words: str) -> bytes:
        """With its title and source, for a slide."""
        sheet, y = _Drawing(False, self.width + 2 * _MARGIN), 4.0
        letters = int(self.width / (0.5 * FONT_SIZE * self._slack))
        for line in textwrap.wrap(title, letters):
            sheet.strong(_MARGIN, y := y + _ROW, line)
        for line in textwrap.wrap(subtitle, letters):
            sheet.text(_MARGIN, y := y + _ROW, line, colour=MUTED)
        sheet._shapes += [f'<g transform="translate({_MARGIN} {y + 12:.0f})">', *self._shapes, "</g>"]
        y += 12 + height
        for line in textwrap.wrap(footer, letters):
            sheet.text(_MARGIN, y := y + _ROW, line, colour=MUTED)
        foot = y + _MARGIN
        paper = '<rect width="100%" height="100%" fill="#ffffff"/>'
        opening = f"<title>{escape(title)}</title><desc>{words}</desc>{paper}"
        return (
            sheet.svg(foot, f' width="{2 * sheet.width:g}" height="{2 * foot:.0f}"', opening).encode() + b"\n"
        )


class BoardCharts:
    """The `charts` of one filling of the pack, and the files that it has gathered."""

    def __init__(self, look: Look) -> None:
        self._look, self._footer = look, ""
        self.files: dict[str, bytes] = {}

    def credit(self, footer: str) -> str:
        """What each file says of its source, since it will be seen apart from the pack."""
        self._footer = _plain(footer)
        return ""

    def lines(self, name: str, title: str, subtitle: str, lines: Sequence[Line], axis: Axis) -> Markup:
        """Through time, each named at its end."""
        look, drawing = self._look, _Drawing(self._look.printed)
        pens = {
            "main": (Pen(look.accent), 2),
            "points": (Pen(look.accent), 0),
            "reference": (Pen(MUTED), 1),
            "target": (Pen("#9a5b00", "5 3"), 1.2),
            "limit": (Pen(BREACH, "5 3"), 1.2),
        }
        known = [
            [(a, b) for a, b in zip(each.dates, each.values, strict=True) if b is not None] for each in lines
        ]
        dates, values = zip(*(pair for pairs in known for pair in pairs), strict=True)
        y = fit(axis, look, values, _HEIGHT - 16, 7, 4 if axis.zero else 7)
        left = max(drawing.room_for(words) for _, words in y.ticks) + 5
        right = _WIDTH - max(drawing.room_for(each.label) for each in lines) - _GAP
        x = fit(Axis("", "date"), look, dates, left, right, 5 if max(dates).year - min(dates).year > 3 else 3)
        _grid(drawing, x, y)
        for line, pairs in reversed(list(zip(lines, known, strict=True))):
            pen, width = pens[line.role]
            runs = groupby(zip(line.dates, line.values, strict=True), key=lambda pair: pair[1] is None)
            if width:
                drawing.path(([(x(a), y(b)) for a, b in run if b is not None] for _, run in runs), pen, width)
            for a, b in () if width else pairs:
                drawing.marker(x(a), y(b), pen, 3)
        ends = sorted((y(pairs[-1][1]), at) for at, pairs in enumerate(known) if pairs and lines[at].label)
        for middle, (_, at) in zip(_apart([end for end, _ in ends]), ends, strict=True):
            write = drawing.strong if lines[at].role in ("main", "points") else drawing.text
            write(right + 6, middle, lines[at].label, colour=pens[lines[at].role][0].colour)
        span = f"From {axis.printed(min(dates), look)} to {axis.printed(max(dates), look)}"
        return self._figure(name, title, subtitle, [span, *(each.label for each in lines)], drawing, _HEIGHT)

    def bars(
        self,
        name: str,
        title: str,
        subtitle: str,
        headings: Sequence[str],
        bars: Sequence[Bar],
        up_to: float = 0,
    ) -> Markup:
        """From zero, to either side. The figures stand beside them, so there is no axis to read.

        Charts that are given the same `up_to` have about the same scale.
        """
        if len(bars) > _MOST_BARS:  # Side by side, they leave no half of the page empty.
            half, longest = (len(bars) + 1) // 2, max(up_to, *(bar.length or 0 for bar in bars))
            first = self.bars(name, title, subtitle, headings, bars[:half], longest)
            return first + self.bars(name, title, f"{subtitle} (continued)", headings, bars[half:], longest)
        drawing = _Drawing(self._look.printed)
        left, right, middles, foot = drawing.rows(bars, headings, any(bar.mark is not None for bar in bars))
        reach = [0, up_to, *(value for bar in bars for value in (bar.length, bar.mark) if value is not None)]
        x = Scale(min(reach), max(*reach, min(reach) + 1e-4), left, right - 3, ())
        for bar, y in zip(bars, middles, strict=True):
            if bar.length is not None:
                usual = LOSS if bar.length < 0 else tint(self._look.accent, 0.75)
                colour = BREACH if bar.breached else INK if bar.total else usual
                drawing.box(x(0), y - 4.5, x(bar.length), y + 4.5, colour)
            if bar.mark is not None:
                drawing.line(x(bar.mark), y - 6.5, x(bar.mark), y + 6.5, Pen("#ffffff"), 3.5)
                drawing.line(x(bar.mark), y - 6.5, x(bar.mark), y + 6.5, Pen(INK), 2)
        drawing.line(x(0), _HEADING, x(0), foot, Pen(EDGE), 0.7)
        return self._figure(name, title, subtitle, _in_words(bars, headings), drawing, foot)

    def weights(
        self, name: str, title: str, subtitle: str, headings: Sequence[str], weights: Sequence[Weight]
    ) -> Markup:
        """Each as a mark within its range, about one line that stands for every class's SAA."""
        drawing = _Drawing(self._look.printed)
        left, right, middles, foot = drawing.rows(weights, headings)
        ends = [min(abs(end), _MOST_REACH) for each in weights for end in each.ends if end is not None]
        reach = max(_LEAST_REACH, *ends, *(1.1 * abs(each.drift) for each in weights))
        room = max((drawing.room_for(words) for each in weights for words in each.end_figures), default=0) + 3
        x = Scale(-reach, reach, left + room, right - room, ())
        for each, y in zip(weights, middles, strict=True):
            if each.ends == (None, None):
                drawing.line(x.start, y, x.end, y, Pen(GRID), 0.7)
                continue
            low, high = (
                x(edge if end is None else max(-reach, min(end, reach)))
                for end, edge in zip(each.ends, (-reach, reach), strict=True)
            )
            drawing.box(low, y - 4.5, high, y + 4.5, tint(self._look.accent, 0.16), EDGE)
            beyond = x(each.drift) if each.breached else (low + high) / 2
            places = (min(low - 3, beyond - 6), max(high + 3, beyond + 6))
            for words, place, anchor in zip(each.end_figures, places, ("end", "start"), strict=True):
                if words:
                    drawing.text(place, y, words, anchor, MUTED)
        drawing.line(x(0), _HEADING - 1, x(0), foot, Pen(MUTED), 0.8)
        drawing.text(x(0), _HEADING / 2 - 1, headings[-1], "middle", MUTED)
        for each, y in zip(weights, middles, strict=True):
            pen = Pen(BREACH, marker="square") if each.breached else Pen(self._look.accent)
            drawing.marker(x(each.drift), y, pen, 3.8)
        return self._figure(name, title, subtitle, _in_words(weights, headings), drawing, foot)

    def _figure(
        self, name: str, title: str, subtitle: str, facts: Iterable[str], drawing: _Drawing, height: float
    ) -> Markup:
        title, subtitle = _plain(title), _plain(subtitle)
        words = escape(". ".join(filter(None, [title, subtitle, *facts])) + ".")
        # Ids that differ only in case would share a file on some systems.
        paths = (f"{CHARTS}/{name.lower()}{f'-{copy}' * (copy > 1)}.svg" for copy in count(1))
        path = next(path for path in paths if path not in self.files)
        self.files[path] = drawing.as_file(height, title, subtitle, self._footer, words)
        # WeasyPrint takes a drawing's words from its title, which a browser would show as a tooltip.
        named = ("", f"<title>{words}</title>") if self._look.printed else (f' aria-label="{words}"', "")
        caption = f"<figcaption>{escape(title)} <span>{escape(subtitle)}</span></figcaption>"
        return Markup(f"<figure>{caption}\n{drawing.svg(height + 1, *named)}</figure>")


def _plain(words: str) -> str:
    return words.striptags() if isinstance(words, Markup) else " ".join(words.split())


def _grid(drawing: Canvas, x: Scale, y: Scale) -> None:
    for value, words in y.ticks:
        drawing.line(x.start, y(value), x.end, y(value), Pen(EDGE if value == y.low else GRID), 0.7)
        drawing.text(x.start - 4, y(value), words, "end", MUTED)
    for value, words in x.ticks:
        drawing.line(x(value), y.start, x(value), y.start + 3, Pen(EDGE), 0.7)
        drawing.text(max(x(value), text_width(words) / 2), y.start + 10, words, "middle", MUTED)


def _apart(middles: Sequence[float]) -> list[float]:
    """Sorted places for labels, moved until none touches another or leaves the drawing."""
    spread: list[float] = []
    for middle in middles:
        spread.append(max(middle, spread[-1] + _LABELS_APART) if spread else middle)
    overhang = max([0, *(middle - (_HEIGHT - 16) for middle in spread)])
    return [max(middle - overhang, 6 + index * _LABELS_APART) for index, middle in enumerate(spread)]


def _in_words(rows: Sequence[Bar | Weight], headings: Sequence[str]) -> list[str]:
    return [
        f"{row.name}: "
        + ", ".join(
            f"{head} {cell}".strip() for head, cell in zip(headings, row.figures, strict=True) if cell
        )
        + (", in breach" if row.breached else "")
        for row in rows
    ]
