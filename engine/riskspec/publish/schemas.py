"""The JSON Schemas of the files that riskspec reads and writes."""

import json

from pydantic import BaseModel

from riskspec.analyses.results import Results
from riskspec.publish.manifest import Manifest
from riskspec.spec.root import Spec
from riskspec.spec.schema import SpecSchema

_OUTPUTS: dict[str, type[BaseModel]] = {"results": Results, "manifest": Manifest}


def schema_text(kind: str) -> str:
    """The schema of `spec`, `results` or `manifest`."""
    if kind == "spec":
        schema = Spec.model_json_schema(schema_generator=SpecSchema)
    else:
        schema = _OUTPUTS[kind].model_json_schema(mode="serialization")
    return json.dumps({"$schema": SpecSchema.schema_dialect, **schema}, indent=2, ensure_ascii=False) + "\n"
