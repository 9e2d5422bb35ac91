"""`nini mark` finds each answer in its file, and its exercise in the course."""

import html
import json
import os
import random

import pytest
from classes import (
    BOXES,
    CASES,
    CIRCLES,
    DOOR,
    HOUSE,
    MOON,
    SUM,
    SUN,
    WRONG,
    Teacher,
    cell,
    notebook,
    of_cells,
    work,
    zipped,
)


@pytest.fixture
def teacher(nini, tmp_path):
    return Teacher(nini, tmp_path)


def test_files_stored_by_earlier_releases_are_marked(teacher):
    teacher.run("course", CASES / "hand-ins", "-o", "out")
    assert teacher.marks() == {"Ada": "10.1", "Ben": ".1..", "Cy": "1..."}
    assert "warning" not in teacher.told
    assert "My cat" in teacher.page.read_text()


def test_a_tick_is_not_trusted_and_a_starter_is_no_attempt(teacher):
    starter = "paper size 200 100\n\n// tu código  \n"
    given = [(MOON, WRONG), (SUN, starter), (DOOR, ""), (SUM, 'print("42\\n");')]
    assert teacher.mark({"a": work("Ada", *given), "b": work("Ben")}) == {
        "Ada": "0..1",
        "Ben": "....",
    }


def test_an_earlier_text_counts_only_if_it_passes(teacher):
    earlier = [(MOON, "// no"), MOON, (SUN, WRONG), DOOR, (SUM, "print(1);")]
    files = {
        "a": work("Ada", (MOON, MOON.code + "x"), (SUM, "print(2);"), earlier=earlier),
        "Ben/old": work("Ben", (MOON, WRONG), SUN),
        "Ben/new": work("Ben", day=2, earlier=[MOON, (SUN, WRONG)]),
    }
    assert teacher.mark(files) == {"Ada": "1.10", "Ben": "11.."}
    assert "warning" not in teacher.told


def test_a_task_with_code_in_it_is_quoted_whole(teacher):
    cut = work("Ada", MOON, SUN).replace(SUN.task, "Use `paint` twice.")[:-20]
    teacher.mark({"a": cut})
    assert "before <code>Use 'paint' twice.</code> was" in html.unescape(teacher.page.read_text())


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_every_encoding_and_line_end_reads_alike(teacher, ending):
    files, expected = {}, {}
    for encoding in ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]:
        name = f"Zoë Müller {encoding}"
        files[f"{encoding}.doc"] = ("\n" + work(name, MOON)).replace("\n", ending).encode(encoding)
        pretty = json.dumps(json.loads(notebook(DOOR)), indent=1).replace("\n", ending)
        files[f"{name}.ipynb"] = pretty.encode(encoding)
        expected[name] = "1.1."
    assert teacher.mark(files) == expected
    assert "read as windows-1252" in teacher.told


def test_an_answer_is_found_wherever_near_its_exercise_it_was_typed(teacher):
    starter, rest = "brush color white\n// your code goes here", "paint circle [60,20] 20"
    task = cell("**Your turn:** Add a white moon.", kind="markdown")
    note = cell("**Note:** not an exercise", kind="markdown")
    notebooks = {
        "below": [cell(starter, MOON), cell(rest)],
        "above": [task, cell(MOON.code), cell(starter, MOON)],
        "again": [cell(WRONG, MOON), cell(MOON.code)],
        "copied": [cell(MOON.code, MOON), note, cell(WRONG, MOON)],
        "split": [cell("brush color white", MOON), cell(rest, MOON)],
        "retyped": [task, cell(MOON.code)],
        "idle": [cell(starter, MOON), cell("paint circle [0,0] 3"), note, cell(MOON.code)],
    }
    marks = teacher.mark({f"{name}.ipynb": of_cells(*cells) for name, cells in notebooks.items()})
    assert marks == dict.fromkeys(notebooks, "1...") | {"idle": "...."}
    assert "warning" not in teacher.told


def test_without_tags_exercises_with_one_task_are_told_apart_by_position(teacher):
    teacher.edit(CIRCLES, SUN.task, MOON.task)
    task = f"**À toi:** {MOON.task}\n\n![Target](attachment:target.png)"
    cells = [cell("# Circles", kind="markdown")]
    for prose, code in [
        ("**Note:** a", SUN.code),
        ("**Note:** b", WRONG),
        (task, WRONG),
        (task, SUN.code),
    ]:
        cells += [cell(prose, kind="markdown"), cell(code)]
    assert teacher.mark({"Ada.ipynb": of_cells(*cells)}) == {"Ada": "01.."}
    assert "warning" not in teacher.told


