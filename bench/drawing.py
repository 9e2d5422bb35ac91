"""`nini run` to a PNG file, against Chromium's software canvas making a PNG of the same shapes."""

import os
import statistics
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from measure import CASES, Row, medians, run
from playwright.sync_api import Page, sync_playwright

# Each: width, height, paper colour, rounds, and one round of drawing with `i` as `#`.
CANVAS = {
    "lines": (
        800,
        800,
        "white",
        9999,
        """
        c.strokeStyle = "#20408020"; place(i % 100 * 4 - 200, 0, i * 0.37);
        c.moveTo(0, 0); c.lineTo(380, 0); c.stroke();""",
    ),
    "rings": (
        800,
        800,
        "black",
        3000,
        """
        c.strokeStyle = "#ffa50018"; c.lineWidth = 3; place(0, 0, i * 0.13);
        c.ellipse(0, 0, 380, i % 300, 0, 0, 2 * Math.PI); c.stroke();""",
    ),
    "fills": (
        1600,
        1200,
        "white",
        3000,
        """
        c.fillStyle = "#8020a008"; place(i % 60 * 20 - 600, i % 47 * 20 - 470, i);
        c.moveTo(0, -200); c.lineTo(250, 200); c.lineTo(-250, 200); c.fill();""",
    ),
    "poster": (
        9999,
        9999,
        "ivory",
        100,
        """
        c.strokeStyle = "navy"; c.lineWidth = 12; place(0, 0, 0);
        c.arc(0, 0, i * 49, 0, 2 * Math.PI); c.stroke();""",
    ),
}


def canvas_milliseconds(page: Page, name: str) -> float:
    width, height, paper, rounds, drawing = CANVAS[name]
    script = f"""() => {{
        const start = performance.now();
        const canvas = Object.assign(document.createElement("canvas"), {{width: {width}, height: {height}}});
        const c = canvas.getContext("2d", {{willReadFrequently: true}});
        const place = (x, y, degrees) => {{
            c.setTransform(1, 0, 0, 1, {width / 2} + x, {height / 2} - y);
            c.rotate(degrees * Math.PI / 180);
            c.beginPath();
        }};
        c.fillStyle = "{paper}";
        c.fillRect(0, 0, {width}, {height});
        for (let i = 0; i < {rounds}; i++) {{ {drawing} }}
        if (canvas.toDataURL().length < 1000) throw new Error("The canvas gave no picture");
        return performance.now() - start;
    }}"""
    return float(page.evaluate(script))


def rows(scratch: Path) -> Iterator[Row]:
    def command(name: str) -> list[str | Path]:
        return ["nini", "run", CASES / f"nini/bench/{name}.nini", "-o", scratch / f"{name}.png"]

    def milliseconds(name: str) -> float:
        return run(*command(name)).milliseconds

    with sync_playwright() as playwright:
        page = playwright.chromium.launch(
            executable_path=os.environ["NINI_TEST_BROWSER"]
        ).new_page()
        times = {
            name: medians(5, partial(milliseconds, name), partial(canvas_milliseconds, page, name))
            for name in CANVAS
        }
    for name, (ours, peer) in times.items():
        yield Row(f"{name}.nini to PNG", ours, "Chromium", peer, "ms", 2)
    ours, peer = (statistics.geometric_mean(column) for column in zip(*times.values(), strict=True))
    yield Row("Geometric mean of those four", ours, "Chromium", peer, "ms", 1)
    yield Row(
        "poster.nini, peak memory",
        run(*command("poster")).peak_megabytes,
        "a whole pixmap",
        400,
        "MB",
        0.375,
    )
    run(*command("lesson"))
    yield Row(
        "lesson.nini, PNG size",
        (scratch / "lesson.png").stat().st_size / 1000,
        "the budget",
        16,
        "KB",
        1,
    )
