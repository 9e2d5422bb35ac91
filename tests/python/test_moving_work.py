"""Work follows its exercise when the teacher changes the course, and never turns up in another."""

import json
import re

import pytest
from editing import CASES, DOOR, LESSON, MOON, edit, open_file, save_file, text_of
from playwright.sync_api import expect


def exercise(task, radius, label=None):
    options = f"//| exercise: {task}\n" + (f"//| label: {label}\n" if label else "")
    return f"```nini\n{options}paper size 99 99\npaint circle [0,0] {radius}\n```\n\n"


def task(words, label=None):
    options = f"//| task: {words}\n" + (f"//| label: {label}\n" if label else "")
    return f"```nini\n{options}paper size 99 99\n```\n\n"


SUN, DOT, PEA = (exercise(f"Draw {it}", size, "one") for size, it in enumerate("ABC", 1))
COPY = [exercise("Copy this", radius) for radius in range(1, 4)]
ALSO = exercise("Draw more", 30)

# The course before, in whose first file the first block is answered; the course after; and the
# lesson and the block at which the answer must then be, if any.
CHANGES = {
    "renamed and moved": ({"a.md": SUN}, {"unit/b.md": ALSO + SUN}, ("unit/b", 1)),
    "a week is added": (
        {"1-week/practice.md": SUN, "2-week/practice.md": DOT},
        {"1-week/practice.md": PEA, "2-week/practice.md": SUN, "3-week/practice.md": DOT},
        ("2-week/practice", 0),
    ),
    "two lessons swap": ({"a.md": SUN, "b.md": DOT}, {"a.md": DOT, "b.md": SUN}, ("b", 0)),
    "a lesson is copied": ({"b.md": SUN}, {"a.md": SUN, "b.md": SUN}, ("b", 0)),
    "one exercise moves": (
        {"a.md": SUN + ALSO + COPY[0], "b.md": COPY[1]},
        {"a.md": DOT + ALSO + COPY[0], "b.md": COPY[1] + SUN},
        ("b", 1),
    ),
    "labels swap": (
        {"a.md": exercise("A", 1, "one") + exercise("B", 2, "two")},
        {"a.md": exercise("B", 2, "one") + exercise("A", 1, "two")},
        ("a", 1),
    ),
    "it moves, and its label is used again": (
        {"a.md": SUN + ALSO, "b.md": COPY[1]},
        {"a.md": DOT + ALSO, "b.md": COPY[1] + SUN},
        ("b", 1),
    ),
    "twins swap": (
        {"a.md": exercise("A", 1, "one") + exercise("A", 1, "two")},
        {"a.md": exercise("A", 1, "two") + exercise("A", 1, "one")},
        ("a", 1),
    ),
    "its lesson goes": (
        {"1-week/a.md": exercise("Copy", 1, "one"), "2-week/a.md": exercise("Copy", 2, "one")},
        {"2-week/a.md": exercise("Copy", 2, "one")},
        None,
    ),
    "a task's lesson goes": ({"a.md": task("A"), "b.md": task("B")}, {"b.md": task("B")}, None),
    "a task is reworded": ({"a.md": task("A")}, {"a.md": task("A!")}, ("a", 0)),
    "a task is replaced": ({"a.md": task("A", "a")}, {"a.md": task("B", "b")}, None),
}
# A file says nothing of the blocks that were not answered, so only the browser can tell these.
FINER_CHANGES = {
    "one of the same task goes": ({"a.md": COPY[0] + COPY[1]}, {"a.md": COPY[1]}, None),
    "the lesson of a twin goes": ({"a.md": SUN, "b.md": SUN + ALSO}, {"b.md": SUN + ALSO}, None),
    "renumbered with a new solution": ({"1-a.md": COPY[0]}, {"2-a.md": COPY[1]}, ("2-a", 0)),
}


