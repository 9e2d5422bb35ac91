"""`nini mark` tells whose each hand-in is, and which is the newest."""

import os

import pytest
from classes import DOOR, MOON, SUN, WRONG, Teacher, notebook, work, zipped

LESSON, OTHER = "1-circles.ipynb", "2-boxes.ipynb"


@pytest.fixture
def teacher(nini, tmp_path):
    return Teacher(nini, tmp_path)


@pytest.mark.parametrize("is_zipped", [False, True])
@pytest.mark.parametrize(
    ("layout", "shown"),
    [
        ("{name}_{id}_assignsubmission_file/{file}", "{name}"),
        ("{name}_{id}_assignsubmission_file_{file}", "{name}"),
        ("{login}_LATE_{id}_90{id}_{file}", "{login}"),
        ("anon_{id}_90{id}_{file}", "anon {id}"),
        ("Submitted files/{name}/Pictures/Version 1/{file}", "{name}"),
        ("submitted/{login}/ps1/{file}", "{login}"),
        ("Pictures/{name} - {file}", "{name}"),
        ("{name}/{file}", "{name}"),
        ("{name}/week {week}/{file}", "{name}"),
        ("week {week}/{name}/{file}", "{name}"),
        ("week {week}/{name}.ipynb", "{name}"),
        ("semana {week}/{name}/{file}", "{name}"),
    ],
)
def test_a_notebook_for_each_lesson_makes_one_row(teacher, layout, shown, is_zipped):
    zoe = {"name": "Zoë O'Neil", "login": "oneilzoe", "id": 101}
    ben = {"name": "Ben Wu", "login": "wuben", "id": 102}
    files = {
        layout.format(**zoe, file=LESSON, week=1): notebook(MOON),
        layout.format(**zoe, file=OTHER, week=2): notebook(DOOR),
        layout.format(**ben, file=LESSON, week=1): notebook(SUN),
        layout.format(**ben, file=OTHER, week=2): notebook((DOOR, WRONG)),
    }
    marks = teacher.mark({"all.zip": zipped(files)} if is_zipped else files)
    assert marks == {shown.format(**zoe): "1.1.", shown.format(**ben): ".10."}
    assert "warning" not in teacher.told


def moodle(name, number, file="work.txt"):
    return f"{name}_{number}_assignsubmission_file/{file}"


CLASSES = {
    "one name in two cases": (
        {
            "a": work("ada  KING", MOON, SUN, typed=1),
            "b": work("Ada King", MOON, (SUN, WRONG), day=2, typed=1),
        },
        {"Ada King": "10.."},
        None,
    ),
    "one name in two spellings, from one browser": (
        {"a": work("Zoe", MOON, typed=1), "b": work("Zoë", MOON, SUN, day=2, typed=1)},
        {"Zoë": "11.."},
        None,
    ),
    "two names that differ by an accent": (
        {"a": work("Zoe", MOON, typed=1), "b": work("Zoë", SUN, typed=2)},
        {"Zoe": "1...", "Zoë": ".1.."},
        None,
    ),
    "a copy of a friend's file": (
        {"a": work("Ada", MOON, typed=1), "b": work("Ava", MOON, typed=1)},
        {"Ada": "1...", "Ava": "1..."},
        None,
    ),
    "a short name, a long one and none in one account": (
        {
            moodle("Ada King", 1): work("Ada", MOON),
            moodle("Ada King", 1, "b.txt"): work("Ada K King", SUN, day=2),
            moodle("Ada King", 1, OTHER): notebook(DOOR),
        },
        {"Ada K King": "111."},
        None,
    ),
    "one name in two folders": (
        {"7A/a": work("Sam", MOON, typed=1), "7B/a": work("Sam", SUN, typed=2)},
        {"Sam (7A)": "1...", "Sam (7B)": ".1.."},
        "2 pupils are called `Sam`",
    ),
    "one name in two classes": (
        {f"{path}/{LESSON}": notebook(MOON) for path in ["7A/Sam", "7A/Ada", "7B/Sam", "7B/Ben"]},
        dict.fromkeys(["Ada", "Ben", "Sam (7A)", "Sam (7B)"], "1..."),
        "2 pupils are called `Sam`",
    ),
    "one name in two accounts": (
        {
            moodle("Sam Li", 1): work("Sam", MOON, typed=1),
            moodle("Sam Li", 2): work("Sam", MOON, SUN, typed=1),
        },
        {"Sam (1)": "1...", "Sam (2)": "11.."},
        "2 pupils are called `Sam`",
    ),
    "one pupil in two folders, from one browser": (
        {"May/a": work("Sam", MOON, typed=1), "June/a": work("Sam", MOON, SUN, day=2, typed=1)},
        {"Sam": "11.."},
        None,
    ),
    "one name twice in one folder, from two browsers": (
        {"a": work("Sam", MOON, SUN, typed=1), "b": work("Sam", (SUN, WRONG), day=2, typed=2)},
        {"Sam": "10.."},
        "both taken to be from `Sam`",
    ),
    "two assignments, for which Moodle numbers the pupils anew": (
        {
            "a.zip": zipped(
                {moodle("Ada", 1, LESSON): notebook(MOON), moodle("Ben", 2, LESSON): notebook(SUN)}
            ),
            "b.zip": zipped({moodle("Ada", 7, OTHER): notebook(DOOR)}),
        },
        {"Ada": "1.1.", "Ben": ".1.."},
        None,
    ),
    "a zip beside its unpacked folder": (
        {
            "all.zip": zipped({"ada.ipynb": notebook(MOON), "ben.ipynb": notebook(SUN)}),
            "all/ada.ipynb": notebook(MOON),
        },
        {"ada": "1...", "ben": ".1.."},
        None,
    ),
    "no names at all": (
        {f"Pictures/{LESSON}": notebook(MOON), "Pictures/1-circles(1).ipynb": notebook(SUN)},
        {f"Pictures/{LESSON}": "1...", "Pictures/1-circles(1).ipynb": ".1.."},
        "Nothing says whose work this is",
    ),
    "a teacher's own folder called submitted": (
        {f"submitted/7A/{name}/{LESSON}": notebook(MOON) for name in ["Ada", "Ben"]},
        {"Ada": "1...", "Ben": "1..."},
        None,
    ),
    "a folder that may be a pupil's or a class's": (
        {"Ada/a.ipynb": notebook(MOON), "Ada/b.ipynb": notebook(DOOR), "Ben/a": work("Ben")},
        {"Ada": "1.1.", "Ben": "...."},
        "both taken to be from `Ada`",
    ),
    "an empty name box": ({"Ada/my work.txt": work("", MOON)}, {"Ada": "1..."}, None),
}


