"""Getting ready to draw PDFs on other cores, while this process imports its libraries and computes."""

import datetime as dt
from collections.abc import Iterator
from contextlib import contextmanager

from riskspec.render.compiled import COMPILED
from riskspec.workers import workers_for


@contextmanager
def head_start(wanted: bool, jobs: int | None) -> Iterator[None]:
    """PDFs that are drawn inside the block use the same workers. No output depends on this."""
    with workers_for(2 if wanted else 0, jobs) as workers:
        workers.offer(_compile_templates, then=COMPILED.held.update)
        workers.offer(_load_fonts)
        yield


def _compile_templates() -> dict[str, bytes]:
    from riskspec.render.templates import compile_all

    return compile_all()


def _load_fonts() -> None:
    from riskspec.render.pdf import to_pdf

    to_pdf("<p>A</p>", dt.date(2000, 1, 1), {})
