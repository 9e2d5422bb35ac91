"""My work: pupils, work files, the playground's drawings, open tasks and printing."""

import json
import re

import pytest
from conftest import ROOT, violations
from editing import (
    CASES,
    DOOR,
    DOOR_IN_TRIANGLES,
    FIRST,
    LESSON,
    MOON,
    RED,
    SECOND,
    WHITE,
    another_tab,
    block,
    colour,
    edit,
    open_file,
    press,
    save_file,
    says,
    text_of,
    tick,
)
from playwright.sync_api import expect

SAMPLE = (ROOT / "tests/cases/work/version-1.txt").read_text(encoding="utf-8")
TASK = """
```nini
//| task: Draw your own `house`
//| hint: Start with a box
```
"""
MARKUP = "<img src=x onerror=alert(1)> {file} $& é"
TRICKY = "// é <b>\n\n  | indented \n== Title\nKind: drawing\nEnd of work\n"


@pytest.fixture(scope="module")
def night(publish, hosted):
    """The course of the samples."""
    publish("night", {"01-night.md": LESSON + TASK, "course.toml": 'title = "Night school"'})
    return hosted + "night/"


def my_work(page):
    page.get_by_role("link", name="My work").click()
    expect(page.get_by_label("Name", exact=True)).to_be_visible()
    return page


def name_box(page):
    return page.get_by_label("Name", exact=True)


def pieces(file):
    return file[file.index("\n== ") :]


def test_a_file_carries_all_work_to_another_computer(open_page, night, www):
    page = open_page(night + "01-night.html")
    says(edit(page, DOOR, DOOR_IN_TRIANGLES), "Well done!")
    edit(page, SECOND, TRICKY)
    edit(page, 4, "paint box [0,0] 9 9")
    page.goto(night + "playground.html")
    page.locator("textarea").fill("// " + MARKUP)
    page.get_by_label("Drawing's name").fill(MARKUP)
    name_box(my_work(page)).fill(MARKUP)
    file = save_file(page)
    assert file.startswith(f"Nini work, version 1\nName: {MARKUP}\nCourse: Night school\nSaved: 2")
    assert re.findall("^Kind: (.*)", file, re.MULTILINE) == [
        "example",
        "exercise",
        "task",
        "drawing",
    ]

    home = open_page((www / "night/my-work.html").as_uri())
    expect(open_file(home, file)).to_contain_text("added: 4")
    expect(open_file(home, file, "again.txt")).to_contain_text("here already")
    expect(name_box(home)).to_have_value(MARKUP)
    expect(home.locator(".wall canvas")).to_have_count(1)
    expect(home.locator("main img, .other")).to_have_count(0)
    assert pieces(save_file(home)) == pieces(file)
    home.get_by_role("link", name="Night, exercise 1: solved").click()
    expect(text_of(home, SECOND)).to_have_value(TRICKY)
    expect(tick(home)).to_have_text("1/2")


def test_a_merge_loses_neither_side(open_page, night):
    home, school = (open_page(night + "01-night.html") for _ in range(2))
    edit(home, DOOR, "// older door")
    edit(school, DOOR, "// newer door")
    edit(school, MOON, "// older moon")
    edit(home, MOON, "// newer moon")
    edit(home, FIRST, "// only at home")
    press(open_file(my_work(home), save_file(my_work(school))), "Yes, add it to my work")
    expect(home.locator(".other pre")).to_have_text(["// older moon", "// older door"])
    open_file(school, save_file(home))
    assert pieces(save_file(school)) == pieces(save_file(home))

    fold = school.locator(".other", has_text="older door")
    fold.locator("summary").click()
    press(fold, "Use this text")
    expect(school.locator(".other", has_text="newer door")).to_have_count(1)
    school.goto(night + "01-night.html")
    for index, text in [(FIRST, "only at home"), (DOOR, "older door"), (MOON, "newer moon")]:
        expect(text_of(school, index)).to_have_value("// " + text)


