"""Axes: from values to positions, with round ticks."""

import datetime as dt
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from riskspec.formats import Figure
from riskspec.render.charts.look import Look

Value = float | dt.date
_MONTH_STEPS = (1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400)


@dataclass(frozen=True)
class Axis:
    """What a template says about an axis. `label` names the quantity and its unit."""

    label: str
    kind: Literal["percent", "number", "count", "amount", "year", "date"] = "number"
    """An `amount` is money that follows the saver's own amount on the site."""
    zero: bool = False
    """Whether the axis must reach zero."""

    def printed(self, value: Value, look: Look, decimals: int | None = None) -> str:
        """`decimals` are those of the plain number, so 3 prints a percentage with one."""
        filters = look.language.filters
        if isinstance(value, dt.date):
            return str(filters["date"](value))
        if self.kind == "year":
            return f"{value:.0f}"
        if self.kind == "percent":
            return str(filters["percent"](value, 1 if decimals is None else max(0, decimals - 2)))
        usual = {"amount": -1, "count": 0}.get(self.kind, 0 if abs(value) >= 100 else 2)
        figure: Figure = filters["number"](value, usual if decimals is None else max(0, decimals))
        return look.scalable(figure) if self.kind == "amount" else figure


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    start: float
    end: float
    ticks: tuple[tuple[float, str], ...]

    def __call__(self, value: Value) -> float:
        share = (as_number(value) - self.low) / (self.high - self.low)
        # A round value often lands on a half, where another processor's last bit would change the drawing.
        return round(self.start + share * (self.end - self.start), 3)


def as_number(value: Value) -> float:
    return float(value.toordinal()) if isinstance(value, dt.date) else float(value)


def fit(axis: Axis, look: Look, values: Sequence[Value], start: float, end: float, most_ticks: int) -> Scale:
    """A scale that holds all the values between two positions."""
    numbers = [as_number(value) for value in values] + ([0.0] if axis.zero or not values else [])
    low, high = min(numbers), max(numbers)
    if axis.kind == "date" and values:
        return Scale(low, max(high, low + 1), start, end, _date_ticks(look, low, high, most_ticks))
    if high - low <= 1e-9 * max(1, abs(high)):
        margin = abs(high) / 20 if abs(high) > 1e-9 else 0.01
        low, high = low - margin, high + margin
    step = _round_step((high - low) / most_ticks)
    step = max(step, 1) if axis.kind in ("count", "year") else step
    first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
    decimals = -math.floor(math.log10(step) + 1e-9)
    ticks = tuple((n * step, axis.printed(n * step, look, decimals)) for n in range(first, last + 1))
    return Scale(first * step, last * step, start, end, ticks)


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-6))


def _date_ticks(look: Look, low: float, high: float, most_ticks: int) -> tuple[tuple[float, str], ...]:
    date, month_name = look.language.filters["date"], look.language.filters["month"]
    first, last = dt.date.fromordinal(int(low)), dt.date.fromordinal(int(high))
    months = range(first.year * 12 + first.month - (first.day == 1), last.year * 12 + last.month)
    step = next((step for step in _MONTH_STEPS if len(months) / step <= most_ticks), _MONTH_STEPS[-1])
    days = [dt.date(month // 12, month % 12 + 1, 1) for month in months if month % step == 0]
    if len(days) < 2:
        return tuple((as_number(day), date(day, short=True)) for day in dict.fromkeys((first, last)))
    return tuple(
        (as_number(day), str(day.year) if step >= 12 else month_name(day, short=True)) for day in days
    )
