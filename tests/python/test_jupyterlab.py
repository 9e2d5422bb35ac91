"""A person at real JupyterLab and Notebook, in Chromium."""

import json
import os
import re
import subprocess
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from urllib.request import urlopen

import nbformat
import pytest
import websocket
from jupyter_client.session import Session
from kernels import ENDLESS, LANGUAGES, PATIENCE, ROOT, decode, wait_until
from playwright.sync_api import expect

pytestmark = pytest.mark.xdist_group("jupyterlab")

SHOTS = ROOT / "target" / "screenshots"
SERVER = [
    "--no-browser",
    "--allow-root",
    "--ServerApp.ip=127.0.0.1",
    "--IdentityProvider.token=test",
    "--LabApp.news_url=",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]
HAS_KERNEL = """async () => {
  const sessions = await (await fetch("/api/sessions?token=test")).json();
  const isOpen = ({path}) => decodeURI(location.pathname).endsWith(path);
  return sessions.filter(isOpen).some(({kernel}) => kernel?.connections > 0);
}"""
RED, WHITE = (255, 0, 0, 255), (255, 255, 255, 255)

expect.set_options(timeout=PATIENCE * 1000)


@contextmanager
def serving(command, cwd):
    """Yields the address of the server that `command` starts."""
    with subprocess.Popen([*command, *SERVER], cwd=cwd) as server:
        try:
            notes = Path(os.environ["JUPYTER_RUNTIME_DIR"]) / f"jpserver-{server.pid}.json"
            wait_until(
                lambda: server.poll() or (notes.exists() and notes.read_text().endswith("}"))
            )
            yield json.loads(notes.read_text())["url"]
        finally:
            server.terminate()
            # Jupyter's server can hang if it is stopped while a page is connecting to a kernel.
            with suppress(subprocess.TimeoutExpired):
                server.wait(10)
            server.kill()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def server(jupyter_home, nini_path, folder):
    settings = Path(os.environ["JUPYTER_CONFIG_DIR"]) / "lab/user-settings/@jupyterlab"
    for name, values in {
        "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
        "apputils-extension/themes": {"adaptive-theme": True},
        "completer-extension/manager": {"providerTimeout": PATIENCE * 1000},
    }.items():
        file = settings / f"{name}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    with serving([nini_path, "lab", "--"], folder) as url:
        yield url


@pytest.fixture
def page(browser, request):
    page = browser.new_page(viewport={"width": 1280, "height": 900})
    page.set_default_timeout(PATIENCE * 1000)
    yield page
    page.screenshot(path=SHOTS / f"{request.node.name}.png")
    page.close()


class Notebook:
    def __init__(self, page):
        self.page = page
        self.root = page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)")
        # A page says "idle" before it has a kernel, and quietly drops a cell that is run then.
        wait_until(lambda: page.evaluate(HAS_KERNEL))
        self.wait_for("idle")

    def wait_for(self, status):
        indicator = self.root.locator(".jp-Notebook-ExecutionIndicator")
        expect(indicator).to_have_attribute("data-status", status)

    def cell(self, index):
        return self.root.locator(".jp-CodeCell").nth(index)

    def write(self, index, code):
        self.cell(index).locator(".cm-content").click()
        self.page.keyboard.press("Control+a")
        self.page.keyboard.insert_text(code)

    def run(self, index, count):
        self.page.keyboard.press("Shift+Enter")
        expect(self.cell(index).locator(".jp-InputPrompt")).to_have_text(f"[{count}]:")
        self.wait_for("idle")
        return self.cell(index).locator(".jp-OutputArea")

    def picture(self, index):
        source = self.cell(index).locator(".jp-RenderedImage img").get_attribute("src")
        return decode(source.partition(",")[2])

    def press(self, command):
        self.root.locator(f".jp-Toolbar [data-command='{command}']").first.click()


def colors_of(editor, *words):
    """Each word's colour. A word that is not highlighted has no element of its own."""
    spans = [editor.locator("span").get_by_text(word, exact=True).first for word in words]
    return [span.evaluate("span => getComputedStyle(span).color") for span in spans]


