"""How two columns that both look like prices are related, if they describe one investment."""

import math
import operator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from riskspec.data.meaning.headings import hints_of
from riskspec.data.meaning.pairs import FEWEST, Pair, shared
from riskspec.data.meaning.profile import (
    RECENT,
    Floats,
    Profile,
    correlation,
    middle,
    persistence,
    share,
    years_of,
)
from riskspec.data.reading.words import words_in

Kind = Literal["copy", "sum", "income", "size", "quote"]
_NEARLY_ALL = 0.98
_OFTEN_FALLS = 0.15
_LARGEST_FEE, _SMALLEST_YIELD, _LARGEST_YIELD = 0.015, 0.001, 0.2
_LARGEST_USUAL_YIELD = 0.08
_FAR_LARGER = 1000
_WIDEST_QUOTE = 0.3
_STEADY = 4
"""Standard errors."""
_USUAL_GROWTH, _SLOWEST_FLOW = 0.05, 0.03


@dataclass(frozen=True)
class Relation:
    kind: Kind
    """`derived` is `price` again; plus its payments so far; with them reinvested; times a count of units; or
    another quote of the same day."""
    price: Profile
    derived: Profile


def relation_of(left: Profile, right: Profile) -> Relation | None:
    recent = Pair(left, right, RECENT)
    is_named = ("total_return" in left.hints) != ("total_return" in right.hints)
    if len(recent) >= FEWEST and not is_named and _are_plainly_two_funds(recent):
        return None
    forward, backward = Pair(left, right), Pair(right, left)
    if len(forward) < FEWEST:
        return None
    if forward.is_proportional:
        if 2 * forward.rounding.max() < abs(forward.log_ratio[0]) < 0.1:
            return Relation("quote", left, right)
        return Relation(
            "copy", *((right, left) if is_named and "total_return" in right.hints else (left, right))
        )
    tests = {"sum": _adds_payments, "income": _reinvests_income, "size": _multiplies_by_units}
    for kind in ("sum", "income", "size"):
        for pair in (forward, backward):
            if tests[kind](pair, pair is forward):
                return Relation(kind, pair.first, pair.second)
    return Relation("quote", left, right) if _are_quotes(forward) else None


def _are_plainly_two_funds(pair: Pair) -> bool:
    """The ratio of two funds' prices wanders at random, and that of related columns does not."""
    drift, count = pair.drift, len(pair.drift)
    rises, wandering = drift > 0, pair.log_ratio - pair.log_ratio.sum() / len(pair)
    (a, *earlier_a), (b, *earlier_b) = pair.a[:-5:-1].tolist(), pair.b[:-5:-1].tolist()
    rounding, differences = pair.first.step + pair.second.step, map(operator.sub, earlier_b, earlier_a)
    energy = float(drift @ drift)
    return bool(
        not _has_drawn_apart(pair, energy / count)
        and 0.3 * count < np.count_nonzero(rises) < 0.7 * count
        and 0.4 * count < np.count_nonzero(rises[1:] == rises[:-1]) < 0.6 * count
        and np.count_nonzero(np.abs(drift) < pair.first.step / abs(a) + pair.second.step / abs(b))
        < 0.4 * count
        and energy < 0.2 * (wandering @ wandering)
        and not any(abs(one - other) <= rounding for one, other in pairwise([b - a, *differences]))
    )


def _has_drawn_apart(recent: Pair, variance: float) -> bool:
    """Whether the ratio has come further, since the later of the two began, than wandering takes it."""
    early, late = recent.first, recent.second
    if early.days[0] > late.days[0]:
        early, late = late, early
    at = min(int(early.days.searchsorted(late.days[0])), len(early.days) - 1)
    start = math.log(abs(late.values[0] / early.values[at])) * (1 if late is recent.second else -1)
    return bool((recent.log_ratio[-1] - start) ** 2 > _STEADY**2 * variance * len(late.days))


def _adds_payments(pair: Pair, _: bool) -> bool:
    """The difference stands still, but for the steps at which the price pays out."""
    difference, rounding = pair.b - pair.a, 1.01 * max(pair.first.step, pair.second.step)
    steps = np.diff(difference)
    return bool(
        difference[-1] > 10 * rounding
        and difference.min() >= -rounding
        and (steps >= -rounding).all()
        and share(np.abs(steps) < rounding / 2) > 0.4
        and steps[steps > 2 * rounding].sum() >= 0.7 * steps.sum() - 2 * rounding
        # A constant ratio would move the difference by more than its rounding.
        and middle(np.abs(pair.moves) * difference[1:]) > rounding
    )


