"""The task, the caret, the pupil's picture and the target are in view together, on every screen."""

import pytest
from conftest import ROOT
from editing import press, says
from playwright.sync_api import expect

TOUCH = {"has_touch": True, "is_mobile": True}
# What is left of each screen for the page, and the least height of a picture there.
SCREENS = {
    "laptop": (1366, 650, {}, 150),
    "laptop at 200%": (683, 325, {"device_scale_factor": 2}, 80),
    "tablet with its keyboard": (1024, 350, TOUCH, 120),
    "upright tablet with its keyboard": (768, 600, TOUCH, 120),
    "phone": (360, 640, TOUCH, 90),
    "phone with its keyboard": (360, 340, TOUCH, 50),
}
OUT_OF_VIEW = """(exercise, least) => {
  const find = (name) => exercise.querySelector(name), area = find("textarea");
  const line = area.value.slice(0, area.selectionEnd).split("\\n").length - 1;
  const row = find(".copy-of-code").children[line].getBoundingClientRect();
  // In these tests the caret is at the end of a line, which may have several rows.
  const caret = new DOMRect(row.left, row.bottom - 20, row.width, 18);
  const [task, field, picture, target] =
    [".task", ".field", "canvas", ".frame img"].map((name) => find(name).getBoundingClientRect());
  const faults = Object.entries({task, caret, picture, target})
    .filter(([, box]) => box.top < -1 || box.bottom > innerHeight + 1 || box.right > innerWidth)
    .map(([name]) => name);
  if (caret.top < field.top || caret.bottom > field.bottom) faults.push("caret in the field");
  if (field.height < 48) faults.push("two lines of code");
  if ([picture, target].some((box) => box.height < least && box.width < least * 4 / 3)) faults.push("size");
  return faults;
}"""


@pytest.fixture(scope="module")
def lessons(publish, www):
    """The addresses of the lessons in the course's first two units."""
    files = sorted((ROOT / "course").glob("[12]-*/[0-9]*.md"))
    names = [file.relative_to(ROOT / "course") for file in files]
    publish(
        "units",
        {name: file.read_text(encoding="utf-8") for name, file in zip(names, files, strict=True)},
    )
    return [(www / "units" / name).with_suffix(".html").as_uri() for name in names]


def exercises(page):
    found = page.locator(".exercise:not(.open-task)", has=page.locator(".result img")).all()
    assert found
    return found


def open_editor(exercise):
    press(exercise, "Edit")
    expect(exercise.locator(".notes:not(.stale) > div").first).to_be_attached()


def expect_all_in_view(exercise, least):
    # The page may move a moment after a key or a click.
    for _ in range(100):
        faults = exercise.evaluate(OUT_OF_VIEW, least)
        if not faults:
            return
        exercise.page.wait_for_timeout(50)
    pytest.fail(f"{exercise.get_attribute('id')}: {faults}")


def open_on(open_page, screen, address):
    width, height, options, least = SCREENS[screen]
    return open_page(address, viewport={"width": width, "height": height}, **options), least


def test_every_exercise_of_the_first_two_units_fits_a_small_laptop(open_page, lessons):
    page, least = open_on(open_page, "laptop", "about:blank")
    for lesson in lessons:
        page.goto(lesson)
        for exercise in exercises(page):
            open_editor(exercise)
            expect_all_in_view(exercise, least)


@pytest.mark.parametrize("screen", SCREENS)
def test_a_long_exercise_is_solved_with_all_in_view(open_page, lessons, screen):
    page, least = open_on(open_page, screen, lessons[1])
    exercise = page.locator("#butterfly")
    solution = exercise.locator(".solution code").text_content()
    open_editor(exercise)
    expect_all_in_view(exercise, least)
    exercise.locator("textarea").fill(solution)
    page.keyboard.press("Enter")
    says(exercise, "Well done!")
    expect_all_in_view(exercise, least)
    page.keyboard.press("Control+Home")
    page.keyboard.press("End")
    expect_all_in_view(exercise, least)
    assert page.evaluate("document.documentElement.scrollWidth") == SCREENS[screen][0]


def test_the_editor_follows_a_keyboard_but_lets_the_pupil_scroll_away(open_page, lessons):
    page = open_page(lessons[1], viewport={"width": 1024, "height": 700}, has_touch=True)
    exercise = page.locator("#butterfly")
    open_editor(exercise)
    page.set_viewport_size({"width": 1024, "height": 350})
    expect_all_in_view(exercise, 120)
    page.keyboard.insert_text("oops")
    page.mouse.move(5, 5)
    page.mouse.wheel(0, -1500)
    says(exercise, "oops")
    expect(exercise).not_to_be_in_viewport()
    page.keyboard.press("Backspace")
    expect_all_in_view(exercise, 120)


def test_the_code_makes_room_for_a_cure(open_page, lessons):
    page, least = open_on(open_page, "laptop", lessons[2])
    robot = exercises(page)[2]
    open_editor(robot)
    page.keyboard.insert_text("// more\n" * 9)
    page.keyboard.type("paint box [0,0] 60 60 gold ")
    expect(robot.locator(".notes:not(.stale) .fix button")).to_be_in_viewport(ratio=0.99)
    expect_all_in_view(robot, least)
