"""The editor's main tests, in Firefox and WebKit. Run them with tests/browsers."""

import functools
import http.server
import json
import os
import re
import shutil
import subprocess
import threading
from pathlib import Path
from urllib.parse import urlsplit

import drivers
import pytest
from drivers import until

CASES = Path(__file__).resolve().parents[1] / "cases"
SECOND, DOOR, MOON = "#block-3", "#block-4", "#moon"
START = "paint circle [50,0] $size"
CONTROL, SHIFT, RELEASE = "\ue009", "\ue008", "\ue000"
END, UP, DOWN = "\ue010", "\ue013", "\ue015"
UNDO, REDO = CONTROL + "z" + RELEASE, CONTROL + SHIFT + "z" + RELEASE


@pytest.fixture(scope="session")
def www(tmp_path_factory):
    top = tmp_path_factory.mktemp("www")
    (top / "course/unit").mkdir(parents=True)
    shutil.copy(CASES / "editor/lesson.md", top / "course/01-night.md")
    (top / "course/unit/day.md").write_text("# Day\n\n```nini\n//| task: Draw a sun\n```\n")
    (top / "course/course.toml").write_text('title = "Night school"')
    subprocess.run([os.environ["NINI"], "build", top / "course", "-o", top / "site"], check=True)
    return top


