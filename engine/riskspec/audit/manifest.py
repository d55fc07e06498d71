"""manifest.json: what went into a run, what came out, and what computed it."""

import datetime as dt
import hashlib
import os
from collections.abc import Mapping
from functools import cache
from importlib.metadata import version
from typing import Literal

from riskspec.engine import Computation
from riskspec.result_model import ResultModel
from riskspec.version import __version__

MANIFEST = "manifest.json"
_NUMERICAL_LIBRARIES = ("numpy", "scipy", "pandas", "statsmodels", "daqp", "clarabel")


class Manifest(ResultModel):
    """The record of one run."""

    format: Literal[1] = 1
    """The version of this file's layout."""
    as_of: dt.date
    spec: str
    """The main spec, among the inputs."""
    only: tuple[str, ...] = ()
    """The ids given with `--only`."""
    versions: dict[str, str]
    """Of riskspec and its numerical libraries."""
    inputs: dict[str, str]
    """The SHA-256 of each file read, by its path from the main spec."""
    outputs: dict[str, str]
    """The SHA-256 of each file written, by its path in the output folder."""

    def to_bytes(self) -> bytes:
        return self.model_dump_json(indent=2).encode() + b"\n"


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@cache
def installed_versions() -> dict[str, str]:
    return {"riskspec": __version__} | {name: version(name) for name in _NUMERICAL_LIBRARIES}


def manifest_of(computation: Computation, outputs: Mapping[str, bytes]) -> Manifest:
    document = computation.document
    inputs = {_portable(name): sha256(content) for name, content in document.folder.opened.items()}
    return Manifest(
        as_of=document.spec.fund.as_of,
        spec=document.files[0],
        only=computation.only,
        versions=installed_versions(),
        inputs=dict(sorted(inputs.items())),
        outputs={path: sha256(outputs[path]) for path in sorted(outputs)},
    )


def _portable(name: str) -> str:
    """A published file must not reveal the folders of the machine that made it."""
    return name.rpartition("/")[2] if os.path.isabs(name) else name  # noqa: PTH117
