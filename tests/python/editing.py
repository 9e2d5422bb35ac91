"""What the editor's tests share: a small course, served and on disk, and ways to work its pages."""

import functools
import http.server
import shutil
import threading

import pytest
from conftest import ROOT
from playwright.sync_api import expect

CASES = ROOT / "tests/cases/editor"
LESSON = (CASES / "lesson.md").read_text(encoding="utf-8")
SCRIPTS = """# Scripts

```drawson
fill rect 0 0 9 9;
```

```oblivion
//| exercise: Print a list
print([1, 2])
```

```ninkasi
print("hello");
```

```nilang
bot::Move$ dir::front
```
"""
FIRST, SECOND, DOOR, MOON = range(4)
RED, BLUE, GREEN, WHITE = [255, 0, 0], [0, 0, 255], [0, 128, 0], [255, 255, 255]
DOOR_IN_TRIANGLES = """brush color #008000
paint triangle [-10,20] [10,20] [10,-20]
paint triangle [10,-20] [-10,-20] [-10,20]"""
MOON_AS_ARC = """paper size 200 100
brush color navy
paint box [0,0] $PW $PH
brush color gold
paint arc [60,20] [15,15] [0,100]"""


@pytest.fixture(scope="module")
def www(tmp_path_factory):
    return tmp_path_factory.mktemp("www")


@pytest.fixture(scope="module")
def publish(nini, www):
    """Builds a course of these files into a folder of `www`."""

    def build(name, files):
        course = www / f"{name}-source"
        shutil.rmtree(course, ignore_errors=True)
        course.mkdir()
        for file, text in files.items():
            (course / file).parent.mkdir(parents=True, exist_ok=True)
            (course / file).write_text(text, encoding="utf-8")
        nini("build", course, "-o", www / name)

    build("art", {"01-night.md": LESSON, "02-scripts.md": SCRIPTS})
    return build


@pytest.fixture(scope="module")
def hosted(publish, www):
    class Quiet(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    handler = functools.partial(Quiet, directory=www)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture
def on_disk(publish, www):
    return www.as_uri() + "/"


@pytest.fixture(params=["hosted", "on_disk"])
def top(request):
    return request.getfixturevalue(request.param)


def block(page, index):
    return page.locator("[data-language]").nth(index)


def edit(page, index, text=None):
    """Opens a block's editor, and types `text` over what is there."""
    box = block(page, index)
    box.get_by_role("button", name="Edit").click()
    expect(box.locator("textarea")).to_be_focused()
    if text is not None:
        box.locator("textarea").fill(text)
    return box


def press(box, name):
    box.get_by_role("button", name=name).click()


def colour(box, x, y):
    """The colour at a Nini point, once the picture is up to date."""
    expect(box.locator(".live")).to_have_attribute("aria-busy", "false")
    read = """(canvas, [x, y]) => [...canvas.getContext("2d")
        .getImageData(canvas.width / 2 + x, canvas.height / 2 - y, 1, 1).data].slice(0, 3)"""
    return box.locator("canvas").evaluate(read, [x, y])


def says(box, text):
    expect(box.locator(".notes:not(.stale)")).to_contain_text(text)


def tick(page):
    return page.locator(".sidebar a", has_text="Night").locator(".tick")


def text_of(page, index):
    return block(page, index).locator("textarea")


def another_tab(page, url):
    tab = page.context.new_page()
    tab.goto(url)
    return tab


def save_file(place):
    """Presses Save my work in a page, or in a part of one, and returns the file's text."""
    with getattr(place, "page", place).expect_download() as download:
        press(place, "Save my work")
    return download.value.path().read_bytes().decode()


def open_file(page, contents, name="work.txt"):
    """Opens a file on the page My work, and returns where the page tells how it went."""
    contents = contents.encode() if isinstance(contents, str) else contents
    with page.expect_file_chooser() as chooser:
        press(page, "Open a work file")
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": contents})
    expect(page.locator(".news")).to_contain_text(name)
    return page.locator(".news")
