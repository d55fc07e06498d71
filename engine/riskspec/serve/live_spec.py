"""A spec that is being edited: its last good results, and whatever is wrong with it now."""

import threading
from dataclasses import dataclass, field
from pathlib import Path

from riskspec.audit.diff.compare import changed_breaches
from riskspec.audit.diff.headlines import Headline, compared_headlines
from riskspec.audit.explain.explainer import Explainer
from riskspec.engine import Computation, compute, load_spec
from riskspec.errors import InputError
from riskspec.render.branding import branding_of
from riskspec.render.report_parts import subject_name
from riskspec.render.templates import Page, Templates, pages_of
from riskspec.serve.controls import lines_to_paste, overrides_from
from riskspec.serve.step_cache import StepCache
from riskspec.serve.watched_folder import WatchedFolder


@dataclass(frozen=True)
class WhatIf:
    headlines: list[Headline]
    breaches: list[str]
    """Those that would come or go."""
    lines: str


@dataclass
class Edition:
    """One good run of the spec. A page is drawn when it is first asked for."""

    computation: Computation
    templates: Templates
    pages: dict[str, Page]
    drawn: dict[str, str] = field(default_factory=dict)

    def html(self, path: str) -> str:
        if path not in self.drawn:
            self.drawn[path] = self.templates.fill(self.pages[path], "screen").html
        return self.drawn[path]

    def titles(self) -> dict[str, str]:
        """By path."""
        results = self.computation.results
        return {path: subject_name(path.replace("/", "."), results) for path in self.pages}

    def explain(self, key: str) -> str:
        return Explainer(self.computation).explain(key)


class LiveSpec:
    """Hold `lock` while using it."""

    def __init__(self, path: Path) -> None:
        self.lock = threading.Lock()
        self.version = 0
        self.edition: Edition | None = None
        self.error: InputError | None = None
        self._folder, self._name = WatchedFolder(path.parent), path.name
        self.cache = self._last_tried = StepCache(self._folder)

    def refresh(self) -> None:
        """Compute again, if a file has been saved since the last time."""
        if self.version and not self._folder.has_changed():
            return
        self._folder.forget()
        self.version += 1
        try:
            computation = self._compute({})
            results = computation.results
            templates = Templates(results, branding_of(computation.document, results))
        except InputError as error:
            self.error = error
            return
        self.edition = Edition(computation, templates, {page.path: page for page in pages_of(results)})
        self.error, self.cache = None, self._last_tried

    def what_if(self, typed: dict[str, str]) -> WhatIf | None:
        """None if nothing is changed. Raises InputError if the spec, or the change, cannot be used."""
        if self.error or not self.edition:
            raise self.error or InputError()
        before = self.edition.computation
        if not (overrides := overrides_from(before.document, typed)):
            return None
        after = self._compute(overrides)
        old, new = before.results.to_dict(), after.results.to_dict()
        return WhatIf(
            [each for each in compared_headlines(old, new) if each.moved or each.is_verdict],
            changed_breaches(old, new),
            lines_to_paste(before.document, after.document, overrides),
        )

    def _compute(self, overrides: dict[str, str]) -> Computation:
        document = load_spec(self._folder, self._name, overrides)
        self._last_tried = cache = StepCache(self._folder, self.cache, self._last_tried)
        try:
            return compute(document, run=cache)
        finally:
            cache.release_earlier()
