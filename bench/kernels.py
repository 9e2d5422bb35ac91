"""The kernel against ipykernel."""

import itertools
import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager
from jupyter_client.provisioning.local_provisioner import LocalProvisioner
from measure import CASES, Row, medians
from starting import running_server

COMMANDS = {"ours": ["nini", "kernel"], "peer": [sys.executable, "-m", "ipykernel_launcher"]}

# lesson.nini, without anti-aliasing, which Pillow does not have.
PILLOW = """
import io, math
from IPython.display import display_png
from PIL import Image, ImageDraw
image = Image.new("RGB", (800, 400), "lightskyblue")
d = ImageDraw.Draw(image)
def box(x, y, w, h, color):
    d.rectangle([400 + x - w / 2, 200 - y - h / 2, 400 + x + w / 2, 200 - y + h / 2], color)
box(0, -150, 800, 100, "seagreen")
d.circle((680, 90), 45, "gold")
for i in range(18):
    turn = math.radians(i * 20)
    d.line([680, 90, 680 + 80 * math.cos(turn), 90 + 80 * math.sin(turn)], "orange", 3)
box(-100, -40, 200, 130, "firebrick")
d.polygon([300, 95, 420, 175, 180, 175], "saddlebrown")
for i in range(3):
    box(-160 + i * 60, -20, 36, 36, "white")
for i in range(20):
    box(30 + i * 18, -90, 8, 50, "white")
box({x}, 180, 9, 9, "white")
file = io.BytesIO()
image.save(file, "png")
display_png(file.getvalue(), raw=True)
"""


@contextmanager
def kernel(name: str) -> Iterator[tuple[KernelManager, BlockingKernelClient]]:
    """Starts a kernel, and waits for its first reply."""
    manager = KernelManager(kernel_name=name)
    manager.start_kernel(stderr=subprocess.DEVNULL)
    client = manager.blocking_client()
    client.start_channels(hb=False)
    try:
        client.kernel_info(reply=True, timeout=30)
        yield manager, client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def cell_milliseconds(client: BlockingKernelClient, code: str, rounds: Iterator[int]) -> float:
    start = time.perf_counter()
    return milliseconds_to_picture(client, client.execute(code.format(x=next(rounds))), start)


def last_cell_milliseconds(
    client: BlockingKernelClient, codes: list[str], edited: int, rounds: Iterator[int]
) -> float:
    """Edits one cell and runs the last, sending the list of cells first as the extension does."""
    cells = [
        {"id": f"{place:036}", "code": code.format(x=0), "metadata": {}}
        for place, code in enumerate(codes)
    ]
    cells[edited]["code"] = codes[edited].format(x=next(rounds))
    last = cells[-1]
    start = time.perf_counter()
    client.shell_channel.send(client.session.msg("nini_cells", {"version": 1, "cells": cells}))
    request = client.session.msg(
        "execute_request", {"code": last["code"]}, metadata={"cellId": last["id"]}
    )
    client.shell_channel.send(request)
    return milliseconds_to_picture(client, request["header"]["msg_id"], start)


def long_notebook(last: str) -> list[str]:
    """200 cells, with a picture every five. Only the first makes the variable that the last uses."""
    picture = [
        "paper size 800 400\npaper color lightskyblue",
        "brush color seagreen\npaint box [0,-150] $PW 100",
        "brush color gold\npaint circle [280,110] 45",
        "pen color orange\npen size 3\nrepeat 18\ndraw line [280,110] 80 calc(# * 20)",
        "brush color firebrick\npaint box [-100,-40] 200 130",
    ]
    between = itertools.islice(itertools.cycle(picture), 198)
    return ["data $top {x}", *between, last + "\npaint box [$top,160] 9 9"]


def milliseconds_to_picture(client: BlockingKernelClient, request: str, start: float) -> float:
    pictures = 0
    while True:
        message = client.get_iopub_msg(timeout=30)
        pictures += "image/png" in message["content"].get("data", {})
        is_ours = message["parent_header"].get("msg_id") == request
        if is_ours and message["content"].get("execution_state") == "idle":
            break
    elapsed = time.perf_counter() - start
    if pictures != 1 or client.get_shell_msg(timeout=30)["content"]["status"] != "ok":
        raise RuntimeError("The cell did not draw its picture")
    return elapsed * 1000


def resident_megabytes(manager: KernelManager) -> float:
    if not isinstance(manager.provisioner, LocalProvisioner):
        raise TypeError("The kernel is not a local process")
    pages = Path(f"/proc/{manager.provisioner.pid}/statm").read_text().split()[1]
    return int(pages) * os.sysconf("SC_PAGE_SIZE") / 2**20


def rows(scratch: Path) -> Iterator[Row]:
    os.environ["JUPYTER_DATA_DIR"] = str(scratch)
    for name, command in COMMANDS.items():
        (scratch / "kernels" / name).mkdir(parents=True)
        spec = {"argv": [*command, "-f", "{connection_file}"], "display_name": name}
        (scratch / "kernels" / name / "kernel.json").write_text(json.dumps(spec))

    with running_server(scratch) as server:
        ours, peer = medians(9, *(partial(server.start_milliseconds, name) for name in COMMANDS))
    yield Row("Kernel start to first reply", ours, "ipykernel", peer, "ms", 0.08)

    lesson = (CASES / "nini/bench/lesson.nini").read_text() + "\npaint box [{x},180] 9 9"
    with ExitStack() as stack:
        kernels = [stack.enter_context(kernel(name)) for name in COMMANDS]
        cells = []
        for (_, client), code in zip(kernels, [lesson, PILLOW], strict=True):
            client.wait_for_ready(timeout=30)
            cells.append(partial(cell_milliseconds, client, code, itertools.count()))
        ours, peer = medians(100, *cells)
        yield Row(
            "lesson.nini in a cell, request to idle", ours, "ipykernel with Pillow", peer, "ms", 0.3
        )
        ours, peer = (resident_megabytes(manager) for manager, _ in kernels)
        yield Row("Kernel memory after those cells", ours, "ipykernel", peer, "MB", 0.25)

    with kernel("ours") as (_, alone), kernel("ours") as (_, listed):
        for work, edited in [("edited", -1), ("after an edit to the first", 0)]:
            last, only = medians(
                100,
                partial(
                    last_cell_milliseconds, listed, long_notebook(lesson), edited, itertools.count()
                ),
                partial(cell_milliseconds, alone, lesson, itertools.count()),
            )
            yield Row(f"The last of 200 cells, {work}", last, "that cell alone", only, "ms", 2)
