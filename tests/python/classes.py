"""Hand-ins for the course in tests/cases/marking, and a teacher who marks them."""

import csv
import hashlib
import io
import json
import shutil
import zipfile

from conftest import ROOT

CASES = ROOT / "tests/cases/marking"


def digest(text):
    return hashlib.sha256(text.encode()).hexdigest()[:16]


class Block:
    def __init__(self, lesson, task, code, label=None, kind="exercise", language="nini"):
        self.lesson, self.task, self.code = lesson, task, code
        self.kind, self.language = kind, language
        known = f"{language} {'exercise' if kind == 'exercise' else 'example'}\n{code}"
        parts = {"code": known, "both": f"{task}\n{known}", "task": task}
        self.names = [f"{key}:{digest(text)}" for key, text in parts.items()]
        self.names += [f"label:{label}"] if label else []


CIRCLES, BOXES = "1-shapes/1-circles", "1-shapes/2-boxes"
MOON = Block(CIRCLES, "Add a white moon.", "brush color white\npaint circle [60,20] 20", "moon")
SUN = Block(
    CIRCLES, "Paint a red sun.", "paper size 200 100\nbrush color red\npaint circle [0,0] 30"
)
DOOR = Block(BOXES, "Paint a door.", "paper size 100 100\npaint box [0,0] 20 40", "door")
HOUSE = Block(BOXES, "Draw your own house.", "paper size 120 90", kind="task")
SUM = Block("2-sums", "Print 42.", 'print(6 * 7, "\\n");', language="ninkasi")
WRONG = "paint circle [-40,0] 9"


def answers(given):
    """A block alone stands for its solution."""
    return [one if isinstance(one, tuple) else (one, one.code) for one in given]


def work(name, *given, day=1, typed=None, earlier=()):
    """A work file. Those with the same `typed` were saved from one browser."""
    lines = ["Nini work, version 1", f"Name: {name}", "Course: Shapes"]
    lines += [f"Saved: 2026-03-{day:02}T10:00:00.000Z"]
    for index, (block, text) in enumerate(answers([*given, *earlier])):
        lines += ["", f"== {block.task}", f"Kind: {block.kind}", f"Lesson: {block.lesson}"]
        lines += [f"Language: {block.language}", f"Names: {' '.join(block.names)}", "Solved: yes"]
        lines += [f"Changed: 2026-02-{typed:02}T09:00:00.000Z"] if typed else []
        lines += ["Earlier: yes"] if index >= len(given) else []
        lines += [f"| {line}" for line in text.split("\n")]
    return "\n".join([*lines, "", "End of work", ""])


def cell(source, block=None, kind="code"):
    tag = block and {"nini": {"version": 1, "lesson": block.lesson, "names": block.names}}
    return {"cell_type": kind, "source": source.splitlines(True), "metadata": tag or {}}


def of_cells(*cells):
    return json.dumps({"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4})


def notebook(*given):
    return of_cells(*(cell(text, block) for block, text in answers(given)))


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


class Teacher:
    def __init__(self, nini, folder):
        self.nini, self.folder = nini, folder
        self.course = shutil.copytree(CASES / "course", folder / "course")
        self.page = folder / "out/index.html"

    def collect(self, files):
        for name, content in files.items():
            path = self.folder / "in" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)

    def run(self, *arguments, status=0):
        arguments = arguments or ("course", "in", "-o", "out")
        self.told = self.nini("mark", *arguments, cwd=self.folder, status=status).stderr

    def mark(self, files):
        self.collect(files)
        self.run()
        return self.marks()

    def rows(self, folder="out"):
        with (self.folder / folder / "marks.csv").open(encoding="utf-8-sig", newline="") as sheet:
            return list(csv.reader(sheet))

    def marks(self, folder="out"):
        """For each pupil, a sign an exercise (moon, sun, door, sum), with `.` for one not tried."""
        rows = self.rows(folder)[1:]
        assert all(int(solved) == marks.count("1") for _, solved, *marks in rows)
        return {name: "".join(mark or "." for mark in marks) for name, _, *marks in rows}

    def edit(self, lesson, old, new):
        path = self.course / f"{lesson}.md"
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new))
