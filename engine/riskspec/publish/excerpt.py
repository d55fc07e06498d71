"""The spec and data of one public page, cut from the whole so that nothing else is given away."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, ClassVar

import yaml
from pydantic import BaseModel

from riskspec.analyses.disclosure.option import OptionBlend
from riskspec.analyses.disclosure.results import DisclosureResult
from riskspec.data.cut import Cut, cut_source
from riskspec.data.history import History
from riskspec.engine import Computation
from riskspec.plan.step import Step
from riskspec.publish.manifest import Origin, sha256
from riskspec.spec.data import LAYOUT_KEYS
from riskspec.spec.tree import plain
from riskspec.spec.values import SeriesName
from riskspec.spec.written import node_at

SPEC, WITHHELD = "fund.yaml", "withheld"
_ADJUSTMENTS = ("exclude", "splits", "distributions")
_BLEND_COLUMN, _BLEND_START = "Blend", 100
_HEADING = (
    "# The settings behind this PDF, cut from its publisher's spec. Check them with `riskspec verify`.\n"
)


@dataclass
class Excerpt:
    files: dict[str, bytes] = field(default_factory=dict)
    withheld: dict[str, str] = field(default_factory=dict)
    """The SHA-256 of each input that may not travel."""
    withheld_blends: dict[str, bytes] = field(default_factory=dict)
    blends: dict[str, tuple[Origin, ...]] = field(default_factory=dict)
    readings: dict[str, dict[str, Any]] = field(default_factory=dict)


class _Dumper(yaml.SafeDumper):
    """A spec's scalars are all text, so none needs quotes to stay so."""

    yaml_implicit_resolvers: ClassVar[dict[Any, Any]] = {}  # type: ignore[misc]


class Excerpts:
    def __init__(self, computation: Computation) -> None:
        self._computation, self._document = computation, computation.document
        self._cuts: dict[tuple[str, ...], Cut] = {}
        self._spec, self._licensed = self._document.spec, self._document.licensed_files()

    def of(self, page: str) -> Excerpt:
        """For a page such as `disclosures/growth`."""
        section, _, name = page.partition("/")
        products = (
            (name,) if section == "disclosures" else self._computation.results.comparisons[name].products
        )
        entries = [("disclosures", product) for product in self._spec.disclosures if product in products]
        entries += [] if section == "disclosures" else [(section, name)]
        excerpt = Excerpt()
        tree = {key: self._written(key) for key in ("riskspec", "fund")}
        tree |= {"branding": self._branding(excerpt), "data": {}, "fx": {}}
        steps = self._steps_outside_blends(self._computation.plan.targets[section, name])
        read = set(series_in([step.arguments.get("series") for step in steps]))
        rates = {currency: rate for currency, rate in self._spec.fx.items() if set(series_in(rate)) <= read}
        tree["fx"] = {currency: self._written("fx", currency) for currency in rates}
        named = set(series_in([rates, *(getattr(self._spec, kind)[key] for kind, key in entries)]))
        for source in self._spec.data:
            if columns := sorted({series.column for series in named if series.source == source}):
                tree["data"][source] = self._source(excerpt, source, columns)
        for kind, key in entries:
            settings = tree.setdefault(kind, {})[key] = self._written(kind, key)
            if kind == "disclosures" and settings.pop("option", None):
                self._put_blend(excerpt, tree, key)
        sections = {key: value for key, value in tree.items() if value}
        text = yaml.dump(_as_text(sections), Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=110)
        excerpt.files[SPEC] = (_HEADING + text).encode()
        return excerpt

    def _written(self, *path: str) -> Any:
        node = node_at(self._document.tree, path)
        return plain(node) if node else {}

    def _steps_outside_blends(self, last: Step[Any]) -> list[Step[Any]]:
        """The steps behind `last`, going no further back than an option's blend."""
        found, waiting = {}, [last]
        while waiting:
            if (step := waiting.pop()) not in found:
                found[step] = True
                waiting += () if isinstance(self._computation.values[step], OptionBlend) else step.inputs
        return list(found)

    def _branding(self, excerpt: Excerpt) -> dict[str, Any]:
        settings = {key: value for key, value in self._written("branding").items() if key != "templates"}
        if logo := self._spec.branding.logo:
            settings["logo"] = f"logo/{logo.rpartition('/')[2]}"
            excerpt.files[settings["logo"]] = self._document.folder.read(logo)
        return settings

    def _source(self, excerpt: Excerpt, source_id: str, columns: list[str]) -> dict[str, Any]:
        source, written = self._spec.data[source_id], dict(self._written("data", source_id))
        file = self._computation.values[self._computation.plan.targets["sources", source_id]]
        if (key := (source_id, *columns)) not in self._cuts:
            self._cuts[key] = cut_source(file.table, source, columns, f"data/{source_id}.csv")
        cut = self._cuts[key]
        if source.file not in self._licensed:
            excerpt.files[cut.settings["file"]] = cut.content
            excerpt.readings[source_id] = {name: written[name] for name in LAYOUT_KEYS if name in written}
            return cut.settings
        # The verifier will supply the whole file, so it is read as here; but only our adjustments are told.
        name, own = f"{WITHHELD}/{source_id}/{file.result.file}", list(map(file.table.column, columns))
        excerpt.withheld[name] = file.result.sha256
        payments = written.get("distributions") or {}
        adjustments = {name: cut.settings.get(name) for name in _ADJUSTMENTS} | {
            "distributions": {
                paying: how for paying, how in payments.items() if file.table.column(paying) in own
            }
        }
        return {key: value for key, value in (written | adjustments | {"file": name}).items() if value}

    def _put_blend(self, excerpt: Excerpt, tree: dict[str, Any], product: str) -> None:
        """Give the product its blended series in place of its option, which would name the managers."""
        computation, result = self._computation, self._computation.results.disclosures[product]
        steps = self._steps_outside_blends(computation.plan.targets["disclosures", product])
        blend = next(value for step in steps if isinstance(value := computation.values[step], OptionBlend))
        source_id = f"{product[:30]}_blend"
        while source_id in tree["data"]:
            source_id = f"blend_{sha256(source_id.encode())[:8]}"
        content, settings = _as_returns(blend.history) if blend.history.breaks else _as_prices(blend.history)
        behind = [self._spec.data[source] for source in blend.history.sources]
        origins = (Origin(credit=source.credit, simulated=source.simulated) for source in behind)
        excerpt.blends[source_id] = tuple(dict.fromkeys(origins))
        name = f"data/{source_id}.csv"
        if any(source.file in self._licensed for source in behind):
            name = f"{WITHHELD}/{product}.csv"
            excerpt.withheld[name], excerpt.withheld_blends[name] = sha256(content), content
        else:
            excerpt.files[name] = content
        tree["data"][source_id] = {"file": name, **settings}
        if any(source.simulated for source in behind):
            tree["data"][source_id]["simulated"] = "true"
        tree["disclosures"][product] |= _in_place_of_option(result, f"{source_id}/{_BLEND_COLUMN}")
        srm = result.indicators.srm if result.indicators else None
        if (
            srm and srm.forward_looking
        ):  # The assumptions for each class stay behind, so their outcome is stated.
            indicators = tree["disclosures"][product]["indicators"]
            outlook = {"expected_return": _rate(srm.expected_return), "volatility": _rate(srm.volatility)}
            indicators["srm"] = outlook | (indicators["srm"] or {})


