"""Fitting words and tables into 80 columns of plain text."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate
from operator import le

WIDTH = 80
_GAP = 2
_WORD = re.compile(r"[\S\u00a0\u202f]+")
_MAYBE_NOT_ONE_WIDE = re.compile("[^\\0-\\u02ff\\u2000-\\u20ac]")
_ROOMY_TEXT_COLUMN = 18


def width_of(text: str) -> int:
    """The columns that a terminal gives it: two for an East Asian character, none for an accent."""
    if text.isascii() or not _MAYBE_NOT_ONE_WIDE.search(text):
        return len(text)
    return sum(map(_letter_width, text))


@cache
def _letter_width(letter: str) -> int:
    return 0 if unicodedata.combining(letter) else 1 + (unicodedata.east_asian_width(letter) in "WF")


def words_of(text: str) -> list[str]:
    """A no-break space, as in the French 10 000, stays inside its word."""
    return _WORD.findall(text) if "\u00a0" in text or "\u202f" in text else text.split()


@lru_cache(maxsize=2_000)  # Most paragraphs and headings stand on every product's page.
def wrap(text: str, width: int = WIDTH) -> tuple[str, ...]:
    """Lines broken at spaces. A word is split only if it is longer than a line."""
    rest, lines = " ".join(words_of(text)), []
    while rest:
        end = _letters_within(rest, width)
        space = rest.rfind(" ", 0, end + 1) if end < len(rest) else -1
        lines.append(rest[: space if space > 0 else end])
        rest = rest[space + 1 if space > 0 else end :]
    return tuple(lines)


def _letters_within(text: str, width: int) -> int:
    """At least one."""
    if text.isascii() or not _MAYBE_NOT_ONE_WIDE.search(text):
        return max(1, width)
    return max(1, bisect_right(list(accumulate(map(_letter_width, text))), width))


def table(head: Sequence[str], rows: Sequence[Sequence[str]], numeric: Sequence[bool]) -> list[str]:
    """Text wraps to make room. Columns that still do not fit continue below, after the rows' names again."""
    least, most = [], []
    for index, name in enumerate(head):
        cells = [row[index] for row in rows]
        whole = " ".join([name, *cells])
        measure = len if whole.isascii() else width_of
        widest = max(map(measure, cells), default=0)
        longest_word = min(_ROOMY_TEXT_COLUMN + 8, max(map(measure, words_of(whole)), default=1))
        least.append(max(longest_word, widest if numeric[index] else min(widest, _ROOMY_TEXT_COLUMN - 6)))
        most.append(max(least[-1], widest, width_of(name)))
    lines: list[str] = []
    for group in _column_groups(least, _naming_columns(rows, least)):
        right = tuple(numeric[i] for i in group)
        widths = _widths(tuple(least[i] for i in group), tuple(most[i] for i in group), right)
        lines += [""] if lines else []
        lines += _heading(tuple(head[i] for i in group), widths, right)
        for row in rows:
            lines += _row([row[i] for i in group], widths, right)
    return lines


def _naming_columns(rows: Sequence[Sequence[str]], least: Sequence[int]) -> int:
    """Two where the first alone does not tell the rows apart, as with an option and a period."""
    needs_second = len({row[0] for row in rows}) < len({tuple(row[:2]) for row in rows})
    return 2 if needs_second and sum(least[:2]) < WIDTH // 2 else 1


def _column_groups(least: Sequence[int], naming: int) -> list[list[int]]:
    groups = [list(range(naming))]
    for index in range(naming, len(least)):
        if len(groups[-1]) > naming and sum(least[i] + _GAP for i in groups[-1]) + least[index] > WIDTH:
            groups.append(list(range(naming)))
        groups[-1].append(index)
    return groups


@lru_cache(maxsize=1_000)
def _widths(least: tuple[int, ...], most: tuple[int, ...], numeric: tuple[bool, ...]) -> tuple[int, ...]:
    """Spare room goes to the text columns first, then to the headings of the numeric ones."""
    widths = list(least)
    spare = WIDTH - sum(widths) - _GAP * (len(widths) - 1)
    for kind in (False, True):
        while spare > 0 and (
            short := [i for i, w in enumerate(widths) if w < most[i] and numeric[i] == kind]
        ):
            widths[min(short, key=widths.__getitem__)] += 1
            spare -= 1
    return tuple(widths)


@lru_cache(maxsize=100)  # The same headings stand over every product's table.
def _heading(names: tuple[str, ...], widths: tuple[int, ...], right: tuple[bool, ...]) -> tuple[str, ...]:
    return (*_row(names, widths, right, from_bottom=True), (" " * _GAP).join("-" * width for width in widths))


def _row(
    cells: Sequence[str], widths: Sequence[int], right: Sequence[bool], from_bottom: bool = False
) -> list[str]:
    if "".join(cells).isascii() and all(map(le, map(len, cells), widths)):  # Most rows need no wrapping.
        parts = zip(cells, widths, right, strict=True)
        return [(" " * _GAP).join([c.rjust(w) if r else c.ljust(w) for c, w, r in parts]).rstrip()]
    step = -1 if from_bottom else 1
    columns = [_padded(*each)[::step] for each in zip(cells, widths, right, strict=True)]
    height = max(map(len, columns))
    if min(map(len, columns)) < height:
        columns = [
            lines + (" " * width,) * (height - len(lines))
            for lines, width in zip(columns, widths, strict=True)
        ]
    return [(" " * _GAP).join(parts).rstrip() for parts in zip(*columns, strict=True)][::step]


@lru_cache(maxsize=10_000)  # Rounded figures and the names of rows recur from table to table.
def _padded(cell: str, width: int, to_right: bool) -> tuple[str, ...]:
    lines = ((line, " " * (width - width_of(line))) for line in wrap(cell, width))
    return tuple(space + line if to_right else line + space for line, space in lines)
