"""The script languages. The originals of Drawson and Oblivion are not run: their times are quoted."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from measure import CASES, Row, medians, run

QUOTED_MILLISECONDS = {"drawson/bench.drawson": 4000, "oblivion/bench.obl": 2000}


def cpu_milliseconds(*command: str | Path) -> float:
    return run(*command).cpu_milliseconds


def rows(scratch: Path) -> Iterator[Row]:
    for name, original in QUOTED_MILLISECONDS.items():
        [ours] = medians(
            5, partial(cpu_milliseconds, "nini", "run", CASES / name, "-o", scratch / "out.png")
        )
        yield Row(
            f"{Path(name).name}, CPU time", ours, "the original (quoted)", original, "ms", 0.1
        )
    for program in sorted((CASES / "ninkasi/bench").glob("*.nks")):
        twin = program.with_suffix(".lua")
        ours, peer = medians(
            5,
            partial(cpu_milliseconds, "nini", "run", program),
            partial(cpu_milliseconds, "lua5.4", twin),
        )
        yield Row(f"{program.name}, CPU time", ours, "Lua 5.4", peer, "ms", 3)
