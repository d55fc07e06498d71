"""Filling the templates in disclosures/. Each document is written once, as HTML, for every format."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from types import ModuleType, SimpleNamespace
from typing import TYPE_CHECKING, Any, Literal

import jinja2
from markupsafe import Markup

from riskspec.document_kinds import document_kinds
from riskspec.languages.catalogue import Language, language
from riskspec.languages.multilingual import ENGLISH, Multilingual
from riskspec.languages.paths import path_in
from riskspec.render.branding import Brand
from riskspec.render.charts.axis import Axis
from riskspec.render.charts.board import BoardCharts
from riskspec.render.charts.classes import class_chart
from riskspec.render.charts.look import Look
from riskspec.render.charts.plot import Plot
from riskspec.render.charts.rows import bar_chart, range_chart
from riskspec.render.charts.strips import RangeStrips
from riskspec.render.compiled import COMPILED
from riskspec.render.contents import with_contents
from riskspec.render.environment import QuickEnvironment
from riskspec.render.passages import cleaned
from riskspec.render.report_parts import grouped, keyed, subject_name
from riskspec.render.tables.writer import ExportedTable, Tables
from riskspec.resources import bundled, bundled_text

if TYPE_CHECKING:  # A worker compiles the templates sooner without loading pandas.
    from riskspec.analyses.results import Results

Medium = Literal["text", "screen", "print"]
_BLANK_LINES = re.compile(r"\n\s*\n")
MOST_PRINTED_SECTIONS = 200
"""How many products or managers get a page in the report's PDF. Laying out each takes 3 MB of memory."""


@dataclass(frozen=True)
class Page:
    """One document: its template, and its path in the output folder without a suffix."""

    template: str
    path: str
    """Such as `disclosures/growth` in the main language, and `disclosures/growth.de` in a further one."""
    id: str = ""
    language: str = ENGLISH


BOARD_PACK = Page("board/pack.html", "board")


@dataclass(frozen=True)
class Filled:
    html: str
    sheets: Mapping[str, ExportedTable] = field(repr=False)
    charts: Mapping[str, bytes] = field(repr=False)
    """The board pack's, by their paths in the output folder."""


class _Subjects:
    """In a template, `tables.stress` is render/tables/stress.py. Each is imported when first used."""

    def __getattr__(self, subject: str) -> ModuleType:
        if subject.startswith("_"):
            raise AttributeError(subject)
        setattr(self, subject, module := import_module(f"riskspec.render.tables.{subject}"))
        return module


