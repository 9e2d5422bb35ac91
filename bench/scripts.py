"""Ninkasi against Lua."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from measure import CASES, Row, medians, run


def cpu_milliseconds(*command: str | Path) -> float:
    return run(*command).cpu_milliseconds


def rows(_scratch: Path) -> Iterator[Row]:
    for program in sorted((CASES / "ninkasi/bench").glob("*.nks")):
        twin = program.with_suffix(".lua")
        ours, peer = medians(
            5,
            partial(cpu_milliseconds, "nini", "run", program),
            partial(cpu_milliseconds, "lua5.4", twin),
        )
        yield Row(f"{program.name}, CPU time", ours, "Lua 5.4", peer, "ms", 3)
