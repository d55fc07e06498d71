"""Tables as templates declare them. One declaration gives the page's table, its CSV and its worksheet."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from markupsafe import Markup, escape

from riskspec.formats import Figure
from riskspec.render.tables.widths import column_shares

_MOST_ROWS_KEPT_TOGETHER = 8
_MOST_COLUMNS_ON_A_PHONE = 3
_LONG_WORD = re.compile(r"\S{20}")
"""Such a word may be split, or it could push the other columns off the page."""
_NEEDS_CARE = re.compile(rf"""[&<>'"]|{_LONG_WORD.pattern}""")
Cells = str | int | Iterable[str]
"""One heading or cell, or a run of them."""


@dataclass(frozen=True)
class _Row:
    cells: Mapping[str, tuple[str, ...]]
    style: str
    printed: bool


@dataclass
class ExportedTable:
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

    def __init__(
        self, exporting: bool, for_savers: bool = False, for_phones: bool = False, full_width: bool = False
    ) -> None:
        """`full_width` says that every table will span a printed page, so its columns can be sized here."""
        self._full_width = full_width
        self._exporting, self._for_savers, self._for_phones = exporting, for_savers, for_phones
        self.sheets: dict[str, ExportedTable] = {}

    def __call__(
        self,
        caption: str,
        columns: Sequence[Cells] | Mapping[str, Cells],
        caller: Callable[[Callable[..., str]], str],
        export: str = "",
        key: Mapping[str, str] | None = None,
        most_rows: int | None = None,
        style: str = "",
        omitted: Collection[str] = (),
        unprinted: Collection[str] = (),
    ) -> Markup:
        """`{% call(row) table("Caption", ["A", "B"]) %}{{ row("a", x | percent) }}{% endcall %}`

        Where the columns vary, name them: `{"name": "Held", "fee": "Fee"}`, and `row(name=..., fee=...)`.
        Python then chooses the `omitted` names, and the `unprinted` ones that only an export holds. A cell
        that is not given is empty. Named or not, a column may be a run: a list of headings, and one of cells.

        A row takes `style="total"` or `"strong"`, and `printed=false`; a table `"dense"`, `"facts"` or
        `"range"`. The page shows the first `most_rows` (0: none), and an export holds them all.
        """
        named = columns if isinstance(columns, Mapping) else {str(n): each for n, each in enumerate(columns)}
        headings = {name: _run(heading) for name, heading in named.items() if name not in omitted}
        rows: list[_Row] = []

        def row(*first: Cells, style: str = "", printed: bool = True, **others: Cells) -> str:
            cells = dict(zip(named, first, strict=not isinstance(columns, Mapping))) | others
            if unknown := cells.keys() - named.keys():
                raise KeyError(f"The table has no column named {min(unknown)}")
            runs = {
                name: _run(cells[name]) if name in cells else ("",) * len(run)
                for name, run in headings.items()
            }
            rows.append(_Row(runs, style, printed))
            return ""

        if most_rows != 0 or self._exporting:
            caller(row)
        if export and rows and self._exporting:
            keys = key or {}
            self.sheets.setdefault(export, ExportedTable()).add(
                [*keys, *_joined(headings)], [(*keys.values(), *_joined(each.cells)) for each in rows]
            )
        shown = [(_joined(each.cells, unprinted), each.style) for each in rows if each.printed][:most_rows]
        return self._html(caption, _joined(headings, unprinted), shown, style) if shown else Markup()

    def _html(
        self, caption: str, columns: Sequence[str], rows: list[tuple[tuple[str, ...], str]], style: str
    ) -> Markup:
        _, *others = zip(*(cells for cells, _ in rows), strict=True)
        has_figures = (style != "facts" and any(isinstance(cell, Figure) for cell in each) for each in others)
        kinds = ["", *("n" * each for each in has_figures)]
        # On a phone each row becomes a list, in which a cell shows its column's name.
        stacked = self._for_phones and len(columns) > _MOST_COLUMNS_ON_A_PHONE
        starts = [f'td data-column="{escape(_as_text(name))}"' if stacked else "td" for name in columns]
        if self._for_savers:
            starts[0] = 'th scope="row"'
        head = _cells(['th scope="col"' if name else "td" for name in columns], columns, kinds)
        body = "\n".join(f"<tr{_attribute(own)}>{_cells(starts, cells, kinds)}</tr>" for cells, own in rows)
        sized = _sized(columns, rows, kinds, style) if self._full_width else ""
        short = len(rows) <= _MOST_ROWS_KEPT_TOGETHER
        kind = _attribute(style, "short" * short, "stacked" * stacked, "sized" * bool(sized))
        title = f"<caption>{escape(caption)}</caption>" if caption else ""
        return Markup(
            f"<table{kind}>{title}{sized}\n<thead><tr>{head}</tr></thead>\n<tbody>\n{body}\n</tbody></table>"
        )


def absent(**columns: object) -> frozenset[str]:
    """The names to omit: `absent(fee=plan.fees)` holds `fee` if the plan has no fees."""
    return frozenset(name for name, content in columns.items() if not content)


def _run(cells: Cells) -> tuple[str, ...]:
    if isinstance(cells, str):
        return (cells,)
    run = cells if isinstance(cells, Iterable) else [cells]
    return tuple(cell if isinstance(cell, str) else str(cell) for cell in run)


def _joined(runs: Mapping[str, tuple[str, ...]], without: Collection[str] = ()) -> tuple[str, ...]:
    return tuple(cell for name, run in runs.items() if name not in without for cell in run)


def _sized(
    columns: Sequence[str], rows: list[tuple[tuple[str, ...], str]], kinds: Sequence[str], style: str
) -> str:
    """The columns' widths, unless the table's style fixes them."""
    if style not in ("", "dense"):
        return ""
    texts = [list(map(_as_text, cells)) for cells, _ in rows]
    shares = column_shares(list(map(_as_text, columns)), texts, list(map(bool, kinds)), style == "dense")
    widths = "".join(f'<col style="width: {share:.2%}">' for share in shares or ())
    return widths and f"<colgroup>{widths}</colgroup>"


def _as_text(cell: str) -> str:
    return cell.striptags() if isinstance(cell, Markup) else cell


def _cells(starts: Sequence[str], cells: Sequence[str], kinds: Sequence[str]) -> str:
    return "".join(map(_cell, starts, cells, kinds))


def _cell(start: str, cell: str, kind: str) -> str:
    if type(cell) in (str, Figure) and not _NEEDS_CARE.search(cell):
        return f"<{start}{_attribute(kind)}>{cell}</{start[:2]}>"
    return (
        f"<{start}{_attribute(kind, 'long' if _LONG_WORD.search(cell) else '')}>{escape(cell)}</{start[:2]}>"
    )


@cache
def _attribute(*classes: str) -> str:
    return f' class="{escape(" ".join(filter(None, classes)))}"' if any(classes) else ""
