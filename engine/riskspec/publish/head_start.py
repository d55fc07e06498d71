"""Getting a worker ready on another core, while this process imports its libraries and computes."""

import datetime as dt
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

from riskspec.publish.software import FOUND_BY_A_WORKER
from riskspec.render.compiled import COMPILED
from riskspec.workers import worker_pool

_LONG_SPEC_BYTES = 5_000
_A_LITTLE_OF_EVERYTHING = (
    '<html lang="en"><title>A</title><body class="report"><h1>A</h1><table><thead><tr><th>A<tbody><tr><td>A'
    '</table><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><title>A</title><text>A</text></svg>'
)
"""Drawing it loads the fonts, the stylesheets and the code that a report will need."""


@contextmanager
def head_start(for_pdfs: bool, jobs: int | None, spec: Path | None = None) -> Iterator[None]:
    """Work inside the block uses the same workers. No output depends on this."""
    with worker_pool(jobs) as workers:
        # One is enough: on two cores, another would take time from this process.
        if for_pdfs or (spec and _is_long(spec)):
            workers.grow(1)
            workers.offer(partial(_compile_templates, not for_pdfs), then=COMPILED.held.update)
            workers.offer(_software, then=FOUND_BY_A_WORKER.update)
            if for_pdfs:
                workers.offer(_warm_up)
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


def _software() -> dict[str, Any]:
    from riskspec.publish.manifest import software

    return software()


def _warm_up() -> None:
    from riskspec.render.pdf import to_pdf

    to_pdf(_A_LITTLE_OF_EVERYTHING, dt.date(2000, 1, 1), {"a.json": b"{}"})
