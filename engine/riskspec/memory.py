"""Memory in our own processes. A program that imports riskspec keeps its own settings."""

import ctypes
import gc
import sys
from contextlib import suppress

_OBJECTS_BETWEEN_COLLECTIONS = 700_000
_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # As glibc numbers them.
_BYTES_KEPT = 2**25


def reclaim_less_often() -> None:
    """Imports and page layout make many lasting objects, which the default collector searches over and over.

    And glibc would give the memory of each large array back to the system, only to ask again for the next.
    """
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    if sys.platform == "linux":
        with suppress(OSError, AttributeError):
            for setting in (_TRIM_THRESHOLD, _MMAP_THRESHOLD):
                ctypes.CDLL(None).mallopt(setting, _BYTES_KEPT)
