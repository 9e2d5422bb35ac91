"""What the parts of the benchmark share."""

import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CASES = ROOT / "tests" / "cases"


@dataclass
class Row:
    """One figure of ours, beside the one that it is compared with."""

    work: str
    ours: float
    peer_name: str
    peer: float
    unit: str
    goal: float

    def __str__(self) -> str:
        ratio = self.ours / self.peer
        ours, peer = (
            f"{value:,.{1 if value < 100 else 0}f} {self.unit}" for value in (self.ours, self.peer)
        )
        verdict = "" if ratio <= self.goal else ", missed"
        return f"| {self.work} | {ours} | {self.peer_name}, {peer} | {ratio:.2f} | {self.goal:g}{verdict} |"


@dataclass
class Usage:
    milliseconds: float
    cpu_milliseconds: float
    peak_megabytes: float


def run(*command: str | Path) -> Usage:
    """Runs a command, which must succeed. GNU time keeps Python's own memory out of the peak."""
    with tempfile.NamedTemporaryFile("r") as report:
        start = time.perf_counter()
        subprocess.run(
            ["/usr/bin/time", "-f", "%U %S %M", "-o", report.name, *command],
            check=True,
            capture_output=True,
        )
        elapsed = time.perf_counter() - start
        user, system, kilobytes = map(float, report.read().split())
    return Usage(elapsed * 1000, (user + system) * 1000, kilobytes / 1024)


@contextmanager
def on_cores(count: int) -> Iterator[None]:
    """Keeps every program that is started meanwhile, ours or a peer, to the same few cores."""
    before = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(before)[:count])
    try:
        yield
    finally:
        os.sched_setaffinity(0, before)


def bests(rounds: int, *contenders: Callable[[], float]) -> list[float]:
    """Takes turns, and gives the least for each. It suits work whose time the disk can treble."""
    results = [[measure() for measure in contenders] for _ in range(rounds)]
    return [min(column) for column in zip(*results, strict=True)]


def medians(rounds: int, *contenders: Callable[[], float]) -> list[float]:
    """Takes turns, so that a slow moment of the machine hits all alike. The first round warms up."""
    results = [[measure() for measure in contenders] for _ in range(rounds + 1)]
    return [statistics.median(column) for column in zip(*results[1:], strict=True)]
