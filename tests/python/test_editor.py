"""The in-page editor in a real browser: over http under a sub-path, and on file://."""

import gzip
import json
import re
from urllib.parse import urlsplit

import pytest
from conftest import violations
from editing import (
    BLUE,
    CASES,
    DOOR,
    DOOR_IN_TRIANGLES,
    FIRST,
    GREEN,
    LESSON,
    MOON,
    MOON_AS_ARC,
    RED,
    SECOND,
    WHITE,
    block,
    colour,
    edit,
    press,
    says,
    tick,
)
from playwright.sync_api import expect


def test_a_cure_may_be_several_lines_or_none(open_page, top):
    page = open_page(top + "art/01-night.html")
    box = edit(page, SECOND)
    area = box.locator("textarea")
    before = area.input_value()
    page.keyboard.insert_text("\n}\n  paint circle [0,40] 5 red\nend")
    expect(box.locator(".fix button")).to_have_count(3)
    for left in (2, 1, 0):
        box.locator(".fix button").first.click()
        expect(box.locator(".fix button")).to_have_count(left)
    expect(area).to_have_value(before + "\n  brush color red\n  paint circle [0,40] 5")
    assert colour(box, 0, 40) == RED


def test_a_pupil_edits_a_block_breaks_it_and_mends_it(open_page, top):
    page = open_page(top + "art/01-night.html")
    box = edit(page, SECOND)
    assert [colour(box, x, 0) for x in (-50, 0, 50)] == [RED, WHITE, BLUE]
    page.keyboard.type("\npaint box [0,0] 9 9")
    assert colour(box, 0, 0) == BLUE
    expect(box.locator(".copy-of-code i.k")).to_have_text(["paint", "paint"])

    page.keyboard.insert_text("\npaint cirlce [0,40] 5")
    says(box, "circle")
    expect(box.locator("[data-mark=error]")).to_have_text("paint cirlce [0,40] 5")
    assert [colour(box, 0, 0), colour(box, 0, 40)] == [BLUE, WHITE]
    press(box, "paint circle [0,40] 5")
    assert colour(box, 0, 40) == BLUE
    expect(box.locator(".mistake, [data-mark]")).to_have_count(0)

    press(box, "Reset")
    expect(box.locator("textarea")).to_have_value("paint circle [50,0] $size")
    assert colour(box, 0, 0) == WHITE
    page.keyboard.press("Control+z")
    assert colour(box, 0, 40) == BLUE
    page.keyboard.press("Tab")
    expect(box.get_by_role("button", name="Undo")).to_be_focused()


def test_exercises_mark_themselves_and_progress_is_kept(open_page, top):
    page = open_page(top + "art/01-night.html")
    door = edit(page, DOOR)
    says(door, "A green box is missing in the middle.")
    assert colour(door, -50, 0) == RED
    page.keyboard.insert_text("brush color green\npaint box [1,0] 20 40")
    says(door, "The green box needs to move a little to the left.")
    expect(door.locator(".rings span")).to_have_count(2)
    door.locator("textarea").fill("paint box [0,0] 20 40")
    says(door, "The box is in the right place but the wrong colour.")
    expect(tick(page)).to_have_count(0)

    door.get_by_text("Hint 1").click()
    expect(door.get_by_text("Use a box")).to_be_visible()
    expect(door.get_by_text("It is green")).to_be_hidden()
    door.locator("textarea").fill(DOOR_IN_TRIANGLES)
    says(door, "Well done!")
    expect(tick(page)).to_have_text("1/2")
    says(edit(page, MOON, MOON_AS_ARC), "Well done!")

    page.reload()
    expect(block(page, DOOR).locator("textarea")).to_have_value(DOOR_IN_TRIANGLES)
    says(block(page, MOON), "Well done!")
    page.goto(top + "art/gallery.html")
    expect(tick(page)).to_have_text("✓")


