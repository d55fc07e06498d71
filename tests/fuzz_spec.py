"""Mutates specs at random, and reports any that ends in a traceback or takes too long.

.venv/bin/python tests/fuzz_spec.py SECONDS [SPEC ...]
"""

import random
import re
import shutil
import sys
import tempfile
import time
import traceback
import warnings
from pathlib import Path

import riskspec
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


def fault_of(path, out):
    """None if the spec runs, or is refused with a place for each problem."""
    start = time.process_time()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            riskspec.run(path).write(out, ["html", "csv"])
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
            for _ in range(chance.choice([1, 1, 2])):
                text = mutated(text, chance) or "\n"
            trial, tried = spec.with_name("mutated.yaml"), tried + 1
            trial.write_text(text, encoding="utf-8")
            if (fault := fault_of(trial, Path(scratch, "out"))) and fault[:300] not in faults:
                faults.add(fault[:300])
                changed = set(text.splitlines()) ^ set(original.splitlines())
                print(spec.parent.name, *sorted(changed), fault, sep="\n", flush=True)
            trial.unlink()
    sys.exit(
        f"{len(faults)} kinds of fault in {tried} specs." if faults else print(f"{tried} specs, no fault.")
    )