@pytest.fixture(scope="session")
def hosted(www):
    class Quiet(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    handler = functools.partial(Quiet, directory=www)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture(scope="session", params=["firefox", "webkit"])
def browser(request, tmp_path_factory):
    with getattr(drivers, request.param)(tmp_path_factory.mktemp(request.param)) as started:
        yield started


@pytest.fixture
def folder(www):
    """A copy of the site, which has a storage of its own."""
    return Path(shutil.copytree(www / "site", www / f"site-{len(list(www.iterdir()))}"))


@pytest.fixture(params=["http", "file"])
def top(request, hosted, folder):
    return f"{hosted}/{folder.name}/" if request.param == "http" else folder.as_uri() + "/"


def edit(browser, block, keys):
    browser.press(block, "Edit")
    browser.type(block + " textarea", keys)


def texts(file):
    return re.findall(r"^\| (.*)", file, re.MULTILINE)


def test_an_exercise_draws_marks_itself_and_is_kept(browser, top):
    browser.go(top + "01-night.html")
    edit(browser, DOOR, "\nbrush color green\npaint box [0,0] 20 40")
    browser.expect(DOOR + " .verdict .label", "Well done!")
    read = """const canvas = document.querySelector("canvas");
        return [...canvas.getContext("2d").getImageData(100, 50, 1, 1).data]"""
    assert browser.run(read) == [0, 128, 0, 255]
    browser.go(top + "unit/day.html")
    browser.expect(".sidebar .tick", "1/2")
    browser.go(top + "01-night.html")
    browser.expect(DOOR + " .verdict .label", "Well done!")


def test_undo_stays_in_its_editor_and_outlasts_a_reset(browser, top):
    browser.go(top + "01-night.html")
    area = SECOND + " textarea"
    edit(browser, SECOND, " // one two")
    edit(browser, MOON, " moon")
    browser.find(MOON + " textarea")
    moon = browser.run("return document.querySelector('#moon textarea').value")
    for keys, end in [(UNDO, " // one "), (UNDO, " // "), (REDO, " // one ")]:
        browser.type(area, keys)
        browser.expect("textarea", START + end, moon)
    # These are what the browser's own menu asks, and does.
    for command, end in [("redo", " // one two"), ("undo", " // one "), ("undo", " // ")]:
        until(
            lambda it=command: browser.run("return document.queryCommandEnabled(arguments[0])", it)
        )
        browser.run("document.execCommand(arguments[0])", command)
        browser.expect("textarea", START + end, moon)
    browser.press(SECOND, "Reset")
    browser.go(top + "01-night.html")
    browser.expect("textarea", START, moon)
    browser.press(SECOND, "Undo")
    browser.expect("textarea", START + " // ", moon)


def test_a_line_is_completed_and_its_values_are_changed(browser, top):
    browser.go(top + "01-night.html")
    browser.press(DOOR, "Edit")
    browser.find(DOOR + " .verdict")
    area = DOOR + " textarea"
    browser.type(area, END + "br" + DOWN + "\ncolor red")
    browser.expect(area, "brush color red")
    browser.press(DOOR, "Change")
    browser.find(".palette [title=green]").click()
    browser.type(area, "\npaint box ")
    browser.expect(".form-line mark", "[x,y]")
    browser.find(DOOR + " canvas").click()
    until(lambda: browser.run("return document.querySelector('textarea').value.endsWith(']')"))
    for keys in (UNDO, "[0,0] 20 39", CONTROL + UP + RELEASE):
        browser.type(area, keys)
    browser.expect(area, "brush color green\npaint box [0,0] 20 40")
    browser.drag(browser.find(".number-handle span"), 20)
    browser.expect(area, "brush color green\npaint box [0,0] 20 50")
    browser.drag(browser.find(DOOR + " .copy-of-code i.n:last-child"), -20)
    browser.expect(DOOR + " .verdict .label", "Well done!")


def test_a_tab_follows_another(browser, top):
    browser.go(top + "01-night.html")
    edit(browser, SECOND, " // old")
    with browser.another_tab():
        browser.go(top + "01-night.html")
        browser.expect("textarea", START + " // old")
        browser.type("textarea", "er")
    browser.expect("textarea", START + " // older")


def test_a_file_holds_every_lesson_and_pupils_stay_apart(browser, top):
    browser.go(top + "01-night.html")
    edit(browser, SECOND, " // night")
    browser.go(top + "unit/day.html")
    edit(browser, ".open-task", "// day")
    browser.go(top + "playground.html")
    browser.type("textarea", "// drawing")
    browser.go(top + "my-work.html")
    browser.type(".card input", "Ada")
    mine = [START + " // night", "// day", "// drawing"]
    assert texts(browser.save_work()) == mine
    browser.expect(".apart")
    # WebKit forgets a frame's storage on closing.
    assert isinstance(browser, drivers.Firefox) or not browser.run("return frames.length")

    browser.run("document.querySelector('[type=file]').hidden = false")
    browser.type("[type=file]", str(CASES / "work/version-1.txt"))
    browser.expect("option", "Ada", "Zoë")
    browser.run("arguments[0].scrollIntoView()", browser.find(".wall"))
    browser.find(".wall canvas")
    browser.go(top + "01-night.html")
    browser.expect(SECOND + " textarea", "// café\n\n  // indented")
    browser.go(top + "my-work.html")
    browser.press("main", "Clear my work")
    browser.press("main", "Yes, delete")
    browser.expect("option", "No name", "Ada")


def test_version_1_work_is_in_the_file_with_no_lesson_opened(browser, top):
    stored = json.loads((CASES / "editor/storage-1.json").read_text(encoding="utf-8"))
    for page, lesson in [("01-night", "night"), ("playground", "_playground")]:
        # Firefox on file:// keeps each item with the page that wrote it.
        browser.go(f"{top}{page}.html")
        item = json.dumps(stored["nini:work:1:/art/:" + lesson])
        key = f"nini:work:1:{urlsplit(top).path}:{lesson}"
        browser.run("localStorage.setItem(arguments[0], arguments[1])", key, item)
    browser.go(top + "my-work.html")
    assert texts(browser.save_work()) == ["// second", "// door", "// moon", "// playground"]
    browser.expect(".apart")


def test_with_no_shared_frame_the_file_is_whole_or_the_page_says_so(browser, folder):
    (folder / "_editor/store.html").rename(folder / "away")
    top = folder.as_uri() + "/"
    browser.go(top + "01-night.html")
    edit(browser, SECOND, " // night")
    browser.go(top + "my-work.html")
    if texts(browser.save_work()) != [START + " // night"]:
        browser.find(".apart")
    (folder / "away").rename(folder / "_editor/store.html")
    browser.go(top + "my-work.html")
    assert texts(browser.save_work()) == [START + " // night"]


def test_firefox_keeps_work_from_a_stick_after_it_is_closed(folder, tmp_path):
    top = folder.as_uri() + "/"
    with drivers.firefox(tmp_path) as browser:
        browser.go(top + "01-night.html")
        edit(browser, SECOND, " // night")
    with drivers.firefox(tmp_path) as browser:
        browser.go(top + "my-work.html")
        assert texts(browser.save_work()) == [START + " // night"]
