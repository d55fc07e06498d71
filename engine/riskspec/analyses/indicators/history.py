"""The history that a regime asks for: the product's own, extended with a proxy where that falls short."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from riskspec.analyses.indicators.price_history import TREND_MONTHS, PriceHistory
from riskspec.analyses.indicators.results import ProxyUse
from riskspec.data.calendar import Frequency, coarsest, months_after
from riskspec.data.history import History
from riskspec.data.returns import period_returns
from riskspec.errors import InputError, refuse
from riskspec.formats import counted
from riskspec.spec.indicators import Proxy
from riskspec.spec.regimes import PriceFrequency
from riskspec.spec.window import Window

_LONGEST_CLOSURE = dt.timedelta(days=7)


@dataclass(frozen=True)
class Need:
    purpose: str
    """What the history is for, as the subject of a sentence."""
    months: int
    least_months: Mapping[PriceFrequency, int]
    review_months: int = 0
    """How far back the figure must also be known, to review a published class."""
    alternative: str = ""
    """A remedy other than a proxy."""


@dataclass(frozen=True)
class StandIn:
    history: History
    settings: Proxy


def take_stand_in(history: History, settings: Proxy) -> StandIn:
    """Take the proxy"""
    return StandIn(history, settings)


def take_price_history(own: History, window: Window, need: Need, proxy: StandIn | None) -> PriceHistory:
    """Take the returns that the indicator prescribes

    They are at the first of the regime's frequencies that the data allows. Whether they go back far enough
    is judged by their dates. If the product's own do not, the proxy's come before them, each multiplied by
    (1 - charge) for the length of its period. A proxy never fills a gap within the product's own history.
    """
    allowed = [frequency for frequency in need.least_months if _has(own, frequency)]
    if not allowed:
        raise refuse(
            f"{need.purpose} needs prices at least monthly, and `{own.name}` is {own.frequency}.",
            "Use more frequent data, or remove this indicator.",
        )
    for frequency in allowed:
        try:
            # The table reports the product's own sources and findings.
            prices = replace(_track_of(own, window, frequency), sources=(), findings=())
        except InputError:
            if frequency == allowed[-1]:
                raise
            continue  # Fortnightly prices, say, have no weekly returns.
        earliest = prices.recent_dates(need.review_months)[0]
        if proxy and _has(proxy.history, frequency) and not prices.reaches(need.months, earliest):
            prices = _extended(prices, proxy, months_after(earliest, -need.months - TREND_MONTHS))
        least, points = need.least_months[frequency], prices.recent_dates(need.review_months)
        if prices.holds(least, points[0]) and prices.holds(least, points[-1]):
            return prices
        if not prices.reaches(least, points[0]) and not _is_coarser(proxy, frequency, allowed[-1]):
            raise _too_short(prices, need, least, window, proxy)
    raise refuse(
        f"{need.purpose} cannot be worked out: most of the returns that it needs are missing.",
        f"Fill the gaps in `{own.name}`, or start the history after them with `from` and add a `proxy`.",
    )


def take_mix_history(mix: History, product: PriceHistory, need: Need) -> PriceHistory:
    """Take the reference mix's returns, at the product's frequency and up to its last date"""
    if not _has(mix, product.frequency):
        raise refuse(
            f"The reference mix is {mix.frequency}, and the product's returns are {product.frequency}.",
            f"Their VEVs are compared, so use {product.frequency} series for every part of the mix.",
        )
    start = months_after(product.last_date, -need.months - need.review_months - TREND_MONTHS)
    prices = _track_of(mix, Window(start, product.last_date), product.frequency)
    least = need.least_months[product.frequency]
    points = product.recent_dates(need.review_months)
    if not (_meets(prices, product.last_date) and all(prices.holds(least, points[end]) for end in (0, -1))):
        raise refuse(
            f"The reference mix needs {product.frequency} returns from {prices.start_of(least, points[0])} "
            f"to {product.last_date}, and has {len(prices.known):,} from {prices.base_date} to "
            f"{prices.last_date}.",
            "Use series that cover those dates.",
        )
    return prices


def _track_of(history: History, window: Window, frequency: PriceFrequency) -> PriceHistory:
    found = period_returns([history], window, frequency)
    values = found.values[:, 0]
    return PriceHistory(found.base_date, found.dates, values, frequency, None, found.sources, found.findings)


def _has(history: History, frequency: Frequency) -> bool:
    return coarsest(history.frequency, frequency) == frequency


def _is_coarser(proxy: StandIn | None, frequency: Frequency, coarsest_allowed: Frequency) -> bool:
    return proxy is not None and not _has(proxy.history, frequency) and _has(proxy.history, coarsest_allowed)


def _meets(prices: PriceHistory, date: dt.date) -> bool:
    return date - prices.last_date <= (_LONGEST_CLOSURE if prices.frequency == "daily" else dt.timedelta())


def _extended(own: PriceHistory, proxy: StandIn, start: dt.date) -> PriceHistory:
    try:
        earlier = _track_of(proxy.history, Window(start, own.base_date), own.frequency)
    except InputError:
        return own  # The proxy has nothing to add, which the error for a short history says.
    if not _meets(earlier, own.base_date):
        raise refuse(
            f"The proxy's {own.frequency} returns stop on {earlier.last_date}, and the product's start from "
            f"{own.base_date}.",
            "Use a proxy that runs until the product's own history starts.",
        )
    charge = proxy.settings.annual_charge or 0.0
    charged = (1 + earlier.returns) * (1 - charge) ** (1 / earlier.periods_per_year) - 1
    use = ProxyUse(name=proxy.settings.name, until=earlier.last_date, annual_charge=charge)
    joined = np.concatenate([charged, own.returns])
    return replace(earlier, dates=earlier.dates + own.dates, returns=joined, proxy=use)


def _too_short(
    prices: PriceHistory, need: Need, least: int, window: Window, proxy: StandIn | None
) -> InputError:
    length = counted(least // 12, "year") if least % 12 == 0 else counted(least, "month")
    review = f" at each point of the last {need.review_months} months" if need.review_months else ""
    start = prices.start_of(least, prices.recent_dates(need.review_months)[0])
    history = "With its proxy, the history" if prices.proxy else "The history"
    remedies = ["Add a `proxy` for the earlier years"]
    if proxy:
        dates = proxy.history.levels.index
        remedies = [
            f"The proxy is {proxy.history.frequency}, from {dates[0].date()} to {dates[-1].date()}. Use one "
            f"that covers {start} to {prices.base_date} at least monthly"
        ]
    remedies += ["remove `from`, if it cuts the history"] if window.start else []
    remedies += [need.alternative] if need.alternative else []
    return refuse(
        f"{need.purpose} needs {length} of {prices.frequency} returns{review}, from {start} to "
        f"{prices.last_date}. {history} starts on {prices.base_date}.",
        ". Or ".join(remedies) + ".",
    )
