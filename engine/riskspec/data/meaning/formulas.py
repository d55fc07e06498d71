"""Columns that a formula gives from a neighbour's history: its last close, average, high or growth so far."""

import numpy as np

from riskspec.data.meaning.pairs import FEWEST, shared
from riskspec.data.meaning.profile import Floats, Profile, share
from riskspec.data.meaning.verdict import Meaning

_CHECKED = 2 * FEWEST
"""The latest values that a formula must give."""
_LONGEST_WINDOW = 1400
_MOST_WINDOWS = 20


def from_price(own: Profile, price: Profile) -> Meaning | None:
    days, values, _ = shared(
        own.column.days[-_CHECKED:], own.column.values[-_CHECKED:], price.days, price.values
    )
    if len(days) < FEWEST:
        return None
    prices, at, name = price.values, price.days.searchsorted(days), price.name
    if _is_running_extreme(own, price):
        return Meaning(
            "range", f"it is the highest or lowest that {name} has lately been", better=price.column
        )
    if np.ptp(values) < 6 * own.step or _gives(values, prices[at], 3 * (own.step + price.step)):
        return None
    if at[0] and _gives(values, prices[at - 1], own.step / 2):
        return Meaning("range", f"it is {name} on the date before", better=price.column)
    why = None
    windows = np.arange(2, min(at[0], _LONGEST_WINDOW) + 1)
    rows = at[:, None]
    sums, rounding = np.append(0, prices.cumsum()), own.step + price.step
    # The last value picks out the few windows that are worth trying on the rest.
    likely = windows[
        np.abs((sums[at[-1] + 1] - sums[at[-1] + 1 - windows]) / windows - values[-1]) <= rounding
    ]
    likely = likely[:_MOST_WINDOWS]
    averages = (sums[rows + 1] - sums[rows + 1 - likely]) / likely
    if _is_rough(prices[at]) and any(_gives(values, each, rounding) for each in averages.T):
        why = f"it is a moving average of {name}"
    for scale in (1, 100):
        rounding = own.step + scale * price.step / np.abs(prices[at]).min()
        likely = windows[
            np.abs(scale * (prices[at[-1]] / prices[at[-1] - windows] - 1) - values[-1]) <= rounding
        ]
        returns = scale * (prices[rows] / prices[rows - likely[:_MOST_WINDOWS]] - 1)
        if np.ptp(values) > 10 * rounding and any(_gives(values, each, rounding) for each in returns.T):
            why = f"it is the return of {name} over several periods, and they overlap"
        if _is_growth(
            values, scale, prices[at][1:] / prices[at][:-1], own.step, price.step / prices[at].min()
        ):
            why = f"it is the return of {name} so far"
    return Meaning("other", why, better=price.column) if why else None


def from_returns(own: Profile, returns: Profile) -> Meaning | None:
    _, values, given = shared(
        own.column.days[-_CHECKED:], own.column.values[-_CHECKED:], returns.column.days, returns.column.values
    )
    if len(values) < FEWEST or np.abs(given).mean() < 5 * max(own.step, returns.step):
        return None
    # A price is the sum of its changes in money too, but starts far from zero.
    is_sum = abs(own.column.values[0]) < 3 * np.abs(given).mean()
    if (is_sum and _gives(np.diff(values), given[1:], own.step + returns.step)) or any(
        _is_growth(values, scale, 1 + given[1:] / scale, own.step, returns.step / scale) for scale in (1, 100)
    ):
        return Meaning("other", f"it is {returns.name} accumulated: the return so far", better=returns.column)
    return None


def _gives(values: Floats, expected: Floats, rounding: float) -> bool:
    return bool((np.abs(values - expected) <= rounding).all())


def _is_rough(prices: Floats) -> bool:
    """A cash fund's line is so straight that a second one may pass for its average."""
    return 0.1 < share(np.diff(prices) < 0) < 0.9


def _is_growth(values: Floats, scale: int, growth: Floats, step: float, error: float) -> bool:
    """Whether `scale` + the values grows by these factors, and the values by themselves do not."""
    levels = scale + values
    if levels.min() <= 0:
        return False
    rounding = step / float(levels.min()) + error
    is_telling = growth.std() > 5 * rounding and not _gives(values[1:] / values[:-1], growth, 5 * rounding)
    return is_telling and _gives(levels[1:] / levels[:-1], growth, 1.1 * rounding)


def _is_running_extreme(own: Profile, price: Profile) -> bool:
    """It stands still on one side of a moving price, and is pushed on whenever that price reaches it."""
    _, values, prices = shared(own.days, own.values, price.days, price.values)
    steps, gaps = np.diff(values), values - prices
    if share(steps == 0) < 0.25 + share(np.diff(prices) == 0) or gaps.min() < 0 < gaps.max():
        return False
    pushed = steps * gaps.sum() > 0
    return bool(pushed.any() and share(gaps[1:][pushed] == 0) > 0.9)
