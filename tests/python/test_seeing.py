"""Which line made which shape: pointing, the caret's outlines, Step, and the pictures below."""

import re

import pytest
from conftest import violations
from editing import (
    BLUE,
    DOOR,
    DOOR_IN_TRIANGLES,
    FIRST,
    RED,
    SECOND,
    WHITE,
    block,
    colour,
    edit,
    press,
    says,
)
from playwright.sync_api import expect

ROW = "data $r 8\nrepeat 3\npaint circle [calc(# * 30),0] $r\ndraw line [0,40] [60,40]"
OUTLINED = """frame => {
  const path = frame.querySelector(".outlines path"), {width, height} = frame.querySelector("canvas");
  if (!path) return [];
  const box = path.getBBox(), [across, up] = [width / 1e4, height / 1e4];
  return [box.x * across - width / 2, height / 2 - box.y * up, box.width * across, box.height * up];
}"""
WATCH_WORKERS = """const {postMessage: post, terminate} = Worker.prototype;
Worker.prototype.postMessage = function (request) {
  window.isRunningAway = request.above?.[0]?.edit === "let n = 2;";
  this.isRunningAway = window.isRunningAway;
  post.call(this, request);
};
Worker.prototype.terminate = function () {
  window.wasEnded ||= this.isRunningAway;
  terminate.call(this);
};"""


def spot(box, x, y):
    """Where a Nini point is on a canvas of 200 by 100."""
    shown = box.locator("canvas").bounding_box()
    return {"x": shown["width"] * (0.5 + x / 200), "y": shown["height"] * (0.5 - y / 100)}


def expect_outline(box, rings, bounds):
    """`bounds` are the left, the top, the width and the height of all the rings."""
    path = box.locator(".live .outlines path").first
    expect(path).to_have_attribute("d", re.compile(f"^(M[^M]+){{{rings}}}$"))
    assert box.locator(".live .frame").evaluate(OUTLINED) == pytest.approx(bounds, abs=1)


def told(box, text):
    expect(box.locator(".told[aria-busy=false]")).to_have_text(text)


def test_a_mouse_lights_a_shapes_line_and_the_caret_outlines_a_lines_shapes(open_page, top):
    page = open_page(top + "art/01-night.html")
    box = edit(page, SECOND, ROW)
    lit, canvas = box.locator("[data-lit]"), box.locator("canvas")
    page.keyboard.press("ArrowUp")
    expect_outline(box, 3, [-8, 8, 76, 16])
    page.keyboard.press("ArrowUp")
    expect(box.locator(".outlines path")).to_have_count(0)

    canvas.hover(position=spot(box, 30, 0))
    expect(lit).to_have_text("paint circle [calc(# * 30),0] $r")
    expect_outline(box, 1, [22, 8, 16, 16])
    canvas.hover(position=spot(box, 30, 38))
    expect(lit).to_have_text("draw line [0,40] [60,40]")
    # The red circle comes from the block above.
    canvas.hover(position=spot(box, -50, 0))
    expect(lit).to_have_count(0)

    box.locator("textarea").click(position={"x": 60, "y": 78})
    expect_outline(box, 3, [-8, 8, 76, 16])
    assert colour(box, 38, 6) == WHITE
    page.keyboard.type("?")
    expect(box.locator("[data-mark=error]")).to_have_count(1)
    canvas.hover(position=spot(box, 30, 0))
    expect(box.locator("[data-lit], .outlines path")).to_have_count(0)


def test_a_solved_picture_has_no_outline_until_the_caret_moves(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    door = edit(page, DOOR, DOOR_IN_TRIANGLES)
    says(door, "Well done!")
    expect(door.locator(".outlines path")).to_have_count(0)
    page.keyboard.press("Control+Home")
    page.keyboard.press("ArrowDown")
    expect_outline(door, 1, [-10, 20, 20, 40])


def test_a_finger_lights_a_line_out_of_sight_and_steps(open_page, on_disk):
    phone = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}
    page = open_page(on_disk + "art/01-night.html", **phone)
    box = edit(page, SECOND, ROW + "\n// more" * 40)
    assert colour(box, 30, 0) == BLUE
    box.locator("canvas").tap(position=spot(box, 30, 33))
    expect(box.locator("[data-lit]")).to_have_text("draw line [0,40] [60,40]")
    expect(box.locator("[data-lit]")).to_be_in_viewport(ratio=0.99)

    box.get_by_role("button", name="Step").tap()
    told(box, "Step 1 of 4: line 3 # = 0 $r = 8")
    box.get_by_role("button", name="One on").tap()
    told(box, "Step 2 of 4: line 3 # = 1 $r = 8")
    slider = box.get_by_role("slider")
    slider.tap(position={"x": slider.bounding_box()["width"] - 4, "y": 15})
    told(box, "Step 4 of 4: line 4 $r = 8")
    for part in (slider, box.locator("canvas"), box.locator("[data-lit]"), box.locator(".told")):
        expect(part).to_be_in_viewport(ratio=0.99)


