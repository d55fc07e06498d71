"""What differs between two states of a fund: its inputs, its figures and its verdicts."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from riskspec.analyses.results import Results
from riskspec.audit.diff.findings import changed_findings
from riskspec.audit.diff.headlines import Headline, compared_headlines
from riskspec.audit.diff.holdings import changed_holdings
from riskspec.audit.diff.other_files import changes_in
from riskspec.audit.diff.snapshots import Snapshot
from riskspec.audit.figures import ABSENT, Change, changes, largest_first
from riskspec.audit.named_figures import NamedFigure, named_figure
from riskspec.audit.revisions import SeriesDifference, dated, difference
from riskspec.described import annotations_at
from riskspec.errors import InputError
from riskspec.formats import counted, listing
from riskspec.publish.excerpt import series_in
from riskspec.result_model import IS_VERDICT
from riskspec.spec.loading.document import SpecDocument
from riskspec.spec.loading.tree import plain
from riskspec.spec.sections.data import name_key
from riskspec.spec.written import as_written

_SUPPORTING_KEYS = frozenset(
    {"diagnostics", "serial_correlation", "hindsight", "standard_errors"}
    | {"amount", "amounts", "in_money", "saa_amount"}
    | {"at_hurdle", "unconstrained_weight"}  # Weights without bounds, which swing by hundreds of per cent.
)
_MOST_REVISIONS_SHOWN, _MOST_NAMED, _MOST_TOLD_OF_A_FILE = 3, 4, 6


@dataclass(frozen=True)
class Difference:
    old: str
    new: str
    verdicts: list[str]
    headlines: list[Headline]
    """Those that moved by a printed digit, the largest move first."""
    settings: list[Change]
    revised: list[str]
    """Changes to the past: values altered, removed or filled in."""
    extended: list[str]
    """Values after the old last date, and new series."""
    files: list[str]
    figures: list[Change]
    """The largest first."""
    details: list[Change]
    """Figures that only support others: counts, diagnostics, money, and points of histories and charts."""
    findings: list[str]
    others: list[Change]
    notes: list[str]

    @property
    def found(self) -> bool:
        inputs = self.settings or self.revised or self.extended or self.files
        return bool(inputs or self.verdicts or self.figures or self.details or self.findings or self.others)


def compare(old: Snapshot, new: Snapshot) -> Difference:
    # What differs under `sources` and `overrides` is told in full under the data and the settings.
    # What is under `board` follows from the rest, but for the commentary, whose file is told.
    before, after = (
        {k: v for k, v in side.results.items() if k not in ("findings", "sources", "overrides", "board")}
        for side in (old, new)
    )
    found = changes(before, after)
    flips = {change.path: verdict for change in found if (verdict := _main_verdict(change, new.results))}
    moved = [change for change in found if change.path not in flips]
    figures = largest_first(change for change in moved if change.shift is not None)
    findings = list(changed_findings(old.results, new.results))
    data = [*_data(old, new), *changed_holdings(old.document, new.document)]
    named = compared_headlines(old.results, new.results)
    return Difference(
        old.label,
        new.label,
        verdicts=[
            *(str(each) for each in findings if each.is_breach),
            *(
                f"{each.label}: {replace(each, content=old.results).printed()} -> {each.printed()}"
                for each in sorted(flips.values(), key=lambda each: not each.kind.headline)
            ),
        ],
        headlines=[each for each in named if each.moved and not each.is_verdict],
        settings=_settings(old.document, new.document) if old.document and new.document else [],
        revised=[text for past, text in data if past],
        extended=[text for past, text in data if not past],
        files=list(_files(old, new)),
        figures=[change for change in figures if not _is_detail(change)],
        details=[change for change in figures if _is_detail(change)],
        findings=[str(each) for each in findings if not each.is_breach],
        others=sorted((change for change in moved if change.shift is None), key=_is_detail),
        notes=[*old.notes, *new.notes],
    )


def _main_verdict(change: Change, results: Mapping[str, Any]) -> NamedFigure | None:
    """The verdicts that matter are those that disclosures/figures names, and does not call minor."""
    if IS_VERDICT not in (annotations_at(Results, change.path) or ()) or ABSENT in (change.old, change.new):
        return None
    named = named_figure(results, change.path)
    return named if named and not named.kind.minor else None


def _is_detail(change: Change) -> bool:
    keys = change.path[2:]  # After the section and the id.
    in_list = any(isinstance(key, int) for key in change.path) and "drawdown" not in keys
    return in_list or isinstance(change.new, int) or not _SUPPORTING_KEYS.isdisjoint(keys)


def _settings(old: SpecDocument, new: SpecDocument) -> list[Change]:
    """Moving a setting to another file, or changing a comment, is no change."""

    def settings(document: SpecDocument) -> dict[str, Any]:
        return {key: _lines(value) for key, value in plain(document.tree).items() if key != "include"}

    def written(side: object) -> object:
        return as_written(side) if isinstance(side, dict | list) else side

    return [
        Change(each.path, written(each.old), written(each.new))
        for each in changes(settings(old), settings(new))
    ]


def _lines(node: Any) -> Any:
    """A list of plain values is one setting."""
    if isinstance(node, dict):
        return {key: _lines(value) for key, value in node.items()}
    if isinstance(node, list) and any(isinstance(item, dict) for item in node):
        return list(map(_lines, node))
    return as_written(node)


def _data(old: Snapshot, new: Snapshot) -> Iterator[tuple[bool, str]]:
    """Each change to a series, and whether it is to the past. Series that changed alike share a line."""
    for source in (source for source in new.tables if source in old.tables):
        before, after = (
            {name_key(column.name): column for column in side.tables[source].columns if not column.is_text}
            for side in (old, new)
        )
        used = _names_in_use(source, old) | _names_in_use(source, new)
        alike: dict[tuple[bool, str], list[str]] = {}
        for key in sorted(after | before, key=lambda key: key not in used):
            name = (after.get(key) or before[key]).name + ("" if key in used else " (not used)")
            if key in before and key in after:
                found = list(_series(difference(before[key], after[key])))
            else:
                found = [(False, "new series") if key in after else (True, "series removed")]
            for change in found:
                alike.setdefault(change, []).append(name)
        for (past, text), names in alike.items():
            several = listing(names) if len(names) <= _MOST_NAMED else f"{len(names):,} series"
            which = f"{source}/{names[0]}" if len(names) == 1 else f"{source}: {several}"
            yield past, f"{which}: {text}"


def _names_in_use(source: str, side: Snapshot) -> set[str]:
    if side.document is None:
        return set()
    spec, names = side.document.spec, set()
    payments = [each.paid_in for each in spec.data[source].distributions.values() if each.paid_in]
    for name in [*(series.column for series in series_in(spec) if series.source == source), *payments]:
        with suppress(InputError):  # A published package may name a column that it lacks.
            names.add(name_key(side.tables[source].column(name).name))
    return names


def _series(found: SeriesDifference) -> Iterator[tuple[bool, str]]:
    if found.revised:
        largest = "; ".join(map(str, found.revised[:_MOST_REVISIONS_SHOWN]))
        lead = ", the largest" if len(found.revised) > _MOST_REVISIONS_SHOWN else ""
        yield True, f"{counted(len(found.revised), 'value')} revised{lead} on {largest}"
    if removed := (*found.only_old.before, *found.only_old.between, *found.only_old.after):
        yield True, f"{dated(removed)} removed"
    if inserted := (*found.only_new.before, *found.only_new.between):
        yield True, f"{dated(inserted, 'past')} added"
    if found.only_new.after:
        yield False, dated(found.only_new.after, "new")


def _files(old: Snapshot, new: Snapshot) -> Iterator[str]:
    """The changed inputs that are not gone through above. Of a logo or a template, only that is said."""
    told: set[str] = set()
    if old.document and new.document:
        for side in (old, new):
            told |= side.spec_files() | side.data_files(set(old.tables) & set(new.tables))
    for name in sorted((set(old.digests) & set(new.digests)) - told):
        if old.digests[name] != new.digests[name]:
            found = changes_in(name, old.document, new.document) if old.document and new.document else []
            yield from (f"{name}: {each}" for each in found[:_MOST_TOLD_OF_A_FILE])
            if more := len(found[_MOST_TOLD_OF_A_FILE:]):
                yield f"{name}: {counted(more, 'more change')}"
            if not found:
                yield f"{name} has changed"
