"""Editing a notebook untidily in real JupyterLab and Notebook: the pictures follow the text."""

import json
import os
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import nbformat
import pytest
from kernels import ENDLESS, PATIENCE, gist, started, wait_until
from playwright.sync_api import expect
from test_jupyterlab import SHOTS, Notebook, serving

pytestmark = pytest.mark.xdist_group("jupyterlab-edits")

LESSON = [
    "paper size 120 40\ndata $r 8",
    "brush color red\npaint circle [-40,0] $r",
    "paint box [-10,0] 12 12\nbrush color blue",
    "paint circle [30,0] $r",
]
UNDO_MANAGER = "jupyterapp.shell.currentWidget.model.sharedModel.undoManager"
CODE_CELLS = """() => jupyterapp.shell.currentWidget.content.widgets
  .filter((cell) => cell.model.type === "code")
  .map((cell) => ({...cell.model.toJSON(), image: cell.node.querySelector("img")?.src}))"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("edits")


@pytest.fixture(scope="module")
def server(jupyter_home, folder):
    settings = Path(os.environ["JUPYTER_CONFIG_DIR"]) / "lab/user-settings/@jupyterlab"
    file = settings / "apputils-extension/notification.jupyterlab-settings"
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(json.dumps({"fetchNews": "false", "checkForUpdates": False}))
    exposed = [f"--{app}.expose_app_in_browser=True" for app in ["LabApp", "JupyterNotebookApp"]]
    with serving(["jupyter-notebook", *exposed], folder) as url:
        yield url


@pytest.fixture(scope="module")
def run_afresh(jupyter_home):
    # Jupyter's client cannot share a thread with Playwright.
    with ThreadPoolExecutor(1) as thread:
        stack = ExitStack()
        kernel = thread.submit(stack.enter_context, started()).result()
        yield lambda codes: thread.submit(kernel.run_afresh, codes).result()
        thread.submit(stack.close).result()


@pytest.fixture
def open_lesson(server, folder, browser, run_afresh, request):
    page = browser.new_page(viewport={"width": 1280, "height": 1000})
    page.set_default_timeout(PATIENCE * 1000)
    errors = []
    page.on("pageerror", lambda error: errors.append(error))

    def open_at(place, codes):
        name = write_lesson(folder / f"{request.node.name}.ipynb", codes)
        page.goto(f"{server}{place}/{name}?token=test")
        return Lesson(page, run_afresh)

    yield open_at
    page.screenshot(path=SHOTS / f"{request.node.name}.png")
    page.close()
    assert [error for error in errors if "remoteEntry.js" in (error.stack or "")] == []


def write_lesson(path, codes):
    """`codes` are the texts of the cells, or the path of a notebook."""
    if isinstance(codes, Path):
        return shutil.copy(codes, path).name
    cells = [nbformat.v4.new_code_cell(code) for code in codes]
    metadata = {"kernelspec": {"name": "nini", "display_name": "Nini"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=metadata), path)
    return path.name


class Lesson(Notebook):
    def __init__(self, page, run_afresh):
        super().__init__(page)
        self.run_afresh = run_afresh

    def do(self, *commands, at=None):
        """Runs commands of the notebook's menus, on the cell `at`."""
        # Undo takes back together all edits that are under half a second apart, as ours can be.
        self.page.evaluate(f"{UNDO_MANAGER}.stopCapturing()")
        if at is not None:
            self.page.evaluate(
                "at => jupyterapp.shell.currentWidget.content.activeCellIndex = at", at
            )
        for command in commands:
            self.page.evaluate(
                "id => jupyterapp.commands.execute(id).then(() => {})", f"notebook:{command}"
            )

    def expect_true_pictures(self, edit, *shown):
        """Waits until all that has run shows what a fresh run does. Cells `shown` must have run."""

        def differences():
            cells = self.page.evaluate(CODE_CELLS)
            codes = [cell["source"] for cell in cells]
            fresh = self.run_afresh(codes)
            for place, (cell, expected) in enumerate(zip(cells, fresh, strict=True)):
                if place not in shown and not cell["outputs"] and not cell["execution_count"]:
                    continue
                png = dict(expected).get("picture")
                on_screen = cell["image"] and cell["image"].partition(",")[2]
                if gist(cell["outputs"]) != expected or on_screen != png:
                    yield place, codes

        try:
            wait_until(lambda: not list(differences()))
        except AssertionError:
            pytest.fail(f"After {edit}: {list(differences())}")


