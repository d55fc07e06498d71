"""The software that is running: riskspec's commit, and the libraries that shape figures and pages."""

import ctypes
import json
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from riskspec.checkout import STAMP, Commit, commit_of
from riskspec.version import __version__

_PACKAGE = Path(__file__).resolve().parents[1]
RELEASED = _PACKAGE / "released.txt"
"""The build hash of the latest release. That hash covers no .txt file, so a release can hold its own."""
FOUND_BY_A_WORKER: dict[str, Any] = {}
"""What `manifest.software` gave in a process that had the time to spare."""
LIBRARIES = (
    *("numpy", "scipy", "pandas", "daqp", "clarabel"),
    *("pydantic", "pyyaml", "python-calamine", "python-dateutil", "xlrd"),
    *("babel", "jinja2", "markupsafe", "xlsxwriter", "pypdf"),
    *("weasyprint", "cssselect2", "fonttools", "pillow", "pydyf", "pyphen", "tinycss2", "tinyhtml5"),
)
# The function that gives each one's version, and its file on Linux, macOS and Windows.
_SYSTEM_LIBRARIES = {
    "pango": ("pango_version_string", "libpango-1.0.so.0", "libpango-1.0.dylib", "libpango-1.0-0.dll"),
    "harfbuzz": ("hb_version_string", "libharfbuzz.so.0", "libharfbuzz.0.dylib", "libharfbuzz-0.dll"),
}


@cache
def installed_versions() -> dict[str, str]:
    from importlib.metadata import PackageNotFoundError, version

    found = {"riskspec": __version__}
    for name in LIBRARIES:
        with suppress(PackageNotFoundError):  # A later WeasyPrint may do without one of its own.
            found[name] = version(name)
    return found


@cache
def system_versions() -> dict[str, str]:
    """What pip cannot install. A library that is not on the system's search path is left out."""
    found = {"python": f"{sys.version_info.major}.{sys.version_info.minor}"}
    for name, (function, *files) in _SYSTEM_LIBRARIES.items():
        with suppress(OSError, AttributeError):
            ask = ctypes.CDLL(files[{"darwin": 1, "win32": 2}.get(sys.platform, 0)])[function]
            ask.restype = ctypes.c_char_p
            found[name] = ask().decode()
    return found


@cache
def installed_commit() -> Commit:
    if (_PACKAGE / STAMP).is_file():
        return Commit(**json.loads((_PACKAGE / STAMP).read_bytes()))
    return commit_of(_PACKAGE.parents[1]) if _PACKAGE.parent.name == "engine" else Commit()


def is_release(build: str) -> bool:
    return build == RELEASED.read_text(encoding="utf-8").strip()