@pytest.mark.parametrize("case", CLASSES)
def test_pupils_are_neither_merged_nor_split(teacher, case):
    files, marks, warning = CLASSES[case]
    assert teacher.mark(files) == marks
    assert warning in teacher.told if warning else "warning" not in teacher.told


def test_a_long_title_in_a_file_name_is_nobodys_name(teacher):
    title = "Shapes: circles, boxes and sums for the whole of year five"
    stem = "My work - Shapes circles, boxes and sums for the whole of ye"
    given = {f"{stem}.txt": MOON, f"{stem} (1).txt": SUN}
    files = {name: work("", block).replace("Shapes", title) for name, block in given.items()}
    assert teacher.mark(files) == dict(zip(files, ["1...", ".1.."], strict=True))


def test_the_newest_counts_by_its_own_time_its_version_or_its_file(teacher):
    wrong, teams = (MOON, WRONG), "Submitted files/Cy/Pictures"
    newest_on_disk_first = {
        "Ada/a.txt": work("Ada", wrong),
        "Ada/b.txt": work("Ada", MOON, day=2),
        f"Ben/{LESSON}": notebook(MOON),
        "Ben/1-circles (1).ipynb": notebook(wrong),
        f"{teams}/Version 9/{LESSON}": notebook(wrong),
        f"{teams}/Version 10/{LESSON}": notebook(MOON),
    }
    teacher.collect(newest_on_disk_first)
    for age, name in enumerate(newest_on_disk_first):
        os.utime(teacher.folder / "in" / name, (0, 1_700_000_000 - 60 * age))
    assert teacher.mark({}) == dict.fromkeys(["Ada", "Ben", "Cy"], "1...")
    assert teacher.page.read_text().count("Replaced by newer ones: 1") == 3


def test_files_and_folders_can_be_named_one_by_one_and_twice(teacher):
    teacher.collect({f"Ada/{LESSON}": notebook(MOON), f"Ada/{OTHER}": notebook(DOOR)})
    teacher.collect({"pupil 10.ipynb": notebook(SUN), "pupil 9.ipynb": notebook(MOON)})
    paths = ["in/pupil 10.ipynb", "in/Ada", f"in/Ada/{LESSON}", "in/pupil 9.ipynb"]
    teacher.run("course", *paths, "-o", "out")
    assert list(teacher.marks().items()) == [
        ("Ada", "1.1."),
        ("pupil 9", "1..."),
        ("pupil 10", ".1.."),
    ]
    assert "Marked 3 pupils from 4 files." in teacher.told