@pytest.mark.parametrize("slip", ["a stray letter", "a reset", "two resets", "a merge"])
def test_a_tick_in_the_page_is_a_mark_in_the_sheet(open_page, night, nini, www, tmp_path, slip):
    page = open_page(night + "01-night.html")
    door = edit(page, DOOR, DOOR_IN_TRIANGLES)
    says(door, "Well done!")
    if slip == "a reset":
        press(door, "Reset")
    elif slip != "a merge":
        page.keyboard.type("x")
    if slip == "two resets":
        press(door, "Reset")
        page.keyboard.type("y")
        press(door, "Reset")
    my_work(page)
    if slip == "a merge":
        newer = SAMPLE.replace("2026-12-21", "2126-12-21").replace("#008000", "red")
        press(open_file(page, newer.replace("Solved: yes\n", "")), "Yes, add it")
        expect(page.locator(".other", has_text="#008000")).to_have_count(1)
    file = save_file(page)
    assert file.count("Names: code:") == file.count("Names: ")
    expect(open_file(page, file, "again.txt")).to_contain_text("here already")
    home = open_page(page.url)
    open_file(home, file)
    for number, computer in enumerate([page, home]):
        expect(computer.get_by_text("Exercises solved: 1 of 2.")).to_be_visible()
        (tmp_path / "work.txt").write_text(save_file(computer), encoding="utf-8")
        marks = tmp_path / str(number)
        nini("mark", www / "night-source", tmp_path / "work.txt", "-o", marks)
        row = (marks / "marks.csv").read_text(encoding="utf-8").splitlines()[1]
        assert row.split(",")[1:3] == ["1", "1"]
        assert "This is an earlier answer" in (marks / "index.html").read_text(encoding="utf-8")


def texts(file):
    return re.findall(r"^\| (.*)", file, re.MULTILINE)


@pytest.mark.parametrize(("here", "in_file"), [("", "Zoë"), ("Ada", ""), ("", "")])
def test_a_file_joins_other_work_only_if_the_pupil_says_so(open_page, night, here, in_file):
    page = open_page(night + "01-night.html")
    edit(page, DOOR, "// mine")
    name_box(my_work(page)).fill(here)
    mine, theirs = page.locator("select").input_value(), SAMPLE.replace("Zoë", in_file)
    expect(open_file(page, theirs)).to_contain_text("Is this yours?")
    assert violations(page) == []
    expect(name_box(page)).to_have_value(here)
    assert texts(save_file(page)) == ["// mine"]

    press(open_file(page, theirs, "second.txt"), "No, open it as another pupil")
    expect(page.locator(".news")).to_contain_text("now shows their work")
    expect(name_box(page)).to_have_value(in_file)
    assert pieces(save_file(page)) == pieces(SAMPLE)
    page.get_by_label("Switch pupil").select_option(mine)
    assert texts(save_file(page)) == ["// mine"]
    news = open_file(page, theirs, "third.txt")
    if not in_file:
        press(news, "No, open it")
    expect(news).to_contain_text("here already")
    expect(page.locator("option")).to_have_count(2)


def test_typing_over_a_name_never_takes_work_unasked(open_page, night):
    page = open_page(night + "01-night.html")
    edit(page, DOOR, "// Ada's")
    name_box(my_work(page)).press_sequentially("Adda")
    expect(page.locator(".question")).to_have_count(0)
    name_box(page).blur()

    def type_over(name, answer):
        name_box(page).fill("")
        name_box(page).press_sequentially(name)
        press(page, answer)

    type_over("Ben", "Save my work")
    expect(page.locator(".news")).to_contain_text("Nothing was saved")
    expect(page.locator(".pupil")).to_have_text("Adda")
    assert violations(page) == []
    press(page, "Keep the name Adda")
    expect(name_box(page)).to_have_value("Adda")
    type_over("Ada", "correct my name")
    type_over("Ben", "I am a new pupil")
    expect(page.locator("option")).to_have_text(["Ada", "Ben"])
    assert texts(save_file(page)) == []
    page.goto(night + "01-night.html")
    edit(page, DOOR, "// Ben's")
    my_work(page)
    type_over("ada", "I am Ada: show my work")
    file = save_file(page)
    assert "Name: Ada\n" in file
    assert texts(file) == ["// Ada's"]


