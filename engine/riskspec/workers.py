"""Worker processes that never outlive the run that started them.

Those of `multiprocessing` do: Ctrl-C as they start can hang the run, and SIGTERM orphans them. Ours are
outside the terminal's process group, so only the run hears Ctrl-C, and each ends when its input does.
"""

import os
import pickle
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from queue import SimpleQueue
from typing import Any, TypeVar

from riskspec.memory import collect_less_often

Result = TypeVar("Result")
_FEWEST_TASKS = 3
_MOST_WORKERS = 61  # As in Python's own pools on Windows.
_SECONDS_BETWEEN_LOOKS = 0.05


class WorkerStoppedError(Exception):
    """It ended without an answer."""


class Worker:
    """A Python process that answers each pickled message with another, until `stack` is closed."""

    def __init__(self, arguments: Sequence[str], stack: ExitStack, **options: Any) -> None:
        if sys.platform == "win32":
            options["creationflags"] = subprocess.CREATE_NEW_PROCESS_GROUP
        else:
            options["process_group"] = 0
        # -P keeps the current folder off the path of imports.
        command = [sys.executable, "-P", *arguments]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **options)
        stack.callback(self._stop)

    def ask(self, message: object) -> Any:
        assert self._process.stdin and self._process.stdout
        try:
            pickle.dump(message, self._process.stdin)
            self._process.stdin.flush()
            return pickle.load(self._process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError) as error:
            raise WorkerStoppedError("A worker process was stopped, perhaps for lack of memory.") from error

    def _stop(self) -> None:
        with suppress(OSError), self._process:
            self._process.kill()


def awaited(future: Future[Result]) -> Result:
    """One long wait would be deaf to a time limit, and on Windows to Ctrl-C."""
    while not future.done():
        wait([future], _SECONDS_BETWEEN_LOOKS)
    return future.result()


class Workers:
    """With a `count` of 0, each task runs in this process when its result is asked for."""

    def __init__(self, count: int, stack: ExitStack) -> None:
        self._threads = ThreadPoolExecutor(count) if count else None
        self._idle: SimpleQueue[Worker] = SimpleQueue()
        if self._threads:
            stack.callback(self._threads.shutdown, cancel_futures=True)
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        for _ in range(count):
            self._idle.put(Worker(["-c", f"import {__name__}; {__name__}.serve()"], stack, env=environment))

    def start(self, function: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
        """Begin a task, and give the function that waits for its result. Call that once."""
        task = partial(function, *arguments)
        return partial(awaited, self._threads.submit(self._run, task)) if self._threads else task

    def _run(self, task: Callable[[], Any]) -> Any:
        worker = self._idle.get()
        try:
            result, error = worker.ask(task)
        finally:
            self._idle.put(worker)
        if error:
            raise error
        return result


@contextmanager
def workers_for(tasks: int, jobs: int | None) -> Iterator[Workers]:
    """At most `jobs` processes, or with None one for each core where there is enough to do."""
    count = min(jobs or _cores(), tasks, _MOST_WORKERS)
    with ExitStack() as stack:
        yield Workers(0 if count == 1 or (jobs is None and tasks < _FEWEST_TASKS) else count, stack)


def serve() -> None:
    """The life of a worker."""
    collect_less_often()
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    tasks: SimpleQueue[Callable[[], Any]] = SimpleQueue()
    threading.Thread(target=_listen, args=[tasks], daemon=True).start()
    while True:
        try:
            answer = pickle.dumps((tasks.get()(), None))
        except Exception as error:
            error.add_note(traceback.format_exc())
            answer = pickle.dumps((None, error))
        answers.write(answer)
        answers.flush()


def _listen(tasks: SimpleQueue[Callable[[], Any]]) -> None:
    try:
        with os.fdopen(os.dup(0), "rb") as stream:
            while True:
                tasks.put(pickle.load(stream))
    finally:
        os._exit(0)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
