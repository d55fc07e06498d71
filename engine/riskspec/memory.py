"""Garbage collection in our own processes. A program that imports riskspec keeps its own settings."""

import gc

_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def collect_less_often() -> None:
    """Imports and page layout make many lasting objects, which the default searches over and over."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
