"""The row of boxes that savers know from a risk class, with the product's own filled in."""

from collections.abc import Sequence

from markupsafe import Markup

from riskspec.render.charts.canvas import EDGE, FULL_WIDTH, INK, MUTED, Canvas, text_width
from riskspec.render.charts.figure import figure
from riskspec.render.charts.look import Look

_BOX, _LISTED_BOX, _LINE = 26, 18, 14


def class_chart(look: Look, title: str, names: Sequence[str], chosen: int, ends: Sequence[str]) -> Markup:
    """`chosen` counts from 1. Names too long for a phone's row are listed one below the other."""

    def draw(canvas: Canvas) -> float:
        width = (canvas.width - 1) / len(names)
        listed = canvas.width < FULL_WIDTH and max(map(text_width, names)) > width
        top = _LINE if listed else 0.5
        for index, name in enumerate(names):
            x, y = (0.5, top + index * _LISTED_BOX) if listed else (0.5 + index * width, top)
            right, bottom = (canvas.width - 0.5, y + _LISTED_BOX) if listed else (x + width, y + _BOX)
            own = index + 1 == chosen
            canvas.box(x, y, right, bottom, look.accent if own else "#f2f5f8", EDGE)
            canvas.text((x + right) / 2, (y + bottom) / 2, name, "middle", "#ffffff" if own else INK)
        below = bottom + _LINE / 2 + 2
        canvas.text(0, _LINE / 2 - 1 if listed else below, ends[0], colour=MUTED)
        if not listed and sum(map(text_width, ends)) + _LINE > canvas.width:
            below += _LINE
        canvas.text(0 if listed else canvas.width, below, ends[1], "start" if listed else "end", MUTED)
        return below + _LINE / 2

    words = look.language.say("charts.scale", name=names[chosen - 1], first=names[0], last=names[-1])
    return figure(look, title, [words], draw, captioned=False)