def test_from_the_launcher_to_a_restart(server, page):
    page.goto(f"{server}lab/workspaces/new?reset&token=test")
    card = page.locator(".jp-LauncherCard[data-category='Notebook'][title='Nini']").first
    expect(card.locator("img")).to_have_attribute("src", re.compile("kernelspecs/nini/logo"))
    page.screenshot(path=SHOTS / "launcher.png")
    card.click()
    notebook = Notebook(page)
    # Lab gives a cell its completer only once the kernel has said what its language is.
    notebook.write(0, "paper")
    colors_of(notebook.cell(0), "paper")

    notebook.write(0, "paper size 200 100 // small\ndata $x 50\nbrush color red\npaint ")
    page.keyboard.type("ci")
    page.keyboard.press("Tab")
    expect(page.locator(".jp-Completer-item")).to_contain_text("circle")
    page.keyboard.press("Enter")
    expect(notebook.cell(0).locator(".cm-line").last).to_have_text("paint circle")
    page.keyboard.type(" [$x,0] 20")
    words = ["paint", "circle", "red", "$x", "200", "// small"]
    assert len(set(colors_of(notebook.cell(0), *words))) == len(words)
    output = notebook.run(0, 1)
    expect(output.locator("img")).to_have_attribute("alt", re.compile("red circle"))
    assert notebook.picture(0).getpixel((150, 50)) == RED

    notebook.write(1, "pen color dark")
    page.keyboard.press("Tab")
    completion = page.locator(".jp-Completer-item", has_text="darkblue")
    expect(completion).to_contain_text("colour")
    expect(completion.locator(".jp-Completer-monogram")).to_have_css(
        "background-color", "rgb(0, 0, 139)"
    )
    page.screenshot(path=SHOTS / "completer.png")
    page.keyboard.press("Escape")
    notebook.write(1, "pen color tomato")
    page.keyboard.press("Shift+Tab")
    swatch = page.locator(".jp-Tooltip .jp-RenderedHTML > div")
    expect(swatch).to_have_css("background-color", "rgb(255, 99, 71)")
    expect(swatch).to_be_visible()
    page.screenshot(path=SHOTS / "swatch.png")
    page.keyboard.press("Escape")

    for count, x in [(2, 0), (3, -50)]:
        notebook.write(1, f"paint box [{x},0] 20 20")
        notebook.run(1, count)
    assert [notebook.picture(1).getpixel((x, 50)) for x in (50, 100, 150)] == [RED, WHITE, RED]

    notebook.write(2, ENDLESS)
    page.keyboard.press("Shift+Enter")
    notebook.wait_for("busy")
    notebook.press("notebook:interrupt-kernel")
    expect(notebook.cell(2).locator(".jp-OutputArea")).to_contain_text("interrupted")
    notebook.write(2, "$x")
    expect(notebook.run(2, 5)).to_have_text("50")

    notebook.press("notebook:restart-kernel")
    with page.expect_response(re.compile("/restart")):
        page.locator(".jp-Dialog .jp-mod-accept").click()
    notebook.wait_for("idle")
    notebook.write(2, "pen size $x\npen size $y\ndraw cirle [0,0] 9")
    output = notebook.run(2, 1)
    expect(output).to_contain_text("no variable called `$y`")
    expect(output).not_to_contain_text("no variable called `$x`")
    page.screenshot(path=SHOTS / "error-light.png")
    page.emulate_media(color_scheme="dark")
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
    page.screenshot(path=SHOTS / "error-dark.png")


def test_nini_lab_opens_the_first_lesson(server, page):
    page.goto(f"{server}?token=test")
    notebook = Notebook(page)
    first = min(path for path in (ROOT / "course").glob("[0-9]*/*.md"))
    expect(page.locator(".jp-mod-current .lm-TabBar-tabLabel")).to_have_text(f"{first.stem}.ipynb")
    expect(notebook.cell(0).locator("img")).to_be_visible()
    expect(notebook.cell(0).locator(".jp-InputPlaceholder")).to_be_visible()
    notebook.cell(1).locator(".cm-content").click()
    expect(notebook.run(1, 1).locator("img")).to_be_visible()


def test_a_flood_of_text_gets_through_the_servers_rate_limits(server):
    with urlopen(f"{server}api/kernels?token=test", b'{"name": "nini"}') as response:
        channels = f"{server}api/kernels/{json.load(response)['id']}/channels?token=test"
    # Far more than the 3,000 messages and 3 MB that it lets through in three seconds.
    line = "words " * 20 + "end"
    code = f"data $line {line}\nrepeat 4\nrepeat 9000\n$line"
    request = {**Session().msg("execute_request", {"code": code}), "channel": "shell"}
    parts = []
    with closing(
        websocket.create_connection(
            "ws" + channels[4:], timeout=PATIENCE, skip_utf8_validation=True
        )
    ) as socket:
        socket.send(json.dumps(request, default=str))
        while not parts or parts[-1] != {"execution_state": "idle"}:
            message = json.loads(socket.recv())
            if message["parent_header"].get("msg_id") == request["msg_id"]:
                parts.append(message["content"])
    lines = "".join(part.get("text", "") for part in parts).splitlines()
    assert (set(lines), len(lines)) == ({line}, 36_000)


def test_every_language_is_highlighted_in_notebook_7(jupyter_home, tmp_path, page):
    with serving(["jupyter-notebook"], tmp_path) as url:
        for name, language in LANGUAGES.items():
            keyword, comment = language["keywords"][0], "//| grid: true"
            cell = nbformat.v4.new_code_cell(f"{comment}\n42 + {keyword}")
            kernel = {"kernelspec": {"name": name, "display_name": name}}
            nbformat.write(
                nbformat.v4.new_notebook(cells=[cell], metadata=kernel), tmp_path / f"{name}.ipynb"
            )
            page.goto(f"{url}notebooks/{name}.ipynb?token=test")
            editor = page.locator(".jp-CodeCell").first
            assert len(set(colors_of(editor, comment, "42", keyword))) == 3
