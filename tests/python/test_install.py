"""`nini install` and `nini uninstall`."""

import json
import os
import shutil
import stat
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from jupyter_core.paths import jupyter_data_dir
from kernels import LANGUAGES
from PIL import Image
from traps import lay_traps


@pytest.fixture
def home(tmp_path, monkeypatch):
    for name in ["JUPYTER_DATA_DIR", "XDG_DATA_HOME", "VIRTUAL_ENV", "CONDA_PREFIX"]:
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    return tmp_path


def kernels_in(data):
    return {path.parent.name for path in data.glob("kernels/*/kernel.json")}


def test_it_installs_where_jupyter_looks_and_says_so(nini, home):
    data = home / jupyter_data_dir()
    said = nini("install").stdout
    assert kernels_in(data) == {"nini"}
    assert str(data / "kernels/nini") in said and str(data / "labextensions") in said
    assert "JupyterLab" in said
    for side in (32, 64):
        with Image.open(data / f"kernels/nini/logo-{side}x{side}.png") as logo:
            assert logo.size == (side, side)

    assert str(data / "kernels/nini") in nini("uninstall").stdout
    assert [path for path in data.rglob("*") if path.is_file()] == []
    assert "Nothing" in nini("uninstall").stdout


def test_uninstall_removes_only_what_it_was_asked_to_and_only_ours(nini, home):
    data = home / "hub/share/jupyter"
    nini("install", "--prefix", "hub", "--all-languages")
    assert kernels_in(data) == LANGUAGES.keys()
    assert "--all-languages" in nini("uninstall", "--prefix", "hub").stdout
    assert kernels_in(data) == LANGUAGES.keys() - {"nini"} and list(data.glob("labextensions/*"))

    (data / "kernels/oblivion/kernel.json").write_text('{"argv": ["another"]}')
    nini("uninstall", "--prefix", "hub", "--all-languages")
    assert kernels_in(data) == {"oblivion"} and not list(data.glob("labextensions/*"))


def test_sys_prefix_is_the_python_environment(nini, home, monkeypatch):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", "on-path"], check=True)
    monkeypatch.setenv("PATH", str(home / "on-path/bin"))
    nini("install", "--sys-prefix")
    monkeypatch.setenv("VIRTUAL_ENV", str(home / "activated"))
    nini("install", "--sys-prefix")
    for name in ["on-path", "activated"]:
        assert kernels_in(home / name / "share/jupyter") == {"nini"}
    assert "--prefix" in nini("install", "--sys-prefix", env={"PATH": ""}, status=2).stderr


@pytest.mark.parametrize("typed", ["nini", "./my bin/nini"])
def test_a_link_to_the_program_is_not_resolved(nini_path, home, monkeypatch, typed):
    link = home / "my bin/nini"
    link.parent.mkdir()
    link.symlink_to(nini_path)
    monkeypatch.setenv("PATH", f"{link.parent}{os.pathsep}{os.environ['PATH']}")
    subprocess.run([typed, "install", "--prefix", "."], check=True)
    spec = json.loads((home / "share/jupyter/kernels/nini/kernel.json").read_text())
    assert spec["argv"][0] == str(link)


def test_a_place_that_cannot_be_written_is_named(nini, home):
    (home / "file").write_text("mine")
    assert "file/share/jupyter" in nini("install", "--prefix", "file", status=2).stderr
    assert (home / "file").read_text() == "mine"
    nini("install", "--user", "--sys-prefix", status=2)


def test_no_python_file_in_the_current_folder_is_run(nini, home, monkeypatch):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", "venv"], check=True)
    ran = lay_traps(home)
    monkeypatch.setenv("PATH", f".::{home / 'venv/bin'}")
    monkeypatch.setenv("PYTHONPATH", ":/elsewhere")
    nini("install", "--sys-prefix")
    assert kernels_in(home / "venv/share/jupyter") == {"nini"} and not ran.exists()


@pytest.mark.parametrize("umask", [0o077, 0])
def test_under_a_prefix_everyone_may_read_and_only_the_owner_write(nini, home, umask):
    def modes():
        paths = [home / "hub", *(home / "hub").rglob("*")]
        return {(path.is_dir(), stat.S_IMODE(path.stat().st_mode)) for path in paths}

    before = home.stat().st_mode
    nini("install", "--prefix", "hub", umask=umask)
    assert modes() == {(True, 0o755), (False, 0o644)} and home.stat().st_mode == before
    (home / "hub/share/jupyter/kernels/nini").chmod(0o700)
    nini("install", "--prefix", "hub", umask=umask)
    assert modes() == {(True, 0o755), (False, 0o644)}


def test_under_a_prefix_it_warns_of_what_shuts_others_out(nini_path):
    def warnings(program):
        command = [program, "install", "--prefix", top / "hub"]
        return subprocess.run(command, capture_output=True, text=True, check=True).stderr

    # pytest's own folders are closed to others.
    with tempfile.TemporaryDirectory(dir="/tmp") as name:
        top = Path(name)
        (top / "bin").mkdir()
        program, link = Path(shutil.copy(nini_path, top / "bin")), top / "nini"
        link.symlink_to(program)
        for path in [top, top / "bin", program]:
            path.chmod(0o755)
        assert warnings(link) == ""
        for closed, mode, cure in [
            (program, 0o744, "/usr/local/bin"),
            (top / "bin", 0o750, "/usr/local/bin"),
            (top / "hub/share", 0o700, "chmod"),
            (top / "hub/share/jupyter/kernels", 0o711, "chmod"),
        ]:
            closed.chmod(mode)
            [warning] = warnings(link).splitlines()
            assert f"{closed} is closed" in warning and cure in warning
            closed.chmod(0o755)
