"""How long the in-page editor takes to redraw a lesson-sized drawing, in Chromium."""

import os
import statistics
from collections.abc import Iterator
from pathlib import Path

from measure import CASES, Row, run
from playwright.sync_api import sync_playwright

# Each key changes the picture: the last number loses its 0, and then gains it. The pause is long
# enough for the caret's outline and the picture below to be drawn between keys, as they are for a child.
TYPE_AND_TIME = """async (keys) => {
  const [area, sheet] = ["textarea", ".live"].map((name) => document.querySelector(name));
  area.setSelectionRange(area.value.length, area.value.length);
  const times = [];
  for (let key = 0; key < keys; key++) {
    await new Promise((resolve) => setTimeout(resolve, 300));
    const start = performance.now();
    const drawn = whenDone(sheet);
    document.execCommand(key % 2 ? "insertText" : "delete", false, "0");
    await drawn;
    times.push(performance.now() - start);
  }
  return times;
}"""
STEP_AND_TIME = """async (moves) => {
  const [slider, told] = ["input[type=range]", ".told"].map((name) => document.querySelector(name));
  const times = [];
  for (let move = 0; move < moves; move++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    const start = performance.now();
    const drawn = whenDone(told);
    slider.value = slider.max - (move % 2);
    slider.dispatchEvent(new Event("input"));
    await drawn;
    times.push(performance.now() - start);
  }
  return times;
}"""
WHEN_DONE = """window.whenDone = (part) => new Promise((resolve) => {
  const watcher = new MutationObserver(() => {
    if (part.getAttribute("aria-busy") === "false") resolve(watcher.disconnect());
  });
  watcher.observe(part, { attributeFilter: ["aria-busy"] });
});"""


def rows(scratch: Path) -> Iterator[Row]:
    """Times each key and each move of the Step slider, until the canvas holds the new pixels."""
    program = (CASES / "nini/bench/lesson.nini").read_text()
    blocks = [f"```nini\n{code}```\n" for code in (program, "paint circle [0,0] 9\n")]
    (scratch / "index.md").write_text("\n".join(["# House\n", *blocks]))
    run("nini", "build", scratch)
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(
            executable_path=os.environ["NINI_TEST_BROWSER"]
        ).new_page()
        page.add_init_script(WHEN_DONE)
        page.goto((scratch / "_site/index.html").as_uri())
        page.get_by_role("button", name="Edit").first.click()
        page.wait_for_selector(".live[aria-busy=false] canvas")
        keys: list[float] = page.evaluate(TYPE_AND_TIME, 61)
        for helper in (".outlines path", ".redrawn canvas"):
            page.wait_for_selector(helper, state="attached")
        page.get_by_role("button", name="Step").click()
        page.wait_for_selector(".told[aria-busy=false]")
        moves: list[float] = page.evaluate(STEP_AND_TIME, 60)
    for name, times in [("redrawn in the page", keys), ("stepped in the page", moves)]:
        yield Row(f"lesson.nini {name}", statistics.median(times), "one frame", 16, "ms", 1)
