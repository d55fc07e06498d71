"""For the frame of the report: names for subjects, like findings folded, and figures that can be traced."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from markupsafe import Markup

from riskspec.errors import dotted
from riskspec.findings import Acceptance, Finding, Severity
from riskspec.formats import Figure

if TYPE_CHECKING:
    from riskspec.analyses.results import Results

_SENTENCE_END = re.compile(r"(?<=[a-z0-9%)`”]\.) (?=[A-Z`“])(?=[^`]*(?:`[^`]*`[^`]*)*$)")
_QUOTED = re.compile("`([^`]+)`")


@dataclass(frozen=True)
class Case:
    """The subjects of which a group of findings says the same."""

    names: tuple[str, ...]
    words: Markup


@dataclass(frozen=True)
class FindingGroup:
    code: str
    severity: Severity
    waiver: Acceptance | None
    subjects: tuple[str, ...]
    cases: tuple[Case, ...]
    shared: Markup
    """The sentences with which every case ends."""


def grouped(findings: Iterable[Finding], results: Results) -> list[FindingGroup]:
    """One group for each code. No sentence is lost: only those that would be repeated are said once."""
    alike: dict[tuple[str, Acceptance | None], list[Finding]] = {}
    for item in findings:
        alike.setdefault((item.code, item.waiver), []).append(item)
    return [_group(items, results) for items in alike.values()]


def _group(items: list[Finding], results: Results) -> FindingGroup:
    names: dict[str, dict[str, None]] = {}
    for item in items:
        names.setdefault(item.message, {})[subject_name(item.subject, results)] = None
    sentences = [_SENTENCE_END.split(message) for message in names]
    ending: list[str] = []
    while len(sentences) > 1 and all(len(own) > 1 and own[-1] == sentences[0][-1] for own in sentences):
        ending.insert(0, sentences[0][-1])
        sentences = [own[:-1] for own in sentences]
    cases = (
        Case(tuple(about), for_readers(" ".join(own), results))
        for about, own in zip(names.values(), sentences, strict=True)
    )
    subjects = tuple(dict.fromkeys(item.subject for item in items))
    first = items[0]
    return FindingGroup(
        first.code,
        first.severity,
        first.waiver,
        subjects,
        tuple(cases),
        for_readers(" ".join(ending), results),
    )


def subject_name(subject: str, results: Results) -> str:
    """`Growth Fund` for `disclosures.growth`."""
    section, _, key = subject.partition(".")
    if section == "data":
        return results.sources[key].file if key in results.sources else "Data"
    entries = getattr(results, section, None)
    if section == "asset_classes" and results.risk_budget:
        entries = results.risk_budget.classes
    name = getattr(entries.get(key), "name", None) if isinstance(entries, dict) else None
    return name or key or section.replace("_", " ").capitalize()


def for_readers(message: str, results: Results) -> Markup:
    """A series is called by its column, and what a user would type is set as code."""
    pieces = []
    for index, piece in enumerate(_QUOTED.split(message)):
        source, _, column = piece.partition("/")
        if not index % 2:
            pieces.append(Markup.escape(piece))
        elif column and source in results.sources:
            pieces.append(Markup("“{}”").format(column))
        else:
            pieces.append(Markup("<code>{}</code>").format(piece))
    return Markup().join(pieces)


class _KeyedFigure(Figure):
    key: str

    def __html__(self) -> Markup:
        return Markup('<span data-key="{}">{}</span>').format(self.key, str(self))


def keyed(figure: Figure, *path: str | int) -> Figure:
    """Marks a printed figure with its key in the results, so that the live report can explain it."""
    marked = _KeyedFigure(figure)
    vars(marked).update(vars(figure), key=dotted(path))
    return marked
