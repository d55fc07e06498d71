"""Getting workers ready on other cores, while this process imports its libraries and computes."""

import datetime as dt
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from riskspec.render.compiled import COMPILED
from riskspec.workers import workers_for

_LONG_SPEC_BYTES = 5_000


@contextmanager
def head_start(for_pdfs: bool, jobs: int | None, spec: Path | None = None) -> Iterator[None]:
    """Work inside the block uses the same workers. No output depends on this."""
    with workers_for(2 if for_pdfs else 0, jobs) as workers:
        if for_pdfs:
            workers.offer(_compile_templates, then=COMPILED.held.update)
            workers.offer(_load_fonts)
        elif workers.most > 1 and spec and _is_long(spec):
            workers.grow(1)
            workers.offer(partial(_compile_templates, "disclosure"), then=COMPILED.held.update)
        yield


def _is_long(spec: Path) -> bool:
    """It may then have many products. Reading it to find out would take as long as starting a worker."""
    with suppress(OSError, ValueError):
        return spec.stat().st_size > _LONG_SPEC_BYTES
    return False


def _compile_templates(folder: str | None = None) -> dict[str, bytes]:
    from riskspec.render.templates import compile_all

    return compile_all(folder)


def _load_fonts() -> None:
    from riskspec.render.pdf import to_pdf

    to_pdf("<p>A</p>", dt.date(2000, 1, 1), {})
