"""Doubts about an option's rows in the table of holdings."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from riskspec.analyses.holdings.today import MONTHS_BEFORE_STALE
from riskspec.analyses.shared.held.drift import PricedAccount, log_returns
from riskspec.analyses.shared.held.ledger import Account, Ledger
from riskspec.analyses.shared.replay.calendar import has_months
from riskspec.data.calendar import DAYS_PER_YEAR, MONTHS_PER_YEAR, Days, end_of_period
from riskspec.data.history import History, dates_its_doubts
from riskspec.findings import Finding, finding
from riskspec.kernels.arrays import Floats, Mask

_MONTHLY_SLACK = 0.02
"""An account and its manager's published returns differ a little, by fees, timing and cash."""
_MONTHLY_SLACK_OF_A_BENCHMARK = 0.15
_LEAST_SHARE_OF_OPTION = 0.0005
_BLIP = 3
_MOST_TOLD = 3
_DAYS_PER_MONTH = DAYS_PER_YEAR / MONTHS_PER_YEAR


class DoubtedValue(NamedTuple):
    name: str
    date: dt.date
    row: int
    """In the file; 0 if the holding is not listed on that date."""
    value: float
    expected: float


@dataclass(frozen=True)
class CheckedAccounts:
    findings: tuple[Finding, ...]


class _Growth:
    """Options mostly share their managers and their dates, so each series' growth is found once."""

    def __init__(self) -> None:
        self._found: dict[tuple[int, bytes], Floats] = {}

    def __call__(self, history: History, days: Days) -> Floats:
        """NaN in a period for which it has no return, as between a quarterly series' valuations."""
        if (key := (id(history), days.tobytes())) not in self._found:
            is_valued = np.isin(days, end_of_period(history.days, "monthly")) | has_months(history)
            growth = np.exp(log_returns(history, days))
            self._found[key] = np.where(is_valued[:-1] & is_valued[1:], growth, np.nan)
        return self._found[key]


@dates_its_doubts
def check_accounts(
    accounts: Mapping[str, PricedAccount],
    names: Mapping[str, Sequence[str]],
    valued: Sequence[str],
    ledger: Ledger,
) -> CheckedAccounts:
    """Check each option's holdings from one date to the next

    With flows, each value should be the one before, grown by the holding's return, plus its flow. A gap of
    over 2% of the holding for each root of a month is doubted; or of 15% against the class's benchmark, for a
    manager whose returns come from these same values. Without flows, a value is doubted if it is over three
    times, or under a third of, both the one before and the one after.
    """
    findings: list[Finding] = []
    growth = _Growth()
    for key, priced in accounts.items():
        subject, account = f"options.{key}", priced.account
        is_valued = [held.manager in valued for held in account.holdings]
        doubted, expected = _jumps(priced, is_valued, growth) if ledger.has_flows else _blips(account)
        code = "holdings_jump" if ledger.has_flows else "holdings_blip"
        findings += [
            *_about_dates(subject, account),
            *_told(code, subject, account, names[key], doubted, expected),
        ]
    return CheckedAccounts(tuple(findings))


def _told(
    code: str, subject: str, account: Account, names: Sequence[str], doubted: Mask, expected: Floats
) -> Iterator[Finding]:
    gaps = np.where(doubted, np.abs(account.values - expected), 0)
    gaps[gaps < _LEAST_SHARE_OF_OPTION * account.values.sum(axis=1, keepdims=True)] = 0
    if count := np.count_nonzero(gaps):
        largest = np.argsort(-gaps.round(), axis=None, kind="stable")[: min(count, _MOST_TOLD)]
        told = [
            DoubtedValue(
                names[column],
                account.date(row),
                int(account.rows[row, column]),
                account.values[row, column],
                expected[row, column],
            )
            for row, column in zip(*np.unravel_index(largest, gaps.shape), strict=True)
        ]
        yield finding(code, subject, values=told, others=count - len(told))


def _jumps(priced: PricedAccount, valued: Sequence[bool], growth_of: _Growth) -> tuple[Mask, Floats]:
    account = priced.account
    guides = zip(priced.series, priced.benchmarks, valued, strict=True)
    growth = np.column_stack(
        [growth_of(market if own else series, account.days) for series, market, own in guides]
    )
    numbers = account.days.view(np.int64)[:, None]
    length, dated = np.diff(numbers, axis=0), account.flow_days[1:]
    left = np.where(
        np.isnat(dated), 0.5, (numbers[1:] - np.where(np.isnat(dated), 0, dated.view(np.int64))) / length
    )
    opening, flows = account.values[:-1], account.flows[1:]
    expected = opening * growth + flows * growth**left
    months = np.sqrt(np.maximum(length / _DAYS_PER_MONTH, 1))
    slack = np.where(valued, _MONTHLY_SLACK_OF_A_BENCHMARK, _MONTHLY_SLACK) * months
    # Nobody knows how much of the period's return a flow caught, as a month's path is not known.
    allowed = slack * np.maximum(opening, account.values[1:]) + np.abs(flows) * (np.abs(growth - 1) + slack)
    doubted = np.abs(account.values[1:] - expected) > allowed
    return np.vstack([np.zeros_like(valued), doubted]), np.vstack([account.values[:1], expected])


def _blips(account: Account) -> tuple[Mask, Floats]:
    values, doubted = account.values, np.zeros(account.values.shape, dtype=bool)
    lower, higher = np.minimum(values[:-2], values[2:]), np.maximum(values[:-2], values[2:])
    doubted[1:-1] = (lower > 0) & ((values[1:-1] > _BLIP * higher) | (_BLIP * values[1:-1] < lower))
    expected = values.copy()
    expected[1:-1] = (lower + higher) / 2
    return doubted, expected


def _about_dates(subject: str, account: Account) -> Iterator[Finding]:
    months = np.diff(account.days.astype("datetime64[M]").astype(np.int64))
    if months.max(initial=0) > MONTHS_BEFORE_STALE:
        row = int(months.argmax())
        yield finding("holdings_sparse", subject, start=account.date(row), end=account.date(row + 1))
    if len(months) and not (account.days == end_of_period(account.days, "monthly")).any():
        yield finding("holdings_within_months", subject, example=account.date(-1))
