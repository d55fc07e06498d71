"""Stopping a verification that takes too long."""

import _thread
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from riskspec.errors import refuse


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
