"""Help with writing a line: the prompt, completion, the form and the row of keys."""

from conftest import violations
from editing import DOOR, SECOND, edit, says
from playwright.sync_api import expect
from writing import PHONE, keys, marked, middle, open_editor, options, word

PROMPT = "// your code goes here"
PROGRAM = """data $s 20
data $size 40
pen size 2
pen color blue
brush colour green
repeat 2
paint box [0,0] $s calc(max($size, $s))
- rotate 0
// paint"""


def test_typing_anywhere_in_the_prompt_replaces_it(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    box, area = open_editor(page, DOOR)
    for moves in (["End"], ["Home"], ["End", "ArrowLeft", "ArrowLeft"]):
        keys(page, *moves)
        page.keyboard.type("pen")
        expect(area).to_have_value("pen")
        keys(page, "Control+z")
        expect(area).to_have_value(PROMPT)
    page.mouse.click(*middle(word(box, PROMPT)))
    page.keyboard.insert_text("pen size 1\npen size 2")
    expect(area).to_have_value("pen size 1\npen size 2")

    area.fill("pen size 1\n  " + PROMPT + "\npen size 2")
    keys(page, "ArrowUp", "End", "Backspace")
    expect(area).to_have_value("pen size 1\n  \npen size 2")
    area.fill("")
    page.keyboard.type(PROMPT + ", says Sam")
    expect(area).to_have_value(PROMPT + ", says Sam")


def test_a_keyboard_that_composes_words_replaces_the_prompt_and_completes(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html", **PHONE)
    box, area = open_editor(page, DOOR)
    page.touchscreen.tap(*middle(word(box, PROMPT)))
    session = page.context.new_cdp_session(page)
    for text in ("b", "br"):
        end = len(text)
        session.send(
            "Input.imeSetComposition", {"text": text, "selectionStart": end, "selectionEnd": end}
        )
    expect(area).to_have_value("br")
    options(box).get_by_text("brush").tap()
    expect(area).to_have_value("brush ")


def test_completion_never_changes_a_program_that_is_typed_out(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    box, area = open_editor(page, DOOR)
    page.keyboard.type(PROGRAM)
    expect(area).to_have_value(PROGRAM)
    says(box, "Well done!")

    # After a whole word the arrows move the caret, though `blueviolet` could follow.
    area.fill("pen color \npen size 1")
    keys(page, "Control+Home", "End")
    page.keyboard.type("blue")
    keys(page, "ArrowDown", "End", "0")
    expect(area).to_have_value("pen color blue\npen size 10")
    page.keyboard.type("\npa\npa")
    expect(area).to_have_value("pen color blue\npen size 10\npa\npa")
    expect(options(box)).to_have_count(2)
    keys(page, "Tab")
    expect(box.get_by_role("button", name="Undo")).to_be_focused()
    expect(options(box)).to_have_count(0)


def test_a_line_is_completed_by_keys_and_by_mouse(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    box, area = open_editor(page, DOOR)
    page.keyboard.type("b")
    keys(page, "ArrowDown", "Enter", "ArrowDown", "Tab")
    expect(area).to_have_value("brush color ")
    expect(marked(box)).to_have_text("colour")
    page.keyboard.type("gre")
    expect(options(box)).to_have_text(["green", "greenyellow", "grey"])
    expect(options(box).locator(".colour-dot").first).to_have_css("--swatch", "#008000")
    keys(page, "ArrowDown", "ArrowDown", "ArrowUp")
    expect(area).to_have_attribute("aria-activedescendant", options(box).first.get_attribute("id"))
    expect(box.locator(".notes")).to_be_empty()
    assert violations(page) == []
    keys(page, "Enter")
    expect(area).to_have_value("brush color green")
    keys(page, "Control+z")
    expect(area).to_have_value("brush color gre")
    keys(page, "Control+y", "End")

    page.keyboard.type("\np")
    for name in ("paint", "box"):
        options(box).get_by_text(name, exact=True).click()
    expect(box.locator(".form-line .form-text")).to_have_text("paint box [x,y] width height angle")
    for typed, value in [("[0,", "[x,y]"), ("0] ", "width"), ("$si", "width")]:
        page.keyboard.type(typed)
        expect(marked(box)).to_have_text(value)
    options(box).get_by_text("$size").click()
    page.keyboard.type(" 40")
    expect(area).to_have_value("brush color green\npaint box [0,0] $size 40")
    says(box, "Well done!")

    page.keyboard.type("\np")
    expect(box.locator(".notes")).to_be_empty()
    expect(box.locator("[data-mark=error]")).to_have_count(0)
    expect(box.get_by_role("button", name="Change")).to_be_hidden()
    keys(page, "Escape")
    expect(box.locator("[data-mark=error]")).to_have_text("p")
    keys(page, "a")
    expect(options(box)).to_have_count(0)
    page.keyboard.type("int ")
    expect(options(box).first).to_be_visible()
    expect(box.get_by_role("group", name="Symbols")).to_be_hidden()


def test_another_language_is_completed_and_its_comments_stay_coloured(open_page, on_disk):
    page = open_page(on_disk + "art/02-scripts.html")
    box, area = open_editor(page, 0)
    page.keyboard.type("\nfill c")
    keys(page, "ArrowDown", "Enter", "1", "Space")
    expect(area).to_have_value("fill rect 0 0 9 9;\nfill circle 1 ")
    expect(marked(box)).to_have_text("Y")
    keys(page, "Control+Home", "/", "*")
    expect(box.locator(".copy-of-code i.c")).to_have_count(2)


def test_a_phone_has_the_symbols_on_one_row(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html", color_scheme="dark", **PHONE)
    box, area = open_editor(page, SECOND, "")
    row = box.get_by_role("group", name="Symbols").get_by_role("button")
    expect(row).to_have_text(list("[],-$#()"))
    line = "paint box [-5,calc(#)] $"
    for key in line:
        if key in "[],-$#()":
            row.get_by_text(key, exact=True).tap()
        else:
            page.keyboard.type(key)
    expect(area).to_have_value(line)
    expect(area).to_be_focused()
    expect(box.locator(".notes")).to_be_empty()
    assert violations(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    options(box).get_by_text("$size").tap()
    expect(area).to_have_value(line + "size")

    page.emulate_media(media="print")
    page.evaluate("document.documentElement.classList.add('own-answers')")
    expect(area).to_be_visible()
    expect(box.locator(".typing")).to_be_hidden()


def test_the_coloured_copy_follows_any_change(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    box = edit(page, SECOND)
    expect(box.locator(".copy-of-code i.k")).to_have_count(1)
    lines = ["pen size 1", "pen color red", "", "pen size 1"]
    for wanted in (lines, lines[1:], lines * 2, lines[:1] * 3, [""], ["// long"] * 5000, lines):
        box.locator("textarea").evaluate(
            """(area, text) => {
              area.value = text;
              area.dispatchEvent(new Event("input"));
            }""",
            "\n".join(wanted),
        )
        shown = box.locator(".copy-of-code > div").all_text_contents()
        assert "\n".join(shown).rstrip() == "\n".join(wanted).rstrip()
        assert box.locator(".line-swatches").count() == wanted.count("pen color red")
