"""What an option's holdings are worth between the table's dates, and after the last."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from riskspec.analyses.planner import Export
from riskspec.analyses.shared.held.ledger import Account
from riskspec.analyses.shared.holdings import Held
from riskspec.analyses.shared.replay.calendar import LONGEST_CLOSURE
from riskspec.data.calendar import Days, end_of_period
from riskspec.data.history import History
from riskspec.findings import Finding
from riskspec.kernels.arrays import Floats, Mask

_WORTHLESS = 1e-300


class PricedAccount(NamedTuple):
    """An account, with the series and the class's benchmark of each of its holdings."""

    account: Account
    series: Sequence[History]
    benchmarks: Sequence[History]


PRICED_ACCOUNT = Export[PricedAccount]()
"""Of each option that is in the table."""


@dataclass(frozen=True)
class Today:
    """What an option's holdings are worth at `as_of`."""

    values: dict[Held, float]
    findings: tuple[Finding, ...]


VALUED_TODAY = Export[Today]()


class Drifted(NamedTuple):
    """Each has shape (days, holdings)."""

    values: Floats
    """NaN before the account's first date."""
    stood_in: Mask
    """Where a holding lacked some of its own returns since the table's date."""


def drifted(priced: PricedAccount, days: Days) -> Drifted:
    """The values at the table's latest date, grown by each holding's returns since.

    Where a holding has no return, its class's benchmark stands in; where that has none, its value stands.
    """
    account = priced.account
    latest = account.days.searchsorted(days, "right") - 1
    values = np.where(latest[:, None] >= 0, account.values[latest], np.nan)
    if (account.days[latest] == days)[latest >= 0].all():
        return Drifted(values, np.zeros(values.shape, dtype=bool))
    first, last = account.days[0], days.max()
    month_ends = end_of_period(
        np.arange(first, last, dtype="datetime64[M]").astype("datetime64[D]"), "monthly"
    )
    grid = np.unique(np.concatenate([account.days, days, month_ends]))
    own, market = (
        np.column_stack([log_returns(each, grid) for each in histories])
        for histories in (priced.series, priced.benchmarks)
    )
    start, end = grid.searchsorted(account.days[latest]), grid.searchsorted(days)

    def since_valued(steps: Floats) -> Floats:
        running = np.vstack([np.zeros(steps.shape[1]), steps.cumsum(axis=0)])
        return np.asarray(running[end] - running[start])

    growth = np.exp(since_valued(np.nan_to_num(np.where(np.isnan(own), market, own))))
    return Drifted(values * growth, (since_valued(np.isnan(own).astype(float)) > 0) & (values > 0))


def log_returns(history: History, days: Days) -> Floats:
    """From each of these ascending days to the next; NaN where unknown.

    A month's return is spread evenly over its days. Any other series stands at its latest price.
    """
    stated, levels = history.days, np.log(np.maximum(history.levels.to_numpy(), _WORTHLESS))
    is_priced_on_the_day = history.frequency in ("daily", "weekly")
    own = stated if is_priced_on_the_day else end_of_period(stated, "monthly")
    if history.frequency == "monthly":
        at = np.interp(days.view(np.int64), own.view(np.int64), levels, left=np.nan, right=np.nan)
    else:
        latest = own.searchsorted(days, "right") - 1
        reach = own[-1] + LONGEST_CLOSURE if is_priced_on_the_day else own[-1]
        at = np.where((latest >= 0) & (days <= reach), levels[latest], np.nan)
    returns = np.diff(at)
    for day in history.breaks:
        after = min(int(stated.searchsorted(np.datetime64(day.date()))), len(own) - 1)
        returns[(days[1:] > own[max(after - 1, 0)]) & (days[:-1] < own[after])] = np.nan
    return returns
