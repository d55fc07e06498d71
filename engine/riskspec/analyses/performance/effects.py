"""Each month's return over the SAA, split into allocation and selection."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from riskspec.analyses.shared.held.months import HeldMonths
from riskspec.analyses.shared.holdings import Held
from riskspec.analyses.shared.replay.calendar import Calendar, has_months, monthly_calendar
from riskspec.analyses.shared.replay.matching import Matched, MonthlyLevels, match_months
from riskspec.data.calendar import MONTHS_PER_YEAR, Days
from riskspec.data.history import DatedFinding, History, dates_its_doubts
from riskspec.errors import refuse
from riskspec.findings import finding
from riskspec.formats import month
from riskspec.kernels.arrays import Floats, Mask


@dataclass(frozen=True)
class MonthlyEffects:
    """Each array has a row for each of the calendar's dates. The first has no return, and NaN is unknown."""

    calendar: Calendar
    days: Days
    """The date on which each month is closed."""
    classes: tuple[str, ...]
    managers: tuple[Held, ...]
    earned: Floats
    valued: Mask
    """The month-ends at which the return so far is known, so that a period may start or end there."""
    estimated: Mask
    """The month-ends at which the value of something that is held, or is in the SAA, is an estimate."""
    unmatched: Mapping[str, Mask]
    """By series, the month-ends at which it could not be read on the date of what it is compared with."""
    saa: Floats
    allocation: Floats
    """Shape (months, classes)."""
    weights: Floats
    """Shape (months, managers), as are `selection` and `fees`."""
    selection: Floats
    """NaN where a manager was held, but its return over its class is unknown."""
    fees: Floats
    """In money. NaN where a manager was held, but its value or its fee is unknown."""
    value: Floats
    """In money, at the month's opening."""
    modelled: bool
    before_costs: bool
    dated_findings: tuple[DatedFinding, ...]

    @property
    def unmanaged(self) -> Floats:
        """The share of the whole whose managers have no return."""
        return np.asarray(np.nansum(self.weights * np.isnan(self.selection), axis=1))


def match_manager(manager: History, benchmark: History, as_of: dt.date, months: int) -> Matched:
    """Read a manager and a benchmark on the same date of each month

    That is the date of the manager's last value in the month. If the manager has daily prices and the
    benchmark does not, it is the benchmark's date.
    """
    return match_months(monthly_calendar(as_of, months), [manager, benchmark])


