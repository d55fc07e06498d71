"""Filling the templates in disclosures/. Each document is written once, as HTML, for every format."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

import jinja2
from jinja2.bccache import Bucket
from markupsafe import Markup

from riskspec.analyses.results import Results
from riskspec.document_kinds import document_kinds
from riskspec.formats import FILTERS
from riskspec.render.branding import Branding
from riskspec.render.charts.axis import Axis
from riskspec.render.charts.plot import Plot
from riskspec.render.charts.rows import bar_chart, range_chart
from riskspec.render.contents import with_contents
from riskspec.render.passages import cleaned
from riskspec.render.report_parts import grouped, keyed
from riskspec.render.tables import Sheet, Tables
from riskspec.resources import bundled, bundled_text

Medium = Literal["text", "screen", "print"]
MOST_PRINTED_SECTIONS = 200
"""How many products or managers get a page in the report's PDF. Laying out each takes 3 MB of memory."""


@dataclass(frozen=True)
class Page:
    """One document: its template, and its path in the output folder without a suffix."""

    template: str
    path: str
    id: str = ""


@dataclass(frozen=True)
class Filled:
    html: str
    sheets: Mapping[str, Sheet] = field(repr=False)


class _Compiled(jinja2.BytecodeCache):
    """Each template is compiled once in a process: verify fills them afresh for every PDF of a folder."""

    def __init__(self) -> None:
        self._held: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._held.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._held[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _Compiled()


class Templates:
    def __init__(self, results: Results, branding: Branding) -> None:
        self._accent, self._passages = branding.accent, branding.passages
        self._tables = Tables(exporting=False)
        self._medium: Medium = "text"
        # Only the bundled templates run here. A provider's own run in a sandbox: see passages.py.
        self._environment = jinja2.Environment(
            loader=jinja2.FileSystemLoader(bundled()),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            bytecode_cache=_COMPILED,
            optimized=False,  # Folding constants takes longer than it saves.
        )
        self._environment.filters.update(FILTERS, entry_of=lambda key, entries: entries[key])
        self._environment.filters.update(grouped=grouped, keyed=keyed)
        # Globals, unlike variables, also reach imported macros.
        self._environment.globals.update(
            results=results,
            fund=results.fund,
            accent=self._accent,
            most_printed=MOST_PRINTED_SECTIONS,
            branding=branding,
            stylesheet=lambda name: Markup(bundled_text(name)),
            table=lambda *args, **kwargs: self._tables(*args, **kwargs),
            axis=Axis,
            plot=self._unless_text(self._plot),
            bar_chart=self._unless_text(partial(bar_chart, self._accent)),
            range_chart=self._unless_text(partial(range_chart, self._accent)),
        )

    def fill(self, page: Page, medium: Medium, exporting: bool = False) -> Filled:
        self._tables, self._medium = Tables(exporting), medium
        own = self._passages.get(page.path, {})
        passages = {name: Markup(cleaned(html, f"The passage `{name}`")) for name, html in own.items()}
        template = self._environment.get_template(page.template)
        html = template.render(id=page.id, medium=medium, passages=passages)
        return Filled(re.sub(r"\n\s*\n", "\n", with_contents(html)).strip() + "\n", self._tables.sheets)

    def _unless_text(self, draw: Callable[..., Markup]) -> Callable[..., Markup]:
        return lambda *args, **kwargs: Markup() if self._medium == "text" else draw(*args, **kwargs)

    def _plot(
        self,
        title: str,
        x: Axis,
        y: Axis,
        caller: Callable[[Plot], str],
        height: float = 170,
        half: bool = False,
    ) -> Markup:
        """`{% call(on) plot("Title", axis(...), axis(...)) %}{{ on.line(xs, ys, "Label") }}{% endcall %}`"""
        plot = Plot(self._accent)
        caller(plot)
        return plot.draw(title, x, y, height, half)


def pages_of(results: Results) -> Sequence[Page]:
    """The report first: it takes longest, so a worker should start on it at once."""
    return [
        Page("report.html", "report"),
        *(
            Page(kind.template, f"{section}/{name}", name)
            for section, kind in document_kinds().items()
            for name in getattr(results, section)
        ),
    ]
