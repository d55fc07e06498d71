"""The text of a published PDF against the text drawn again, wherever lines and pages happen to break."""

import html
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from riskspec.audit.verify.differences import differences
from riskspec.pdf.marks import Mark, Printed

_FOOTER_TOP = 42
_BULLET = "\N{BULLET}"
_PAGE_NUMBER = re.compile(r"\.{4,}\d+")
_NEAR = 2  # Points.


@dataclass(frozen=True)
class _Flow:
    """The letters of the body, less what depends on where pages break."""

    text: str
    marks: list[Mark]
    """The run of each letter."""
    spaced: list[bool | None]
    """Whether a space comes before each letter. None where a run starts, as a line may break there."""


def is_footer(mark: Mark) -> bool:
    return mark.box.top < _FOOTER_TOP


def texts(printed: Printed) -> list[Mark]:
    return [mark for mark in printed.marks if mark.text and mark.text.strip() and not mark.picture]


def footers(printed: Printed) -> set[str]:
    """Without the page's number and the count of pages."""
    marks = filter(is_footer, texts(printed))
    lines = (_joined(list(own)) for _, own in groupby(marks, lambda mark: mark.page))
    return {"".join(re.sub(r"\d+(\D{1,8})\d+\s*$", r"\1", line).split()) for line in lines}


def text_faults(published: Printed, redrawn: Printed, source: str, reflowed: bool) -> list[str]:
    """`source` is the HTML of `redrawn`."""
    old, new = (
        [mark for mark in _with_backgrounds(printed) if not is_footer(mark) and _letters(mark) != _BULLET]
        for printed in (published, redrawn)
    )
    headings = _table_headings(source) if reflowed else []
    old_flow, new_flow = (_flow(marks, headings, reflowed) for marks in (old, new))
    old_marks, new_marks = old_flow.marks, new_flow.marks
    if old_flow.text != new_flow.text or _is_respaced(old_flow, new_flow):
        prose = (re.sub(r"(?:\. ?){4,}", " ", _joined(marks)) for marks in (old, new))
        return differences(*prose) or ["the text is not in the order it should be"]
    restyled = (a for a, b in zip(old_marks, new_marks, strict=True) if a.style != b.style)
    return [
        *dict.fromkeys(
            f"on page {mark.page}, “{_words(mark)}” has another size, colour or background"
            for mark in restyled
        ),
        *(f"on page {mark.page}, “{_words(mark)}” is out of place" for mark in _moved(old_marks, new_marks)),
    ]


def _with_backgrounds(printed: Printed) -> Iterator[Mark]:
    """Each run with the fill behind it in its style: on a scale, that is what marks the risk class."""
    fills = defaultdict(list)
    for mark in printed.marks:
        if mark.text is None and not mark.picture and mark.style[0] == "f":
            fills[mark.page].append(mark)
    for mark in texts(printed):
        shared = ((fill, fill.box.within(mark.box)) for fill in reversed(fills[mark.page]))
        behind = (fill.style for fill, box in shared if box.width > 0 and box.height > mark.box.height / 2)
        yield replace(mark, style=(*mark.style, next(behind, None)))


def _words(mark: Mark) -> str:
    return (mark.text or "").strip()


def _letters(mark: Mark) -> str:
    return "".join(_words(mark).split())


def _joined(marks: Sequence[Mark]) -> str:
    """Runs that touch are one word."""
    pieces = []
    for before, mark in zip([None, *marks], marks, strict=False):
        touches = (
            before and abs(before.box.right - mark.box.left) + abs(before.box.bottom - mark.box.bottom) < 1
        )
        pieces += ["" if touches else " ", mark.text or ""]
    return "".join(pieces)


def _table_headings(source: str) -> list[str]:
    rows = (
        html.unescape(re.sub("<[^>]*>", "", row))
        for row in re.findall("(?s)<thead[^>]*>(.*?)</thead>", source)
    )
    return sorted({"".join(row.split()) for row in rows} - {""}, key=lambda row: (-len(row), row))


def _flow(marks: Sequence[Mark], headings: Sequence[str], reflowed: bool) -> _Flow:
    """Without the page numbers of the contents, or a table's heading where it repeats the one before."""
    text, owners = "".join(map(_letters, marks)), [mark for mark in marks for _ in _letters(mark)]
    dropped = {index for found in _PAGE_NUMBER.finditer(text) if reflowed for index in range(*found.span())}
    if headings:
        for before, heading in pairwise(re.finditer("|".join(map(re.escape, headings)), text)):
            dropped.update(range(*heading.span()) if heading[0] == before[0] else ())
    kept = [index for index in range(len(text)) if index not in dropped]
    spaced = [
        bool(space) if index else None
        for mark in marks
        for index, space in enumerate(re.findall(r"(\s*)\S", _words(mark)))
    ]
    return _Flow("".join(text[i] for i in kept), [owners[i] for i in kept], [spaced[i] for i in kept])


def _is_respaced(old: _Flow, new: _Flow) -> bool:
    """The same letters can be another number where a space parts the thousands: `7 100` and `71 00`."""
    return any(a != b and None not in (a, b) for a, b in zip(old.spaced, new.spaced, strict=True))


def _moved(old: Sequence[Mark], new: Sequence[Mark]) -> Iterator[Mark]:
    """Runs that send the eye back or up where the redrawn ones do not, as swapped rows and columns would.

    Each list has the mark of every letter. A step up to the next cell is let be beside a new line break.
    """
    starts = [index for index in range(1, len(old)) if old[index] is not old[index - 1]]
    breaks = {index for index in starts if _step(old, index) == "down" and _step(new, index) != "down"}
    for before, index, after in zip([0, *starts], starts, [*starts[1:], 0], strict=False):
        step, expected = _step(old, index), _step(new, index)
        if (
            step in ("back", "up")
            and expected not in (step, "page")
            and not (step == "up" and {before, after} & breaks)
        ):
            yield old[index]


def _step(marks: Sequence[Mark], index: int) -> str:
    """Where the eye goes from the letter before this one."""
    last, mark = marks[index - 1], marks[index]
    if mark.page != last.page:
        return "page"
    if mark.box.top < last.box.bottom:
        return "down"
    above = mark.box.bottom > last.box.top
    if (mark.box.left if above else mark.box.right) < last.box.left + _NEAR:
        return "back"
    return "up" if above else "along"
