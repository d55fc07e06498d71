"""Telling a change of wording from a change of figures, between a published text and today's."""

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher

from riskspec.formats import number

_FIGURE = r"(?:(?<![\w%])[-+−])?\d+(?:,\d{3})*(?:\.\d+)?%?"
_WORD = re.compile(rf"{_FIGURE}|[^\W\d]+")
_IS_FIGURE = re.compile(_FIGURE).fullmatch
_CONTEXT, _MOST_WORDS_QUOTED = 3, 24
_MOST_WORDS_MATCHED_CLOSELY = 3_000
_FEWEST_IN_A_ROW = 3
_NOT_PROSE = re.compile(r"(?s)<style>.*?</style>|<svg.*?</svg>|<[^<>]*>")
Token = tuple[str, ...]
"""A word, or a run of figures such as a table's row."""


class Known:
    """The recomputed figures, in every way that they could be printed."""

    def __init__(self, values: Iterable[float]) -> None:
        self._values = {abs(value) for value in values}
        self._printed: dict[tuple[int, int], set[str]] = {}

    def __contains__(self, figure: str) -> bool:
        digits = figure.strip("+-−%").replace(",", "")
        decimals = min(len(digits.partition(".")[2]), 20)
        scale = 100 if figure.endswith("%") else 1
        # An amount may be rounded to tens.
        for places in (decimals, -1) if not decimals else (decimals,):
            if (scale, places) not in self._printed:
                self._printed[scale, places] = {number(scale * value, places).plain for value in self._values}
            if digits in self._printed[scale, places]:
                return True
        return False


def without_markup(page: str) -> str:
    return html.unescape(_NOT_PROSE.sub(" ", page))


def differences(published: str, expected: str) -> list[str]:
    """Every passage that differs, in words."""
    old, new = published.split(), expected.split()
    return [_quoted(old, new, *block) for block in _unequal(old, new)]


def reworded(published: str, expected: str, known: Known) -> tuple[list[str], list[str]]:
    """The passages whose figures do not follow from the data, and those that are only worded otherwise.

    Figures between unchanged words must be the ones expected there. In a rewritten passage, any figure with a
    decimal point or a thousands separator must at least be one that the data gives.
    """
    old, new = _tokens(published), _tokens(expected)
    printed = {word for token in new for word in token}
    old_words, new_words = [" ".join(token) for token in old], [" ".join(token) for token in new]
    figures: list[str] = []
    wording: list[str] = []
    for block in _unequal(old_words, new_words):
        was, now = old[block[0] : block[1]], new[block[2] : block[3]]
        pairs = zip(was, now, strict=False) if _masked(was) == _masked(now) else ()
        moved = any(not _agree(a, b) for a, b in pairs if a != b)
        rows = (token for token in was if len(token) >= _FEWEST_IN_A_ROW)
        moved = moved or any(_rivals(row, now) for row in rows)
        unfounded = any(
            re.search("[.,]", word) and word not in printed and word not in known
            for token in was
            for word in token
        )
        (figures if moved or unfounded else wording).append(_quoted(old_words, new_words, *block))
    return figures, wording


def _tokens(text: str) -> list[Token]:
    tokens: list[list[str]] = []
    for word in _WORD.findall(text):
        if tokens and _IS_FIGURE(word) and _IS_FIGURE(tokens[-1][0]):
            tokens[-1].append(word)
        else:
            tokens.append([word])
    return [tuple(token) for token in tokens]


def _masked(tokens: Sequence[Token]) -> list[str]:
    return ["#" if _IS_FIGURE(token[0]) else token[0] for token in tokens]


def _rivals(row: Token, expected: Sequence[Token]) -> bool:
    """Whether rows stand here, under other words, and none of them is this one."""
    others = [token for token in expected if len(token) >= _FEWEST_IN_A_ROW]
    return bool(others) and not any(_agree(row, other) for other in others)


def _agree(first: Token, second: Token) -> bool:
    """Whether one row is the other with columns added, or with other decimals."""
    shorter, longer = sorted((first, second), key=len)
    rest = iter(longer)
    return all(any(_same_figure(figure, other) for other in rest) for figure in shorter)


def _same_figure(first: str, second: str) -> bool:
    digits = [figure.rstrip("%").replace(",", "").replace("−", "-") for figure in (first, second)]
    units = [10.0 ** -len(text.partition(".")[2]) for text in digits]
    # Two roundings of one value differ by less than half of the one unit plus half of the other.
    room = 0 if units[0] == units[1] else 0.4999 * sum(units)
    return first.endswith("%") == second.endswith("%") and abs(float(digits[0]) - float(digits[1])) <= room


def _unequal(old: list[str], new: list[str]) -> Iterator[tuple[int, int, int, int]]:
    matcher = SequenceMatcher(None, old, new, autojunk=len(new) > _MOST_WORDS_MATCHED_CLOSELY)
    for tag, start, end, new_start, new_end in matcher.get_opcodes():
        if tag == "equal":
            continue
        whole = end - start == len(old) or end - start > _MOST_WORDS_MATCHED_CLOSELY
        if matcher.bpopular and tag == "replace" and not whole:  # type: ignore[attr-defined]
            # To be quick on a long text, the matcher passed over its commonest words.
            for a, b, c, d in _unequal(old[start:end], new[new_start:new_end]):
                yield start + a, start + b, new_start + c, new_start + d
        else:
            yield start, end, new_start, new_end


def _quoted(old: list[str], new: list[str], start: int, end: int, new_start: int, new_end: int) -> str:
    was, now = _passage(old[start:end]), _passage(new[new_start:new_end])
    before = f"after {_passage(old[max(0, start - _CONTEXT) : start])}, " if start else ""
    if was and now:
        return f"{before}{was} is printed where {now} is expected"
    return f"{before}{was} is added" if was else f"{before}{now} is missing"


def _passage(words: list[str]) -> str:
    cut = " ..." if len(words) > _MOST_WORDS_QUOTED else ""
    return f"“{' '.join(words[:_MOST_WORDS_QUOTED])}{cut}”" if words else ""
