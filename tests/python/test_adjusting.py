"""Changing a value without typing it: numbers, colours and points, by mouse, keys and touch."""

import re

from conftest import violations
from editing import BLUE, DOOR, GREEN, RED, SECOND, WHITE, colour, press, says, text_of
from playwright.sync_api import expect
from writing import PHONE, keys, middle, on_picture, open_editor, swipe, word

CIRCLE = "paint circle [50,0] 10"
NUMBER = re.compile(r"-?\d+")
RED_DOOR = "brush color red\npaint box [0,0] 20 40"


def test_the_picture_follows_a_dragged_number(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    box, area = open_editor(page, SECOND, CIRCLE)
    x, y = middle(word(box, "50"))
    page.mouse.move(x, y)
    page.mouse.down()
    for across, value in [(40, 70), (-120, -10)]:
        page.mouse.move(x + across, y, steps=5)
        expect(area).to_have_value(f"paint circle [{value},0] 10")
        assert [colour(box, value, 0), colour(box, 50, 0)] == [BLUE, WHITE]
    page.mouse.up()
    keys(page, "Control+z")
    expect(area).to_have_value(CIRCLE)

    x, y = middle(word(box, "50"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 20, y, steps=2)
    expect(area).to_have_value("paint circle [60,0] 10")
    keys(page, "Escape")
    page.mouse.up()
    expect(area).to_have_value(CIRCLE)

    # A click and a double click do as in any text.
    page.mouse.click(*middle(word(box, "50")))
    keys(page, "1")
    expect(area).to_have_value("paint circle [510,0] 10")
    page.mouse.dblclick(*middle(word(box, "510")))
    keys(page, "7")
    press(box, "Make the number bigger")
    expect(area).to_have_value("paint circle [8,0] 10")
    page.reload()
    expect(text_of(page, SECOND)).to_have_value("paint circle [8,0] 10")


def test_keys_nudge_a_number(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    box, area = open_editor(page, SECOND, CIRCLE)
    keys(page, "Alt+ArrowUp", "Control+ArrowUp", "Alt+Shift+ArrowUp", "Alt+ArrowDown")
    expect(area).to_have_value("paint circle [50,0] 21")
    assert colour(box, 50, 18) == BLUE
    keys(page, *["ArrowLeft"] * 4, "Alt+ArrowDown", "Alt+ArrowDown")
    expect(area).to_have_value("paint circle [50,-2] 21")
    for text in ("paint circle [50,0] 21", CIRCLE):
        keys(page, "Control+z")
        expect(area).to_have_value(text)
    area.fill("pen color rgb(0, 0, 250)")
    keys(page, "ArrowLeft", "Alt+Shift+ArrowUp")
    expect(area).to_have_value("pen color rgb(0, 0, 255)")
    area.fill("pen size 0.25")
    keys(page, "Alt+Shift+ArrowDown")
    expect(area).to_have_value("pen size 0.15")
    keys(page, "Alt+Shift+ArrowDown", "Alt+Shift+ArrowDown")
    expect(area).to_have_value("pen size 0.00")


def test_a_swatch_opens_a_picker_for_mouse_and_keys(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    box, area = open_editor(page, DOOR, RED_DOOR)
    says(box, "wrong colour")
    picker = box.get_by_role("dialog", name="Pick a colour")
    page.mouse.click(*middle(box.locator(".line-swatches .colour-dot")))
    expect(picker.get_by_role("button", name="red", exact=True)).to_be_focused()
    assert violations(page) == []
    picker.get_by_role("button", name="green", exact=True).click()
    expect(picker).to_be_hidden()
    expect(area).to_be_focused()
    says(box, "Well done!")

    keys(page, "Alt+ArrowDown", "ArrowRight", "ArrowRight")
    expect(area).to_have_value(RED_DOOR.replace("red", "blue"))
    assert colour(box, 0, 0) == BLUE
    keys(page, "Escape")
    expect(area).to_have_value(RED_DOOR.replace("red", "green"))
    keys(page, "Alt+ArrowDown", "ArrowLeft", "ArrowUp", "Enter")
    expect(area).to_have_value(RED_DOOR.replace("red", "yellow"))
    keys(page, "Control+z")
    assert colour(box, 0, 0) == GREEN

    for old, new in [("rgb(1,2,3)", "rgb(0, 128, 0)"), ("hsl(1,2,3, 50)", "hsl(120, 100, 25, 50)")]:
        area.fill("brush color " + old)
        press(box, "Change")
        picker.get_by_role("button", name="green", exact=True).click()
        expect(area).to_have_value("brush color " + new)
    area.fill("brush color #ff000080")
    press(box, "Change")
    picker.get_by_label("More colours").fill("#123456")
    expect(area).to_have_value("brush color #12345680")
    page.locator("h1").click()
    expect(picker).to_be_hidden()


def test_a_click_on_either_picture_types_the_point(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    box, area = open_editor(page, DOOR)
    says(box, "missing")
    mine, target = box.locator("canvas"), box.locator(".editor img")
    page.keyboard.type("draw line ")
    expect(box.get_by_text("Click the picture")).to_be_visible()
    mine.click(position=on_picture(mine, -30, 20))
    target.click(position=on_picture(target, 40, -10))
    page.keyboard.type(" 0")
    line = area.input_value()
    assert_near(line, "draw line [-30,20] [40,-10] 0")
    mine.click()
    expect(area).to_have_value(line)


def test_a_look_at_a_picture_keeps_the_caret_and_a_finished_point(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    box, area = open_editor(page, DOOR)
    says(box, "missing")
    target = box.locator(".editor img")
    for part in ["paint box [0,0]", " 20", " 40"]:
        page.keyboard.type(part)
        target.click(position=on_picture(target, 60, 30))
    expect(area).to_have_value("paint box [0,0] 20 40")
    keys(page, *["ArrowLeft"] * 8)
    target.click(position=on_picture(target, 60, 30))
    expect(area).to_have_value("paint box [0,0] 20 40")
    keys(page, *["ArrowLeft"] * 3)
    expect(target.locator("..").locator(".place")).not_to_be_empty()
    keys(page, *["Shift+ArrowRight"] * 5)
    target.click(position=on_picture(target, 60, 30))
    assert_near(area.input_value(), "paint box [60,30] 20 40")
    expect(target.locator("..").locator(".place")).to_be_empty()


def test_typing_replaces_a_number_that_the_mouse_swept(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    box, area = open_editor(page, SECOND, CIRCLE)
    x, y = middle(word(box, "10"))
    page.mouse.move(x - 8, y)
    page.mouse.down()
    page.mouse.move(x + 10, y, steps=3)
    page.mouse.up()
    page.keyboard.type("70")
    expect(area).to_have_value("paint circle [50,0] 70")


def test_a_much_shrunk_picture_gives_round_points(open_page, on_disk):
    page = open_page(on_disk + "art/playground.html", **PHONE)
    page.locator("textarea").fill("paper size 2000 1000\n")
    colour(page, 0, 0)
    page.keyboard.type("paint polygon ")
    picture = page.locator(".live canvas")
    for corner in [(-51, 3), (7, 41), (52, -9)]:
        picture.tap(position=on_picture(picture, *corner))
    numbers = NUMBER.findall(page.locator("textarea").input_value())
    assert len(numbers) == 8 and all(int(number) % 5 == 0 for number in numbers)


def test_a_click_minds_the_centre_of_its_own_part_of_a_drawing(open_page, on_disk):
    page = open_page(on_disk + "art/playground.html")
    start = "- center [9,9]\n// ---- %% ----\npaper size 200 100\n"
    page.locator("textarea").fill(start)
    colour(page, 0, 0)
    page.keyboard.type("paint polygon ")
    picture = page.locator(".live canvas")
    for corner in [(-50, 0), (0, 40), (50, 0), (0, -40)]:
        picture.click(position=on_picture(picture, *corner))
    corners = "paint polygon [-50,0] [0,40] [50,0] [0,-40] "
    assert_near(page.locator("textarea").input_value(), start + corners)
    assert colour(page, 0, -20) == [0, 0, 0]


def test_a_finger_drags_a_number_and_picks_a_colour_and_a_point(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html", **PHONE)
    box, area = open_editor(page, SECOND, "brush color blue\n" + CIRCLE)
    swipe(page, middle(word(box, "50")), -100)
    expect(area).to_have_value("brush color blue\npaint circle [0,0] 10")
    swipe(page, middle(word(box, "10")), 4, -60)
    page.touchscreen.tap(*middle(word(box, "10")))
    box.get_by_role("button", name="Make the number smaller").tap()
    expect(area).to_have_value("brush color blue\npaint circle [0,0] 9")
    swipe(page, middle(box.get_by_text("Drag", exact=True)), 24)
    expect(area).to_have_value("brush color blue\npaint circle [0,0] 21")

    page.touchscreen.tap(*middle(box.locator(".line-swatches .colour-dot")))
    box.get_by_role("button", name="red", exact=True).tap()
    expect(area).to_have_value("brush color red\npaint circle [0,0] 21")
    assert colour(box, 0, 18) == RED

    area.fill("paint circle ")
    picture = box.locator("canvas")
    picture.tap(position=on_picture(picture, 60, 30))
    expect(area).to_be_focused()
    assert_near(area.input_value(), "paint circle [60,30]")


def assert_near(line, wanted):
    """A pointer lands on whole pixels of the screen, which the picture need not start at."""
    assert NUMBER.sub("", line) == NUMBER.sub("", wanted)
    pairs = zip(NUMBER.findall(line), NUMBER.findall(wanted), strict=True)
    assert all(abs(int(found) - int(number)) <= 1 for found, number in pairs), line
