"""A published PDF's pages against the pages drawn again from its own data.

Another machine may break lines and pages elsewhere, and another release may word and draw them otherwise.
The comparison is as close as those allow, and says how close it was.
"""

import html
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from riskspec.audit.verify.wording import Known, differences, reworded
from riskspec.pdf.marks import Box, Mark, Printed

_PICTURE_TOLERANCE, _LAYOUT_TOLERANCE = 0.3, 1.0  # Points. A point is 0.35 mm.
_FOOTER_TOP = 42
_LEAST_COVER = 2
_BULLET = "\N{BULLET}"


@dataclass(frozen=True)
class PageComparison:
    faults: Sequence[str] = ()
    wording: Sequence[str] = ()
    reflowed: bool = False
    """The text is the same, but stands elsewhere on the pages."""
    redesigned: bool = False
    """Another release drew the pages, and only their figures could be compared."""


def compare_pages(published: Printed, redrawn: Printed, source: str, known: Known | None) -> PageComparison:
    """`source` is the HTML of `redrawn`. `known` is given if another release made `published`."""
    faults = [
        f"page {page} has {what}" for what, page in published.oddities.items() if what not in redrawn.oddities
    ]
    faults += _beyond(_hidden(published), _hidden(redrawn))
    headings = _table_headings(source)
    old, new = _body(published), _body(redrawn)
    reflowed = not _same_layout(published, redrawn)
    exact = list(_drawing_faults(published, redrawn, reflowed))
    if _squeezed(old, headings if reflowed else ()) != _squeezed(new, headings if reflowed else ()):
        exact = differences(old, new) or ["the text is not in the order it should be"]
    if known is None or not exact:
        return PageComparison([*faults, *exact], reflowed=reflowed)
    figures, wording = reworded(old, new, known)
    return PageComparison([*faults, *figures], wording, redesigned=True)


def _is_footer(mark: Mark) -> bool:
    return mark.box.top < _FOOTER_TOP


def _texts(printed: Printed) -> list[Mark]:
    return [mark for mark in printed.marks if mark.text and mark.text.strip() and not mark.picture]


def _joined(marks: Sequence[Mark]) -> str:
    """Runs that touch are one word."""
    pieces = []
    for before, mark in zip([None, *marks], marks, strict=False):
        touches = (
            before and abs(before.box.right - mark.box.left) + abs(before.box.bottom - mark.box.bottom) < 1
        )
        pieces += ["" if touches else " ", mark.text or ""]
    return "".join(pieces)


def _body(printed: Printed) -> str:
    """The text, without what depends on where pages break: footers, and the contents' page numbers."""
    marks = [
        mark for mark in _texts(printed) if not _is_footer(mark) and (mark.text or "").strip() != _BULLET
    ]
    return re.sub(r"(?:\. ?){4,}\d+", " ", _joined(marks))


def _table_headings(source: str) -> list[str]:
    rows = (
        html.unescape(re.sub("<[^>]*>", "", row)) for row in re.findall("(?s)<thead>(.*?)</thead>", source)
    )
    return sorted({"".join(row.split()) for row in rows} - {""}, key=lambda row: (-len(row), row))


def _squeezed(text: str, headings: Sequence[str]) -> tuple[str, list[bool]]:
    """Without spaces, and without the tables' headings, which are repeated after each page break."""
    squeezed, present = "".join(text.split()), []
    for heading in headings:
        present.append(heading in squeezed)
        squeezed = squeezed.replace(heading, "")
    return squeezed, present


def _same_layout(published: Printed, redrawn: Printed) -> bool:
    old, new = _texts(published), _texts(redrawn)
    return len(old) == len(new) and all(
        a.page == b.page and _near(a.box, b.box, _LAYOUT_TOLERANCE) for a, b in zip(old, new, strict=True)
    )


def _near(first: Sequence[float], second: Sequence[float], tolerance: float) -> bool:
    return len(first) == len(second) and all(
        abs(a - b) <= tolerance for a, b in zip(first, second, strict=True)
    )


def _drawing_faults(published: Printed, redrawn: Printed, reflowed: bool) -> Iterator[str]:
    added = len(published.sizes) != len(redrawn.sizes) and not reflowed
    if added or len({mark.page for mark in _texts(published) if not _is_footer(mark)}) < len(published.sizes):
        yield f"there are {len(published.sizes)} pages, where {len(redrawn.sizes)} are expected"
    elif set(published.sizes) != set(redrawn.sizes):
        yield "the pages are of another size"
    if misdrawn := sorted(
        c for c, shapes in published.outlines.items() if shapes - redrawn.outlines.get(c, shapes)
    ):
        yield f"the font draws other shapes for {' '.join(misdrawn)}"
    if _footers(published) != _footers(redrawn):
        yield "a footer differs"
    old, new = _pictures(published), _pictures(redrawn)
    if len(old) != len(new):
        yield f"there are {len(old)} charts and images, where {len(new)} are expected"
    else:
        pages = (a[0].page for a, b in zip(old, new, strict=True) if not _same_picture(a, b, reflowed))
        yield from (f"a chart or image on page {page} is drawn differently" for page in dict.fromkeys(pages))
    if reflowed:
        styles = {mark.style for mark in redrawn.marks}
        pages = (mark.page for mark in published.marks if mark.style not in styles)
    else:
        old_body, new_body = _body_by_page(published), _body_by_page(redrawn)
        pages = (page for page, marks in old_body.items() if not _same_marks(marks, new_body[page]))
    yield from (f"page {page} has other lines, fills or colours" for page in dict.fromkeys(pages))