def test_step_replays_a_drawing_by_keys_and_mouse_and_gives_it_back(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    box = edit(page, SECOND, ROW)

    def circles():
        return [colour(box, x, 0) for x in (-50, 0, 30, 60)]

    assert circles() == [RED, BLUE, BLUE, BLUE]
    box.get_by_role("button", name="Step").press("Enter")
    told(box, "Step 1 of 4: line 3 # = 0 $r = 8")
    page.keyboard.press("ArrowRight")
    told(box, "Step 2 of 4: line 3 # = 1 $r = 8")
    assert circles() == [RED, BLUE, BLUE, WHITE]
    expect(box.locator("[data-lit]")).to_contain_text("paint circle")
    expect_outline(box, 1, [22, 8, 16, 16])
    assert violations(page) == []
    page.keyboard.press("Home")
    told(box, "Before the first step")
    assert circles() == [RED, WHITE, WHITE, WHITE]
    page.keyboard.press("Escape")
    expect(box.get_by_role("button", name="Step")).to_be_focused()
    assert circles() == [RED, BLUE, BLUE, BLUE]

    press(box, "Step")
    told(box, "Step 1 of 4: line 3 # = 0 $r = 8")
    slider = box.get_by_role("slider")
    width = slider.bounding_box()["width"]
    ends = [{"x": share * width, "y": 15} for share in (0.25, 0.75)]
    slider.drag_to(slider, source_position=ends[0], target_position=ends[1])
    told(box, "Step 3 of 4: line 3 # = 2 $r = 8")
    press(box, "One back")
    told(box, "Step 2 of 4: line 3 # = 1 $r = 8")

    # A mistake keeps the last good picture, which must be the whole one.
    box.locator("textarea").fill(ROW + "\noops")
    says(box, "oops")
    expect(slider).to_be_hidden()
    assert circles() == [RED, BLUE, BLUE, BLUE]
    press(box, "Step")
    told(box, "Mend the mistake first. Then you can step.")


def test_letters_typed_after_a_button_go_into_the_code(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    box = edit(page, SECOND, "paint circle [0,0] $size")
    colour(box, 0, 0)
    press(box, "Step")
    told(box, "Step 1 of 1: line 1 $size = 20")
    page.keyboard.type(" //")
    expect(box.get_by_role("slider")).to_be_hidden()
    press(box, "Grid")
    page.keyboard.type("a b")
    expect(box.locator("textarea")).to_have_value("paint circle [0,0] $size //a b")


def test_the_other_languages_step_and_point(open_page, on_disk):
    page = open_page(on_disk + "art/playground.html")
    programs = {
        "drawson": ("for i in 1 3 {\n  fill circle 0 0 i;\n}", "of 3: line 2 i = 2"),
        "oblivion": ("def f(n)\n  draw (0,0) -> (n,9)\n_\nf(4)\nf(7)", "of 2: line 2 n = 7"),
        "ninkasi": ("for (var i = 1; i < 4; ++i)\n  circle(0, 0, i);", "of 3: line 2 i = 2"),
        "nilang": ("Int n = 1\nbot::Move$ dir::front\nbot::Move$ dir::left", "of 2: line 3 n = 1"),
    }
    for language, (program, second_step) in programs.items():
        page.get_by_label("Language").select_option(language)
        expect(page.locator("textarea")).to_have_value("")
        page.locator("textarea").fill(program)
        expect(page.locator(".live")).to_have_attribute("aria-busy", "false")
        press(page, "Step")
        expect(page.locator(".told")).to_contain_text("Step 1")
        page.keyboard.press("ArrowRight")
        told(page, f"Step 2 {second_step}")
        expect(page.locator("[data-lit]")).to_have_count(1)


def test_an_edit_redraws_the_unopened_pictures_that_follow_from_it(open_page, top):
    page = open_page(top + "art/01-night.html")
    below = block(page, SECOND)
    first = edit(page, FIRST, "paper size 200 100\ndata $size 40")
    assert [colour(below, 50, 30), colour(below, -50, 0)] == [BLUE, WHITE]
    expect(below.locator("img")).to_be_hidden()
    expect(below.locator(".live")).to_contain_text("A second circle")
    expect(block(page, DOOR).locator("canvas")).to_have_count(0)
    page.reload()
    assert colour(below, 50, 30) == BLUE

    page.emulate_media(media="print")
    expect(below.locator("img")).to_be_visible()
    expect(below.locator("canvas")).to_be_hidden()
    page.emulate_media(media="screen")

    first.locator("textarea").fill("paper size 200 100")
    expect(below.locator(".mistake")).to_contain_text("$size")
    assert violations(page) == []
    press(first, "Reset")
    expect(below.locator("img")).to_be_visible()
    expect(below.locator(".live")).to_have_count(0)

    first.locator("textarea").fill("paper size 200 100\ndata $size 5")
    assert colour(below, 50, 10) == WHITE
    edit(page, SECOND)
    expect(below.locator(".live")).to_have_count(1)
    assert [colour(below, 50, 0), colour(below, 50, 10)] == [BLUE, WHITE]


def test_a_runaway_picture_below_does_not_hold_up_typing(open_page, on_disk, publish):
    blocks = ["let n = 1;", "while (n > 1) { n = 2; }\nfill rect 0 0 9 9;"]
    publish("loop", {"1.md": "# Loop\n" + "".join(f"```drawson\n{b}\n```\n" for b in blocks)})
    page = open_page(on_disk + "loop/1.html")
    page.add_script_tag(content=WATCH_WORKERS)
    first = edit(page, 0, "let n = 2;")
    page.wait_for_function("window.isRunningAway")
    first.locator("textarea").fill("let n = 1; set paint #ff0000; fill rect 0 0 9 9;")
    assert colour(first, 0, 0) == RED
    assert page.evaluate("window.wasEnded")
