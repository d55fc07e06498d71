"""The starter spec for a user's own file."""

import datetime as dt
import re
import textwrap
from dataclasses import dataclass
from typing import Any

import jinja2
import yaml

from riskspec.analyses.product.span import covers
from riskspec.cli.data_file import DataFile, with_flags
from riskspec.cli.starter import SPEC
from riskspec.data.calendar import Frequency, coarsest
from riskspec.data.reading.words import plain, words_in
from riskspec.data.returns import common_returns
from riskspec.data.series.signs import currencies_of
from riskspec.data.series.take import history_from
from riskspec.data.survey import Surveyed
from riskspec.data.table import Table
from riskspec.errors import InputError, Problem, blanked, refuse
from riskspec.formats import counted, listing
from riskspec.resources import bundled
from riskspec.spec.values import RESERVED_ON_WINDOWS, SeriesName
from riskspec.spec.window import Window

MOST_PRODUCTS = 40
_NO_PRODUCT = words_in(
    "open high low volume vol turnover dividend dividends distribution splits "
    "erster eroffn eroffnung hoch tief stuecke stucke volumen umsatz ouv ouverture plus haut bas "
    "apertura maximo minimo massimo otwarcie najwyzszy najnizszy wolumen"
)
_CLOSES = words_in(
    "close price last nav schluss schlusskurs zuletzt dernier cloture ultimo cierre zamkniecie"
)
_LONGER_HORIZONS = {"quarterly": "[3 months, 1 year, 5 years]", "yearly": "[1 year, 5 years]"}


@dataclass(frozen=True)
class Starter:
    files: dict[str, bytes]
    remarks: list[str]


@dataclass(frozen=True)
class _Product:
    series: Surveyed
    thinned: Frequency | None
    """The frequency that a history which changes frequency has throughout."""
    frequency: Frequency
    last_date: dt.date


def own_starter(file_name: str, file: DataFile) -> Starter:
    products: list[_Product] = []
    left_out: dict[str, Problem] = {}
    for series in _candidates(file.survey.series):
        try:
            products.append(_product(series, file.survey.table))
        except InputError as error:
            left_out[series.column.name] = error.problems[0]
    if not products:
        raise with_flags(list(left_out.values())[:3] or [Problem(f"`{file_name}` has no column of numbers.")])
    # Volumes and counters leap about as no price does.
    if steady := [each for each in products if not _leaps_about(each.series)]:
        for each in products:
            if _leaps_about(each.series):
                heading = each.series.column.name
                left_out[heading] = Problem(f"`{heading}` moves too much to be a price.")
        products = steady
    # Prices and returns side by side usually describe the same products.
    prices = [each for each in products if each.series.source.values == "prices"]
    products = (
        prices if 2 * len(prices) >= len(products) else [each for each in products if each not in prices]
    )
    shown, source = products[:MOST_PRODUCTS], products[0].series.source
    copy = f"data/{_portable_name(file_name)}"
    kind = source.values + (f" written as {source.unit}" if source.unit else "")
    remarks = [
        f"The spec covers {counted(len(shown), 'series', 'series')}, taken to be {kind}. Confirm each line "
        "marked CHECK before you publish."
    ]
    if left_out:
        remarks.append(
            f"Left out, for reasons that the spec gives: {listing(list(left_out)[:MOST_PRODUCTS])}."
        )
    if further := len(products) - len(shown):
        remarks.append(f"The file has {further:,} more, which `riskspec data` lists.")
    return Starter({SPEC: _spec(copy, file, shown, left_out).encode(), copy: file.content}, remarks)


def _portable_name(file_name: str) -> str:
    """A name that leads to no other folder, and that Windows allows too."""
    name = re.sub(r'[/\\:*?"<>|\x00-\x1f]', "_", file_name).encode(errors="replace").decode().strip()
    name = name.rstrip(". ") or "file"
    return f"_{name}" if RESERVED_ON_WINDOWS.fullmatch(name.partition(".")[0].strip()) else name


