"""`nini mark` on the course, for classes in which every pupil has tried every exercise."""

import hashlib
import random
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from measure import ROOT, Row, Usage, medians, run

COURSE = ROOT / "course"
FENCE = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
NOT_CODE = re.compile(r"^(//\||#\|| *(//|#) (BEGIN|END) SOLUTION).*\n", re.MULTILINE)


@dataclass
class Exercise:
    lesson: str
    language: str
    solution: str

    def name(self) -> str:
        known = f"{self.language} exercise\n{self.solution}"
        return f"code:{hashlib.sha256(known.encode()).hexdigest()[:16]}"


def exercises() -> Iterator[Exercise]:
    for path in sorted(COURSE.rglob("*.md")):
        lesson = path.relative_to(COURSE).with_suffix("").as_posix()
        for language, cell in FENCE.findall(path.read_text(encoding="utf-8")):
            if "| exercise:" in cell:
                yield Exercise(lesson, language, NOT_CODE.sub("", cell).lstrip("\n").rstrip())


def answer(exercise: Exercise, pupil: int, chance: random.Random) -> str:
    """Six in ten are right, three have a wrong number, and one a misspelt word. No two are the
    same text, so each has to be run."""
    text, luck = exercise.solution, chance.random()
    numbers = list(re.finditer(r"\b\d\d+\b", text))
    words = list(re.finditer(r"^[a-zA-Z]{4,}", text, re.MULTILINE))
    if luck < 0.3 and numbers:
        number = chance.choice(numbers)
        wrong = int(number[0]) + chance.randint(5, 40)
        text = f"{text[: number.start()]}{wrong}{text[number.end() :]}"
    elif luck < 0.4 and words:
        at = chance.choice(words).start() + 1
        text = text[:at] + text[at + 1 :]
    return text + " " * pupil


def write_class(path: Path, pupils: int) -> Path:
    """Writes a zip as Moodle gives it."""
    chance, course = random.Random(1), list(exercises())
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for pupil in range(1, pupils + 1):
            lines = ["Nini work, version 1", f"Name: Pupil {pupil}"]
            for exercise in course:
                lines += ["== An exercise", "Kind: exercise", f"Lesson: {exercise.lesson}"]
                lines += [f"Language: {exercise.language}", f"Names: {exercise.name()}"]
                lines += [f"| {line}" for line in answer(exercise, pupil, chance).split("\n")]
            name = f"Pupil {pupil}_{pupil}_assignsubmission_file/work.txt"
            archive.writestr(name, "\n".join([*lines, "End of work\n"]))
    return path


def mark(hand_ins: Path) -> Usage:
    output = hand_ins.with_suffix("")
    usage = run("nini", "mark", COURSE, hand_ins, "-o", output)
    sheet = (output / "marks.csv").read_text(encoding="utf-8")
    if ",," in sheet or ",\n" in sheet:
        raise RuntimeError("Some answers were not marked, so the time means nothing.")
    return usage


def rows(scratch: Path) -> Iterator[Row]:
    small, large = write_class(scratch / "30.zip", 30), write_class(scratch / "300.zip", 300)
    count = len(list(exercises()))
    one, ten = medians(3, lambda: mark(small).milliseconds, lambda: mark(large).milliseconds)
    yield Row(f"Marking 30 pupils by {count} exercises", one, "the budget", 5000, "ms", 1)
    yield Row("Marking 300 pupils", ten, "our 30", one, "ms", 11)
    yield Row("The same, peak memory", mark(large).peak_megabytes, "the budget", 300, "MB", 1)
