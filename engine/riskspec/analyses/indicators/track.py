"""A run of returns, from which a regime's windows are cut by date."""

import datetime as dt
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from riskspec.analyses.disclosure.sample import covers
from riskspec.analyses.disclosure.terms import Terms
from riskspec.analyses.indicators.results import Observed, ProxyUse
from riskspec.data.calendar import PERIODS_PER_YEAR, Frequency, months_after, years_between
from riskspec.findings import Finding
from riskspec.kernels.arrays import Floats

TREND_MONTHS = 60
LEAST_SHARE_KNOWN = 0.5


@dataclass(frozen=True)
class Track:
    returns: "pd.Series[float]"
    """Simple, by date. Every week or month has a row, which is NaN where its return is unknown."""
    base_date: dt.date
    frequency: Frequency
    proxy: ProxyUse | None = None
    sources: tuple[str, ...] = ()
    """Those of data other than the product's own, to which `findings` also belong."""
    findings: tuple[Finding, ...] = ()

    @property
    def dates(self) -> list[dt.date]:
        return list(pd.DatetimeIndex(self.returns.index).date)

    @property
    def last_date(self) -> dt.date:
        return pd.DatetimeIndex(self.returns.index)[-1].date()

    @property
    def known(self) -> Floats:
        values = np.asarray(self.returns, dtype=np.float64)
        return values[~np.isnan(values)]

    @property
    def periods_per_year(self) -> int:
        years = years_between(self.base_date, self.last_date)
        return PERIODS_PER_YEAR.get(self.frequency) or max(1, round(len(self.returns) / years))

    def start_of(self, months: int, end: dt.date) -> dt.date:
        """The date of the price from which `months` run to `end`. Five years are 260 weeks."""
        if self.frequency == "weekly":
            return end - dt.timedelta(weeks=round(months * PERIODS_PER_YEAR["weekly"] / 12))
        return months_after(end, -months)

    def reaches(self, months: int, end: dt.date) -> bool:
        """Whether its dates go back that far, but for a weekend or holiday."""
        return covers(years_between(self.base_date, end), years_between(self.start_of(months, end), end))

    def holds(self, months: int, end: dt.date) -> bool:
        """Whether it also has most of the returns between."""
        if not self.reaches(months, end):
            return False
        part = self.last(months, end)
        return len(part.known) >= max(2, LEAST_SHARE_KNOWN * len(part.returns))

    def last(self, months: int, end: dt.date | None = None) -> "Track":
        """The returns of the `months` up to `end`, or as many of them as there are."""
        index, end = pd.DatetimeIndex(self.returns.index), end or self.last_date
        first, stop = index.searchsorted(pd.DatetimeIndex([self.start_of(months, end), end]), side="right")
        base = index[int(first) - 1].date() if first else self.base_date
        proxy = self.proxy if self.proxy and self.proxy.until > base else None
        return replace(self, returns=self.returns.iloc[first:stop], base_date=base, proxy=proxy)

    def recent_dates(self, months: int) -> list[dt.date]:
        """The reference points of the last `months`; with none, the last date alone."""
        start = months_after(self.last_date, -months)
        return [day for day in self.dates if day > start] or [self.last_date]

    def trend_dates(self, least_months: int) -> list[dt.date]:
        """The last date of each recent month at which there was history enough."""
        ends = {(day.year, day.month): day for day in self.recent_dates(TREND_MONTHS)}
        return [day for day in ends.values() if self.holds(least_months, day)]

    def on_terms(self, terms: Terms) -> "Track":
        """Each period's return after the charge, at the stated gearing."""
        growth = np.log1p(self.returns.to_numpy(dtype=float))
        after = terms.returns(growth, 1 / self.periods_per_year)
        return replace(self, returns=pd.Series(after, self.returns.index))

    def observed(self, periods_per_year: int | None = None) -> Observed:
        return Observed(
            frequency=self.frequency,
            observations=len(self.known),
            missing=len(self.returns) - len(self.known),
            base_date=self.base_date,
            last_date=self.last_date,
            periods_per_year=periods_per_year or self.periods_per_year,
            proxy=self.proxy,
        )
