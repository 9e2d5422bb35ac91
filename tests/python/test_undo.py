"""Each editor's own undo and redo, and what two tabs do to one text."""

import pytest
from editing import DOOR, FIRST, MOON, SECOND, another_tab, block, edit, press, text_of
from playwright.sync_api import expect

START = "paint circle [50,0] $size"


def menu(page, command):
    """Gives the command that the browser's Edit menu gives, which must not be greyed out."""
    page.wait_for_function("command => document.queryCommandEnabled(command)", arg=command)
    session = page.context.new_cdp_session(page)
    session.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", "commands": [command]})


WAYS = {
    "buttons": lambda page, index, command: press(block(page, index), command.title()),
    "keys": lambda page, _, command: page.keyboard.press(
        {"undo": "Control+z", "redo": "Control+Shift+z"}[command]
    ),
    "menu": lambda page, _, command: menu(page, command),
}


@pytest.mark.parametrize("way", WAYS)
def test_undo_goes_word_by_word_and_stays_in_its_editor(open_page, on_disk, way):
    page = open_page(on_disk + "art/01-night.html")
    edit(page, SECOND)
    page.keyboard.type(" // one two")
    edit(page, DOOR)
    page.keyboard.type("// door")
    text_of(page, SECOND).focus()
    for command, end in [
        ("undo", " // one "),
        ("undo", " // "),
        ("redo", " // one "),
        ("undo", " // "),
        ("undo", " "),
        ("undo", ""),
        ("undo", ""),
        ("redo", " "),
        ("redo", " // "),
    ]:
        WAYS[way](page, SECOND, command)
        expect(text_of(page, SECOND)).to_have_value(START + end)
    expect(text_of(page, DOOR)).to_have_value("// door")
    page.reload()
    expect(text_of(page, SECOND)).to_have_value(START + " // ")
    expect(text_of(page, DOOR)).to_have_value("// door")


def test_undo_outside_an_editor_changes_none(open_page, on_disk):
    page = open_page(on_disk + "art/playground.html")
    page.locator("textarea").press_sequentially("// cat")
    page.locator("h1").click()
    page.keyboard.press("Control+z")
    page.evaluate("document.execCommand('undo')")
    page.get_by_label("Drawing's name").press("Control+z")
    expect(page.locator("textarea")).to_have_value("// cat")
    page.reload()
    expect(page.locator("textarea")).to_have_value("// cat")


def test_rubbing_out_is_undone_word_by_word_and_typing_ends_redo(open_page, on_disk):
    page = open_page(on_disk + "art/01-night.html")
    edit(page, SECOND)
    for key in ["Backspace"] * 9 + ["Control+z"]:
        page.keyboard.press(key)
    expect(text_of(page, SECOND)).to_have_value("paint circle [50,0]")
    for key in ["x", "Control+y"]:
        page.keyboard.press(key)
    expect(text_of(page, SECOND)).to_have_value("paint circle [50,0]x")


def test_reset_can_be_undone_after_a_reload(open_page, top):
    page = open_page(top + "art/01-night.html")
    box = edit(page, SECOND, "// an hour's work")
    press(box, "Reset")
    page.keyboard.type("x")
    press(box, "Reset")
    page.reload()
    expect(text_of(page, SECOND)).to_have_value(START)
    press(box, "Undo")
    press(box, "Undo")
    expect(text_of(page, SECOND)).to_have_value("// an hour's work")
    page.reload()
    expect(text_of(page, SECOND)).to_have_value("// an hour's work")


def test_a_tab_follows_another(open_page, top):
    page = open_page(top + "art/01-night.html")
    edit(page, DOOR, "// old")
    tab = another_tab(page, page.url)
    text_of(tab, DOOR).fill("// new")
    edit(tab, MOON, "// moon")
    expect(text_of(page, DOOR)).to_have_value("// new")
    edit(page, FIRST, "// first")
    tab.reload()
    for index, text in [(FIRST, "// first"), (DOOR, "// new"), (MOON, "// moon")]:
        expect(text_of(tab, index)).to_have_value(text)


def test_a_tab_that_heard_nothing_does_not_overwrite(open_page, hosted):
    page = open_page("about:blank")
    page.add_init_script(
        """for (const type of ["storage", "focus", "visibilitychange"])
            addEventListener(type, (event) => event.stopImmediatePropagation())"""
    )
    page.goto(hosted + "art/01-night.html")
    box = edit(page, DOOR, "// old")
    tab = another_tab(page, page.url)
    text_of(tab, DOOR).fill("// new")
    expect(text_of(page, DOOR)).to_have_value("// old")
    page.keyboard.type("!")
    expect(box).to_contain_text("changed in another tab")
    tab.reload()
    for each in (page, tab):
        expect(text_of(each, DOOR)).to_have_value("// new")
    press(box, "Undo")
    expect(text_of(tab, DOOR)).to_have_value("// old!")
