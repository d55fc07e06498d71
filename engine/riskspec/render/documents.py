"""All the documents of a run, in the formats asked for."""

import multiprocessing
import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache

from riskspec.analyses.results import Results
from riskspec.memory import collect_less_often
from riskspec.plan.execute import Progress, silently
from riskspec.render.branding import Branding
from riskspec.render.pdf import to_pdf
from riskspec.render.sheets import to_csv, to_workbook
from riskspec.render.templates import Page, Templates, pages_of
from riskspec.render.text import to_text

AttachedFiles = Mapping[str, Mapping[str, bytes]]
"""The files that each PDF carries, by the PDF's path."""

_FEWEST_PDFS_FOR_WORKERS = 6


def render_documents(
    results: Results,
    formats: Collection[str],
    attachments: AttachedFiles | None = None,
    jobs: int | None = 1,
    progress: Progress = silently,
    branding: Branding | None = None,
) -> dict[str, bytes]:
    """Each file by its path in the output folder. The bytes do not depend on `jobs` (None: every core)."""
    templates, pages = Templates(results, branding or Branding()), pages_of(results)
    files: dict[str, bytes] = {}
    printable: dict[str, str] = {}
    for done, page in enumerate(pages, start=1):
        files |= _plain_files(templates, page, formats, results)
        if "html" in formats:
            files[f"{page.path}.html"] = templates.fill(page, "screen").html.encode()
        if "pdf" in formats:
            printable[f"{page.path}.pdf"] = templates.fill(page, "print").html
        progress("Writing", done, len(pages))
    carried = [(attachments or {}).get(path, {}) for path in printable]
    pdfs = _print_all(list(printable.values()), results, carried, jobs)
    for done, (path, pdf) in enumerate(zip(printable, pdfs, strict=True), start=1):
        files[path] = pdf
        progress("Printing", done, len(printable))
    return files


def _plain_files(
    templates: Templates, page: Page, formats: Collection[str], results: Results
) -> dict[str, bytes]:
    if not {"txt", "csv", "xlsx"} & set(formats):
        return {}
    filled = templates.fill(page, "text", exporting="csv" in formats or "xlsx" in formats)
    files = {f"{page.path}.txt": to_text(filled.html).encode()} if "txt" in formats else {}
    if "csv" in formats and page.id:
        files |= {
            f"{page.path}.csv": to_csv(sheet) for name, sheet in filled.sheets.items() if name == "page"
        }
    elif "csv" in formats:
        files |= {f"tables/{name}.csv": to_csv(sheet) for name, sheet in filled.sheets.items()}
    if "xlsx" in formats and not page.id:
        files["results.xlsx"] = to_workbook(filled.sheets, results.fund.name, results.fund.as_of)
    return files


def _print_all(
    pages: Sequence[str], results: Results, attachments: Sequence[Mapping[str, bytes]], jobs: int | None
) -> Iterator[bytes]:
    dates = [results.fund.as_of] * len(pages)
    workers = min(jobs or _cores(), len(pages))
    if workers <= 1 or (jobs is None and len(pages) < _FEWEST_PDFS_FOR_WORKERS):
        yield from map(to_pdf, pages, dates, attachments)
        return
    # A forked copy of a process that has used Pango or BLAS threads can hang.
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), collect_less_often) as pool:
        yield from pool.map(to_pdf, pages, dates, attachments)


@cache
def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