def test_namesakes_can_be_told_apart(open_page, night):
    page = open_page(night + "my-work.html")
    open_file(page, SAMPLE)
    for _ in range(2):
        press(page, "Add a pupil")
        page.keyboard.type("Zoë")
    first, *others = sorted(page.locator("option").all_inner_texts())
    assert first.startswith("Zoë (Draw your own house, ")
    assert others == ["Zoë (no work yet)", "Zoë (no work yet) 2"]
    expect(open_file(page, SAMPLE, "again.txt")).to_contain_text("here already")
    expect(page.locator("option:checked")).to_have_text(first)
    news = open_file(page, SAMPLE.replace(".000Z", ".001Z"), "other.txt")
    expect(news.get_by_role("button")).to_have_count(4)
    press(news, "Yes, I am Zoë (no work yet) 2")
    expect(news).to_contain_text("added: 6")


def test_the_version_1_file_opens_however_it_was_saved_again(open_page, night):
    page = open_page(night + "my-work.html")
    expect(open_file(page, SAMPLE)).to_contain_text("added: 6")
    expect(name_box(page)).to_have_value("Zoë")
    assert pieces(save_file(page)) == pieces(SAMPLE)
    for encoding in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]:
        for number, end in enumerate(["\r\n", "\r", "\r\r\n"]):
            contents = ("\n" + SAMPLE).replace("\n", end).encode(encoding)
            news = open_file(page, contents, f"{encoding}-{number}")
            expect(news).to_contain_text("here already")
            expect(news.locator("p")).to_have_count(2 if encoding == "cp1252" else 1)
    expect(open_file(page, SAMPLE.replace(" ", "\xa0"), "mailed")).to_contain_text("here already")
    page.goto(night + "01-night.html")
    expect(text_of(page, DOOR)).to_have_value(DOOR_IN_TRIANGLES)
    expect(text_of(page, SECOND)).to_have_value("// café\n\n  // indented")
    expect(tick(page)).to_have_text("1/2")