def test_notebooks_from_a_built_site_are_marked(teacher, nini):
    nini("build", teacher.course)
    for lesson, block in [(CIRCLES, SUN), (BOXES, DOOR), ("2-sums", SUM)]:
        text = (teacher.course / f"_site/{lesson}.ipynb").read_text()
        teacher.collect({f"Idle/{lesson}.ipynb": text})
        download = json.loads(text)
        cells = download["cells"]
        task = next(at for at, one in enumerate(cells) if block.task in "".join(one["source"]))
        cells[task + 1]["source"] = block.code
        teacher.collect({f"Busy/{lesson}.ipynb": json.dumps(download)})
    assert teacher.mark({}) == {"Busy": ".111", "Idle": "...."}
    teacher.edit(CIRCLES, "brush color white", "brush color snow")
    assert teacher.mark({})["Idle"] == "...."


def test_work_follows_its_exercise_through_changes_to_the_course(teacher):
    teacher.collect({"a": work("Ada", MOON, SUN, DOOR)})
    teacher.edit(CIRCLES, "Add a white moon.", "Hang up the moon.")
    (teacher.course / f"{CIRCLES}.md").rename(teacher.course / "3-round.md")
    assert teacher.mark({}) == {"Ada": "1.11"}
    boxes = teacher.course / f"{BOXES}.md"
    with (teacher.course / "3-round.md").open("a") as lesson:
        lesson.write(boxes.read_text().removeprefix("# Boxes"))
    boxes.unlink()
    assert teacher.mark({}) == {"Ada": ".111"}
    assert "warning" not in teacher.told


def test_work_never_turns_up_in_another_exercise(teacher):
    # Another lesson has the same label and the same task.
    teacher.edit(BOXES, "label: door", "label: moon")
    teacher.edit(BOXES, "Paint a door.", MOON.task)
    (teacher.course / f"{CIRCLES}.md").unlink()
    assert teacher.mark({"a": work("Ada", (MOON, "// my lost moon"))}) == {"Ada": ".."}
    assert "no place for 1 of the pieces" in teacher.told
    assert "// my lost moon" in teacher.page.read_text()


def test_a_draft_is_marked_only_when_its_file_is_named(teacher):
    teacher.edit(BOXES, "# Boxes", "---\ndraft: true\n---\n# Boxes")
    assert teacher.mark({"a": work("Ada", MOON, DOOR, SUM)}) == {"Ada": "1.1"}
    assert "warning" not in teacher.told
    teacher.run(f"course/{BOXES}.md", "in", "-o", "out")
    assert teacher.marks() == {"Ada": "1"}


def test_a_lesson_that_only_hidden_text_includes_is_not_marked(teacher):
    hidden = "::: {.teacher}\n{{< include 2-boxes.md >}}\n:::"
    teacher.edit(CIRCLES, "# Circles", f"# Circles\n\n{hidden}")
    teacher.nini("build", teacher.course)
    assert not (teacher.course / f"_site/{BOXES}.html").exists()
    assert teacher.mark({"a": work("Ada", MOON, DOOR, SUM)}) == {"Ada": "1.1"}
    assert "warning" not in teacher.told


def test_an_old_copy_in_a_draft_takes_no_work(teacher):
    lesson = (teacher.course / f"{CIRCLES}.md").read_text()
    (teacher.course / "before.md").write_text("---\ndraft: true\n---\n" + lesson)
    teacher.edit(CIRCLES, MOON.task, "Hang up the moon.")
    assert teacher.mark({"a": work("Ada", MOON)}) == {"Ada": "1..."}


def test_one_unit_can_be_marked_alone(teacher):
    teacher.collect({"a": work("Ada", MOON, SUM, (HOUSE, WRONG))})
    teacher.run("course/1-shapes", "in", "-o", "out")
    assert teacher.marks() == {"Ada": "1.."}
    assert "warning" not in teacher.told


