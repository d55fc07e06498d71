"""What the risk budget shows on the page of one option."""

from dataclasses import dataclass
from typing import Literal

from riskspec.analyses.risk_budget.options.results import (
    Drift,
    HoldingResult,
    OptionClass,
    OptionResult,
    RiskShares,
    Subtotal,
    TrackingErrorSource,
)
from riskspec.analyses.risk_budget.results import RiskBudgetResult
from riskspec.render.tables.risk_budget import MOST_CHARTED
from riskspec.render.tables.writer import absent

MOST_LISTED = 20
LEAST_TILT_SHARE = 0.25
"""Drift is named as a source of tracking error from this share of it."""
LEAST_FITTED_DRIFT = 0.01
Scale = Literal["billion", "million", ""]
_SCALES: dict[Scale, float] = {"billion": 1e9, "million": 1e6}


@dataclass(frozen=True)
class Size:
    """An amount to three digits, such as 2.50 billion."""

    value: float
    decimals: int
    scale: Scale


@dataclass(frozen=True)
class Group:
    """The growth classes, or the defensive ones."""

    category: str
    classes: dict[str, OptionClass]
    subtotal: Subtotal
    drift: float


@dataclass(frozen=True)
class OptionPage:
    size: Size | None
    tilt_share: float | None
    """None where it is too small to mention, as is `fitted_drift`."""
    fitted_drift: Drift | None
    omitted: frozenset[str]
    classes: dict[str, OptionClass]
    """Those that it holds, aims to hold or behaves like."""
    groups: tuple[Group, ...]
    other_sources: dict[str, TrackingErrorSource]
    """The tracking error that belongs to no manager."""
    total_volatility_share: int
    """1, or 0 without any risk; and likewise for tracking error."""
    total_tracking_error_share: int
    listed: dict[str, HoldingResult]
    cut_short: bool
    charted: dict[str, HoldingResult]
    has_styles: bool


def page(option: OptionResult, budget: RiskBudgetResult) -> OptionPage:
    classes = {
        id: each for id, each in option.classes.items() if each.saa or each.weight or option.exposures[id]
    }
    groups = tuple(
        Group(
            category,
            {id: each for id, each in classes.items() if budget.classes[id].category == category},
            subtotal,
            subtotal.weight - subtotal.saa,
        )
        for category, subtotal in option.categories.items()
        if subtotal.saa or subtotal.weight or subtotal.exposure
    )
    sources = {"benchmark_gap": option.benchmark_gap, "tilt": option.tilt}
    ranked = [(id, option.managers[id]) for id in option.largest_risk_users]
    fitted = option.largest_drift if option.managers else None
    return OptionPage(
        size=size(option.value) if option.value else None,
        tilt_share=option.tilt.share if option.managers and option.tilt.share >= LEAST_TILT_SHARE else None,
        fitted_drift=fitted if fitted and abs(fitted.difference) >= LEAST_FITTED_DRIFT else None,
        omitted=absent(range=option.ranges_met is not None, drift=option.largest_held_drift),
        classes=classes,
        groups=groups,
        other_sources={name: source for name, source in sources.items() if source.contribution},
        total_volatility_share=1 if option.volatility else 0,
        total_tracking_error_share=1 if option.tracking_error else 0,
        listed=dict(ranked[:MOST_LISTED]),
        cut_short=len(ranked) > MOST_LISTED,
        charted=dict(ranked[:MOST_CHARTED]) if option.tracking_error and len(ranked) > 1 else {},
        has_styles=any(option.styles),
    )


def size(value: float) -> Size:
    scale = next((name for name, unit in _SCALES.items() if value >= unit), None)
    scaled = value / _SCALES[scale] if scale else value
    return Size(scaled, 2 if scaled < 10 else 1 if scaled < 100 else 0, scale or "")


def styles(held: OptionClass) -> dict[str, RiskShares]:
    """A class's only style would repeat the class's own row."""
    return held.styles if len(held.styles) > 1 else {}
