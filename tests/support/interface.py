"""Prints what programs and specs can rely on, one item a line, for whichever riskspec is on the path."""

import inspect
import json
import typing

import click
import yaml
from click.testing import CliRunner
from pydantic import BaseModel

import riskspec
from riskspec.cli import riskspec as command_line
from riskspec.resources import bundled


def commands():
    context = click.Context(command_line)
    for name in command_line.list_commands(context):
        yield f"command {name}"
        for parameter in command_line.get_command(context, name).params:
            if isinstance(parameter, click.Option):
                flag = f"flag {name} {parameter.opts[0]}"
                yield f"{flag} default={parameter.default} repeatable={parameter.multiple}"
                yield from (f"{flag} {choice}" for choice in getattr(parameter.type, "choices", ()))


def python_names():
    for name in riskspec.__all__:
        yield f"python {name}"
        if inspect.isfunction(item := getattr(riskspec, name)):
            parameters = inspect.signature(item).parameters.values()
            yield from (f"python {name}({each.name}) {each.kind}" for each in parameters)
        elif inspect.isclass(item):
            yield from (f"python {name}.{key}" for key in dir(item) if not key.startswith("_"))
    yield from attributes(riskspec.Result, "python Result")


def attributes(annotation, path):
    if inspect.isclass(annotation) and issubclass(annotation, BaseModel):
        own = {*dir(annotation), *annotation.model_fields} - set(dir(BaseModel))
        yield from (f"{path}.{name}" for name in own if not name.startswith("_"))
        for name, field in annotation.model_fields.items():
            yield from attributes(field.annotation, f"{path}.{name}")
    for argument in typing.get_args(annotation):
        yield from attributes(argument, path)


def keys(schema, definitions, path):
    """With the words that a spec may give for each."""
    schema = definitions[schema["$ref"].rpartition("/")[2]] if "$ref" in schema else schema
    if path.startswith("spec"):
        yield from (f"{path} = {word}" for word in schema.get("enum", ()))
    for choice in (*schema.get("anyOf", ()), *schema.get("oneOf", ())):
        yield from keys(choice, definitions, path)
    for name, inner in schema.get("properties", {}).items():
        yield f"{path}.{name}"
        yield from keys(inner, definitions, f"{path}.{name}")
    for inner in (
        schema.get("additionalProperties"),
        schema.get("items"),
        *schema.get("patternProperties", {}).values(),
    ):
        if isinstance(inner, dict):
            yield from keys(inner, definitions, f"{path}.*")


def interface():
    found = {*commands(), *python_names()}
    for kind in ("spec", "results", "manifest"):
        schema = json.loads(CliRunner().invoke(command_line, ["schema", kind]).output)
        found.update(keys(schema, schema["$defs"], kind))
    for path in (bundled() / "findings").glob("*.yaml"):
        found.update(f"finding {code}" for code in yaml.safe_load(path.read_bytes()))
    return found


if __name__ == "__main__":
    print(json.dumps(sorted(interface())))