def test_each_bad_file_is_reported_and_stops_nothing(teacher):
    whole = work("Cut", MOON, SUN)
    stranger = (
        work("Eve", DOOR).replace("Shapes", "Other").replace(BOXES, "x").replace("code:", "a:")
    )
    bad = {
        "cut.txt": (whole[:-20], "cut short"),
        "wrapped.txt": (work("Wrapped", MOON).replace("] 20", "]\n20"), "Line 14 does not belong"),
        "future.txt": (whole.replace("version 1", "version 2"), "of version 2"),
        "future.ipynb": (notebook(MOON).replace('"version": 1', '"version": 2'), "newer nini"),
        "other.txt": (stranger.replace("both:", "b:"), "another course"),
        "endless.txt": (work("Eve", *[MOON] * 5001), "limit of 5000 pieces"),
        "empty.txt": ("", "is empty"),
        "photo.png": (b"\x89PNG\r\n\x1a\n\0\0", "not a work file"),
        "essay.docx": (zipped({"[Content_Types].xml": "", "a.xml": ""}), "not a work file"),
        "half.ipynb": (notebook(MOON)[:60], "not a whole notebook"),
        "python.ipynb": (of_cells(cell("import os")), "none of the course's exercises"),
        "half.zip": (zipped({"a.txt": whole})[:80], "damaged or cut short"),
    }
    litter = ["__MACOSX/._a", ".DS_Store", ".ipynb_checkpoints/a.ipynb"]
    teacher.collect({name: content for name, (content, _) in bad.items()})
    teacher.collect(dict.fromkeys(litter, notebook(MOON)))
    (teacher.folder / "in/loop").symlink_to(".")
    os.mkfifo(teacher.folder / "in/pipe")
    marks = teacher.mark({"a.txt": work("Ada", MOON)})
    assert marks == {"Ada": "1...", "Cut": "1...", "Wrapped": "0..."}
    warnings = [line for line in teacher.told.splitlines() if ": warning: " in line]
    assert len(warnings) == len(bad) + 1, teacher.told
    for name, (_, words) in bad.items():
        assert any(line.startswith(f"in/{name}:") and words in line for line in warnings), name
        assert name in teacher.page.read_text()


def test_no_damage_to_a_file_stops_the_others(teacher):
    chance = random.Random(1)
    text = work("Eve", MOON, SUN)
    samples = [text.encode(), notebook(MOON).encode(), zipped({"a": text})]
    for number in range(300):
        damaged = bytearray(chance.choice(samples))
        at = chance.randrange(len(damaged))
        damaged[at : at + chance.choice([1, 1, 30])] = chance.randbytes(chance.randrange(3))
        teacher.collect({f"{number}/file": bytes(damaged)})
    assert teacher.mark({"Ada/a": work("Ada", MOON)})["Ada"] == "1..."


def test_a_runaway_program_is_stopped_alone(teacher):
    teacher.collect({"a": work("Ada", MOON, (SUM, "while(1) {}")), "b": work("Ben", SUM)})
    teacher.run("course", "in", "-o", "out", "--timeout", "2")
    assert teacher.marks() == {"Ada": "1..0", "Ben": "...1"}
    assert "ran out of time" in teacher.page.read_text()


def test_a_zip_has_limits_and_is_never_unpacked(teacher):
    deep = zipped({"3.zip": zipped({"4.zip": zipped({"a": work("Deep", MOON)})})})
    files = {
        "2.zip": deep,
        "big.txt": work("Big", (MOON, "a" * (9 << 20))),
        "many.zip": zipped({f"{number}/": "" for number in range(5001)}),
        "../../escape.txt": work("Ada", MOON),
        "Ben\\ben.zip": zipped({"1-circles.ipynb": notebook(SUN)}),
    }
    assert teacher.mark({"1.zip": zipped(files)}) == {"Ada": "1...", "ben": ".1.."}
    for words in ["only 3 deep", "limit of 8 MB", "limit of 5000 files"]:
        assert words in teacher.told
    paths = [path for path in teacher.folder.rglob("*") if teacher.course not in path.parents]
    assert sorted(it.name for it in paths if it.is_file()) == ["1.zip", "index.html", "marks.csv"]


def test_a_broken_solution_marks_nobody_wrong(teacher):
    teacher.edit(BOXES, "paint box", "paint bx")
    teacher.collect({"a": work("Ada", MOON, DOOR)})
    teacher.run(status=1)
    assert teacher.marks() == {"Ada": "1.?."}
    assert "2-boxes.md:8:7: error" in teacher.told
