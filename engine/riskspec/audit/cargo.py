"""What each PDF carries: the report everything, a public page only what is its own."""

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from riskspec.audit.excerpt import SPEC, Excerpts
from riskspec.audit.manifest import MANIFEST, REPORT, RESULTS, Manifest, digests, sha256, travelling
from riskspec.audit.pdf.file import PdfFile
from riskspec.engine import Computation
from riskspec.render.templates import pages_of


@dataclass(frozen=True)
class Cargo:
    files: dict[str, bytes]
    manifest: Manifest
    left_behind: dict[str, bytes] = field(default_factory=dict)
    """Blends of licensed data, by their paths in the output folder. Verify asks for them."""

    def sealed(self, pdf: bytes) -> bytes:
        """The PDF with its manifest, which comes last because it records the pages."""
        file = PdfFile(pdf, f"{self.manifest.document}.pdf")
        manifest = self.manifest.model_copy(update={"pages": file.page_digests()})
        return file.with_attachment(MANIFEST, manifest.to_bytes())


def cargo_of(computation: Computation, run: Manifest, results: bytes) -> dict[str, Cargo]:
    """By the PDF's path."""
    inputs = travelling(computation.document)
    cargo = {f"{REPORT}.pdf": _cargo(run, REPORT, inputs, results)}
    content, excerpts = json.loads(results), Excerpts(computation)
    for page in pages_of(computation.results)[1:]:
        excerpt = excerpts.of(page.path)
        own = {
            "spec": SPEC,
            "only": (),
            "inputs": digests(excerpt.files) | excerpt.withheld,
            "blends": excerpt.blends,
            "readings": excerpt.readings,
        }
        figures = json.dumps(part_for(content, page.path), indent=2, ensure_ascii=False) + "\n"
        whole = _cargo(run.model_copy(update=own), page.path, excerpt.files, figures.encode())
        cargo[f"{page.path}.pdf"] = Cargo(whole.files, whole.manifest, excerpt.left_behind)
    return cargo


def part_for(content: Mapping[str, Any], document: str | None) -> Mapping[str, Any]:
    """The part of results.json that a document shows."""
    section, _, name = (document or REPORT).partition("/")
    if not name:
        return content
    entry = content[section][name]
    part = {"format": content["format"], "fund": content["fund"], section: {name: _public(entry)}}
    if products := entry.get("products"):
        part["disclosures"] = {product: _public(content["disclosures"][product]) for product in products}
    return part


def _public(entry: Mapping[str, Any]) -> dict[str, Any]:
    """Without the names of the data behind it, which for an option would lead to its managers."""
    return {key: value for key, value in entry.items() if key not in ("series", "option", "sources")}


def _cargo(run: Manifest, document: str, inputs: Mapping[str, bytes], results: bytes) -> Cargo:
    stored = _flat_names(inputs)
    manifest = run.model_copy(
        update={
            "document": document,
            "stored": stored,
            "outputs": {RESULTS: sha256(results)},
            "passages": {page: own for page, own in run.passages.items() if page == document},
        }
    )
    files = {stored[name]: content for name, content in inputs.items()} | {RESULTS: results}
    return Cargo(dict(sorted(files.items())), manifest)


def _flat_names(names: Iterable[str]) -> dict[str, str]:
    """Names that any PDF viewer can save: no folders, plain letters, and no two alike."""
    taken, flat = {MANIFEST, RESULTS}, {}
    for name in names:
        candidate = plain = re.sub(r"[^\w.-]", "_", name.rpartition("/")[2], flags=re.ASCII)
        copies = 1
        while candidate.lower() in taken:
            copies += 1
            candidate = f"{copies}-{plain}"
        taken.add(candidate.lower())
        flat[name] = candidate
    return flat