def _reinvests_income(pair: Pair, _: bool) -> bool:
    """The ratio only rises, and not by the small and even amounts that a lower fee gives."""
    drift, rounding, total = pair.drift, pair.rounding, pair.second
    usual = drift[np.abs(drift) < math.log(1.4)]  # A split in one of them is no income.
    rate = float(usual.sum()) / years_of(pair.days)
    if not _SMALLEST_YIELD < rate < _LARGEST_YIELD or usual.sum() < 3 * rounding.max():
        return False
    if "total_return" in total.hints and "total_return" not in pair.first.hints:
        is_same_investment = correlation(pair.moves, pair.moves + drift) > 0.9
        if share(drift >= -rounding) > 0.9 or (is_same_investment and "close" in pair.first.hints):
            return True
    if (
        share(drift >= -rounding) < _NEARLY_ALL
        or -drift[drift < -rounding].clip(-0.01).sum() > usual.sum() / 5
    ):
        return False
    if abs(pair.log_ratio[0]) > math.log(20) and math.log10(abs(pair.b[0])) % 1 and len(usual) == len(drift):
        return False
    if rate > _LARGEST_USUAL_YIELD and np.abs(pair.log_ratio[[0, -1]]).min() > 0.02:
        return False  # Money flowing in does this too, and only a total return starts or ends at its price.
    steps = drift > 2 * rounding
    if share(steps) < 0.4 and drift[steps].sum() > 0.7 * usual.sum():
        return True
    if min(share(pair.moves < 0), share(pair.moves + drift < 0)) < _OFTEN_FALLS:
        return False  # Any two funds that never fall may draw apart.
    gaps = np.diff(pair.days).astype(np.int64)
    uneven = min(
        np.abs(drift - even * drift.sum() / even.sum()).mean() for even in (gaps, np.ones(len(gaps)))
    )
    return bool(rate > _LARGEST_FEE or uneven > 0.25 * drift.mean() + rounding.mean())


def _multiplies_by_units(pair: Pair, is_in_order: bool) -> bool:
    """The ratio is a count of units: it goes far, in runs or in rare steps, whatever the price does."""
    drift, moves = pair.drift, pair.moves
    moved = np.abs(drift) > pair.rounding
    if (
        np.ptp(_trimmed(pair.log_ratio)) < 0.05
        or np.count_nonzero(moved) < 4
        or share(moves < 0) < _OFTEN_FALLS
    ):
        return False
    is_same_base = pair.a[0] == pair.b[0] or pair.first.values[0] == pair.second.values[0]
    if is_same_base or np.abs(drift).sum() < _SLOWEST_FLOW * years_of(pair.days):
        return False
    # Monthly averages and smoothed prices come in runs too, but side by side they are written alike.
    is_alike = abs(pair.log_ratio[0]) < math.log(_FAR_LARGER) and pair.first.step == pair.second.step
    is_slight = len(pair) < 2 * FEWEST or np.ptp(pair.log_ratio) < 0.1 * years_of(pair.days)
    if is_alike and is_slight and abs(pair.log_ratio[0]) < 1:
        return False
    rises, usual_runs = drift[moved] > 0, 0.78 if is_alike else 0.62
    in_runs = share(rises[1:] == rises[:-1]) > max(usual_runs, 0.5 + 1.75 / math.sqrt(len(rises)))
    in_steps = share(moved) < 0.5 and middle(np.abs(moves)) > 3 * middle(pair.rounding)
    in_runs = in_runs or persistence(_trimmed(drift)) > max(
        2 * usual_runs - 0.85, 3.5 / math.sqrt(len(drift))
    )
    is_steady = (
        abs(drift.mean()) * math.sqrt(len(drift)) > _STEADY * drift.std() and drift.std() < moves.std()
    )
    is_steady = is_steady and abs(drift.sum()) > _SLOWEST_FLOW * years_of(pair.days)
    if not (in_runs or in_steps or is_steady):
        return False
    limit = 3 * middle(np.abs(drift[moved]))
    flows = drift.clip(-limit, limit)
    slope = float(np.cov(flows, moves)[0, 1] / moves.var(ddof=1))
    own, other = abs(correlation(flows, moves)), abs(correlation(flows, moves + flows))
    if not -0.35 < slope < 0.6 or correlation(moves, moves + flows) < 0.25:
        return False
    if max(pair.first.typical, pair.second.typical) > 2e5 and abs(pair.log_ratio[0]) > math.log(50):
        return bool(pair.log_ratio[0] > 0)
    if abs(other - own) > 2.5 / math.sqrt(len(drift)):
        return other > own
    # The price usually stands first, and only a price is given to three decimals or more.
    is_finer = int(pair.first.step < 0.01) - int(pair.second.step < 0.01)
    return _grows_as_a_price(pair) + 4 * is_finer + (2.5 if is_in_order else -2.5) > 0