def series_in(value: object) -> Iterator[SeriesName]:
    """Every series named anywhere in a part of the spec."""
    if isinstance(value, SeriesName):
        yield value
    elif isinstance(value, BaseModel | dict):
        yield from series_in(list(dict(value).items()))
    elif isinstance(value, tuple | list):
        for item in value:
            yield from series_in(item)


def _as_text(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _as_text(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_as_text, value))
    return str(value).lower() if isinstance(value, bool) else str(value)


def _as_prices(history: History) -> tuple[bytes, dict[str, Any]]:
    return _blend_file(history, (_BLEND_START * history.levels).tolist()), {"values": "prices"}


def _as_returns(history: History) -> tuple[bytes, dict[str, Any]]:
    """Prices cannot say that a return is unknown. The first row only dates the start."""
    unknown = [
        {"date": day.date(), "reason": "Unknown"} for day in (history.levels.index[0], *history.breaks)
    ]
    settings = {"values": "returns", "unit": "decimal", "exclude": unknown}
    return _blend_file(history, history.levels.pct_change().fillna(0).tolist()), settings


def _blend_file(history: History, values: list[float]) -> bytes:
    days = history.levels.index.to_numpy("datetime64[D]").astype(str)
    rows = (f"{day},{value!r}\n" for day, value in zip(days, values, strict=True))
    return f"Date,{_BLEND_COLUMN}\n{''.join(rows)}".encode()


def _in_place_of_option(result: DisclosureResult, series: str) -> dict[str, Any]:
    facts = {
        key: _rate(min(value, 1.0)) if isinstance(value, float) else str(value)
        for key, value in result.option_facts or ()
        if value is not None
    }
    return {"name": result.name, "series": series, "option_facts": facts}


def _rate(value: float) -> str:
    return f"{Decimal(f'{value:.15g}').scaleb(2):f}%"
