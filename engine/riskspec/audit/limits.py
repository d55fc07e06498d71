"""Bounds on what a stranger's package may cost to verify."""

import _thread
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from riskspec.errors import InputError, refuse

MAX_UNPACKED_BYTES = 1_000_000_000
MAX_JSON_BYTES = 100_000_000
MAX_FILES = 50_000
MAX_PAGES = 5_000
ASK_AGAIN = "Ask its publisher for the original."


def too_much(what: str) -> InputError:
    return refuse(f"{what}, which is beyond what verify accepts.", "Ask its publisher for a smaller part.")


class Allowance:
    """The bytes that may still be unpacked."""

    def __init__(self) -> None:
        self.left = MAX_UNPACKED_BYTES

    def spend(self, size: int) -> None:
        if size > self.left:
            raise too_much(f"The package unpacks to more than {MAX_UNPACKED_BYTES // 10**6:,} MB")
        self.left -= size


class _OutOfTime(BaseException):
    """Not an Exception, so that no library takes it for a fault of its own and carries on."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Stop the block, in the main thread, after this long. Windows has no alarm, hence the timer."""
    expired = threading.Event()

    def interrupt() -> None:
        expired.set()
        _thread.interrupt_main()

    def stop(number: int, frame: object) -> None:
        raise _OutOfTime if expired.is_set() else KeyboardInterrupt

    timer, previous = threading.Timer(seconds, interrupt), signal.signal(signal.SIGINT, stop)
    try:
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()
    except _OutOfTime:
        raise refuse(
            f"Verifying was stopped after {seconds:g} seconds, with no verdict.",
            "If you expect this package to need longer, raise `--time-limit`.",
        ) from None
    finally:
        signal.signal(signal.SIGINT, previous)
