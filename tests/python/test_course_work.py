"""The released course's addresses still work, and what pupils saved in it is still in its place.

storage-1.json is the storage of a pupil of that release who has changed every block that has an
Edit button, and solved every exercise. Each text is the address of its block. pages-1.txt lists
the pages that were made from its lessons. Never make either again from a later course.
"""

import json
from collections import defaultdict

import pytest
from conftest import ROOT
from playwright.sync_api import expect

pytestmark = pytest.mark.xdist_group("released course")

CASES = ROOT / "tests/cases/course"
STORED = json.loads((CASES / "storage-1.json").read_text(encoding="utf-8"))
SHOWN = """() => Object.fromEntries([...document.querySelectorAll("[data-language] textarea")]
    .map((area) => [area.closest("[data-language]").id, area.value]))"""


@pytest.fixture(scope="module")
def site(nini, www):
    nini("build", ROOT / "course", "-o", www / "course")
    return www / "course"


def test_every_page_keeps_its_address(site):
    pages = (CASES / "pages-1.txt").read_text(encoding="utf-8").split()
    assert len(pages) == 30
    assert [page for page in pages if not (site / page).is_file()] == []


def test_every_block_keeps_its_anchor_its_text_and_its_tick(site, open_page, hosted):
    top = f"{hosted}{site.name}/"
    page = open_page(top + "index.html")
    for key, item in STORED.items():
        page.evaluate("([key, item]) => localStorage[key] = item", [key, json.dumps(item)])

    texts, ticks = places_of_the_work()
    assert sum(map(len, texts.values())) == 200 and sum(map(len, ticks.values())) == 67
    for lesson, blocks in texts.items():
        page.goto(top + lesson)
        expect(page.locator("[data-language] textarea")).to_have_count(len(blocks))
        assert page.evaluate(SHOWN) == blocks
        solved = page.locator(".exercise.solved")
        expect(solved).to_have_count(len(ticks[lesson]))
        assert set(solved.evaluate_all("all => all.map(({ id }) => id)")) == ticks[lesson]
        # One more exercise in a finished lesson would take the lesson's own tick away.
        expect(page.locator(".sidebar a[aria-current] .tick")).to_have_text("✓")


def places_of_the_work():
    """For each lesson's page, the text of each anchor, and the anchors that have a tick."""
    texts, ticks = defaultdict(dict), defaultdict(set)
    for item in STORED.values():
        for edit in item["edits"]:
            lesson, anchor = edit["text"].removeprefix("// ").split("#")
            texts[lesson][anchor] = edit["text"]
            if set(edit["names"]) & set(item["solved"]):
                ticks[lesson].add(anchor)
    return texts, ticks
