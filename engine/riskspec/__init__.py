"""Pension-fund risk as code. The names in `__all__` are the public API; every module is internal."""

from typing import TYPE_CHECKING

from riskspec.errors import InputError
from riskspec.version import __version__

if TYPE_CHECKING:
    from riskspec.api import Result, Spec, load, run

__all__ = ["InputError", "Result", "Spec", "__version__", "load", "run"]


def __getattr__(name: str) -> object:
    # The API is imported on first use, so that `riskspec --help` does not wait for pandas.
    if name not in __all__:
        raise AttributeError(f"module 'riskspec' has no attribute {name!r}")
    from riskspec import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return __all__