def test_every_kind_of_edit_leaves_the_pictures_of_a_fresh_run(open_lesson, folder):
    lesson = open_lesson("lab/workspaces/edits/tree", LESSON)
    page, do, check = lesson.page, lesson.do, lesson.expect_true_pictures

    do("run-cell", at=3)
    check("running the last cell first", 3)
    assert [bool(cell["outputs"]) for cell in page.evaluate(CODE_CELLS)] == [0, 0, 0, 1]
    do("run-all-cells")
    check("Run All", 0, 1, 2, 3)
    lesson.write(0, "paper size 120 40\ndata $r 14")
    do("run-cell")
    check("changing a variable", 0, 1, 2, 3)

    do("insert-cell-below", at=1)
    lesson.write(2, "brush color green\ndata $r 5")
    check("inserting a cell without running it", 4)
    do("run-cell")
    check("running the inserted cell", 2, 4)
    do("insert-cell-above", at=0)
    lesson.write(0, "data $edge 3")
    lesson.write(5, "paint circle [30,0] calc($r + $edge)")
    do("run-cell")
    check("inserting at the top", 5)

    for edit, at, commands in [
        ("moving a cell down", 3, ["move-cell-down"]),
        ("moving a cell above its paper", 2, ["move-cell-up"]),
        ("moving it back", 1, ["move-cell-down"]),
        ("deleting a cell", 4, ["delete-cell"]),
        ("undoing that", None, ["undo-cell-action"]),
        ("deleting a variable's cell", 0, ["delete-cell"]),
        ("undoing that too", None, ["undo-cell-action"]),
        ("cutting a cell", 2, ["cut-cell"]),
        ("pasting it lower", 3, ["paste-cell-below"]),
        ("copying and pasting", 2, ["copy-cell", "move-cell-down", "paste-cell-above"]),
        ("duplicating a cell", 2, ["duplicate-below"]),
        ("merging two cells", 2, ["merge-cell-below"]),
        ("changing one to Markdown", 5, ["change-cell-to-markdown"]),
        ("changing it back", 5, ["change-cell-to-code"]),
        ("changing one to raw", 5, ["change-cell-to-raw"]),
        ("changing that back", 5, ["change-cell-to-code"]),
    ]:
        before = [cell["source"] for cell in page.evaluate(CODE_CELLS)]
        do(*commands, at=at)
        after = [cell["source"] for cell in page.evaluate(CODE_CELLS)]
        assert after != before, edit
        check(edit, len(after) - 1)

    last = len(after) - 1
    lesson.write(2, "brush color gold\npaint box [0,9] 90 4")
    page.keyboard.press("Home")
    do("split-cell-at-cursor")
    check("splitting a cell", last + 1)
    for edit, code in [
        ("emptying a cell", ""),
        ("a mistake", "brush color gold\ndrow"),
        ("mending it", "brush color gold"),
        ("`eval: false`", "//| eval: false\nbrush color gold"),
        ("new paper in the middle", "paper size 90 30"),
    ]:
        lesson.write(2, code + " ")
        do("run-cell")
        check(edit, last + 1)

    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    lesson.write(2, "paper size 100 30")
    check("a restart", last + 1)
    page.evaluate("jupyterapp.shell.currentWidget.context.save()")
    page.reload()
    lesson = Lesson(page, lesson.run_afresh)
    lesson.do("delete-cell", at=2)
    lesson.expect_true_pictures("a reload", last)

    first = page.evaluate("jupyterapp.shell.currentWidget.context.path")
    second = write_lesson(folder / "second.ipynb", ["data $r 3", "paint circle [0,0] $r"])
    for path, place in [(second, 1), (first, last)]:
        page.evaluate(
            """async (path) => {
              const panel = await jupyterapp.commands.execute("docmanager:open", {path});
              await panel.sessionContext.ready;
            }""",
            path,
        )
        wait_until(lambda: page.evaluate("jupyterapp.shell.currentWidget.context.path") == path)  # noqa: B023
        lesson.do("clear-all-cell-outputs", "run-cell", at=place)
        lesson.expect_true_pictures(f"turning to {path}", place)


