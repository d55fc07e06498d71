"""One writer of a folder at a time, on every system."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock

_LOCK = ".riskspec-lock"


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """A second run waits, or it would take the first one's work folder for the remains of a killed run.

    The system releases the lock however its holder ends. Its file is removed when that is safe: on Windows a
    file cannot be removed while a waiting run has it open, and elsewhere a waiting run notices the removal.
    """
    path = folder / _LOCK
    with ExitStack() as stack:
        if sys.platform == "win32":
            stack.callback(_remove, path)
        with suppress(NotImplementedError):  # Some network drives have no locks.
            stack.enter_context(FileLock(path))
        if sys.platform != "win32":
            stack.callback(_remove, path)
        yield


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
