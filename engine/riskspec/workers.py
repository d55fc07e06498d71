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
from concurrent.futures import Future, wait
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from importlib import import_module
from queue import SimpleQueue
from typing import Any, TypeVar

from riskspec.errors import InputError, Problem
from riskspec.memory import reclaim_less_often, with_roomy_stack

Result = TypeVar("Result")
_MOST_WORKERS = 61  # As in Python's own pools on Windows.
_SECONDS_BETWEEN_LOOKS = 0.05
_PIPE_BYTES = 2**20  # A busy run is slow to empty a small pipe, and its worker would wait.
_STOPPED = Problem(
    "A worker process was stopped, perhaps for lack of memory.",
    "Close other programs and try again. A run needs least memory with `--jobs 1`.",
)


class WorkerStoppedError(InputError):
    """It ended without an answer. As with a full disk, the remedy is the user's."""


class Worker:
    """A Python process that answers each pickled message with another, until `stack` is closed."""

    def __init__(self, arguments: Sequence[str], stack: ExitStack, **options: Any) -> None:
        if sys.platform == "win32":
            options["creationflags"] = subprocess.CREATE_NEW_PROCESS_GROUP
        else:
            options["process_group"] = 0
        # -P keeps the current folder off the path of imports.
        command = [sys.executable, "-P", *arguments]
        options["bufsize"] = _PIPE_BYTES
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **options)
        stack.callback(self._stop)
        if sys.platform == "linux":
            import fcntl

            for pipe in filter(None, (self._process.stdin, self._process.stdout)):
                with suppress(OSError):  # A user may have only so many large pipes.
                    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)

    def ask(self, message: object) -> Any:
        assert self._process.stdin and self._process.stdout
        try:
            self._process.stdin.write(pickle.dumps(message))
            self._process.stdin.flush()
            return pickle.load(self._process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError) as error:
            raise WorkerStoppedError(_STOPPED) from error

    def _stop(self) -> None:
        with suppress(OSError), self._process:
            self._process.kill()


def awaited(future: Future[Result]) -> Result:
    """One long wait would be deaf to a time limit, and on Windows to Ctrl-C."""
    while not future.done():
        wait([future], _SECONDS_BETWEEN_LOOKS)
    return future.result()


class Workers:
    """Until some are added, each task runs in this process when its result is asked for."""

    def __init__(self, most: int, stack: ExitStack) -> None:
        self.count, self.most, self._stack = 0, most, stack
        self._waiting: SimpleQueue[tuple[Future[Any], Callable[[], Any]] | None] = SimpleQueue()

    def grow(self, count: int) -> None:
        """To `count` workers. With one job there are none: this process does it."""
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        while self.most > 1 and self.count < min(count, self.most):
            worker = Worker(["-c", f"import {__name__}; {__name__}.serve()"], self._stack, env=environment)
            self._stack.callback(self._waiting.put, None)
            threading.Thread(target=self._feed, args=[worker], daemon=True).start()
            self.count += 1

    def start(self, function: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
        """Begin a task, and give the function that waits for its result. Call that once."""
        task = partial(function, *arguments)
        return partial(awaited, self._submit(task)) if self.count else task

    def share(self, function: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
        """As `start`, but the task runs here if no worker has begun it when it is wanted, or one failed."""
        task = partial(function, *arguments)
        future = self._submit(task)

        def result() -> Result:
            if not future.cancel():
                with suppress(Exception):
                    return awaited(future)
            return task()

        return result

    def offer(self, task: Callable[[], Result], then: Callable[[Result], object] = lambda _: None) -> None:
        """Work that only saves time later. Nobody waits for it, and without workers it is not done."""
        self._submit(task).add_done_callback(lambda done: done.exception() or then(done.result()))

    def preload(self, module: str) -> None:
        """Have a worker import it, ahead of the tasks that need it."""
        self.offer(partial(_import, module))

    def _submit(self, task: Callable[[], Result]) -> Future[Result]:
        future: Future[Result] = Future()
        if self.count:
            self._waiting.put((future, task))
        return future

    def _feed(self, worker: Worker) -> None:
        for future, task in iter(self._waiting.get, None):
            if future.set_running_or_notify_cancel():
                try:
                    result, error = worker.ask(task)
                except Exception as failure:
                    result, error = None, failure
                if error:
                    future.set_exception(error)
                else:
                    future.set_result(result)


_shared: ContextVar[Workers | None] = ContextVar("workers", default=None)


@contextmanager
def worker_pool(jobs: int | None = None) -> Iterator[Workers]:
    """It can grow to `jobs` processes, or to one for each core. A block inside another shares its pool."""
    with ExitStack() as stack:
        workers = _shared.get() or Workers(min(jobs or _cores(), _MOST_WORKERS), stack)
        stack.callback(_shared.reset, _shared.set(workers))
        yield workers


def _import(module: str) -> None:
    import_module(module)  # A module cannot be sent back.


@with_roomy_stack
def serve() -> None:
    """The life of a worker."""
    reclaim_less_often()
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
