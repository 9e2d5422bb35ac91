"""Running Windows programs in a folder whose name has spaces and accents."""

import os
import shutil
import subprocess
from pathlib import Path

from kernels import PATIENCE, wait_until

FOLDER = "École de Zoé 学校"


class Computer:
    def __init__(self, drive):
        self.folder = drive / FOLDER
        self.started = []
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir()
        for name in ["nini.exe", "bcryptprimitives.dll", "stand-in.exe"]:
            shutil.copy(Path(os.environ["NINI_FOR_WINDOWS"], name), self.folder)
        self.environment = {
            **os.environ,
            "NOTES": self.spelt("notes"),
            "JUPYTER_DATA_DIR": self.spelt("jupyter"),
        }

    def spelt(self, name):
        """A path in the folder, as Windows spells it."""
        return f"C:\\{FOLDER}\\{name}"

    def nini(self, *arguments, status=0):
        return self.finish(self.start("nini.exe", *arguments), status)

    def start(self, *command):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        options = {"cwd": self.folder, "env": self.environment, "encoding": "utf-8", **pipes}
        self.started.append(subprocess.Popen(["wine", *command], **options))
        return self.started[-1]

    def finish(self, process, status=0):
        """Gives all that the program said."""
        said = "".join(process.communicate(timeout=3 * PATIENCE))
        assert process.returncode == status, said
        assert "\\\\?\\" not in said
        return said

    def hold(self, name):
        scanner = self.start("stand-in.exe", "hold", name)
        assert scanner.stdout.readline() == "holding\n"
        return scanner

    def notes(self):
        """The arguments that the stand-in for a browser or for JupyterLab was given."""
        file = self.folder / "notes"
        lines = wait_until(lambda: file.exists() and file.read_text("utf-16-le").splitlines())
        file.unlink()
        return lines

    def close(self):
        for process in self.started:
            process.kill()
            process.wait()


def on_linux(*arguments, cwd):
    subprocess.run([os.environ["NINI"], *arguments], cwd=cwd, check=True)


def files(folder):
    """Less a build's own records, which name the program that made them."""
    found = (path for path in folder.rglob("*") if path.is_file() and path.parent.name != ".nini")
    return {str(path.relative_to(folder)): path.read_bytes() for path in found}


def assert_same_files(folder, other):
    ours, theirs = files(folder), files(other)
    assert ours and [name for name in ours | theirs if ours.get(name) != theirs.get(name)] == []
