"""How long the in-page editor takes to redraw a lesson-sized drawing, in Chromium."""

import os
import statistics
from collections.abc import Iterator
from pathlib import Path

from measure import CASES, Row, run
from playwright.sync_api import sync_playwright

# Each key changes the picture: the last number gains a digit, and then loses it.
TYPE_AND_TIME = """async (keys) => {
  const [area, sheet] = ["textarea", ".live"].map((name) => document.querySelector(name));
  area.setSelectionRange(area.value.length, area.value.length);
  const times = [];
  for (let key = 0; key < keys; key++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    const start = performance.now();
    const drawn = new Promise((resolve) => {
      const watcher = new MutationObserver(() => {
        if (sheet.getAttribute("aria-busy") === "false") resolve(watcher.disconnect());
      });
      watcher.observe(sheet, { attributeFilter: ["aria-busy"] });
    });
    document.execCommand(key % 2 ? "delete" : "insertText", false, "0");
    await drawn;
    times.push(performance.now() - start);
  }
  return times;
}"""


def rows(scratch: Path) -> Iterator[Row]:
    """Times each key, from the change of the text until the canvas holds the new pixels."""
    program = (CASES / "nini/bench/lesson.nini").read_text()
    (scratch / "index.md").write_text(f"# House\n\n```nini\n{program}```\n")
    run("nini", "build", scratch)
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(
            executable_path=os.environ["NINI_TEST_BROWSER"]
        ).new_page()
        page.goto((scratch / "_site/index.html").as_uri())
        page.get_by_role("button", name="Edit").click()
        page.wait_for_selector(".live[aria-busy=false] canvas")
        times: list[float] = page.evaluate(TYPE_AND_TIME, 60)
    yield Row("lesson.nini redrawn in the page", statistics.median(times), "one frame", 16, "ms", 1)
