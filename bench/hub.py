"""A class on one JupyterHub, with our kernel and then with ipykernel."""

import os
import shutil
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import psutil  # type: ignore[import-untyped]
from kernels import PILLOW
from measure import CASES, Row
from school import Account, running_hub

USERS = int(os.environ.get("NINI_BENCH_USERS", "30"))


@dataclass
class Lesson:
    """Times are until the last user has a picture."""

    seconds_from_sign_in: float
    seconds_from_notebook: float
    kernel_megabytes: float
    hub_megabytes: float


def rows(_scratch: Path) -> Iterator[Row]:
    ours = teach("nini", (CASES / "nini/bench/lesson.nini").read_text())
    peer = teach("python3", PILLOW.format(x=0))
    for work, field, unit, goal in [
        ("starting servers to the last first picture", "seconds_from_sign_in", "s", 1),
        ("opening notebooks to the last first picture", "seconds_from_notebook", "s", 0.3),
        ("memory of their kernels", "kernel_megabytes", "MB", 0.25),
        ("memory of everything", "hub_megabytes", "MB", 1),
    ]:
        work = f"{USERS} users on a hub, {work}"
        yield Row(
            work, getattr(ours, field), "ipykernel with Pillow", getattr(peer, field), unit, goal
        )


def teach(kernel: str, code: str) -> Lesson:
    with running_hub(shutil.which("nini") or "nini") as hub, ThreadPoolExecutor(USERS) as pool:
        users = [hub.enrol(f"user{number}") for number in range(USERS)]
        start = time.perf_counter()
        list(pool.map(Account.start_server, users))
        opened = time.perf_counter()
        end = max(pool.map(partial(first_picture, kernel, code), users))
        return Lesson(
            end - start, end - opened, megabytes(hub.kernels()), megabytes(hub.processes())
        )


def first_picture(kernel: str, code: str, user: Account) -> float:
    with user.notebook(kernel) as draw:
        draw(code)
        return time.perf_counter()


def megabytes(processes: list[psutil.Process]) -> float:
    """Proportional, so that pages which processes share count once."""
    return float(sum(process.memory_full_info().pss for process in processes)) / 2**20
