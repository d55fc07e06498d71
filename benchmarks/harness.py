"""What the benchmarks share. Each `bench_*.py` has a `measure()` that yields one Line for each target."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

Answer = TypeVar("Answer")
RISKSPEC = Path(sys.executable).with_name("riskspec")
MOST_GIGABYTES = 2


@dataclass(frozen=True)
class Line:
    work: str
    ours: float
    """Seconds."""
    baseline: float | None
    """Seconds, or None where the target is a plain time."""
    target: str
    met: bool
    agreement: str = ""
    """How closely the two answers agree. A benchmark raises if they do not."""


def timed(work: Callable[[], Answer], repeats: int = 3) -> tuple[float, Answer]:
    """The best wall time of several runs, and the answer."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    return min(times), answer


@dataclass(frozen=True, order=True)
class Usage:
    seconds: float
    gigabytes: float


def usage(*command: object, repeats: int = 1) -> Usage:
    """The wall time and peak memory of a whole process, in its quickest run."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        with subprocess.Popen([str(part) for part in command], stdout=subprocess.DEVNULL) as process:
            _, status, resources = os.wait4(process.pid, 0)
        if status:
            raise AssertionError(f"{command} failed.")
        bytes_in_unit = 1 if sys.platform == "darwin" else 1024
        runs.append(Usage(time.perf_counter() - start, resources.ru_maxrss * bytes_in_unit / 1e9))
    return min(runs)


def _duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def _ratio(ours: float, baseline: float) -> str:
    times = max(ours, baseline) / min(ours, baseline)
    return f"{times:,.{int(times < 10)}f} times {'faster' if ours < baseline else 'as long'}"


def report(lines: Iterable[Line]) -> bool:
    """Print a Markdown table, and say whether every target is met."""
    print("| Work | Ours | Baseline | Ratio | Target | Met | Check |\n|---|---|---|---|---|---|---|")
    all_met = True
    for line in lines:
        against = (_duration(line.baseline), _ratio(line.ours, line.baseline)) if line.baseline else ("", "")
        cells = (
            line.work,
            _duration(line.ours),
            *against,
            line.target,
            "yes" if line.met else "NO",
            line.agreement,
        )
        print(f"| {' | '.join(cells)} |", flush=True)
        all_met &= line.met
    return all_met
