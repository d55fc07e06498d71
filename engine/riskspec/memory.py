"""Asking the system for memory less often."""

import ctypes
import gc
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Output = TypeVar("Output")
_STACK_SLOTS = 2**16
_OBJECTS_BETWEEN_COLLECTIONS = 700_000
_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # As glibc numbers them.
_BYTES_KEPT = 2**25


def reclaim_less_often() -> None:
    """For our own processes: a program that imports riskspec keeps its own settings.

    Imports and page layout make many lasting objects, which the default collector searches over and over.
    And glibc would give the memory of each large array back to the system, only to ask again for the next.
    """
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    if sys.platform == "linux":
        with suppress(OSError, AttributeError):
            for setting in (_TRIM_THRESHOLD, _MMAP_THRESHOLD):
                ctypes.CDLL(None).mallopt(setting, _BYTES_KEPT)


def with_roomy_stack(function: Callable[Arguments, Output]) -> Callable[Arguments, Output]:
    """CPython keeps its frames in blocks of 16 kB, and asks the system for one whenever a call needs another.

    Laying out a page crosses such an edge 100,000 times. A frame that claims half a megabyte gets a block of
    twice that, and all the calls under it fit in the rest.
    """

    @wraps(function)
    def call(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Output:
        return function(*args, **kwargs)

    code = call.__code__  # type: ignore[attr-defined]
    call.__code__ = code.replace(co_stacksize=_STACK_SLOTS)  # type: ignore[attr-defined]
    return call