def _candidates(series: list[Surveyed]) -> list[Surveyed]:
    """Of a day's open, high, low, close and volume, the close; adjusted, if the file has both."""
    names = {each.column.name: words_in(each.column.name) for each in series}
    if not any(words & _CLOSES for words in names.values()):
        return series
    adjusted = [words - {"adj", "adjusted"} for words in names.values() if words & {"adj", "adjusted"}]
    trading = {
        name
        for name, words in names.items()
        if any(words_in(p) and words_in(p) <= _NO_PRODUCT | {"stock", "adj"} for p in name.split(" / "))
    }
    return [
        each for each in series if each.column.name not in trading and names[each.column.name] not in adjusted
    ]


def _leaps_about(series: Surveyed) -> bool:
    notices = series.history.notices if series.history and series.source.values == "prices" else ()
    return any(notice.finding.code == "doubtful_unit" for notice in notices)


def _product(series: Surveyed, table: Table) -> _Product:
    history = series.history
    if history is None:
        raise InputError(*series.problems)
    spells = [notice.finest for notice in history.notices if notice.finest]
    thinned = coarsest(*spells) if spells else None
    if thinned:
        source = series.source.model_copy(update={"frequency": thinned})
        history = history_from(table, SeriesName(history.name), source)
    returns = common_returns([history], Window(None, history.levels.index[-1].date()))
    if not covers(returns.years, 1):
        raise refuse(
            f"`{series.column.name}` covers less than a year: it runs {returns.span}.",
            "A risk table needs at least a year. Download a longer history.",
        )
    return _Product(series, thinned, history.frequency, returns.last_date)


def _spec(copy: str, file: DataFile, products: list[_Product], left_out: dict[str, Problem]) -> str:
    sources: dict[str, dict[str, Any]] = {}
    disclosures: dict[str, dict[str, Any]] = {}
    for product in products:
        name, source = product.series.column.name, product.series.source
        differing_unit = source.unit if source.unit != products[0].series.source.unit else None
        source_id = "_".join(filter(None, (source.values, differing_unit, product.thinned)))
        sources[source_id] = {"values": source.values, "unit": source.unit, "frequency": product.thinned}
        disclosures[_new_id(name, disclosures)] = {
            "name": name,
            "series": f"{source_id}/{name}",
            "horizons": _LONGER_HORIZONS.get(product.frequency),
            "doubts": [
                n.finding.message
                for n in (product.series.history.notices if product.series.history else ())
                if n.finding.severity == "warning"
            ][:3],
        }
    environment = jinja2.Environment(
        undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True, keep_trailing_newline=True
    )
    environment.filters |= {"yaml": _as_yaml, "comment": _as_comment}
    return environment.from_string((bundled() / "starter" / "own.yaml.jinja").read_text("utf-8")).render(
        file=copy,
        currency=next(iter(currencies_of(products[0].series.column.currency_sign)), "USD"),
        as_of=max(product.last_date for product in products),
        sources=sources,
        settings={key: value for key, value in file.settings.items() if key not in ("values", "unit")},
        assumptions=file.survey.table.assumptions,
        disclosures=disclosures,
        left_out=[each.message.replace("`file/", "`") for each in list(left_out.values())[:MOST_PRODUCTS]],
    )


def _new_id(name: str, taken: dict[str, Any]) -> str:
    stem = re.sub(r"[\W_]+", "_", plain(name)).strip("_")[:36].rstrip("_") or "series"
    if RESERVED_ON_WINDOWS.fullmatch(stem):
        stem += "_fund"
    return next(
        each for each in (stem, *(f"{stem}_{n}" for n in range(2, MOST_PRODUCTS + 2))) if each not in taken
    )


def _as_yaml(value: object) -> str:
    return yaml.safe_dump([value], default_flow_style=True, allow_unicode=True, width=10**6).strip()[1:-1]


def _as_comment(text: str, indent: int = 0) -> str:
    lead = " " * indent + "# "
    return textwrap.fill(blanked(text), 100, initial_indent=lead, subsequent_indent=f"{lead}  ")
