"""`nini mark` tells whose each hand-in is, and which is the newest."""

import os
import shutil

import pytest
from classes import CASES, DOOR, MOON, SUN, WRONG, Teacher, notebook, work, zipped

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
        "`Ava` and `Ada` have a row each",
    ),
    "one answer from two pupils, with no time kept": (
        {it: work(it, MOON, typed=1).replace("2026-02", "1970-01") for it in ["Ada", "Ada King"]},
        {"Ada": "1...", "Ada King": "1..."},
        None,
    ),
    "a name that was given late, and then made longer": (
        {
            "My work.txt": work("", MOON, typed=1),
            "a": work("Ada", MOON, SUN, day=2, typed=1),
            "b": work("Ada King", MOON, SUN, DOOR, day=3, typed=1),
        },
        {"Ada King": "111."},
        None,
    ),
    "a short name that two pupils made longer": (
        {name: work(name, MOON, typed=1) for name in ["Sam", "Sam B", "Sam K"]},
        {"Sam B": "1...", "Sam K": "1..."},
        "`Sam K` and `Sam B` have a row each",
    ),
    "a name from another pupil's account": (
        {moodle("Ben Wu", 1): work("Ada", MOON)},
        {"Ada": "1..."},
        "is `Ada`, but it came from the account of `Ben Wu`",
    ),
    "a name from another pupil's account in Teams": (
        {"Submitted files/Ben Wu/Pictures/Version 1/a": work("Ada O`Neil", MOON)},
        {"Ada O`Neil": "1..."},
        "is `Ada O'Neil`, but it came from the account of `Ben Wu`",
    ),
    "names that fit their accounts, or accounts with no name": (
        {
            moodle("Samuel Li", 1): work("sam", MOON),
            moodle("Participant", 2): work("Ben", MOON),
            "oneilzoe_3_903_work.txt": work("Zoë", MOON),
            "anon_4_904_work.txt": work("Cy", MOON),
            "submitted/s1234/ps1/work.txt": work("Di", MOON),
        },
        dict.fromkeys(["sam", "Ben", "Zoë", "Cy", "Di"], "1..."),
        None,
    ),
    "Teams' working copy beside what was handed in": (
        {
            f"Submitted files/Ada/Pictures/Version 1/{LESSON}": notebook(MOON),
            f"Working files/Ada/Pictures/{LESSON}": notebook((MOON, WRONG), SUN),
            f"Working files/Ben/Pictures/{LESSON}": notebook(SUN),
        },
        {"Ada": "11..", "Ben": ".1.."},
        None,
    ),
    "Teams' two folders, each in its own zip": (
        {
            f"{top}.zip": zipped({f"{top}/Ada/Pictures/{LESSON}": notebook(block)})
            for top, block in [("Submitted files", MOON), ("Working files", (MOON, WRONG))]
        },
        {"Ada": "1..."},
        None,
    ),
    "the whole of nbgrader's folder": (
        {
            f"source/ps1/{LESSON}": notebook(MOON, SUN),
            f"release/ps1/{LESSON}": notebook((MOON, ""), (SUN, "")),
            f"submitted/ada/ps1/{LESSON}": notebook(MOON),
            f"autograded/ada/ps1/{LESSON}": notebook((MOON, WRONG)),
            "feedback/ada/ps1/1-circles.html": "<html>",
            "gradebook.db": "SQLite",
        },
        {"ada": "1..."},
        None,
    ),
    "a photo and nothing else, in an account": (
        {
            moodle("Ada", 1): work("Ada", MOON),
            moodle("Ada", 1, "a.jpg"): "?",
            moodle("Ada", 2, "a.jpg"): "?",
            moodle("Ben Wu", 3, "a.jpg"): "?",
            moodle("Ben Wu", 3, "b.txt"): "",
        },
        {"Ada (1)": "1...", "Ada (2)": "....", "Ben Wu": "...."},
        "not a work file",
    ),
    "a photo and nothing else, in a folder": (
        {
            f"week 1/Ada/{LESSON}": notebook(MOON),
            f"week 1/Cy/{LESSON}": notebook(SUN),
            "week 1/Cy/photos/a.jpg": "?",
            "week 2/Ada/a.jpg": "?",
            "week 2/Ben/photos/a.jpg": "?",
            "week 2/logo.png": "?",
        },
        {"Ada": "1...", "Ben": "....", "Cy": ".1.."},
        "not a work file",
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


@pytest.mark.parametrize("layout", ["{name}_{id}_assignsubmission_file/", "{name} - ", "{name}/"])
@pytest.mark.parametrize(
    "late", ["late/Ada King/{}", "late ones/Ada - {}", "tarde/Ada King - {}", "Ada King/{}"]
)
def test_late_work_joins_its_pupils_row(teacher, layout, late):
    names = enumerate(["Ada King", "Ben Wu"])
    on_time = {layout.format(name=name, id=id) + LESSON: notebook(MOON) for id, name in names}
    files = {"all.zip": zipped(on_time), late.format(LESSON): notebook(SUN)}
    assert teacher.mark(files) == {"Ada King": "11..", "Ben Wu": "1..."}
    assert "both taken to be from `Ada" in teacher.told


def test_late_work_that_could_be_either_of_two_pupils_stays_apart(teacher):
    logins = enumerate(["kingada", "lisam", "wusam"])
    on_time = {f"{login}_1{id}_90{id}_{LESSON}": notebook(MOON) for id, login in logins}
    on_time |= {moodle(f"Jo {it}", it, LESSON): notebook(MOON) for it in ["Li", "Wu"]}
    late = {f"late/{name}.ipynb": notebook(SUN) for name in ["Ada King", "Jo", "Cy"]}
    alone = dict.fromkeys(["lisam", "wusam", "Jo Li", "Jo Wu"], "1...")
    marks = teacher.mark({"all.zip": zipped(on_time)} | late)
    assert marks == alone | {"Ada King": "11..", "Jo": ".1..", "Cy": ".1.."}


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


def test_a_star_stands_for_hand_ins_and_a_renamed_lesson_names_nobody(teacher):
    shutil.copytree(CASES / "hand-ins", teacher.folder / "Year [5]")
    (teacher.course / "1-shapes/1-circles.md").rename(teacher.course / "1-shapes/7-rings.md")
    teacher.run("course", "Year [5]/*.ipynb", "-o", "out")
    assert list(teacher.marks()) == ["Ben", "Cy"]
