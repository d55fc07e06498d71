"""A document's HTML as plain text, so that both have the same words and figures."""

from html.parser import HTMLParser

from riskspec.render.text_layout import WIDTH, table, width_of, wrap

_UNDERLINES = {"h1": "=", "h2": "=", "h3": "-"}
_BLOCKS = {
    "h1",
    "h2",
    "h3",
    "h4",
    "p",
    "li",
    "div",
    "section",
    "header",
    "footer",
    "caption",
    "pre",
    "ul",
    "ol",
}
_UNPRINTED = {"head", "style", "svg", "figure", "nav"}
_VOID = {"br", "img", "meta", "hr", "link", "col", "wbr"}


def to_text(html: str) -> str:
    """Elements of class `not-in-text`, and charts, are left out."""
    writer = _Writer()
    writer.feed(html)
    writer.close()
    return "\n".join(writer.lines).strip("\n") + "\n"


class _Writer(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[str] = []
        self._words = ""
        self._hidden_depth = 0
        self._bullet = ""
        self._rows: list[list[str]] = []
        self._numeric: list[bool] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        classes = (dict(attrs).get("class") or "").split()
        if tag in _VOID:
            self._words += " "
        elif self._hidden_depth or tag in _UNPRINTED or "not-in-text" in classes:
            self._hidden_depth += 1
        elif tag in _BLOCKS or tag == "table":
            self._end_block("")
            self._bullet = "- " if tag == "li" else self._bullet
        elif tag == "tr":
            self._rows.append([])
        elif tag in ("td", "th"):
            self._words = ""
            self._numeric += ["n" in classes] if len(self._rows) == 1 else []

    def handle_endtag(self, tag: str) -> None:
        if tag in _VOID:
            return
        if self._hidden_depth:
            self._hidden_depth -= 1
        elif tag in ("td", "th") and self._rows:
            self._rows[-1].append(" ".join(self._words.split()))
            self._words = ""
        elif tag == "table" and self._rows:
            head, *body = ((row + [""] * len(self._numeric))[: len(self._numeric)] for row in self._rows)
            self.lines += [*table(head, body, self._numeric), ""] if head else []
            self._rows, self._numeric = [], []
        elif tag in _BLOCKS:
            self._end_block(tag)

    def handle_data(self, data: str) -> None:
        if not self._hidden_depth:
            self._words += data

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
