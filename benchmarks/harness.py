"""What the benchmarks share. Each `bench_*.py` has a `measure()` that yields one Line for each target."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

Answer = TypeVar("Answer")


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


def _duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def report(lines: Iterable[Line]) -> bool:
    """Print a Markdown table, and say whether every target is met."""
    print(
        "| Work | Ours | Baseline | Baseline / ours | Target | Met | Check |\n|---|---|---|---|---|---|---|"
    )
    all_met = True
    for line in lines:
        against = (
            (_duration(line.baseline), f"{line.baseline / line.ours:.3g}") if line.baseline else ("", "")
        )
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