def test_typing_underlines_mistakes_and_moves_the_picture_in_notebook_7(open_lesson):
    lesson = open_lesson("notebooks", LESSON)
    page, cell = lesson.page, lesson.cell(1)
    lesson.do("run-cell", at=3)
    lesson.do("run-cell", at=1)
    lesson.expect_true_pictures("running two cells", 1, 3)
    expect(cell.locator("img")).to_have_css("border-top-width", "1px")
    before = [lesson.picture(1), lesson.picture(3)]

    lesson.write(1, "sign #00f8 🎨 red // gold\nbrush color tomato\npaint ")
    page.keyboard.type("cirle [-40,0] 15")
    expect(cell.locator(".nini-Mark")).to_have_text("cirle")
    expect(cell.locator(".nini-Messages")).to_contain_text("Try: paint circle [-40,0] 15")
    expect(cell.locator(".nini-Swatch")).to_have_count(2)
    swatch = "name => getComputedStyle(name, '::before').backgroundColor"
    assert cell.locator(".nini-Swatch").last.evaluate(swatch) == "rgb(255, 99, 71)"
    expect(cell).to_have_attribute("data-nini-stale", "mistake")
    assert [lesson.picture(1), lesson.picture(3)] == before
    page.screenshot(path=SHOTS / "underlined.png")

    lesson.write(1, "brush color tomato\npaint circle [-40,0] 15")
    lesson.expect_true_pictures("mending the mistake", 1, 3)
    expect(cell.locator(".nini-Mark")).to_have_count(0)
    expect(cell).not_to_have_attribute("data-nini-stale", re.compile("."))

    lesson.write(1, "brush color hsl(120, 100, 25)\npaint text [0, -5] calc(9) red hsl(1,2,3) 5")
    expect(cell.locator(".nini-Swatch")).to_have_text(["hsl"])
    assert cell.locator(".nini-Swatch").evaluate(swatch) == "rgb(0, 128, 0)"
    expect(cell.locator(".cm-line span").last).to_have_text("red hsl(1,2,3) 5")

    lesson.write(1, "draw cirle [0,0] 5 // <img src=x>")
    expect(cell.locator(".nini-Messages")).to_contain_text("<img")
    expect(cell.locator(".nini-Messages img")).to_have_count(0)
    page.keyboard.press("Escape")
    lesson.expect_true_pictures("leaving a mistake", 1, 3)

    lesson.write(3, ENDLESS)
    expect(lesson.cell(3)).to_have_attribute("data-nini-stale", "slow")


def test_stop_ends_a_run_all_in_lab(open_lesson):
    lesson = open_lesson("lab/workspaces/stop/tree", ["paper size 9 9"] * 20 + [ENDLESS, "calc(1)"])
    lesson.page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
    expect(lesson.cell(0).locator("img")).to_be_visible()
    lesson.do("interrupt-kernel")
    expect(lesson.root.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
    assert lesson.page.evaluate(CODE_CELLS)[-1]["outputs"] == []
    lesson.do("run-cell", at=21)
    assert gist(lesson.page.evaluate(CODE_CELLS)[-1]["outputs"]) == [("text", "1\n")]


def test_a_downloaded_exercise_is_marked_as_the_pupil_types(open_lesson, nini, tmp_path):
    solution = "//| exercise: Add a sun.\nbrush color gold\npaint circle [0,0] 15"
    (tmp_path / "sun.md").write_text(f"```nini\n{LESSON[0]}\n```\n\n```nini\n{solution}\n```\n")
    nini("build", tmp_path)
    lesson = open_lesson("lab/workspaces/marks/tree", tmp_path / "_site/sun.ipynb")
    shown = lesson.page.locator(".jp-CodeCell").last.locator(".jp-OutputArea")
    lesson.do("run-all-cells")
    expect(shown).to_contain_text("Not yet: A gold circle is missing", timeout=PATIENCE * 1000)
    lesson.page.locator(".jp-CodeCell .cm-content").last.click()
    lesson.page.keyboard.type("\nbrush color gold\npaint circle [0,0] 15")
    expect(shown).to_have_text("Well done!", timeout=PATIENCE * 1000)
    expect(shown.locator("img")).to_be_visible()


def test_a_cure_keeps_its_lines_and_skipped_cells_have_no_number(open_lesson):
    lesson = open_lesson(
        "lab/workspaces/cures/tree", [LESSON[0], "pen size 4 color red", LESSON[3]]
    )
    lesson.do("run-all-cells")
    prompts = lesson.page.locator(".jp-CodeCell .jp-InputPrompt")
    expect(prompts).to_have_text(["[1]:", "[2]:", "[ ]:"], timeout=PATIENCE * 1000)
    lesson.page.locator(".jp-CodeCell .cm-content").nth(1).click()
    assert lesson.page.locator(".nini-Fix").inner_text() == "pen size 4\npen color red"
