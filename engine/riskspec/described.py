"""Models whose fields are described by the docstrings under them."""

import ast
import inspect
import textwrap
from functools import cache
from itertools import pairwise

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
def _docstrings(model: type) -> dict[str, str]:
    definition = ast.parse(textwrap.dedent(inspect.getsource(model))).body[0]
    found = {}
    for pair in pairwise(ast.iter_child_nodes(definition)):
        match pair:
            case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))):
                found[name] = inspect.cleandoc(text)
    return found
