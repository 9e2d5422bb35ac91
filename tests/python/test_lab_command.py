"""What `nini lab` does before JupyterLab starts, seen by a stand-in for JupyterLab."""

import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from kernels import LANGUAGES, ROOT, wait_until
from test_valid_notebooks import valid
from traps import lay_traps


@pytest.fixture
def lab(nini, tmp_path):
    """Runs `nini lab` on a computer whose only programs are those in ./bin."""
    (tmp_path / "bin").mkdir()
    environment = {
        "PATH": str(tmp_path / "bin"),
        "JUPYTER_DATA_DIR": str(tmp_path / "data"),
        "PIP_CONFIG_FILE": os.devnull,
        "PIP_NO_INDEX": "1",
        "PIP_FIND_LINKS": str(tmp_path),
    }
    return lambda *words, **options: nini("lab", *words, cwd=tmp_path, env=environment, **options)


@pytest.fixture
def installed(tmp_path, lab):
    program = tmp_path / "bin/jupyter-lab"
    program.write_text('#!/bin/sh\nprintf "%s\\n" "$@"\n')
    program.chmod(0o755)


def assert_links_lead_somewhere(notebook):
    for cell in valid(notebook)["cells"]:
        text = "".join(cell["source"]) if cell["cell_type"] == "markdown" else ""
        for address in re.findall(r"]\((?!https:)(.*?)\)", text):
            file, _, heading = address.partition("#")
            if address.startswith("attachment:"):
                assert address.removeprefix("attachment:") in cell["attachments"]
            else:
                target = (notebook.parent / file if file else notebook).read_text()
                titles = re.findall(r"# (.*?)(?:\\n)?\"", target)
                anchors = [title.replace(" ", "-") for title in titles]
                assert not heading or heading in anchors, address


def test_the_course_is_written_and_never_over_a_changed_file(lab, installed, tmp_path):
    said = lab("--", "--port", "9000").stdout.splitlines()
    course = tmp_path / "nini-course"
    assert said[-4] == f"--ServerApp.root_dir={course}" and said[-2:] == ["--port", "9000"]
    assert {path.name for path in (tmp_path / "data/kernels").iterdir()} == LANGUAGES.keys()
    lessons = {path.relative_to(ROOT / "course") for path in (ROOT / "course").rglob("*.md")}
    lessons = sorted(
        course / path.with_suffix(".ipynb") for path in lessons if "/_" not in f"/{path}"
    )
    assert sorted(course.rglob("*.ipynb")) == lessons and not list(course.rglob("_*"))
    for lesson in lessons:
        assert_links_lead_somewhere(lesson)

    changed, deleted = lessons[:2]
    original = deleted.read_bytes()
    changed.write_text("my work")
    deleted.unlink()
    assert "untouched" in lab().stdout
    assert (changed.read_text(), deleted.read_bytes()) == ("my work", original)


def test_a_named_folder_or_notebook_is_opened_instead(lab, installed, tmp_path):
    root = f"--ServerApp.root_dir={tmp_path}/year 5"
    assert lab("year 5").stdout.splitlines()[-1] == root
    (tmp_path / "year 5/sun #1.ipynb").touch()
    folder, page = lab("year 5/sun #1.ipynb").stdout.splitlines()[-2:]
    assert (folder.rstrip("/"), page) == (root, "--LabApp.default_url=/lab/tree/sun%20%231.ipynb")
    assert "root_dir" not in lab("year 5", "--", "--notebook-dir=x").stdout
    assert "moon.ipynb" in lab("moon.ipynb", status=2).stderr
    assert not (tmp_path / "nini-course").exists()


def test_without_jupyterlab_it_installs_a_private_one_once(lab, tmp_path):
    ran = lay_traps(tmp_path)
    assert "python.org" in lab(".", status=2).stderr
    # The Python under the tests' venv, told not to see any JupyterLab that it may have.
    python = tmp_path / "bin/python3"
    python.write_text(f'#!/bin/sh\nexec "{Path(sys.executable).resolve()}" -S "$@"\n')
    python.chmod(0o755)
    assert "Could not install JupyterLab" in lab(".", status=2).stderr

    with zipfile.ZipFile(tmp_path / "jupyterlab-4.0-py3-none-any.whl", "w") as wheel:
        wheel.writestr("stand_in.py", "def main(): print('serving')")
        for name, text in {
            "METADATA": "Metadata-Version: 2.1\nName: jupyterlab\nVersion: 4.0\n",
            "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
            "entry_points.txt": "[console_scripts]\njupyter-lab = stand_in:main\n",
            "RECORD": "",
        }.items():
            wheel.writestr(f"jupyterlab-4.0.dist-info/{name}", text)
    first, second = lab(".").stdout, lab(".").stdout
    assert "Step 2 of 2" in first and str(tmp_path / "data/nini-lab") in first
    assert "Step" not in second and first.endswith("serving\n") and second.endswith("serving\n")
    assert not ran.exists()


@pytest.mark.parametrize("found", ["python3", "jupyter-lab"])
def test_a_real_jupyterlab_starts_without_running_the_current_folder(nini_path, tmp_path, found):
    (tmp_path / "bin").mkdir()
    program = tmp_path / "bin" / found
    program.write_text(f'#!/bin/sh\nexec "{Path(sys.executable).with_name(found)}" "$@"\n')
    program.chmod(0o755)
    ran = lay_traps(tmp_path)
    environment = {
        "HOME": str(tmp_path),
        "PATH": f".:{program.parent}",
        "PYTHONPATH": ":/elsewhere",
    }
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    command = [nini_path, "lab", ".", "--", *options]
    with subprocess.Popen(command, cwd=tmp_path, env=environment) as server:
        wait_until(lambda: server.poll() is not None or list(tmp_path.rglob("jpserver-*.json")))
        assert server.poll() is None
        server.terminate()
    assert not ran.exists(), ran.read_text()
