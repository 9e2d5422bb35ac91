"""`nini run` against Chromium's software canvas, and the renderer alone against other libraries."""

import os
import statistics
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from measure import CASES, ROOT, Row, Usage, medians, on_cores, run
from playwright.sync_api import Page, sync_playwright

RENDERERS = ROOT / "target/renderers/release/examples/renderers"
SCENES = ["lines", "rings", "fills", "lesson"]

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


def program(name: str) -> Path:
    return CASES / f"nini/bench/{name}.nini"


def draw(name: str, scratch: Path) -> Usage:
    return run("nini", "run", program(name), "-o", scratch / f"{name}.png")


def geometric_means(times: dict[str, list[float]]) -> list[float]:
    return [statistics.geometric_mean(column) for column in zip(*times.values(), strict=True)]


def times_beside_chromium(scratch: Path) -> dict[str, list[float]]:
    def milliseconds(name: str) -> float:
        return draw(name, scratch).milliseconds

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=os.environ["NINI_TEST_BROWSER"])
        page = browser.new_page()
        return {
            name: medians(5, partial(milliseconds, name), partial(canvas_milliseconds, page, name))
            for name in CANVAS
        }


def chromium_rows(scratch: Path) -> Iterator[Row]:
    with on_cores(1):
        times = times_beside_chromium(scratch)
    for name, (ours, peer) in times.items():
        yield Row(f"{name}.nini to PNG, one core", ours, "Chromium", peer, "ms", 2)
    ours, peer = geometric_means(times)
    yield Row("Geometric mean of those four", ours, "Chromium", peer, "ms", 1)
    ours, peer = geometric_means(times_beside_chromium(scratch))
    yield Row("The same, with all cores for both", ours, "Chromium", peer, "ms", 1)


def library_times(scene: str, *renderers: str) -> list[float]:
    """Each has its own process, so that none pays for what another did to the heap."""

    def milliseconds(renderer: str) -> float:
        return float(subprocess.check_output([RENDERERS, renderer, program(scene)]))

    with on_cores(1):
        return medians(5, *(partial(milliseconds, renderer) for renderer in renderers))


def library_row(work: str, ours: float, name: str, peer: float, goal: float) -> Row:
    if ours < 1:
        return Row(work, ours * 1000, name, peer * 1000, "µs", goal)
    return Row(work, ours, name, peer, "ms", goal)


def library_rows() -> Iterator[Row]:
    for scene in SCENES:
        subprocess.run([RENDERERS, "check", program(scene)], check=True)
    times = {scene: library_times(scene, "nini", "vello_cpu", "tiny-skia") for scene in SCENES}
    for scene, (ours, vello, _) in times.items():
        yield library_row(f"{scene}.nini to pixels, one core", ours, "vello_cpu", vello, 1.3)
    ours, vello, _ = geometric_means(times)
    yield library_row("Geometric mean of those four", ours, "vello_cpu", vello, 0.9)
    for scene, (ours, _, skia) in times.items():
        yield library_row(f"{scene}.nini to pixels, one core", ours, "tiny-skia", skia, 1)
    ours, peer = library_times("lesson", "png", "zlib")
    yield library_row("lesson.nini to PNG, one core", ours, "our pixels and zlib-rs", peer, 1)


def rows(scratch: Path) -> Iterator[Row]:
    yield from chromium_rows(scratch)
    yield from library_rows()
    peak = draw("poster", scratch).peak_megabytes
    yield Row("poster.nini, peak memory", peak, "a whole pixmap", 400, "MB", 0.375)
    draw("lesson", scratch)
    size = (scratch / "lesson.png").stat().st_size / 1000
    yield Row("lesson.nini, PNG size", size, "the budget", 16, "KB", 1)