def _grows_as_a_price(pair: Pair) -> float:
    """The log of the odds, from their growth alone, that the first is the price and not the second."""
    years = years_of(pair.days)
    first, second = (math.log(abs(each[-1] / each[0])) / years - _USUAL_GROWTH for each in (pair.a, pair.b))
    variance = _USUAL_GROWTH**2 + float(pair.moves @ pair.moves) / years**2
    return (second**2 - first**2) / (2 * variance)


def _are_quotes(pair: Pair) -> bool:
    """The gap between them is small, and is new each day: it does not wander as that of two funds does."""
    count = len(pair)
    gap, move = middle(np.abs(pair.log_ratio)), middle(np.abs(pair.moves))
    if gap > _WIDEST_QUOTE or (pair.a[0] == pair.b[0] and count < 5 * FEWEST):
        return False
    if count < 2.5 * FEWEST and gap > 2 * move:
        return False  # So few values may keep their order by chance.
    if gap > 10 * move and middle(np.abs(pair.drift)) > move / 2:
        return False
    return (
        persistence(_trimmed(pair.log_ratio)) < min(0.9, 1 - min(25 / count, 0.7))
        and middle(np.abs(pair.drift)) < 3 * move
        and correlation(pair.a, pair.b) > 0.7
    )


def _trimmed(values: Floats) -> Floats:
    """So that a few wrong prices decide nothing."""
    return values.clip(*np.sort(values)[[len(values) // 50, -1 - len(values) // 50]])


def is_named_with_income(price: Profile, total: Profile) -> bool:
    """As `Close` and `Adj Close` are, under the same fund's name or none."""
    if "close" not in price.hints or "total_return" in price.hints or "total_return" not in total.hints:
        return False
    names = {label for label in price.column.labels if "close" not in hints_of(label) and words_in(label)}
    return names <= set(total.column.labels)


def is_amount_beside(own: Profile, price: Profile) -> bool:
    """No fund is priced in millions where another is priced in ones."""
    times = own.typical / price.typical
    if own.is_whole:
        return (own.typical > 1e5 and times > _FAR_LARGER) or (own.typical > 1e6 and times > 100)
    return own.typical > 5e5 and times > _FAR_LARGER


def follows_far_above(own: Profile, price: Profile) -> bool:
    pair = Pair(price, own, RECENT)
    return own.typical > 100 * price.typical and correlation(pair.moves, pair.moves + pair.drift) > 0.8


def is_yield_of(own: Profile, price: Profile) -> bool:
    """Small, briefly written, and moving against a far larger price, as its yield does."""
    if own.highest > 30 or own.step < 0.001 or price.typical < 4 * own.typical:
        return False
    pair = Pair(price, own, RECENT)
    return len(pair) >= 2 * FEWEST and correlation(pair.moves, pair.moves + pair.drift) < -0.8


def grows_apart_from(own: Profile, returns: Profile, scale: int) -> bool:
    """It moves with these returns, but gains far more or less, as a fund's size does."""
    days, moves, given = shared(
        own.days[1:], np.diff(np.log(np.abs(own.values))), returns.days, returns.values
    )
    flows = moves - np.log1p(given / scale)
    return len(days) >= FEWEST and correlation(moves, given) > 0.8 and abs(flows.sum()) > 0.1 * years_of(days)


def is_product(product: Profile, one: Profile, other: Profile) -> bool:
    """Whether `product` is the other two multiplied, in any unit."""
    pair = Pair(one, product, RECENT)
    at = other.days.searchsorted(pair.days).clip(max=len(other.days) - 1)
    if len(pair) < FEWEST or (other.days[at] != pair.days).any():
        return False
    counts = np.log(np.abs(other.values[at]))
    return bool(np.ptp(pair.log_ratio - counts) < 0.05 * min(np.ptp(counts), np.ptp(np.log(np.abs(pair.a)))))
