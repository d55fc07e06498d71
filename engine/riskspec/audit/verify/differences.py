"""Quoting where a published text differs from the expected one."""

import html
import re
from collections.abc import Iterator
from difflib import SequenceMatcher

_CONTEXT, _MOST_WORDS_QUOTED = 3, 24
_MOST_WORDS_MATCHED_CLOSELY = 3_000
_NOT_PROSE = re.compile(r"(?s)<style>.*?</style>|<svg.*?</svg>|<[^<>]*>")


def without_markup(page: str) -> str:
    return html.unescape(_NOT_PROSE.sub(" ", page))


def differences(published: str, expected: str) -> list[str]:
    """Every passage that differs, in words."""
    old, new = published.split(), expected.split()
    return [_quoted(old, new, *block) for block in _unequal(old, new)]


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
