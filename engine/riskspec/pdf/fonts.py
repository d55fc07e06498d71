"""A font inside a PDF: the character, width and outline of each glyph."""

import io
import re
from functools import cached_property
from typing import Any

from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

from riskspec.pdf.file import PdfFile, entry

_PAIR = re.compile(rb"<([0-9a-fA-F]{4})>\s*<([0-9a-fA-F]*)>")
_GLYPHS_IN_A_FONT = 65_536
_USUAL_WIDTH = 500
_BUNDLED = re.compile(r"Source.?Sans")


class Font:
    def __init__(self, file: PdfFile, font: Any) -> None:
        self._file = file
        self._inner = font["/DescendantFonts"][0].get_object() if "/DescendantFonts" in font else {}
        self.is_plain = (
            entry(font, "/Encoding") == "/Identity-H"
            and entry(self._inner, "/CIDToGIDMap", "/Identity") == "/Identity"
        )
        """Whether a code in the page is the glyph's own number, as in every font that riskspec embeds."""
        table = file.data(font["/ToUnicode"]) if "/ToUnicode" in font else b""
        self._characters = {
            int(code, 16): bytes.fromhex(text.decode()).decode("utf-16-be", "replace")
            for code, text in _PAIR.findall(table.rpartition(b"endcodespacerange")[2])
        }
        self._name = str(entry(font, "/BaseFont"))
        self._widths = _widths(entry(self._inner, "/W", []))

    def codes(self, string: bytes) -> list[int]:
        if not self._inner:
            return list(string)
        return [int.from_bytes(string[start : start + 2]) for start in range(0, len(string), 2)]

    def character(self, code: int) -> str:
        return self._characters.get(code, "\N{REPLACEMENT CHARACTER}") if self._inner else chr(code)

    def width(self, code: int) -> float:
        """In thousandths of the font's size."""
        return self._widths.get(code, _USUAL_WIDTH)

    def is_bundled(self, code: int) -> bool:
        return bool(_BUNDLED.search(self._name)) and self._has(code)

    def _has(self, code: int) -> bool:
        """A letter that no font has is given a number beyond the font's own, and prints as an empty box."""
        return self._program is not None and code < len(self._program.getGlyphOrder())

    def outline(self, code: int) -> str:
        """The same text for the same shape, whichever program cut the font down."""
        if not self._has(code):
            return repr([])
        pen = DecomposingRecordingPen(self._glyphs)
        self._glyphs[self._program.getGlyphName(code)].draw(pen)
        return repr(pen.value)

    @cached_property
    def _glyphs(self) -> Any:
        return self._program.getGlyphSet()

    @cached_property
    def _program(self) -> Any:
        descriptor = entry(self._inner, "/FontDescriptor", {})
        stream = entry(descriptor, "/FontFile2", entry(descriptor, "/FontFile3"))
        return None if stream is None else TTFont(io.BytesIO(self._file.data(stream)), lazy=True)


def _widths(listed: list[Any]) -> dict[int, float]:
    widths: dict[int, float] = {}
    items = (item.get_object() for item in listed)
    for first, second in zip(items, items, strict=False):
        if isinstance(second, list):
            widths.update(enumerate(map(float, second), start=first))
        else:
            widths.update(dict.fromkeys(range(_GLYPHS_IN_A_FONT)[first : second + 1], float(next(items))))
    return widths