class Templates:
    def __init__(self, results: Results, branding: Brand) -> None:
        self._results, self._branding = results, branding
        self._environments: dict[str, jinja2.Environment] = {}
        # These three belong to the document being filled.
        self._medium: Medium = "text"
        self._tables = Tables(exporting=False)
        self._look = Look(branding.accent, language(ENGLISH))

    def fill(self, page: Page, medium: Medium, exporting: bool = False, site: object = None) -> Filled:
        """`site` is what a page of the site knows of the others."""
        for_savers = bool(page.id or site)
        for_phones = for_savers and medium == "screen"
        printed_report = medium == "print" and page.path == "report"
        self._medium, self._tables = medium, Tables(exporting, for_savers, for_phones, printed_report)
        self._look = Look(
            self._branding.accent, language(page.language), medium == "print", for_phones, site is not None
        )
        if page.language not in self._environments:
            self._environments[page.language] = self._environment(language(page.language))
        template = self._environments[page.language].get_template(page.template)
        charts, passages = BoardCharts(self._look), self._passages(page)
        html = template.render(id=page.id, medium=medium, passages=passages, site=site, charts=charts)
        html = _BLANK_LINES.sub("\n", with_contents(html)).strip() + "\n"
        return Filled(html, self._tables.sheets, charts.files)

    def _passages(self, page: Page) -> dict[str, Markup]:
        """One named like `closing.en` is in that language, and not in the page's."""
        passages = {}
        for key, html in self._branding.passages.get(page.path, {}).items():
            name, _, code = key.partition(".")
            words = Markup(cleaned(html, f"The passage `{name}`"))
            passages[name] = Markup('<div lang="{}">{}</div>').format(code, words) if code else words
        return passages

    def _environment(self, spoken: Language) -> jinja2.Environment:
        # Only the bundled templates run here. A provider's own run in a sandbox: see passages.py.
        environment = QuickEnvironment(
            loader=jinja2.FileSystemLoader(bundled()),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            bytecode_cache=COMPILED,
            optimized=False,  # Folding constants takes longer than it saves.
        )
        environment.filters.update(
            spoken.filters,
            amount=lambda value: self._look.scalable(spoken.filters["money"](value), value),
            stated_amount=lambda value: self._look.scalable(spoken.filters["quantity"](value)),
            length_of=lambda horizon: spoken.duration(horizon.count, horizon.unit),
            entry_of=lambda key, entries: entries[key],
            within=lambda value, wording: wording.format(value),
            grouped=grouped,
            keyed=keyed,
            subject_name=subject_name,
            quoted=partial(self._quoted, spoken),
        )
        # Globals, unlike variables, also reach imported macros.
        environment.globals.update(
            results=self._results,
            fund=self._results.fund,
            language=spoken.code,
            say=spoken.say,
            accent=self._branding.accent,
            most_printed=MOST_PRINTED_SECTIONS,
            branding=self._branding,
            stylesheet=lambda name: Markup(bundled_text(name)),
            table=lambda *args, **kwargs: self._tables(*args, **kwargs),
            tables=_Subjects(),
            export_key=partial(_export_key, spoken),
            axis=Axis,
            plot=self._chart(_plot),
            bar_chart=self._chart(bar_chart),
            range_chart=self._chart(range_chart),
            range_strips=lambda rows, axis: RangeStrips(self._look, rows, axis),
            class_chart=self._chart(class_chart),
        )
        return environment

    def _quoted(self, spoken: Language, text: str) -> str:
        """A provider's sentence, with one full stop. Without a translation, its language is marked."""
        words, main = spoken.translated(text), self._results.fund.languages[0]
        words += "" if words.endswith((".", "!", "?")) else "."
        if isinstance(text, Multilingual) or spoken.code == main:
            return str(words)
        return Markup('<span lang="{}">{}</span>').format(main, words)

    def _chart(self, draw: Callable[..., Markup]) -> Callable[..., Markup]:
        def unless_text(*args: object, **kwargs: object) -> Markup:
            return Markup() if self._medium == "text" else draw(self._look, *args, **kwargs)

        return unless_text


def _export_key(spoken: Language, column: str, name: str, simulated: object, draft: bool) -> dict[str, str]:
    """The first columns of a page's CSV file, which has no room for the page's notices."""
    named = spoken.say("table.simulated", name=name) if simulated else spoken.translated(name)
    return {column: named} | ({spoken.say("table.status"): spoken.say("savers.draft")} if draft else {})


def _plot(
    look: Look,
    title: str,
    x: Axis,
    y: Axis,
    caller: Callable[[Plot], str],
    height: float = 170,
    half: bool = False,
) -> Markup:
    """`{% call(on) plot("Title", axis(...), axis(...)) %}{{ on.line(xs, ys, "Label") }}{% endcall %}`"""
    plot = Plot(look)
    caller(plot)
    return plot.draw(title, x, y, height, half)


def compile_all(only_products: bool) -> dict[str, bytes]:
    """What `COMPILED` holds of the templates that are wanted first, for another process to use."""
    unread: Any = SimpleNamespace(fund=None)
    environment = Templates(unread, Brand())._environment(language(ENGLISH))
    for name in environment.list_templates(["html"]):
        folder = name.rpartition("/")[0]
        if folder in ("", "disclosure") if only_products else folder not in ("site", "live", "board"):
            environment.get_template(name)
    return COMPILED.held


def pages_of(results: Results) -> Sequence[Page]:
    """The report first: it takes longest, so a worker should start on it at once."""
    return [
        Page("report.html", "report"),
        *([BOARD_PACK] if results.board else []),
        *(
            Page(kind.template, path_in(code, results.fund.languages, f"{section}/{name}"), name, code)
            for section, kind in document_kinds().items()
            for name in getattr(results, section)
            for code in results.fund.languages
        ),
    ]


def public_pages_of(results: Results) -> Sequence[Page]:
    """The savers' documents. The others are confidential, and their PDFs carry everything."""
    return [page for page in pages_of(results) if page.id]
