"""The spec's JSON Schema describes values as they are written, not as they are held."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import CoreSchema, core_schema

from riskspec.formats import setting
from riskspec.spec.values import Period


class SpecSchema(GenerateJsonSchema):
    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        """An optional key is left out, never set to null."""
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        form = self.generate_inner(schema["schema"])
        default = _as_written(schema.get("default"), form)
        return form if default is None else {**form, "default": default}

    def field_title_should_be_set(self, schema: CoreSchema | Any) -> bool:
        return False


def _as_written(default: object, form: JsonSchemaValue) -> object:
    if isinstance(default, tuple):
        return [_as_written(item, form.get("items", {})) for item in default] or None
    if form.get("title") == "rate" and isinstance(default, int | float):
        return str(setting(default))
    if isinstance(default, Period):
        return str(default)
    return default if isinstance(default, str | int | float) else None