def answers(page, site, files):
    """Where the course's lessons show work, once each has had time to."""
    found = []
    for lesson in (name.removesuffix(".md") for name in files):
        page.goto(f"{site}{lesson}.html")
        expect(page.locator(".pupil")).to_have_text("Ada")
        page.wait_for_selector("head style", state="attached")
        for index in range(page.locator("[data-language]").count()):
            if text_of(page, index).count():
                found.append((lesson, index, text_of(page, index).input_value()))
    return found


def marked(nini, course, files, file, folder):
    """The lessons and blocks at which `nini mark` finds an answer in `file`."""
    (folder / "work.txt").write_text(file.replace("// mine", "paint box [0,0] 5 5"))
    nini("mark", course, folder / "work.txt", "-o", folder / "marks")
    counts = {name.removesuffix(".md"): files[name].count("```nini") for name in sorted(files)}
    blocks = [(lesson, index) for lesson, count in counts.items() for index in range(count)]
    page = (folder / "marks/index.html").read_text(encoding="utf-8")
    return [blocks[int(goal)] for goal in re.findall(r'id="a0-(\d+)"', page)]


@pytest.mark.parametrize("name", CHANGES | FINER_CHANGES)
def test_work_follows_its_exercise_or_is_set_aside(
    open_page, hosted, publish, nini, www, tmp_path, name
):
    before, after, place = (CHANGES | FINER_CHANGES)[name]
    site, title = hosted + "moving/", {"course.toml": 'title = "Moving"'}
    publish("moving", before | title)
    page = open_page(site + next(iter(before)).replace(".md", ".html"))
    # With no cache, as when the pupil comes back another day.
    page.route("**/*", lambda route: route.continue_())
    edit(page, 0, "// mine")
    page.goto(site + "my-work.html")
    page.get_by_label("Name", exact=True).fill("Ada")
    file = save_file(page)

    publish("moving", after | title)
    pages = [page]
    if name in CHANGES:
        pages.append(open_page(site + "my-work.html"))
        open_file(pages[-1], file)
        found = marked(nini, www / "moving-source", after, file, tmp_path)
        assert found == ([place] if place else [])
    for page in pages:
        assert answers(page, site, after) == ([(*place, "// mine")] if place else [])
        page.goto(site + "my-work.html")
        saved = save_file(page)
        assert saved.count("| // mine\n") == 1
        assert not place or f"Lesson: {place[0]}\n" in saved
        expect(page.locator(".other", has_text="Not in a lesson")).to_have_count(0 if place else 1)


def test_version_1_work_finds_a_lesson_whose_key_has_shifted(open_page, hosted, publish):
    other = exercise("Draw a star", 5, "moon")
    publish("weeks", {"1-week/practice.md": other, "2-week/practice.md": LESSON})
    page = open_page(hosted + "weeks/1-week/practice.html")
    stored = json.loads((CASES / "storage-1.json").read_text(encoding="utf-8"))
    item = ["nini:work:1:/weeks/:week/practice", json.dumps(stored["nini:work:1:/art/:night"])]
    page.evaluate("([key, work]) => localStorage[key] = work", item)
    page.reload()
    expect(page.locator(".sidebar .tick")).to_have_text("1/2")
    expect(page.locator("textarea")).to_have_count(0)
    page.goto(hosted + "weeks/2-week/practice.html")
    expect(text_of(page, DOOR)).to_have_value("// door")
    expect(text_of(page, MOON)).to_have_value("// moon")


def test_work_that_was_set_aside_stays_aside_in_a_file(open_page, on_disk, publish):
    publish("aside", {"a.md": COPY[0] + COPY[1]})
    page = open_page(on_disk + "aside/a.html")
    edit(page, 0, "// mine")
    publish("aside", {"a.md": COPY[1]})
    page.goto(on_disk + "aside/my-work.html")
    file = save_file(page)
    expect(open_file(page, file)).to_contain_text("here already")
    home = open_page(page.url)
    open_file(home, file)
    expect(home.locator(".other small")).to_have_text("Not in a lesson")
