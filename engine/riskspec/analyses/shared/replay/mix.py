"""Holdings in fixed weights, restored at the end of each month."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from riskspec.analyses.shared.replay.calendar import Calendar
from riskspec.analyses.shared.replay.results import PastDrawdown
from riskspec.data.calendar import MONTHS_PER_YEAR, years_between
from riskspec.data.history import DatedFinding, History
from riskspec.findings import Finding
from riskspec.kernels.arrays import Floats, Mask
from riskspec.kernels.returns.replay import DrawdownSpell, rebalanced


@dataclass(frozen=True)
class FixedMix:
    calendar: Calendar
    returns: Floats
    """Shape (dates, holdings). NaN where one is unknown."""
    weights: Floats
    dated_findings: Sequence[DatedFinding] = ()

    @cached_property
    def known(self) -> Mask:
        """The rows in which every holding that has a weight has a return."""
        return np.append(False, ~np.isnan(self.returns[1:, self.weights != 0]).any(axis=1))

    @cached_property
    def _prices(self) -> Floats:
        return np.ascontiguousarray(np.cumprod(1 + np.nan_to_num(self.returns), axis=0))

    @cached_property
    def own_returns(self) -> Floats:
        """The mix's own return in each row; NaN where it is unknown."""
        values, _ = self.over(slice(1, len(self.known)))
        return np.where(self.known, np.concatenate([[0], values[1:] / values[:-1] - 1]), np.nan)

    @cached_property
    def monthly_returns(self) -> Floats:
        """Of each finished month, at `calendar.month_ends`."""
        starts = np.concatenate([[0], self.calendar.month_ends + 1])
        return np.asarray(np.multiply.reduceat(np.append(1 + self.own_returns, 1), starts)[:-1] - 1)

    def over(self, rows: slice, weights: Floats | None = None) -> tuple[Floats, Floats]:
        """The value of 1 invested just before these rows, and each holding's part of its gain."""
        with_base, weights = slice(rows.start - 1, rows.stop), self.weights if weights is None else weights
        return rebalanced(self._prices[with_base], weights, self.calendar.months[with_base])

    def extended_past_end(self, rows: slice, values: Floats) -> Floats:
        """The `values` over these rows, then those that follow for as long as returns are known."""
        stop = rows.stop + int(np.append(self.known[rows.stop :], False).argmin())
        months = self.calendar.months
        if months[rows.start] == months[rows.stop - 1]:  # Until that month ends, the weights are its own.
            values, _ = self.over(
                slice(rows.start, min(stop, months.searchsorted(months[rows.start], "right")))
            )
        later = self.own_returns[rows.start - 1 + len(values) : stop]
        return np.concatenate([values, values[-1] * np.cumprod(1 + later)])

    def findings(self, rows: slice) -> list[Finding]:
        """What the data checks found within these rows."""
        base, last = self.calendar.date(rows.start - 1), self.calendar.date(rows.stop - 1)
        return [dated.finding for dated in self.dated_findings if dated.first <= last and dated.last >= base]

    def drawdown(self, spell: DrawdownSpell, base: int) -> PastDrawdown:
        """`base` is the row of the first of the values in which `spell` was found."""
        trough = self.calendar.date(base + spell.trough)
        recovered = None if spell.recovery is None else self.calendar.date(base + spell.recovery)
        months = recovered and MONTHS_PER_YEAR * years_between(trough, recovered)
        return PastDrawdown(
            depth=spell.depth,
            peak=self.calendar.date(base + spell.peak),
            trough=trough,
            recovered=recovered,
            months_to_recover=months and round(months, 1 if self.calendar.daily else 0),
        )


def dated_findings_of(histories: Iterable[History]) -> tuple[DatedFinding, ...]:
    return tuple(dict.fromkeys(dated for history in histories for dated in history.dated_findings))
