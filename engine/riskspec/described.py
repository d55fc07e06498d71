"""Models whose fields are described by the docstrings under them."""

import ast
import inspect
import textwrap
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BaseModel, GetJsonSchemaHandler
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema


class Described(BaseModel):
    """Pydantic's `use_attribute_docstrings` reads all the source at start-up. This waits until asked."""

    @classmethod
    def description_of(cls, field: str) -> str:
        owners = (base for base in cls.__mro__ if issubclass(base, Described))
        return next((text for base in owners if (text := _docstrings(base).get(field))), "")

    @classmethod
    def __get_pydantic_json_schema__(
        cls, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> JsonSchemaValue:
        form = handler(schema)
        properties = handler.resolve_ref_schema(form).get("properties", {})
        for name, field in cls.model_fields.items():
            key = field.serialization_alias or name
            if key in properties and (description := cls.description_of(name)):
                properties[key] = {**properties[key], "description": description}
        return form


@cache
def fields_by_key(model: type[BaseModel]) -> dict[str, str]:
    """The name of each field, by the key under which a spec or the results have it."""
    return {field.alias or name: name for name, field in model.model_fields.items()}


def annotations_at(kind: Any, path: Sequence[str | int]) -> list[object] | None:
    """What is declared of the value that these keys lead to in a model; None if there is no such value."""
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is Annotated:
        inner = annotations_at(arguments[0], path)
        return inner if path or inner is None else [*inner, *arguments[1:]]
    if not path:
        return []
    if origin in (Union, UnionType):
        return next((found for each in arguments if (found := annotations_at(each, path)) is not None), None)
    if origin is dict or (origin is tuple and str(path[0]).isdigit()):
        return annotations_at(arguments[origin is dict], path[1:])
    if not (isinstance(kind, type) and issubclass(kind, BaseModel)):
        return None
    if name := fields_by_key(kind).get(str(path[0])):
        return annotations_at(kind.model_fields[name].rebuild_annotation(), path[1:])
    return [] if kind.model_config.get("extra") == "allow" else None


@cache
def _docstrings(model: type) -> dict[str, str]:
    definition = ast.parse(textwrap.dedent(inspect.getsource(model))).body[0]
    found = {}
    for pair in pairwise(ast.iter_child_nodes(definition)):
        match pair:
            case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))):
                found[name] = inspect.cleandoc(text)
    return found
