"""Uses wheels, archives or programs as a teacher would, in a folder outside the checkout."""

import argparse
import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = "nini.exe" if os.name == "nt" else "nini"
# How many exercises each pupil in tests/cases/marking has solved.
SOLVED = {"Ada": "2", "Ben": "1", "Cy": "1"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    for file in parser.parse_args().files:
        with tempfile.TemporaryDirectory(prefix="École de Zoé ") as scratch:
            program = install(file.resolve(), Path(scratch) / "installed")
            require(b"vcruntime140.dll" not in program.read_bytes().lower(), "It needs a DLL.")
            teach_with(program, Path(scratch))
        print(f"{file.name} builds, checks and marks a course, and registers its kernel.")


def install(file: Path, folder: Path) -> Path:
    if file.suffix == ".whl":
        run(sys.executable, "-m", "venv", folder)
        programs = folder / ("Scripts" if os.name == "nt" else "bin")
        run(programs / "python", "-m", "pip", "install", "--no-index", file)
        launcher = folder / "share/jupyter/kernels/nini/launch.py"
        run(programs / "python", "-I", "-S", launcher, "--version")
        return programs / PROGRAM
    if file.name.endswith((".zip", ".tar.gz")):
        shutil.unpack_archive(file, folder)
        [program] = folder.rglob(PROGRAM)
        return program
    return file


def teach_with(program: Path, folder: Path) -> None:
    course = folder / "my course"
    run(program, "new", course, "--full")
    run(program, "build", course)
    require(any((course / "_site").rglob("*.png")), "The site has no pictures.")

    # With these, the check requires the pictures that were recorded on Linux.
    shutil.copytree(ROOT / "course/_snapshots", course / "_snapshots")
    run(program, "check", course, "--deny-warnings")

    marking = Path(shutil.copytree(ROOT / "tests/cases/marking", folder / "marking"))
    run(program, "mark", marking / "course", marking / "hand-ins", "-o", folder / "marks")
    with (folder / "marks/marks.csv").open(encoding="utf-8-sig", newline="") as sheet:
        solved = {row["Name"]: row["Solved"] for row in csv.DictReader(sheet)}
    require(solved == SOLVED, f"The marks are {solved}.")

    run(program, "install", "--prefix", folder)
    spec = json.loads((folder / "share/jupyter/kernels/nini/kernel.json").read_bytes())
    require(program.samefile(spec["argv"][0]), f"The kernel would start {spec['argv']}.")


def run(*command: str | Path) -> None:
    finished = subprocess.run(command, capture_output=True, check=False)
    said = (finished.stdout + finished.stderr).decode(errors="replace")
    require(finished.returncode == 0, f"{command} failed:\n{said}")


def require(condition: bool, otherwise: str) -> None:
    if not condition:
        sys.exit(otherwise)


if __name__ == "__main__":
    main()
