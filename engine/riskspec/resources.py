"""The bundled templates, wording, styles and fonts."""

from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import yaml


@cache
def bundled() -> Path:
    """The `disclosures` folder: inside the package once installed, at the top of a checkout otherwise."""
    package = Path(str(files("riskspec")))
    installed = package / "disclosures"
    return installed if installed.is_dir() else package.parents[1] / "disclosures"


def bundled_text(name: str) -> str:
    return (bundled() / name).read_text(encoding="utf-8")


def read_yaml(path: Path) -> Any:
    """One of the bundled catalogues."""
    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
