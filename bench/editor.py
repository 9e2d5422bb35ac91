"""How long the in-page editor takes to redraw a lesson-sized drawing, in Chromium.

Usage: python bench/editor.py NINI BROWSER
"""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

LESSON = Path(__file__).resolve().parents[1] / "tests/cases/nini/bench/lesson.nini"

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


def redraw_milliseconds(nini: Path, browser: str, keys: int = 60) -> list[float]:
    """For each key, the time from the change of the text until the canvas holds the new pixels."""
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        course = Path(folder)
        program = LESSON.read_text(encoding="utf-8")
        (course / "index.md").write_text(f"# House\n\n```nini\n{program}```\n", encoding="utf-8")
        subprocess.run([nini, "build", course], check=True, capture_output=True)
        chromium = playwright.chromium.launch(executable_path=browser)
        page = chromium.new_page()
        page.goto((course / "_site/index.html").as_uri())
        page.get_by_role("button", name="Edit").click()
        page.wait_for_selector(".live[aria-busy=false] canvas")
        times: list[float] = page.evaluate(TYPE_AND_TIME, keys)
        chromium.close()
        return times


if __name__ == "__main__":
    measured = redraw_milliseconds(Path(sys.argv[1]).resolve(), sys.argv[2])
    print(f"median {statistics.median(measured):.1f} ms, slowest {max(measured):.1f} ms")
