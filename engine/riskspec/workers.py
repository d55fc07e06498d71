"""Worker processes that end with the run that started them."""

import multiprocessing
import os
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

from riskspec.memory import collect_less_often

Result = TypeVar("Result")
_FEWEST_TASKS = 6
_MOST_WORKERS = 61  # Windows cannot wait on more.


class Workers:
    def __init__(self, pool: ProcessPoolExecutor | None) -> None:
        self._pool = pool

    def start(self, function: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
        """Begin a task, and give the function that waits for its result. Call that once."""
        if self._pool is None:
            return partial(function, *arguments)
        return self._pool.submit(function, *arguments).result


@contextmanager
def workers_for(tasks: int, jobs: int | None) -> Iterator[Workers]:
    """At most `jobs` processes, or with None one for each core where there is enough to do."""
    count = min(jobs or _cores(), tasks, _MOST_WORKERS)
    if count <= 1 or (jobs is None and tasks < _FEWEST_TASKS):
        yield Workers(None)
        return
    # A forked copy of a process that has used Pango or BLAS threads can hang.
    with ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), collect_less_often) as pool:
        yield Workers(pool)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
