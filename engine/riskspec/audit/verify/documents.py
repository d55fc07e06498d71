"""Published documents against the same documents made again."""

import io
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace

from riskspec.analyses.results import Results
from riskspec.audit.figures import as_number, changes, leaves
from riskspec.audit.verify.pages import compare_pages
from riskspec.audit.verify.verdict import Check
from riskspec.audit.verify.wording import Known, differences, reworded, without_markup
from riskspec.document_kinds import document_kinds
from riskspec.formats import counted
from riskspec.pdf.file import PdfFile
from riskspec.pdf.printed import printed_in
from riskspec.publish.manifest import Manifest
from riskspec.publish.zips import unzipped
from riskspec.render.branding import Branding, branding_of
from riskspec.render.documents import render_documents
from riskspec.render.pdf import to_pdf
from riskspec.render.templates import Templates, pages_of
from riskspec.spec.document import SpecDocument
from riskspec.untrusted import Allowance

_REDESIGNED = (
    "unchanged since published, and their figures match. This release words or draws them otherwise, so "
    "charts and layout were not compared."
)
_REFLOWED = (
    "unchanged since published; text and charts match the pages drawn again. Lines fall differently on this "
    "machine, so layout was not compared."
)
_COORDINATES = re.compile(rb'( (?:d|x|y|cx|cy)="[^"<>]*")')
_DECIMAL, _COORDINATE_STEP = re.compile(rb"(-?\d{1,9}\.\d)"), 0.11
_CELL = re.compile(r"<v>([^<]*)</v>")


@dataclass(frozen=True)
class Remaker:
    results: Results
    branding: Branding
    known: Known | None
    """Set if another build made the package, so that its wording may differ."""

    @classmethod
    def of(cls, document: SpecDocument, results: Results, manifest: Manifest, same_build: bool) -> "Remaker":
        results = _with_origins(results, manifest)
        # A template is a program. What it gave is in the manifest, and is cleaned again before use.
        settings = document.spec.branding.model_copy(update={"templates": None})
        branding = branding_of(
            replace(document, spec=document.spec.model_copy(update={"branding": settings})), results
        )
        numbers = (as_number(value) for _, value in leaves(results.to_dict()))
        known = None if same_build else Known(number for number in numbers if number is not None)
        return cls(results, replace(branding, passages=manifest.passages), known)

    def check_pages(self, pdf: PdfFile, manifest: Manifest) -> Check:
        page = next(page for page in pages_of(self.results) if page.path == manifest.document)
        source = Templates(self.results, self.branding).fill(page, "print").html
        redrawn = PdfFile(to_pdf(source, self.results.fund.as_of, {}), "the pages drawn again")
        found = compare_pages(printed_in(pdf), printed_in(redrawn), source, self.known)
        passed = "text, charts and layout match the pages drawn again from the data."
        if found.redesigned:
            passed = _REDESIGNED
        elif found.reflowed:
            passed = _REFLOWED
        remarks = [f"wording: {passage}" for passage in found.wording]
        return Check(
            "Pages",
            passed,
            [*seal_faults(pdf, manifest), *found.faults],
            remarks,
            found.redesigned or found.reflowed,
        )

    def check_files(self, files: Mapping[str, bytes], allowance: Allowance) -> Check:
        """Text, HTML, CSV and workbook."""
        remade = render_documents(self.results, _suffixes(files), branding=self.branding)
        faults, remarks = [], []
        for name, content in files.items():
            if content == remade.get(name):
                continue
            if self.known is None:
                found, wording = _exact(name, content, remade.get(name), allowance), []
            elif name not in remade or name.endswith(".xlsx"):
                found, wording = (
                    [],
                    ["this release does not make the same file, so only its hash was checked"],
                )
            else:
                found, _ = reworded(_prose(name, content), _prose(name, remade[name]), self.known)
                wording = [] if found else ["the figures match; only wording or design differ"]
            faults += [f"{name}: {fault}" for fault in found]
            remarks += [f"{name}: {remark}" for remark in wording]
        return Check("Documents", f"{counted(len(files), 'file')} made again and compared.", faults, remarks)


def seal_faults(pdf: PdfFile, manifest: Manifest) -> Iterator[str]:
    """This holds in any release and on any machine: it compares the file only with its own record."""
    found = pdf.page_digests()
    if len(found) != len(manifest.pages):
        yield f"it has {counted(len(found), 'page')}, but was published with {len(manifest.pages)}"
    for number, (digest, recorded) in enumerate(zip(found, manifest.pages, strict=False), start=1):
        if digest != recorded:
            yield f"page {number} has been changed since it was published"


def _with_origins(results: Results, manifest: Manifest) -> Results:
    """Pages credit the sources behind an option's blend, which its PDF knows only from the manifest."""
    stand_ins = {
        source: {
            f"{source}/{index}": results.sources[source].model_copy(update=dict(origin))
            for index, origin in enumerate(origins)
        }
        for source, origins in manifest.blends.items()
        if source in results.sources and origins
    }
    update: dict[str, object] = {
        "sources": results.sources | {key: item for each in stand_ins.values() for key, item in each.items()}
    }
    for section in document_kinds():
        update[section] = {
            key: entry.model_copy(
                update={
                    "sources": tuple(
                        name for source in entry.sources for name in stand_ins.get(source, [source])
                    )
                }
            )
            for key, entry in getattr(results, section).items()
        }
    return results.model_copy(update=update) if stand_ins else results


def _suffixes(names: Collection[str]) -> set[str]:
    return {name.rpartition(".")[2] for name in names}


def _exact(name: str, content: bytes, remade: bytes | None, allowance: Allowance) -> list[str]:
    if remade is None:
        return ["the spec gives no such file"]
    if name.endswith(".xlsx"):
        old, new = (_cells(unzipped(io.BytesIO(each), name, allowance)) for each in (content, remade))
        return [] if all(change.is_noise for change in changes(old, new)) else ["its cells differ"]
    if name.endswith(".html") and _same_but_for_rounding(content, remade):
        return []
    return differences(_prose(name, content), _prose(name, remade)) or [
        "its charts, markup or spacing differ"
    ]


def _same_but_for_rounding(first: bytes, second: bytes) -> bool:
    """A chart's coordinate that lies on a half can be rounded either way."""
    old, new = (_COORDINATES.split(page) for page in (first, second))
    if old[::2] != new[::2]:
        return False
    old, new = (_DECIMAL.split(b"".join(pieces[1::2])) for pieces in (old, new))
    return old[::2] == new[::2] and all(
        abs(float(a) - float(b)) < _COORDINATE_STEP for a, b in zip(old[1::2], new[1::2], strict=True)
    )


def _cells(workbook: Mapping[str, bytes]) -> dict[str, list[object]]:
    """Each sheet's markup, with its numbers as numbers: their last digits depend on the processor."""
    sheets: dict[str, list[object]] = {}
    for name, content in workbook.items():
        if name.startswith(("xl/worksheets/", "xl/sharedStrings", "xl/drawings/")):
            pieces = _CELL.split(content.decode(errors="replace"))
            sheets[name] = [
                float(piece) if re.fullmatch(r"-?\d+(\.\d+)?([Ee][-+]?\d+)?", piece) else piece
                for piece in pieces
            ]
    return sheets


def _prose(name: str, content: bytes) -> str:
    text = content.decode(errors="replace")
    if name.endswith(".html"):
        return without_markup(text)
    return text.replace(",", " ") if name.endswith(".csv") else text
