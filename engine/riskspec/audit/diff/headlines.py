"""The headline figures of two sets of results, side by side."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from riskspec.audit.named_figures import headlines
from riskspec.errors import SpecPath

_NEGLIGIBLE = 0.001
"""Below a tenth of a per cent, even a doubling is small."""


@dataclass(frozen=True)
class Headline:
    path: SpecPath
    label: str
    old: str
    new: str
    is_verdict: bool
    size: float
    """How far it moved, beside its own size: a halved alpha outranks a point more of volatility."""

    @property
    def moved(self) -> bool:
        return self.old != self.new

    def __str__(self) -> str:
        return f"{self.label}: {self.old} -> {self.new}"


def compared_headlines(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Headline]:
    """Verdicts first, then the figures that moved most. Only entries that both sides have are compared."""
    earlier = {figure.path[:2] for figure in headlines(old)}
    found = []
    for after in headlines(new):
        before = replace(after, content=old)
        if after.path[:2] not in earlier or before.value is after.value is None:
            continue
        size = 0.0
        if isinstance(before.value, float) and isinstance(after.value, float):
            size = abs(after.value - before.value) / (max(abs(before.value), abs(after.value)) + _NEGLIGIBLE)
        is_verdict = after.kind.unit == "verdict"
        found.append(Headline(after.path, after.label, before.printed(), after.printed(), is_verdict, size))
    return sorted(found, key=lambda each: (not each.is_verdict, -each.size))
