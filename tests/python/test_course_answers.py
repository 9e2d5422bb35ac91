"""The course's exercises take answers other than their own solutions, and refuse the usual slips.

answers.toml has a table for each lesson and label. Each answer stands in place of the solution.
"""

import csv
import re
import tomllib

import pytest
from conftest import ROOT

pytestmark = pytest.mark.xdist_group("course answers")

COURSE = ROOT / "course"
ANSWERS = tomllib.loads((ROOT / "tests/cases/course/answers.toml").read_text(encoding="utf-8"))
EXERCISES = [(lesson, label) for lesson, labels in ANSWERS.items() for label in labels]
SOLUTION = re.compile(r"// BEGIN SOLUTION\n.*?// END SOLUTION", re.DOTALL)
MARKS = {"right": "1", "wrong": "0"}


def attempts(lesson, label):
    """Each answer, with the name of the pupil who hands it in and the mark that it should get."""
    for kind, answers in ANSWERS[lesson][label].items():
        for number, answer in enumerate(answers):
            yield f"{label} {kind} {number}", answer, MARKS[kind]


def work_file(pupil, lesson, label, answer):
    text = (COURSE / f"{lesson}.md").read_text(encoding="utf-8")
    cell = text.partition(f"//| label: {label}\n")[2].partition("\n```")[0]
    before, after = SOLUTION.split(cell)
    code = [line for line in (before + answer + after).split("\n") if not line.startswith("//|")]
    lines = ["Nini work, version 1", f"Name: {pupil}", "== An exercise", "Kind: exercise"]
    lines += [f"Lesson: {lesson}", "Language: nini", f"Names: label:{label}"]
    return "\n".join([*lines, *(f"| {line}" for line in code), "End of work\n"])


@pytest.fixture(scope="module")
def marks(nini, tmp_path_factory):
    """Each pupil's marks, for the exercises that they tried."""
    hand_ins, output = tmp_path_factory.mktemp("hand-ins"), tmp_path_factory.mktemp("marks")
    for lesson, label in EXERCISES:
        for pupil, answer, _ in attempts(lesson, label):
            work = work_file(pupil, lesson, label, answer)
            (hand_ins / f"{pupil}.txt").write_text(work, encoding="utf-8")
    nini("mark", COURSE, hand_ins, "-o", output)
    with (output / "marks.csv").open(encoding="utf-8-sig", newline="") as sheet:
        return {name: "".join(row) for name, _solved, *row in csv.reader(sheet)}


@pytest.mark.parametrize(("lesson", "label"), EXERCISES)
def test_other_answers_pass_and_slips_do_not(marks, lesson, label):
    for pupil, answer, mark in attempts(lesson, label):
        assert marks[pupil] == mark, answer