def _footers(printed: Printed) -> set[str]:
    footers = (mark for mark in _texts(printed) if _is_footer(mark))
    texts = (_joined(list(marks)) for _, marks in groupby(footers, lambda mark: mark.page))
    return {"".join(re.sub(r"\d+ of \d+\s*$", "", text).split()) for text in texts}


def _body_by_page(printed: Printed) -> dict[int, list[Mark]]:
    pages = defaultdict(list)
    for mark in printed.marks:
        if not mark.picture and mark.text is None:
            pages[mark.page].append(mark)
    for mark in _texts(printed):
        pages[mark.page].append(mark)
    return pages


def _pictures(printed: Printed) -> list[list[Mark]]:
    marks = (mark for mark in printed.marks if mark.picture)
    return [list(group) for _, group in groupby(marks, lambda mark: mark.picture)]


def _same_picture(old: list[Mark], new: list[Mark], reflowed: bool) -> bool:
    old_shapes, new_shapes = ([mark for mark in marks if mark.text is None] for marks in (old, new))
    old_labels, new_labels = ([mark for mark in marks if mark.text is not None] for marks in (old, new))
    shift = [0.0, 0.0]
    if old_shapes and new_shapes:
        shift = [a - b for a, b in zip(old_shapes[0].points[0], new_shapes[0].points[0], strict=True)]
    if not (reflowed or _near(shift, (0, 0), _LAYOUT_TOLERANCE)):
        return False
    if not _same_marks(old_shapes, new_shapes, _PICTURE_TOLERANCE, shift):
        return False
    if [mark.text for mark in old_labels] != [mark.text for mark in new_labels]:
        # Where the machine's own fonts supply some letters, a label is split into other runs.
        texts = {"".join(mark.text or "" for mark in labels) for labels in (old_labels, new_labels)}
        return len(texts) == 1 and not texts.pop().isascii()
    return all(
        a.style == b.style
        and min(_shifted(b.box, shift).within(a.box).width, _shifted(b.box, shift).within(a.box).height) >= 0
        for a, b in zip(old_labels, new_labels, strict=True)
        if old_shapes
    )


def _shifted(box: Box, shift: Sequence[float]) -> Box:
    return Box(*(side + move for side, move in zip(box, [*shift, *shift], strict=True)))


def _same_marks(
    old: list[Mark], new: list[Mark], tolerance: float = _LAYOUT_TOLERANCE, shift: Sequence[float] = (0, 0)
) -> bool:
    return len(old) == len(new) and all(
        a.style == b.style
        and _near(a.box, _shifted(b.box, shift), tolerance)
        and _near(
            [value for point in a.points for value in point],
            [value for x, y in b.points for value in (x + shift[0], y + shift[1])],
            tolerance,
        )
        for a, b in zip(old, new, strict=True)
    )


def _hidden(printed: Printed) -> Iterator[tuple[int, str]]:
    """The text that cannot be read, and the charts that something outside them is painted over."""
    for page, group in groupby(printed.marks, lambda mark: mark.page):
        later: list[Mark] = []
        for mark in reversed(list(group)):
            covered = any(_covers(over, mark) for over in later)
            if mark.picture and covered:
                yield page, "a chart or image is painted over"
            elif not mark.picture and (mark.text or "").strip() and (covered or not mark.legible):
                yield page, f"“{(mark.text or '').strip()}” is {'painted over' if covered else 'not legible'}"
            if mark.text is None and min(mark.box.width, mark.box.height) > _LEAST_COVER:
                later.append(mark)


def _covers(over: Mark, mark: Mark) -> bool:
    if over.box.bottom >= mark.box.top or over.box.top <= mark.box.bottom:
        return False
    shared = over.box.within(mark.box)
    return min(shared.width, shared.height) > _LEAST_COVER and not 0 < mark.picture == over.picture


def _beyond(found: Iterator[tuple[int, str]], expected: Iterator[tuple[int, str]]) -> list[str]:
    allowed, faults = Counter(what for _, what in expected), []
    for page, what in found:
        allowed[what] -= 1
        if allowed[what] < 0:
            faults.append(f"on page {page}, {what}")
    return list(dict.fromkeys(faults))
