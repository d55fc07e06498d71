"""Nested ranges on one scale, each a drawing of its own, so that the site can show any few of them.

Positions are percentages of the width. A strip thus fits any screen, and its letters keep their size.
"""

from collections.abc import Sequence

from markupsafe import Markup, escape

from riskspec.render.charts.axis import Axis, fit
from riskspec.render.charts.canvas import EDGE, GRID, INK, MUTED, tint
from riskspec.render.charts.look import Look
from riskspec.render.charts.rows import BAND_STRENGTHS, CENTRE

_MARGIN, _MOST_TICKS = 7, 4


class RangeStrips:
    """Each row is seven values, as for `range_chart`. The page prints them too, so strips need no words."""

    def __init__(self, look: Look, rows: Sequence[Sequence[float]], axis: Axis) -> None:
        values = [value for row in rows for value in row]
        self._scale = fit(axis, look, values, _MARGIN, 100 - _MARGIN, _MOST_TICKS)
        self._fills = [tint(look.accent, strength) for strength in BAND_STRENGTHS]
        self._grid = "".join(
            f'<line x1="{x:.1f}%" x2="{x:.1f}%" y2="100%" stroke="{GRID if value else MUTED}"/>'
            for value, x in ((value, self._scale(value)) for value, _ in self._scale.ticks)
        )

    def ticks(self) -> Markup:
        labels = (
            f'<text x="{self._scale(value):.1f}%" y="19" text-anchor="middle" font-size="14" fill="{INK}">'
            f"{escape(words)}</text>"
            for value, words in self._scale.ticks
        )
        return _svg("".join(labels), "ticks")

    def strip(self, row: Sequence[float]) -> Markup:
        xs = [self._scale(value) for value in row]
        bands = (
            f'<rect x="{xs[depth]:.1f}%" y="5" width="{xs[-1 - depth] - xs[depth]:.1f}%" height="16"'
            f' fill="{fill}" stroke="{"none" if depth else EDGE}"/>'
            for depth, fill in enumerate(self._fills)
        )
        return _svg(self._grid + "".join(bands) + _centre(f"{xs[3]:.1f}%"), "strip")

    def keys(self, names: Sequence[str]) -> Markup:
        """`names` are those of the three bands from the widest, then of the centre."""
        shapes = [f'<rect width="18" height="12" fill="{fill}" stroke="{EDGE}"/>' for fill in self._fills]
        return Markup(" ").join(
            Markup("<span>{} {}</span>").format(_svg(shape, "key"), name)
            for shape, name in zip([*shapes, _centre("50%")], names, strict=True)
        )


def _centre(x: str) -> str:
    return f'<circle cx="{x}" cy="50%" r="5" fill="{CENTRE.colour}" stroke="#ffffff" stroke-width="1.5"/>'


def _svg(shapes: str, kind: str) -> Markup:
    return Markup(f'<svg class="{kind}" aria-hidden="true">{shapes}</svg>')
