"""Columns of returns or changes that are worked out from the columns beside them."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from riskspec.data.calendar import Days
from riskspec.data.meaning.pairs import FEWEST, shared
from riskspec.data.meaning.profile import Floats, Profile, share
from riskspec.data.meaning.verdict import Meaning

_MOSTLY = 0.9
_RECENT = 60


def against_prices(own: Profile, prices: Sequence[Profile]) -> Meaning | None:
    for price in (each for each in prices if len(each.values) > FEWEST):
        recent = price.values[-_RECENT - 1 :]
        before, after = recent[:-1], recent[1:]
        days = price.days[-len(after) :]
        rounding = own.step + price.step
        if _equals(own, days, after - before, rounding):
            return Meaning("other", f"it is the change in {price.name}, in money", better=price.column)
        for scale in (1, 100):
            if _equals(
                own,
                days,
                scale * (after / before - 1),
                own.step + scale * price.step / abs(before).min(initial=np.inf),
            ):
                return Meaning("return", f"it is the return of {price.name}", better=price.column)
    return None


def against_rates(own: Profile, rates: Sequence[Profile]) -> Meaning | None:
    """A rate's changes are a few of its last digits, so they must match exactly."""
    for rate in rates:
        days, values = _recent(rate)
        if any(_equals(own, days[1:], scale * np.diff(values), own.step / 10) for scale in (1, 100)):
            return Meaning("other", f"it is the change in {rate.name}")
    return None


def against_returns(own: Profile, earlier: Sequence[Profile], others: Sequence[Profile]) -> Meaning | None:
    """`earlier` are the returns to its left: of A, B and A - B, any is the difference of the other two."""
    for one, other in permutations(earlier, 2):
        days, first, second = shared(*_recent(one), *_recent(other))
        if _equals(own, days, first - second, own.step + one.step + other.step):
            return Meaning("other", f"it is {one.name} less {other.name}, which nobody can invest in")
    for other in others:
        days, values = other.column.days, other.column.values
        counts = np.arange(1, len(values) + 1)
        if _equals(own, days, np.cumsum(values) / counts, own.step + other.step):
            return Meaning("other", f"it is the running average of {other.name}")
        if _has_income_added(own, other):
            why = f"{other.name} is always a little higher, as it is with the income"
            return Meaning("return", why, better=other.column, lacks_income=True)
    return None


def _recent(profile: Profile) -> tuple[Days, Floats]:
    return profile.column.days[-_RECENT:], profile.column.values[-_RECENT:]


def _equals(own: Profile, days: Days, expected: Floats, rounding: float) -> bool:
    _, values, expected = shared(*_recent(own), days[-_RECENT:], expected[-_RECENT:])
    return (
        len(values) >= FEWEST
        and share(np.abs(values - expected) <= rounding) > _MOSTLY
        and float(np.abs(values).mean()) > 2 * rounding
    )


def _has_income_added(own: Profile, other: Profile) -> bool:
    """A lower fee adds the same each time; income does not, or else the heading says so."""
    _, values, totals = shared(*_recent(own), *_recent(other))
    extra, rounding = totals - values, own.step + other.step
    if len(extra) < FEWEST or extra.min() < -rounding or extra.max() < 3 * rounding or not own.often_negative:
        return False
    is_named = "total_return" in other.hints and "total_return" not in own.hints
    return bool(extra.std() < values.std() / 2 and (is_named or extra.std() > extra.mean() / 3 + rounding))
