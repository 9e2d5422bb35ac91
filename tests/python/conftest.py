"""Fixtures that every Python test shares. Run the tests with tests/run."""

import os
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

pytest_plugins = ["editing", "kernels"]

ROOT = Path(__file__).resolve().parents[2]
AXE = ROOT / "target/tools/node_modules/axe-core/axe.min.js"
DESKTOP = {"width": 1280, "height": 800}


@pytest.fixture(scope="session")
def nini_path():
    """The program under test, which `cargo test` builds."""
    path = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug" / "nini"
    assert path.exists(), "Build the program first: cargo build"
    return path


@pytest.fixture(scope="session")
def nini(nini_path):
    """Runs the program, and by default requires it to succeed."""

    def run(*arguments, status=0, **options):
        command = [nini_path, *map(str, arguments)]
        result = subprocess.run(command, capture_output=True, text=True, check=False, **options)
        assert result.returncode == status, result.stdout + result.stderr
        return result

    return run


@pytest.fixture(scope="module")
def browser():
    # Not for the whole session: Playwright's event loop gets in the way of Jupyter's clients.
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=os.environ["NINI_TEST_BROWSER"])
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser):
    """Opens an address, and fails the test if a script throws."""
    contexts, errors = [], []
    expect.set_options(timeout=30_000)

    def open_at(url, **options):
        contexts.append(browser.new_context(**{"viewport": DESKTOP, **options}))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(url)
        return page

    yield open_at
    for context in contexts:
        context.close()
    assert errors == []


def violations(page):
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    page.evaluate(AXE.read_text(encoding="utf-8"))
    found = page.evaluate("axe.run({preload: false, resultTypes: ['violations']})")["violations"]
    return [(page.url, rule["id"], rule["nodes"][0]["html"]) for rule in found]
