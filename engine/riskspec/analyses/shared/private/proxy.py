"""The listed series that carries an appraised class's risk."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from riskspec.analyses.shared.assumptions import Assumptions
from riskspec.analyses.shared.replay.calendar import calendar_of, has_months
from riskspec.analyses.shared.replay.mix import FixedMix, dated_findings_of
from riskspec.data.calendar import ONE_DAY, Days
from riskspec.data.history import DatedFinding, History, dates_its_doubts
from riskspec.findings import finding
from riskspec.formats import percent
from riskspec.kernels.arrays import Floats

_LONGEST_STANDING = 35 * ONE_DAY
"""A monthly price stands until the next is due."""
_LEAST_SLOPE = 0.05
_LEAST_VOLATILITY = 0.02
"""A slope on anything steadier, such as cash, would be enormous and mean nothing."""
_LEAST_LEFT = 1e-4


def levels_at(history: History, days: Days) -> Floats:
    """A day's last price; between sparser prices, steady growth. NaN outside the history's last spell."""
    own, logs = history.days, np.log(history.levels.to_numpy())
    first = np.datetime64(max(history.breaks).date()) if history.breaks else own[0]
    if history.frequency == "daily":
        found = logs[own.searchsorted(days, "right") - 1]
    else:
        found = np.interp(days.astype(np.int64), own.astype(np.int64), logs)
    return np.where((days >= first) & (days <= own[-1] + _LONGEST_STANDING), np.exp(found), np.nan)


@dates_its_doubts
def monthly_or_else(preferred: History, otherwise: History) -> History:
    """Take a benchmark for risk if it has monthly returns, and otherwise the proxy"""
    return preferred if has_months(preferred) else otherwise


@dates_its_doubts
def imply_proxy(
    class_id: str,
    benchmark: History,
    listed: Mapping[str, History],
    names: Mapping[str, str],
    assumptions: Assumptions,
    cash: History | None,
    as_of: dt.date,
) -> History:
    """Find a proxy for a class that names none

    It is the benchmark, if that is monthly or finer. Otherwise it is the mix of listed classes that the
    assumptions expect the class to follow: the slopes V_ll^-1 V_lc, where V is the assumed covariance, l the
    listed classes and c this one. The rest of the mix is cash.
    """
    if has_months(benchmark):
        return benchmark
    covariance, place = assumptions.covariance, assumptions.classes.index
    usable = [
        name
        for name, history in listed.items()
        if has_months(history) and covariance[place(name), place(name)] >= _LEAST_VOLATILITY**2
    ]
    columns = [place(name) for name in usable]
    slopes = np.linalg.lstsq(covariance[np.ix_(columns, columns)], covariance[columns, place(class_id)])[0]
    mix = {
        name: slope for name, slope in zip(usable, slopes.tolist(), strict=True) if abs(slope) >= _LEAST_SLOPE
    }
    if not mix:
        return benchmark  # The risk budget then asks for a proxy.
    name = " + ".join(f"{percent(slope, 0)} {names[each]}" for each, slope in mix.items()).replace(
        "+ -", "- "
    )
    proxy = _cash_plus(name, [listed[each] for each in mix], list(mix.values()), cash, as_of)
    implied = finding("proxy_implied", f"asset_classes.{class_id}", benchmark=benchmark.name, mix=name)
    return replace(proxy, dated_findings=(*proxy.dated_findings, DatedFinding(implied)))


def gear_proxy(proxy: History, beta: float, cash: History | None, as_of: dt.date) -> History:
    """Take the proxy at the class's beta

    Each month's return is cash + beta x (the proxy's return - cash). Without `cash`, cash earns nothing.
    """
    return _cash_plus(proxy.name, [proxy], [beta], cash, as_of) if has_months(proxy) else proxy


def _cash_plus(
    name: str, parts: Sequence[History], weights: Sequence[float], cash: History | None, as_of: dt.date
) -> History:
    """These weights, with the rest of 100% in cash, restored at the end of each month."""
    calendar = calendar_of(parts, as_of)
    balance = levels_at(replace(cash, breaks=()), calendar.days) if cash else np.ones(len(calendar.days))
    returns = np.column_stack([calendar.returns(parts), np.append(np.nan, balance[1:] / balance[:-1] - 1)])
    mix = FixedMix(calendar, returns, np.array([*weights, 1 - sum(weights)]))
    known = np.flatnonzero(mix.known)
    rows = slice(int(known[0]) - 1, int(known[-1]) + 1) if len(known) else slice(0, 1)
    growth = np.maximum(1 + np.nan_to_num(mix.own_returns[rows]), _LEAST_LEFT)
    dates = pd.DatetimeIndex(calendar.days[rows]).as_unit(pd.DatetimeIndex(parts[0].levels.index).unit)
    behind = [*parts, *([cash] if cash else [])]
    return History(
        name,
        pd.Series(np.cumprod(growth), index=dates),
        "daily" if calendar.daily else "monthly",
        tuple(dict.fromkeys(source for each in behind for source in each.sources)),
        tuple(dates[1:][~mix.known[rows][1:]]),
        dated_findings_of(behind),
    )
