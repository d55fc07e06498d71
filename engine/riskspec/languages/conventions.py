"""How a language prints figures, dates and lists. The rounding is always that of formats.py."""

import datetime as dt
import re
from collections.abc import Callable, Iterable
from decimal import Decimal, localcontext
from functools import cache, lru_cache, wraps
from typing import Any

from babel import Locale
from babel.dates import format_date, format_skeleton
from babel.lists import format_list
from babel.numbers import NumberPattern, get_plus_sign_symbol, parse_pattern

from riskspec import formats
from riskspec.formats import Figure

_MOST_REMEMBERED = 4096
"""Babel is slow, and the pages of a range print the same few figures and dates again and again."""
_SPARE_DIGITS = 10
"""Babel rounds within the decimal context, and fails on a figure that has more digits than that allows."""


def filters_for(locale: Locale, undefined: str, first_day: str) -> dict[str, Callable[..., Any]]:
    """What replaces each of `formats.FILTERS` that a saver's page may use.

    `first_day` is how a date writes the first of the month: Babel does not know the French `1er`.
    """

    @cache
    def pattern(decimals: int, is_percent: bool) -> NumberPattern:
        whole = (locale.percent_formats if is_percent else locale.decimal_formats)[None].pattern
        return parse_pattern(
            whole.replace(".###", "").replace("0", "0." + "0" * decimals if decimals else "0")
        )

    @lru_cache(_MOST_REMEMBERED)
    def translated(english: str, plain: str) -> str:
        decimals = len(english.rstrip("%").partition(".")[2])
        sign = get_plus_sign_symbol(locale) if english.startswith("+") else ""
        with localcontext(prec=len(plain) + _SPARE_DIGITS):
            return sign + str(pattern(decimals, english.endswith("%")).apply(Decimal(plain), locale))

    def localised(english: Callable[..., Figure]) -> Callable[..., Figure]:
        @wraps(english)
        def format_figure(*args: Any, **kwargs: Any) -> Figure:
            figure = english(*args, **kwargs)
            return figure.printed_as(undefined if figure.value is None else translated(figure, figure.plain))

        return format_figure

    @lru_cache(_MOST_REMEMBERED)
    def date(value: dt.date | None, short: bool = False) -> Figure:
        figure = formats.date(value)
        if value is None:
            return figure.printed_as(undefined)
        text = format_date(value, "medium" if short else "long", locale)
        return figure.printed_as(re.sub(r"^1\b", first_day, text))

    @lru_cache(_MOST_REMEMBERED)
    def month(value: dt.date, short: bool = False) -> str:
        return format_skeleton("yMMM" if short else "yMMMM", value, locale=locale)

    def listing(items: Iterable[object]) -> str:
        return format_list([str(item) for item in items], locale=locale)

    percent = localised(formats.percent)
    numeric = (formats.number, formats.count, formats.money, formats.setting, formats.quantity)
    return {english.__name__: localised(english) for english in numeric} | {
        "percent": percent,
        "percents": lambda model, decimals=1: [percent(value, decimals) for _, value in model],
        "date": date,
        "month": month,
        "listing": listing,
    }