def test_a_verdict_marks_the_line_that_it_names(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    door = edit(page, DOOR, "brush color green\n\npaint box [0,0] 20 30")
    marked = door.locator("[data-mark=verdict]")
    says(door, "It comes from line 3.")
    expect(marked).to_have_text("paint box [0,0] 20 30")
    expect(door.locator("textarea")).to_have_attribute("aria-invalid", "false")
    door.locator("textarea").fill("// paint box [0,0] 20 40")
    says(door, "The code on line 1 is inside a comment")
    expect(marked).to_have_text("// paint box [0,0] 20 40")
    door.locator("textarea").fill(DOOR_IN_TRIANGLES)
    says(door, "Well done!")
    expect(marked).to_have_count(0)


def test_an_edit_reaches_the_blocks_below_but_not_an_exercise(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    second = edit(page, SECOND)
    assert colour(second, 50, 30) == WHITE
    assert colour(edit(page, FIRST, "paper size 200 100\ndata $size 40"), 0, 0) == WHITE
    assert colour(second, 50, 30) == BLUE
    door = edit(page, DOOR, DOOR_IN_TRIANGLES)
    says(door, "Well done!")
    assert [colour(door, 50, 30), colour(door, 0, 10)] == [WHITE, GREEN]


def test_the_tools_give_coordinates_a_grid_and_the_native_png(open_page, on_disk, www):
    page = open_page(on_disk + "art/01-night.html", has_touch=True)
    box = edit(page, SECOND)
    assert colour(box, 0, 25) == WHITE
    box.locator("canvas").tap(position={"x": 130, "y": 10})
    expect(box.locator(".place")).to_have_text(re.compile(r"\[(29|30|31),(39|40|41)\]"))
    with page.expect_download() as download:
        press(box, "Save PNG")
    saved = download.value.path().read_bytes()
    assert saved in [file.read_bytes() for file in www.glob("art/_pictures/01-night/*.png")]
    press(box, "Grid")
    assert colour(box, 0, 25) != WHITE


def test_the_engine_and_the_font_load_only_when_needed(open_page, hosted, www):
    page = open_page(hosted + "art/01-night.html")
    listing = "performance.getEntriesByType('resource').map(entry => entry.name)"

    def loaded():
        return set(re.findall(r"_editor/(\w+)", " ".join(page.evaluate(listing))))

    def fetched():
        files = [www / urlsplit(address).path[1:] for address in page.evaluate(listing)]
        return [file for file in files if file.suffix in (".js", ".css")]

    def downloaded():
        return sum(len(gzip.compress(file.read_bytes())) for file in fetched())

    assert loaded() == {"page"}
    assert (www / "art/_editor/page.js").stat().st_size < 6000
    box = edit(page, FIRST)
    assert colour(box, -50, 0) == RED
    assert loaded() == {"page", "editor", "blocks", "nini"}
    assert {"style.css", "site.js", "editor.js", "nini.js"} < {file.name for file in fetched()}
    assert downloaded() <= 480_000

    box.locator("textarea").fill("paper size 200 100\nsign blue Zoë’s café")
    expect(box.locator("canvas")).to_have_attribute("aria-label", re.compile("Zoë’s café"))
    assert loaded() == {"page", "editor", "blocks", "nini", "signing", "latin"}
    assert downloaded() <= 1_000_000

    box.locator("textarea").fill("paper size 200 100\nsign blue ███")
    assert colour(box, 85, -35) == BLUE
    assert loaded() == {"page", "editor", "blocks", "nini", "signing", "latin", "font"}


def test_work_follows_its_block_and_stays_in_its_course(open_page, on_disk, publish):
    publish("changing", {"01-night.md": LESSON})
    page = open_page(on_disk + "changing/01-night.html")
    edit(page, SECOND, "// second")
    says(edit(page, DOOR, DOOR_IN_TRIANGLES), "Well done!")
    edit(page, MOON, "// moon")

    page.goto(on_disk + "art/01-night.html")
    expect(edit(page, SECOND).locator("textarea")).to_have_value("paint circle [50,0] $size")
    expect(tick(page)).to_have_count(0)

    changed = LESSON.replace("# Night", "# Night\n\nNew words.\n\n```nini\npaper size 9 9\n```")
    changed = changed.replace("A second", "Another").replace("20 40", "20 50")
    changed = changed.replace("Draw a moon", "Draw a big moon").replace("20] 15", "20] 25")
    publish("changing", {"05-night.md": changed})
    page.goto(on_disk + "changing/05-night.html")
    for index, text in [(SECOND, "// second"), (DOOR, DOOR_IN_TRIANGLES), (MOON, "// moon")]:
        expect(block(page, index + 1).locator("textarea")).to_have_value(text)
    expect(page.locator("textarea")).to_have_count(3)
    says(block(page, DOOR + 1), "Not yet")
    expect(tick(page)).to_have_count(0)


def test_work_and_links_of_version_1_still_open(open_page, hosted):
    page = open_page(hosted + "art/playground.html" + (CASES / "link-1.txt").read_text().strip())
    expect(page.locator("textarea")).to_have_value("brush color red\npaint box [0,0] 9 9 // é & +")
    stored = json.loads((CASES / "storage-1.json").read_text(encoding="utf-8"))
    keep = "items => items.forEach(([key, work]) => localStorage[key] = JSON.stringify(work))"
    page.evaluate(keep, list(stored.items()))
    page.goto(hosted + "art/playground.html")
    expect(page.locator("textarea")).to_have_value("// playground")
    expect(tick(page)).to_have_text("1/2")
    page.goto(hosted + "art/01-night.html")
    for index, text in [(SECOND, "// second"), (DOOR, "// door"), (MOON, "// moon")]:
        expect(block(page, index).locator("textarea")).to_have_value(text)


def test_the_playground_shares_a_program_as_text(open_page, top):
    page = open_page(top + "art/playground.html")
    assert colour(page, 0, 0) == WHITE
    program = "brush color red\npaint box [0,0] 9 9\n// <img src=x onerror=alert(1)> 100% #é&+."
    page.locator("textarea").fill(program)
    press(page, "Share")
    link = page.locator(".shared input").input_value()

    friend = open_page(top + "art/playground.html")
    friend.locator("textarea").fill("// mine")
    friend.goto(link)
    expect(friend.locator("textarea")).to_have_value(program)
    assert colour(friend, 0, 0) == RED
    expect(friend.locator("main img")).to_have_count(0)
    friend.locator("textarea").fill("// changed")
    friend.goto(top + "art/playground.html#v=99&language=nini&code=x")
    expect(friend.locator(".notice")).to_contain_text("cannot open")
    expect(friend.locator("textarea")).to_have_value("// mine")


def test_a_runaway_program_is_stopped_and_its_text_kept(open_page, on_disk):
    page = open_page(on_disk + "art/02-scripts.html")
    endless = "let n = 0;\nwhile (true) { n = 1; }"
    box = edit(page, 0, endless)
    page.reload()
    says(box, "ran out of time")
    expect(box.locator("[data-mark=error]")).to_contain_text("while")
    box.locator("textarea").fill(endless + " ")
    box.locator("textarea").fill("set paint #ff0000; fill rect 0 0 9 9;")
    assert colour(box, 0, 0) == RED
    box.locator("textarea").fill("while (true) { fill rect 0 0 9 9; }")
    says(box, "256 MB of memory")


def test_an_exercise_with_no_picture_compares_printed_text(open_page, on_disk):
    page = open_page(on_disk + "art/02-scripts.html")
    box = edit(page, 1, "print([1, 3])")
    says(box, "Printed line 1 should be [1,2], but yours is [1,3].")
    expect(box.locator(".live .printed")).to_have_text("[1,3]")
    box.locator("textarea").fill("def f(n)\n  return 1 + f(n)\n_\nprint(f(1))")
    says(box, "too deep")
    box.locator("textarea").fill("two = 1 + 1\nprint([1, two])")
    says(box, "Well done!")


def test_the_last_two_languages_run_and_end_cleanly(open_page, on_disk):
    page = open_page(on_disk + "art/02-scripts.html")
    expect(edit(page, 3).locator("canvas")).to_be_visible()
    box = edit(page, 2)
    expect(box.locator(".live .printed")).to_have_text("hello")
    box.locator("textarea").fill("function f(n) { return 1 + f(n); }\nf(1);")
    says(box, "too deep")
    box.locator("textarea").fill('var s = "x";\nwhile (1) { s = s + s; }')
    says(box, "256 MB")


@pytest.mark.parametrize(
    "sabotage",
    [
        "Object.defineProperty(window, 'localStorage', {get() { throw new Error('blocked'); }})",
        "Storage.prototype.setItem = () => { throw new Error('full'); }",
    ],
)
def test_blocked_storage_breaks_nothing(open_page, on_disk, sabotage):
    page = open_page("about:blank")
    page.add_init_script(sabotage)
    page.goto(on_disk + "art/01-night.html")
    door = edit(page, DOOR, DOOR_IN_TRIANGLES)
    says(door, "Well done!")
    expect(door.get_by_text("cannot keep your work")).to_be_visible()
    expect(tick(page)).to_have_text("1/2")


def test_without_webassembly_the_lesson_is_static(open_page, on_disk):
    page = open_page("about:blank")
    page.add_init_script("delete window.WebAssembly")
    page.goto(on_disk + "art/01-night.html")
    expect(page.locator(".result img")).to_have_count(4)
    expect(page.get_by_role("button", name="Edit")).to_have_count(0)
    page.goto(on_disk + "art/playground.html")
    expect(page.get_by_text("The playground needs")).to_be_visible()


def test_a_dropped_connection_is_tried_again(open_page, hosted):
    page = open_page(hosted + "art/01-night.html")
    page.route("**/nini.js?*", lambda route: route.abort())
    box = edit(page, SECOND)
    says(box, "did not load")
    page.unroute("**/nini.js?*")
    page.keyboard.type(" ")
    assert colour(box, 50, 0) == BLUE


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 360)])
def test_the_editor_is_accessible_and_fits(open_page, on_disk, scheme, width):
    viewport = {"width": width, "height": 800}
    page = open_page(on_disk + "art/01-night.html", color_scheme=scheme, viewport=viewport)
    says(edit(page, FIRST, "pen color red\npaint circle [0,0] 9"), "Warning")
    says(edit(page, SECOND, "drw circle [0,0] 9 // " + "long " * 40), "draw")
    says(edit(page, DOOR, DOOR_IN_TRIANGLES), "Well done!")
    says(edit(page, MOON, MOON_AS_ARC.replace("gold", "red")), "wrong colour")
    assert violations(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") == width
    page.goto(on_disk + "art/playground.html")
    press(page, "Share")
    assert colour(page, 0, 0) == WHITE
    assert violations(page) == []
