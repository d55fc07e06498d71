"""A document's HTML as plain text, so that both have the same words and figures."""

import re
from html import unescape

from riskspec.render.text_layout import WIDTH, table, width_of, words_of, wrap

_UNDERLINES = {"h1": "=", "h2": "=", "h3": "-"}
_BLOCKS = {
    *("h1", "h2", "h3", "h4", "p", "li", "ul", "ol"),
    *("div", "section", "header", "main", "footer", "caption", "pre"),
}
_UNPRINTED = {"head", "style", "svg", "figure", "nav"}
_VOID = {"br", "img", "meta", "hr", "link", "col", "wbr"}
# Only the templates write tags, and all else is escaped. So this is enough, and is quicker than a parser.
_TAG = re.compile(r"<(/?)([\w!-]+)([^>]*)>([^<]*)")
_PLAIN_ROW = re.compile(r"(<tr[^>]*>(?:<t[dh][^>]*>[^<]*</t[dh]>)+</tr>)")
_CELL = re.compile(r"<t[dh]([^>]*)>([^<]*)")
_CLASSES = re.compile(r' class="([^"]*)"')


def to_text(html: str) -> str:
    """Elements of class `not-in-text`, and charts, are left out."""
    writer = _Writer()
    # Most tags are in rows of plain cells, which are taken whole.
    for index, piece in enumerate(_PLAIN_ROW.split(html)):
        if index % 2 and "not-in-text" not in piece:
            writer.add_row(_CELL.findall(piece))
        else:
            writer.add_html(piece)
    return "\n".join(writer.lines).strip("\n") + "\n"


def _has_class(attributes: str, name: str) -> bool:
    return name in attributes and any(name in found.split() for found in _CLASSES.findall(attributes))


class _Writer:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self._words = ""
        self._hidden_depth = 0
        self._bullet = ""
        self._rows: list[list[str]] = []
        self._numeric: list[bool] = []

    def add_html(self, html: str) -> None:
        self.add(html.partition("<")[0])
        for closing, tag, attributes, words in _TAG.findall(html):
            if closing:
                self.close(tag)
            elif not tag.startswith("!"):
                self.open(tag, attributes)
            if words:
                self.add(words)

    def add_row(self, cells: list[tuple[str, str]]) -> None:
        if not self._hidden_depth:
            self._rows.append([" ".join(words_of(unescape(words))) for _, words in cells])
            self._words = ""
            if len(self._rows) == 1:
                self._numeric += [_has_class(attributes, "n") for attributes, _ in cells]

    def open(self, tag: str, attributes: str) -> None:
        if tag in _VOID or attributes.endswith("/"):
            self._words += " "
        elif self._hidden_depth or tag in _UNPRINTED or _has_class(attributes, "not-in-text"):
            self._hidden_depth += 1
        elif tag in ("td", "th"):
            self._words = ""
            if len(self._rows) == 1:
                self._numeric.append(_has_class(attributes, "n"))
        elif tag in _BLOCKS or tag == "table":
            self._end_block("")
            self._bullet = "- " if tag == "li" else self._bullet
        elif tag == "tr":
            self._rows.append([])

    def close(self, tag: str) -> None:
        if self._hidden_depth:
            self._hidden_depth -= 1
        elif tag in ("td", "th") and self._rows:
            self._rows[-1].append(" ".join(words_of(self._words)))
            self._words = ""
        elif tag == "table" and self._rows:
            head, *body = ((row + [""] * len(self._numeric))[: len(self._numeric)] for row in self._rows)
            self.lines += [*table(head, body, self._numeric), ""] if head else []
            self._rows, self._numeric = [], []
        elif tag in _BLOCKS:
            self._end_block(tag)

    def add(self, words: str) -> None:
        if not self._hidden_depth:
            self._words += unescape(words) if "&" in words else words

    def _end_block(self, tag: str) -> None:
        if self._rows:
            self._words += " "
            return
        lines = wrap(self._words, WIDTH - len(self._bullet))
        self._words = ""
        if lines and self._bullet:
            self.lines += [self._bullet + lines[0], *(f"  {line}" for line in lines[1:])]
            self._bullet = ""
        elif lines:
            rule = [_UNDERLINES[tag] * max(map(width_of, lines))] if tag in _UNDERLINES else []
            self.lines += [*([""] if tag == "h2" else []), *lines, *rule, ""]
        if tag in ("ul", "ol") and self.lines[-1:] != [""]:
            self.lines.append("")
