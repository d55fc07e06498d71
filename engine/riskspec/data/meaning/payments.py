"""Whether a sparse column holds the payments of a price."""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from riskspec.data.meaning.pairs import Pair
from riskspec.data.meaning.profile import Profile, middle, years_of
from riskspec.data.meaning.verdict import Meaning

_SMALLEST_YIELD, _LARGEST_YIELD = 0.0005, 0.3
_SURE = 2.5
"""Standard errors."""


@dataclass(frozen=True)
class Match:
    paid: Profile
    price: Profile
    scale: float
    falls: Literal["yes", "no", "unclear"]
    """Whether the price falls by the payments on their dates."""
    evidence: float
    """The fall, in standard errors."""

    @property
    def holds_payments(self) -> bool:
        return "distribution" in self.paid.hints or (self.falls != "no" and self.evidence > 0)

    @property
    def meaning(self) -> Meaning:
        small = f"it is small beside {self.price.name}"
        if not self.holds_payments:
            why = f"{small} and has few values, but that price is not seen to fall by them"
            return Meaning(
                "other", why, False, may_pay=self.price.column if self.falls == "unclear" else None
            )
        if self.falls == "yes":
            why = f"{small}, which falls by it on its dates"
        elif "distribution" in self.paid.hints:
            why = f"its heading says so, and {small}"
        else:
            why = f"{small} and has few values, on whose dates that price tends to fall"
        return Meaning("distribution", why, better=self.price.column)


def could_pay(own: Profile) -> bool:
    """A cheap test that rules out nearly every column of prices."""
    return own.lowest >= 0 and len(own.values) > 0 and not own.column.unit and "code" not in own.hints


def is_sparse_beside(own: Profile, price: Profile) -> bool:
    if len(own.days) == len(price.days):
        return "distribution" in own.hints
    start, end = price.days.searchsorted(own.days[0]), price.days.searchsorted(own.days[-1])
    is_few = len(own.days) < 3 or 2 * (len(own.days) - 1) < end - start
    return is_few or own.has_many_zeros or "distribution" in own.hints


def could_pay_every_time(own: Profile, price: Profile) -> bool:
    """Whether a value beside each monthly price is of the size of a month's income. No fall can show it."""
    is_small = own.typical < 0.5 or (own.is_whole and 1 < own.typical < 500)
    return is_small and price.per_year < 13 and 0.01 < own.typical * own.per_year / price.typical < 0.15


def match_of(own: Profile, price: Profile) -> Match | None:
    """Regress the price's falls on the payments: the slope is 1 if it pays them, 0 if it includes them."""
    at = price.days.searchsorted(own.days)
    used = (at > 0) & (at < len(price.days))
    if not used.any():
        return None
    at, amounts = at[used], own.values[used]
    moves = price.values[1:] / price.values[:-1] - 1
    others = np.delete(moves, at - 1)
    others = others if len(others) > 5 else moves
    noise = max(float(others.std()), 1e-9)
    falls = others.mean() - moves[at - 1]
    matches = []
    is_dense = len(others) == len(moves)  # With a payment on every date, none can stand out.
    for scale in (1,) if is_dense else (1, 0.01, 100):
        paid = scale * amounts / price.values[at - 1]
        paid = paid.clip(max=10 * middle(paid))  # One payment in pence must not hide the rest.
        if not _SMALLEST_YIELD < paid.sum() / years_of(price.days) < _LARGEST_YIELD:
            continue
        slope, error = float(falls @ paid / (paid @ paid)), noise / math.sqrt(float(paid @ paid))
        error = math.inf if is_dense else error
        if slope > max(0.5, _SURE * error) and slope < 2 + _SURE * error:
            return Match(own, price, scale, "yes", slope / error)
        falls_too_little = slope < min(0.5, 1 - _SURE * error)
        matches.append(Match(own, price, scale, "no" if falls_too_little else "unclear", slope / error))
    return next((each for each in matches if each.scale == 1 or "distribution" in own.hints), None)


def added_up(matches: Sequence[Match]) -> dict[dt.date, float]:
    amounts = defaultdict[dt.date, float](float)
    for match in matches:
        for day, amount in zip(match.paid.days.tolist(), match.paid.values.tolist(), strict=True):
            amounts[day] += match.scale * amount
    return {day: round(amounts[day], 10) for day in sorted(amounts)}


def steps_between(price: Profile, running_total: Profile) -> dict[dt.date, float]:
    """The payments that a price with all its payments added on gives away."""
    pair, step = Pair(price, running_total), max(price.step, running_total.step)
    rises = np.diff(pair.b - pair.a)
    paid = rises > 1.01 * step
    return dict(zip(pair.days[1:][paid].tolist(), np.round(rises[paid], 8).tolist(), strict=True))
