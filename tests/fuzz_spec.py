"""Damages specs, or sets any key that they could hold, and reports each traceback or slow run.

.venv/bin/python tests/fuzz_spec.py SECONDS [SPEC ...]
"""

import datetime as dt
import random
import re
import shutil
import sys
import tempfile
import time
import traceback
import warnings
from pathlib import Path
from typing import Literal, get_args, get_origin

from pydantic import BaseModel

import riskspec
from riskspec.publish.excerpt import series_in
from support import EXAMPLES, ROOT

SLOW_SECONDS = 30
VALUES = [
    *("0", "-1", "1", "2", "0.0001", "1e309", "nan", "999999999", "9" * 400, "true", "null", "auto", "all"),
    *("0%", "100%", "-100%", "99.999%", "0.0001%", "50%", "5000%", "1bp", "1 week", "100 years", "0 years"),
    *("0001-01-01", "9999-12-31", "2024-02-30", "1900-01-01", "2024-06-29", "2020-03-15"),
    *(
        "[]",
        "{}",
        "[[]]",
        "{a: b}",
        "''",
        "a/b",
        "/",
        "../x",
        "*a",
        "&a [*a]",
        "!!python/none x",
        '"\\0"',
        "日本",
    ),
]
BY_TYPE = {
    bool: ("true", "false"),
    int: ("0", "1", "2", "12", "1000"),
    float: ("0%", "0.1%", "5%", "50%", "100%", "-5%", "0.01", "1", "10"),
    dt.date: ("2015-06-30", "2020-03-16", "2023-12-29", "2024-06-28", "2030-01-01"),
}
SCALAR = re.compile(r"(?:(?<=: )|(?<=\[)|(?<=, ))[^\s{}\[\],#:][^{}\[\],#:\n]*(?=[,}\]\n#])")


def mutated(text, chance):
    lines = text.splitlines(keepends=True)
    line, spot = chance.randrange(len(lines)), chance.randrange(len(text))
    scalars = list(SCALAR.finditer(text))
    kind = chance.random()
    if kind < 0.7 and scalars:
        target = chance.choice(scalars)
        value = chance.choice(VALUES) if kind < 0.5 else chance.choice(scalars)[0]
        return text[: target.start()] + value + text[target.end() :]
    if kind < 0.85:
        return "".join(lines[:line] + lines[line + chance.randint(1, 4) :])
    if kind < 0.92:
        return "".join([*lines[:line], chance.choice(lines), *lines[line:]])
    return text[:spot] + chance.choice("\t\n\0:-{[\"'&*!|>%@ \u2028\x85") + text[spot + 1 :]


def settings(node, path=""):
    """Each key that a model of the spec has, whether or not it is written, with its field."""
    if isinstance(node, BaseModel):
        for name, field in type(node).model_fields.items():
            yield (key := f"{path}.{field.alias or name}".lstrip(".")), field
            yield from settings(getattr(node, name), key)
    elif isinstance(node, dict):
        for name, entry in node.items():
            yield from settings(entry, f"{path}.{name}")


def value_for(kind, words, chance):
    """Mostly of the right type, so that it gets past the first check. `words` are the spec's own names."""
    if chance.random() < 0.1:
        return chance.choice(VALUES)
    if get_origin(kind) is Literal:
        return str(chance.choice(get_args(kind)))
    if get_origin(kind) is tuple:
        return [value_for(get_args(kind)[0], words, chance)]
    if get_origin(kind) is dict:
        return {chance.choice(words): value_for(get_args(kind)[1], words, chance)}
    if kinds := [each for each in get_args(kind) if get_origin(each) or isinstance(each, type)]:
        return value_for(chance.choice([each for each in kinds if each is not type(None)]), words, chance)
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        return {
            field.alias or name: value_for(field.annotation, words, chance)
            for name, field in kind.model_fields.items()
            if field.is_required() or chance.random() < 0.3
        }
    return chance.choice(BY_TYPE.get(kind, words))


def override_for(path, chance):
    spec = riskspec.load(path)._document.spec
    series = sorted(set(series_in(spec)))
    words = [*series, *(each.column for each in series), *spec.asset_classes, *spec.options, "1 year"]
    key, field = chance.choice(list(settings(spec)))
    return {key: value_for(field.annotation, words, chance)}


def fault_of(path, overrides, out):
    """None if the spec runs, or is refused with a place for each problem."""
    start = time.process_time()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            riskspec.run(riskspec.load(path, set=overrides)).write(out, ["html", "csv"])
    except riskspec.InputError as error:
        if not all(problem.places for problem in error.problems):
            return f"No place: {error}"
    except Exception:
        return "".join(traceback.format_exc(limit=-3))
    return "Too slow" if time.process_time() - start > SLOW_SECONDS else None


if __name__ == "__main__":
    deadline, faults, tried = time.monotonic() + float(sys.argv[1]), set(), 0
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(ROOT / "specs", Path(scratch, "specs"))
        specs = [Path(name) for name in sys.argv[2:]] or [
            Path(scratch, p.relative_to(ROOT)) for p in EXAMPLES
        ]
        chance = random.Random()
        while time.monotonic() < deadline:
            spec = chance.choice(specs)
            original = text = spec.read_text(encoding="utf-8")
            overrides = override_for(spec, chance) if chance.random() < 0.6 else {}
            for _ in range(0 if overrides else chance.choice([1, 1, 2])):
                text = mutated(text, chance) or "\n"
            trial, tried = spec.with_name("mutated.yaml"), tried + 1
            trial.write_text(text, encoding="utf-8")
            if (fault := fault_of(trial, overrides, Path(scratch, "out"))) and fault[:300] not in faults:
                faults.add(fault[:300])
                changed = set(text.splitlines()) ^ set(original.splitlines())
                print(spec.parent.name, *sorted(changed), overrides, fault, sep="\n", flush=True)
            trial.unlink()
    sys.exit(
        f"{len(faults)} kinds of fault in {tried} specs." if faults else print(f"{tried} specs, no fault.")
    )
