"""Tables as templates declare them. One declaration gives the page's table, its CSV and its worksheet."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup, escape

from riskspec.formats import Figure

_MOST_ROWS_KEPT_TOGETHER = 14
_LONG_WORD = re.compile(r"\S{20}")
"""Such a word may be split, or it could push the other columns off the page."""


@dataclass
class Sheet:
    """An exported table. Several tables of one name stack, told apart by their key columns."""

    columns: list[str] = field(default_factory=list)
    rows: list[dict[str, str]] = field(default_factory=list)

    def add(self, columns: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        names: list[str] = []
        for column in map(_as_text, columns):
            # Two columns of one name must not overwrite each other.
            repeats = (f"{column} ({number})" for number in range(2, len(columns) + 2))
            names.append(
                column if column not in names else next(name for name in repeats if name not in names)
            )
        self.columns += [name for name in names if name not in self.columns]
        self.rows += [dict(zip(names, map(_as_text, row), strict=True)) for row in rows]


class Tables:
    """The `table` function of one document's templates, and the sheets that it has gathered."""

    def __init__(self, exporting: bool) -> None:
        self._exporting = exporting
        self.sheets: dict[str, Sheet] = {}

    def __call__(
        self,
        caption: str,
        columns: Sequence[str],
        caller: Callable[[Callable[..., str]], str],
        export: str = "",
        key: Mapping[str, str] | None = None,
        most_rows: int | None = None,
        style: str = "",
    ) -> Markup:
        """`{% call(row) table("Caption", ["A", "B"]) %}{{ row("a", x | percent) }}{% endcall %}`

        A row takes `style="total"` or `"strong"`; a table `"dense"`, `"facts"` or `"range"`.
        The page shows the first `most_rows` (0: none), and an export holds them all.
        """
        rows: list[tuple[tuple[str, ...], str]] = []

        def row(*cells: object, style: str = "") -> str:
            rows.append((tuple(cell if isinstance(cell, str) else str(cell) for cell in cells), style))
            return ""

        if most_rows != 0 or self._exporting:
            caller(row)
        if export and rows and self._exporting:
            keys = key or {}
            sheet = self.sheets.setdefault(export, Sheet())
            sheet.add([*keys, *columns], [(*keys.values(), *cells) for cells, _ in rows])
        return _html(caption, columns, rows[:most_rows], style) if rows[:most_rows] else Markup()


def _as_text(cell: str) -> str:
    return cell.striptags() if isinstance(cell, Markup) else cell


def _html(
    caption: str, columns: Sequence[str], rows: list[tuple[tuple[str, ...], str]], style: str
) -> Markup:
    numeric = [any(isinstance(cells[index], Figure) for cells, _ in rows) for index in range(len(columns))]
    kinds = ["n" if is_numeric and index else "" for index, is_numeric in enumerate(numeric)]
    head = _cells("th", columns, kinds)
    body = "\n".join(
        f"<tr{_attribute(row_style)}>{_cells('td', cells, kinds)}</tr>" for cells, row_style in rows
    )
    kind = _attribute(f"{style} {'short' if len(rows) <= _MOST_ROWS_KEPT_TOGETHER else ''}".strip())
    title = f"<caption>{escape(caption)}</caption>" if caption else ""
    return Markup(f"<table{kind}>{title}\n<thead><tr>{head}</tr></thead>\n<tbody>\n{body}\n</tbody></table>")


def _cells(tag: str, cells: Sequence[str], kinds: Sequence[str]) -> str:
    scope = ' scope="col"' if tag == "th" else ""
    return "".join(
        f"<{tag}{scope}{_attribute(f'{kind} long'.strip() if _LONG_WORD.search(cell) else kind)}>"
        f"{escape(cell)}</{tag}>"
        for cell, kind in zip(cells, kinds, strict=True)
    )


def _attribute(classes: str) -> str:
    return f' class="{escape(classes)}"' if classes else ""
