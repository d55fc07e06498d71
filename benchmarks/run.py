"""Measures every speed target beside its baseline: `python benchmarks/run.py [NAME ...]`."""

import importlib
import sys
from pathlib import Path

from harness import report

if __name__ == "__main__":
    every = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    modules = (importlib.import_module(f"bench_{name}") for name in sys.argv[1:] or every)
    sys.exit(0 if report(line for module in modules for line in module.measure()) else 1)
