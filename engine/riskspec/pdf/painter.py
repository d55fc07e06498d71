"""Following a page's drawing instructions (ISO 32000, sections 8 and 9) to the marks that they leave."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from pypdf.generic import ContentStream, DecodedStreamObject

from riskspec.pdf.file import PdfFile, entry
from riskspec.pdf.fonts import Font
from riskspec.pdf.marks import Box, Mark, Point, Printed
from riskspec.pdf.tags import SPOKEN
from riskspec.untrusted import too_much

MAX_INSTRUCTIONS = 5_000_000
Matrix = tuple[float, ...]
_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
_PAGE_TRANSFORMS = 2  # WeasyPrint flips and scales each page. Only a picture is transformed further.
_DIGIT_HEIGHT, _SMALLEST_LEGIBLE, _FAINTEST_LEGIBLE, _PALEST_LEGIBLE = 0.65, 4, 0.5, 0.8
_FILLS, _STROKES = {"f", "F", "f*", "B", "B*", "b", "b*"}, {"S", "s", "B", "B*", "b", "b*"}
_WITHOUT_MARK = {"BT", "ET", "BMC", "BDC", "EMC", "J", "j", "M", "h", "cs", "CS"}
_COLOURS = dict.fromkeys(("rg", "g", "sc", "scn"), "fill") | dict.fromkeys(("RG", "G", "SC", "SCN"), "stroke")
_NUMBERS = {"w": "line_width", "Tr": "text_mode", "Ts": "rise"}


class _State(NamedTuple):
    clip: Box
    matrix: Matrix = _IDENTITY
    transforms: int = 0
    picture: int = 0
    fill: tuple[float, ...] = (0,)
    stroke: tuple[float, ...] = (0,)
    fill_opacity: float = 1
    stroke_opacity: float = 1
    group_opacity: float = 1
    line_width: float = 1
    dashes: tuple[float, ...] = ()
    font: Font | None = None
    font_size: float = 0
    text_mode: float = 0
    rise: float = 0


class Painter:
    def __init__(self, file: PdfFile, printed: Printed) -> None:
        self._file, self._printed = file, printed
        self._fonts: dict[int, Font] = {}
        self._outlined: set[tuple[Font, int]] = set()
        self._page = self._pictures = self._instructions = 0
        self._state = _State(Box(0, 0, 0, 0))
        self._path: list[Point] = []
        self._text_matrix = _IDENTITY

    def paint(self, number: int, page: Any) -> None:
        self._page, self._state = number, _State(Box(*map(float, page.mediabox)))
        contents = entry(page, "/Contents", [])
        streams = [part.get_object() for part in contents] if isinstance(contents, list) else [contents]
        self._follow(b"\n".join(map(self._file.data, streams)), entry(page, "/Resources", {}))

    def _follow(self, content: bytes, resources: Any) -> None:
        self._instructions += len(content) // 10
        if self._instructions > MAX_INSTRUCTIONS:
            raise too_much(f"`{self._file.label}` has more than {MAX_INSTRUCTIONS:,} drawing instructions")
        stream, saved = DecodedStreamObject(), []
        stream.set_data(content)
        for operands, code in ContentStream(stream, None, "bytes").operations:
            if (operator := code.decode("latin-1")) == "q":
                saved.append(self._state)
            elif operator == "Q":
                self._state = saved.pop() if saved else self._state
            elif operator in ("Do", "gs", "Tf"):
                self._use_resource(operator, operands, resources)
            elif operator == "BDC" and _is_spoken(operands[1]):
                self._odd("a description for screen readers among its drawing instructions")
            elif not (
                self._set(operator, operands) or self._draw(operator, operands) or operator in _WITHOUT_MARK
            ):
                self._odd(f"a drawing instruction of another program ({operator})")

    def _odd(self, what: str) -> None:
        self._printed.oddities.setdefault(what, self._page)

    def _change(self, **settings: Any) -> None:
        self._state = self._state._replace(**settings)

    def _set(self, operator: str, operands: Sequence[Any]) -> bool:
        state = self._state
        if operator == "cm":
            self._pictures += state.transforms == _PAGE_TRANSFORMS
            picture = self._pictures if state.transforms == _PAGE_TRANSFORMS else state.picture
            self._change(
                matrix=_product(operands, state.matrix), transforms=state.transforms + 1, picture=picture
            )
        elif operator in _COLOURS:
            self._change(**{_COLOURS[operator]: _rounded(operands)})
        elif operator in _NUMBERS:
            self._change(**{_NUMBERS[operator]: float(operands[0])})
        elif operator == "d":
            self._change(dashes=_rounded(operands[0]))
        elif operator == "Tm":
            self._text_matrix = tuple(map(float, operands))
        else:
            return False
        return True

    def _draw(self, operator: str, operands: Sequence[Any]) -> bool:
        state = self._state
        if operator in ("m", "l", "c", "v", "y"):
            self._path += [
                _moved(x, y, state.matrix) for x, y in zip(operands[::2], operands[1::2], strict=True)
            ]
        elif operator == "re":
            x, y, width, height = operands
            self._path += _corners(x, y, x + width, y + height, state.matrix)
        elif operator in ("W", "W*"):
            self._change(clip=state.clip.within(Box.around(self._path or [(0, 0)])))
        elif operator == "n" or operator in _FILLS | _STROKES:
            if operator != "n" and self._path:
                self._shape(operator, self._path)
            self._path = []
        elif operator == "sh":
            self._shape("gradient", _corners(*state.clip, _IDENTITY))
        elif operator in ("TJ", "Tj"):
            self._text(operands[0] if operator == "TJ" else operands)
        else:
            return False
        return True

    def _use_resource(self, operator: str, operands: Sequence[Any], resources: Any) -> None:
        item = resources[{"Do": "/XObject", "gs": "/ExtGState", "Tf": "/Font"}[operator]][operands[0]]
        outer = self._state
        if operator == "Tf":
            if id(item) not in self._fonts:
                self._fonts[id(item)] = Font(self._file, item)
            self._change(font=self._fonts[id(item)], font_size=float(operands[1]))
        elif operator == "gs":
            fill, stroke = entry(item, "/ca", outer.fill_opacity), entry(item, "/CA", outer.stroke_opacity)
            self._change(fill_opacity=float(fill), stroke_opacity=float(stroke))
            for key in set(item) - {"/ca", "/CA", "/Type"}:
                self._odd(f"a mask or effect ({key})")
        elif item["/Subtype"] == "/Form":
            matrix = _product(entry(item, "/Matrix", _IDENTITY), outer.matrix)
            left, bottom, right, top = item["/BBox"]
            clip = outer.clip.within(Box.around(_corners(left, bottom, right, top, matrix)))
            opacity = outer.group_opacity * outer.fill_opacity
            self._change(matrix=matrix, clip=clip, group_opacity=opacity, fill_opacity=1, stroke_opacity=1)
            self._follow(self._file.data(item), entry(item, "/Resources", resources))
            self._state = outer
        else:
            self._shape("image", _corners(0, 0, 1, 1, outer.matrix))

    def _shape(self, how: str, points: list[Point]) -> None:
        state = self._state
        width = state.line_width * math.hypot(*state.matrix[:2]) if how in _STROKES else 0
        style = (
            how,
            (state.fill, round(state.fill_opacity * state.group_opacity, 2)) if how in _FILLS else None,
            (state.stroke, round(state.stroke_opacity * state.group_opacity, 2), state.dashes)
            if width
            else None,
        )
        box = Box.around(points, width / 2).within(state.clip)
        self._printed.marks.append(Mark(self._page, state.picture, None, style, tuple(points), box))

    def _text(self, pieces: Sequence[Any]) -> None:
        state, font, codes, advance = self._state, self._state.font, [], 0.0
        if font is None:
            return
        if not font.is_plain:
            self._odd("text in a font of another program")
        for piece in pieces:
            own = font.codes(piece) if isinstance(piece, bytes) else []
            advance += sum(map(font.width, own)) if isinstance(piece, bytes) else -float(piece)
            codes += own
        length, height = advance * state.font_size / 1000, _DIGIT_HEIGHT * state.font_size
        matrix = _product(self._text_matrix, state.matrix)
        corners = _corners(0, state.rise, length, state.rise + height, matrix)
        self._text_matrix = _product((1, 0, 0, 1, length, 0), self._text_matrix)
        size, opacity = state.font_size * math.hypot(*matrix[2:4]), state.fill_opacity * state.group_opacity
        box = Box.around(corners)
        legible = (
            state.text_mode not in (3, 7)
            and size >= _SMALLEST_LEGIBLE
            and opacity >= _FAINTEST_LEGIBLE
            and min(state.fill, default=1) <= _PALEST_LEGIBLE
            and math.dist(box.within(state.clip), box) < 1
        )
        text = "".join(map(font.character, codes))
        style = (state.fill, round(opacity, 2), state.text_mode, round(size, 1))
        self._printed.marks.append(Mark(self._page, state.picture, text, style, tuple(corners), box, legible))
        for code in codes:
            if (font, code) not in self._outlined:
                self._outlined.add((font, code))
                self._printed.outlines.setdefault(font.character(code), set()).add(font.outline(code))
                if not font.is_bundled(code):
                    self._printed.borrowed.add(font.character(code))


def _is_spoken(properties: object) -> bool:
    """Properties that are given by name are kept elsewhere, and could hold anything."""
    return not isinstance(properties, dict) or any(key in properties for key in SPOKEN)


def _rounded(operands: Sequence[Any]) -> tuple[float, ...]:
    return tuple(round(float(value), 2) for value in operands if isinstance(value, int | float))


def _moved(x: float, y: float, matrix: Matrix) -> Point:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def _corners(left: float, bottom: float, right: float, top: float, matrix: Matrix) -> list[Point]:
    return [_moved(x, y, matrix) for x, y in ((left, bottom), (right, bottom), (right, top), (left, top))]


def _product(first: Sequence[float], then: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    linear = (*then[:4], 0, 0)
    return (*_moved(a, b, linear), *_moved(c, d, linear), *_moved(e, f, then))