def test_a_wrong_file_is_explained(open_page, night):
    page = open_page(night + "my-work.html")
    for name, contents, message in [
        ("empty", "", "not a work file"),
        ("picture", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a work file"),
        ("future", SAMPLE.replace("version 1", "version 2"), "newer site"),
        ("cut", SAMPLE[: SAMPLE.index("paint triangle")], "added: 1.*end of cut is missing"),
        ("wrapped", SAMPLE.replace("| // caf", "| //\ncaf"), "Some lines"),
    ]:
        expect(open_file(page, contents, name)).to_contain_text(re.compile(message))


def test_a_label_does_not_carry_work_in_from_another_course(open_page, night):
    stranger = re.sub(r"(code|both|task):\w", r"\1:z", SAMPLE).replace("Night school", "Day")
    page = open_page(night + "my-work.html")
    open_file(page, stranger)
    expect(page.locator(".other", has_text="Not in a lesson")).to_have_count(5)
    expect(open_file(page, stranger, "again")).to_contain_text("here already")


def test_version_2_storage_still_opens(open_page, night):
    page = open_page(night + "index.html")
    stored = json.loads((CASES / "storage-2.json").read_text(encoding="utf-8"))
    keep = "items => items.forEach(([key, item]) => localStorage[key] = JSON.stringify(item))"
    page.evaluate(keep, list(stored.items()))
    page.evaluate("localStorage['nini:work:2:/night/:piece:second:damaged'] = '{\"text\": 4'")
    page.goto(night + "01-night.html")
    expect(page.locator(".pupil")).to_have_text("Ben")
    press(block(page, MOON), "Undo")
    expect(text_of(page, MOON)).to_have_value("// before the reset")
    my_work(page).get_by_label("Switch pupil").select_option(label="Zoë")
    assert pieces(save_file(page)) == pieces(SAMPLE)


def test_pupils_who_share_a_login_keep_their_work_apart(open_page, night):
    lesson = open_page(night + "01-night.html")
    says(edit(lesson, DOOR, DOOR_IN_TRIANGLES), "Well done!")
    page = another_tab(lesson, night + "my-work.html")
    name_box(page).fill("Ada")
    press(page, "Add a pupil")
    page.keyboard.type("Ben")
    expect(lesson.locator(".pupil")).to_have_text("Ben")
    expect(lesson.locator("textarea, .tick")).to_have_count(0)
    edit(lesson, DOOR, "// Ben's")
    expect(open_file(page, SAMPLE)).to_contain_text("belongs to Zoë")
    expect(page.locator("option")).to_have_text(["Ada", "Ben", "Zoë"])

    page.get_by_label("Switch pupil").select_option(label="Ben")
    press(page, "Clear my work")
    press(page, "No, keep it")
    assert re.findall(r"^\|.*", save_file(page), re.MULTILINE) == ["| // Ben's"]
    press(page, "Clear my work")
    press(page, "Yes, delete")
    expect(page.locator("option")).to_have_text(["No name", "Ada", "Zoë"])
    assert "Ben" not in page.evaluate("JSON.stringify(localStorage)")
    page.get_by_label("Switch pupil").select_option(label="Ada")
    expect(text_of(lesson, DOOR)).to_have_value(DOOR_IN_TRIANGLES)


def test_the_reminder_comes_when_much_is_in_no_file(open_page, night):
    page = open_page(night + "01-night.html")
    reminder = page.get_by_text("since you last saved")
    for index in range(5):
        expect(reminder).to_have_count(0)
        edit(page, index, "// a little")
    expect(text_of(page, 4)).to_be_focused()
    press(page, "Later")
    text_of(page, 4).fill("// a little more")
    expect(reminder).to_have_count(0)
    text_of(page, 4).fill("// a lot\n" * 250)
    expect(reminder).to_be_visible()
    page.goto(night + "gallery.html")
    expect(reminder).to_be_visible()
    assert save_file(page).count("\n== ") == 5
    expect(reminder).to_have_count(0)


def test_full_storage_loses_nothing_in_silence(open_page, night):
    page = open_page(night + "01-night.html")
    edit(page, MOON, "// stored")
    page.evaluate(
        """for (let size = 1 << 22, key = 0; size; key++)
            try { localStorage[key] = "x".repeat(size); } catch { size >>= 1; }"""
    )
    door = edit(page, DOOR, "// refused")
    expect(door.get_by_text("cannot keep your work")).to_be_visible()
    with page.expect_event("dialog") as dialog:
        page.close(run_before_unload=True)
    dialog.value.dismiss()
    assert re.findall(r"^\| (.*)", save_file(door), re.MULTILINE) == ["// refused", "// stored"]
    page.evaluate("localStorage.removeItem(0)")
    text_of(page, MOON).fill("// room again")
    expect(door.get_by_text("cannot keep your work")).to_be_hidden()
    page.reload()
    expect(text_of(page, DOOR)).to_have_value("// refused")


def test_version_1_work_outlasts_a_full_storage(open_page, hosted):
    page = open_page(hosted + "art/index.html")
    stored = json.loads((CASES / "storage-1.json").read_text(encoding="utf-8"))
    keep = "items => items.forEach(([key, work]) => localStorage[key] = JSON.stringify(work))"
    page.evaluate(keep, list(stored.items()))
    full = another_tab(page, "about:blank")
    full.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); }")
    for tab in (full, page):
        tab.goto(hosted + "art/my-work.html")
        expect(tab.get_by_text("Exercises solved: 1 of 3.")).to_be_visible()
        expect(tab.get_by_text("cannot keep your work")).to_be_visible(visible=tab is full)
    assert save_file(page).count("\n| // ") == 4