@dates_its_doubts
def split_months(
    subject: str,
    series: History | None,
    held: HeldMonths,
    benchmarks: Mapping[str, History],
    managers: Mapping[str, Matched],
    fees: Mapping[str, float | None],
    without_returns: Sequence[str] = (),
    appraised: Sequence[str] = (),
) -> MonthlyEffects:
    """Split each month's return over the SAA

    A class's allocation effect is (held - SAA weight) x (its benchmark - the SAA's return). A manager's
    selection effect is its weight x (its return - that benchmark). The rest is unexplained. Weights are those
    at the month's opening, and the benchmarks are read on the dates of the option's own prices.
    """
    calendar, classes = held.calendar, held.classes
    matched = match_months(calendar, [*([series] if series else []), *(benchmarks[name] for name in classes)])
    markets = matched.series[-len(classes) :]
    of_class = np.array([[each.asset_class == name for name in classes] for each in held.holdings], float)
    class_weights = held.weights @ of_class
    in_use = (held.saa > 0) | (class_weights > 0)
    market = np.where(in_use, np.column_stack([each.returns() for each in markets]), 0)
    saa = np.where(held.saa > 0, held.saa * market, 0).sum(axis=1)
    allocation = (class_weights - held.saa).round(12) * (market - saa[:, None])

    own, active = market[:, of_class.argmax(axis=1)], np.zeros(held.weights.shape)
    used = [(each, in_use[:, column]) for column, each in enumerate(markets)]
    doubts, filled_in = list(matched.dated_findings), []
    for column, each in enumerate(held.holdings):
        if each.manager:
            pair, is_held = managers[each.manager], held.weights[:, column] > 0
            theirs = pair.series[1].returns()
            # The table holds a valuation until the next. Any other path would earn as if it were rebalanced.
            # Only a unit price knows better, and only of listed assets.
            is_quarterly = held.from_table and pair.series[0].period > 1
            stands = is_quarterly and (series is None or each.asset_class in appraised)
            mine = pair.series[0].returns(guide=np.zeros(len(theirs)) if stands else theirs)
            if each.manager in without_returns:
                mine = np.full(len(mine), np.nan)
            elif series is None and pair.series[0].period > 1 and not stands and is_held.any():
                filled_in.append(pair.series[0].name)
            own[:, column], active[:, column] = mine, mine - theirs
            used += [(side, is_held) for side in pair.series]
            doubts += _doubts_while(pair, is_held)
    selection = np.where(held.weights == 0, 0, held.weights * active)
    bridged = [each.name for each, months in used if each.gaps[_ends(months)].any()]

    if series is None:
        earned = saa + allocation.sum(axis=1) + np.nansum(selection, axis=1)
        # Where a benchmark lacks a month, the holdings may still have returns of their own.
        direct = np.where(held.weights == 0, 0, held.weights * own).sum(axis=1)
        earned, valued = np.where(np.isnan(earned), direct, earned), np.ones(len(saa), dtype=bool)
    else:
        earned, valued = _returns_to_as_of(series, matched, saa), matched.series[0].valued
        used.append((matched.series[0], valued))
    earned[0] = np.nan
    shifted = [each.name for each, months in used if each.shifted[_ends(months)].any()]
    doubts += _notes_on_reading(subject, shifted, bridged, filled_in)

    managed = [column for column, each in enumerate(held.holdings) if each.manager]
    rates = np.array([fees[each.manager] for each in held.holdings if each.manager], float)
    weights, (estimated, unmatched) = held.weights[:, managed], _marks(used)
    return MonthlyEffects(
        calendar,
        matched.days if series else calendar.days,
        classes,
        tuple(held.holdings[column] for column in managed),
        earned,
        valued,
        estimated,
        unmatched,
        saa,
        allocation,
        weights,
        selection[:, managed],
        np.where(weights == 0, 0, held.values[:, managed] * rates / MONTHS_PER_YEAR),
        held.values.sum(axis=1),
        modelled=series is None and not held.from_table,
        before_costs=series is None and held.from_table,
        dated_findings=tuple(dict.fromkeys(doubts)),
    )


def _doubts_while(pair: Matched, is_held: Mask) -> list[DatedFinding]:
    rows = np.flatnonzero(is_held)
    if not len(rows):
        return []
    base, last = pair.days[max(rows[0] - 1, 0)].item(), pair.days[rows[-1]].item()
    return [each for each in pair.dated_findings if each.touches(base, last)]


def _ends(months: Mask) -> Mask:
    """A series bears on the end of a month in which it is used, and on the end of the month before."""
    return np.asarray(months | np.append(months[1:], False))


def _notes_on_reading(
    subject: str, shifted: Sequence[str], bridged: Sequence[str], filled_in: Sequence[str]
) -> Iterator[DatedFinding]:
    codes = {"read_on_shared_dates": shifted, "month_bridged": bridged, "valuations_filled_in": filled_in}
    for code, names in codes.items():
        if names:
            yield DatedFinding(finding(code, subject, series=list(dict.fromkeys(names))))


def _marks(used: Sequence[tuple[MonthlyLevels, Mask]]) -> tuple[Mask, dict[str, Mask]]:
    estimated, unmatched = np.zeros(len(used[0][1]), dtype=bool), dict[str, Mask]()
    for series, months in used:
        ends = _ends(months)
        # Before a series starts it has no estimate: its figures are unknown.
        estimated |= series.estimated & ends & np.maximum.accumulate(series.valued)
        if (apart := series.unmatched & ends).any():
            unmatched[series.name] = apart | unmatched.get(series.name, False)
    return estimated, unmatched


def _returns_to_as_of(series: History, matched: Matched, saa: Floats) -> Floats:
    if not has_months(series):
        raise refuse(
            f"`{series.name}` is {series.frequency}, so it has no monthly returns to set against the SAA.",
            "Supply the option's prices or returns at least monthly.",
        )
    returns, calendar = matched.series[0].returns(guide=saa), matched.calendar
    if np.isnan(returns[-1]) and series.days[0] <= calendar.days[-2]:
        raise refuse(
            f"`{series.name}` has no return for {month(calendar.date(-1))}, the last finished month.",
            "Bring the series up to date, set an earlier `fund.as_of`, or remove the option's `series`.",
        )
    return returns
