"""Getting a worker ready on another core, while this process imports its libraries and computes."""

import datetime as dt
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from riskspec.render.compiled import COMPILED
from riskspec.workers import worker_pool

_LONG_SPEC_BYTES = 5_000


@contextmanager
def head_start(for_pdfs: bool, jobs: int | None, spec: Path | None = None) -> Iterator[None]:
    """Work inside the block uses the same workers. No output depends on this."""
    with worker_pool(jobs) as workers:
        # One is enough: on two cores, another would take time from this process.
        if for_pdfs or (spec and _is_long(spec)):
            workers.grow(1)
            workers.offer(partial(_compile_templates, not for_pdfs), then=COMPILED.held.update)
            if for_pdfs:
                workers.offer(_load_fonts)
            else:
                workers.preload("riskspec.engine")
        yield


def _is_long(spec: Path) -> bool:
    """It may then have many products. Reading it to find out would take as long as starting a worker."""
    with suppress(OSError, ValueError):
        return spec.stat().st_size > _LONG_SPEC_BYTES
    return False


def _compile_templates(only_products: bool) -> dict[str, bytes]:
    from riskspec.render.templates import compile_all

    return compile_all(only_products)


def _load_fonts() -> None:
    from riskspec.render.pdf import to_pdf

    to_pdf('<html lang="en"><title>A</title><p>A</p>', dt.date(2000, 1, 1), {})
