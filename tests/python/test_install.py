"""`nini install` and `nini uninstall`."""

import json
import os
import subprocess
import sys

import pytest
from jupyter_core.paths import jupyter_data_dir
from kernels import LANGUAGES
from PIL import Image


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
