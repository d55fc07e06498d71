"""An appraised manager's record, against a benchmark that is made to lag as its valuations do."""

from dataclasses import dataclass

import numpy as np

from riskspec.analyses.shared.replay.matching import Matched
from riskspec.data.calendar import MONTHS_PER_YEAR
from riskspec.data.history import dates_its_doubts
from riskspec.findings import Finding
from riskspec.kernels.arrays import Floats

_QUARTER = 3
_YEARS = {"3y": 3, "5y": 5}
_KEPT = np.linspace(0, 0.8, 41)
"""The shares of a market's move that a valuation may still have to show, a quarter on."""


@dataclass(frozen=True)
class LaggedRecord:
    excess: dict[str, float]
    """By period."""
    findings: tuple[Finding, ...] = ()


@dates_its_doubts
def excess_after_lag(pair: Matched) -> LaggedRecord:
    """Set an appraised manager against a benchmark that lags as it does

    The benchmark's log returns are delayed by up to a quarter, and then smoothed: s = k x the last s +
    (1 - k) x the return. The delay and k are those that follow the valuations most closely. Periods end at
    the last real valuation.
    """
    own, benchmark = pair.series
    real = np.flatnonzero(own.valued & benchmark.valued & ~own.estimated & ~benchmark.estimated).tolist()
    rows = np.array([row for row in real if own.growth(row, real[-1]) and benchmark.growth(row, real[-1])])
    if len(rows) < 2:
        return LaggedRecord({})
    earned, market = (np.diff(np.log(each.levels[rows])) for each in pair.series)
    lagged = _lagging_like(earned, market, int(np.median(np.diff(rows))))
    ages = rows[-1] - rows[:-1]
    excess = {}
    for key, years in _YEARS.items():
        if (months := years * MONTHS_PER_YEAR) in ages:
            ours, theirs = (np.exp(each[ages <= months].sum() / years) for each in (earned, lagged))
            excess[key] = float(ours - theirs)
    first, last = pair.days[rows[[0, -1]]].tolist()
    doubts = (each.finding for each in pair.dated_findings if each.touches(first, last))
    return LaggedRecord(excess, tuple(doubts))


def _lagging_like(earned: Floats, market: Floats, months_apart: int) -> Floats:
    """What was still to show at the start is unknown, so the manager's own first returns stand for it."""
    delays = range(_QUARTER // months_apart + 1)
    delayed = np.array([np.append(earned[:delay], market)[: len(market)] for delay in delays])
    kept = _KEPT[:, None] ** (months_apart / _QUARTER)
    paths = [np.full((len(kept), len(delays)), earned[0])]
    for returns in delayed.T:
        paths.append(kept * paths[-1] + (1 - kept) * returns)
    tried = np.reshape(paths[1:], (len(market), -1))
    return np.asarray(tried[:, (earned[:, None] - tried).var(axis=0).argmin()])