def test_the_playground_keeps_named_drawings_and_shared_ones(open_page, night):
    page = open_page(night + "playground.html")
    area, title = page.locator("textarea"), page.get_by_label("Drawing's name")
    names = page.locator(".drawings a")
    area.fill("// cat")
    title.fill("Cat")
    press(page, "New drawing")
    page.keyboard.type("// dog")
    page.goto(night + "playground.html#v=1&language=nini&code=%2F%2F+bird")
    expect(area).to_have_value("// bird")
    expect(names).to_have_text(["Cat", "Drawing 1"])
    press(page, "Keep as my drawing")
    page.keyboard.type("Bird")
    page.reload()
    expect(names).to_have_text(["Bird", "Cat", "Drawing 1"])
    expect(area).to_have_value("// bird")
    names.nth(2).click()
    expect(area).to_have_value("// dog")
    press(page, "Delete")
    press(page, "Yes, delete")
    expect(names).to_have_text(["Bird", "Cat"])
    my_work(page).get_by_role("link", name="Cat").click()
    expect(area).to_have_value("// cat")


def test_an_open_task_has_an_editor_and_no_target(open_page, night):
    page = open_page(night + "01-night.html")
    edit(page, FIRST, "paper size 20 20\ndata $size 1")
    box = edit(page, 4, "paper size 99 99\nbrush color red\npaint circle [0,0] $size")
    assert [colour(box, 15, 0), colour(box, 25, 0)] == [RED, WHITE]
    expect(box).to_contain_text("Make it yours")
    expect(box.locator(".notes:not(.stale)")).to_be_empty()
    expect(box.locator("img, .solution")).to_have_count(0)


def test_a_worksheet_is_blank_and_answers_are_a_choice(open_page, night):
    page = open_page(night + "01-night.html")
    says(edit(page, DOOR, DOOR_IN_TRIANGLES), "Well done!")
    edit(page, SECOND, "// mine")

    def printed(choice):
        page.evaluate("window.print = () => (window.hasPrinted = true); window.hasPrinted = false")
        press(page, choice)
        page.wait_for_function("window.hasPrinted")
        page.emulate_media(media="print")
        text = page.locator("main").inner_text()
        page.emulate_media(media="screen")
        page.evaluate("dispatchEvent(new Event('afterprint'))")
        signs = ["paint triangle", "// mine", "Well done", "20 40", "your code goes", "[50,0]"]
        return [sign for sign in signs if sign in text]

    # The moon has not been started.
    assert printed("Print my answers") == [
        "paint triangle",
        "// mine",
        "Well done",
        "your code goes",
    ]
    assert printed("Print an answer sheet") == ["20 40", "your code goes", "[50,0]"]
    assert printed("Print a worksheet") == ["your code goes", "[50,0]"]


def test_templates_from_the_last_release_still_lead_to_my_work(open_page, hosted, publish):
    theme = {f"_theme/{file.name}": file.read_text() for file in (CASES / "theme-1").iterdir()}
    words = {"course.toml": '[words]\nmy_work = "Mon travail"', "my-work.md": "# Ours"}
    publish("themed", {"01-night.md": LESSON} | theme | words)
    page = open_page(hosted + "themed/01-night.html")
    edit(page, DOOR, "// door")
    page.goto(hosted + "themed/playground.html")
    page.locator("textarea").fill("// drawing")
    page.get_by_role("link", name="Mon travail").click()
    assert re.findall(r"^\| (.*)", save_file(page), re.MULTILINE) == ["// door", "// drawing"]


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 320)])
def test_my_work_is_accessible_and_fits(open_page, night, scheme, width):
    viewport = {"width": width, "height": 800}
    page = open_page(night + "my-work.html", color_scheme=scheme, viewport=viewport)
    name_box(page).fill("Ada")
    open_file(page, SAMPLE.replace("Zoë", "Long" * 20).replace("My cat", "Cat" * 25))
    press(page, "Clear my work")
    expect(page.get_by_role("button", name="No, keep it")).to_be_focused()
    for name in ["", "playground.html", "01-night.html"]:
        if name:
            page.goto(night + name)
            page.locator("textarea").last.fill("// a lot\n" * 150)
            expect(page.get_by_text("since you last saved")).to_be_visible()
            expect(page.locator(".stale, [aria-busy=true]")).to_have_count(0)
        assert violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") == width
