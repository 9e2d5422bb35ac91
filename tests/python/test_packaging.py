"""The three ways of installing, each tried from a folder outside the checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig
import uuid
from pathlib import Path

import pytest
from kernels import ROOT

pytestmark = [pytest.mark.timeout(900), pytest.mark.xdist_group("packaging")]

# What a Jupyter run by this Python finds, and whether the kernel draws.
PROBE = """
from jupyter_client.manager import run_kernel
from jupyter_core.paths import jupyter_path
from jupyterlab_server.config import get_federated_extensions

print(*get_federated_extensions(jupyter_path("labextensions")))
with run_kernel(kernel_name="nini") as client:
    show = lambda message: print(*message["content"].get("data", []))
    client.execute_interactive("sign black Ana", output_hook=show, timeout=90)
"""


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def target(nini_path, tmp_path_factory):
    """A copy of the compiled libraries, so that builds are quick and disturb no other test."""

    def programs(folder, names):
        is_deps = Path(folder).name == "deps"
        return [name for name in names if name == "incremental" or (is_deps and "." not in name)]

    folder = tmp_path_factory.mktemp("target")
    shutil.copytree(nini_path.parent, folder / "debug", ignore=programs)
    yield folder
    shutil.rmtree(folder)


@pytest.fixture
def outside(tmp_path):
    """Options that run a command as a new user, with nothing of ours on PATH."""
    (tmp_path / "home").mkdir()
    return {"cwd": tmp_path / "home", "env": {"HOME": str(tmp_path / "home"), "PATH": os.defpath}}


def assert_jupyter_draws(python, outside):
    found = run(python, "-c", PROBE, **outside).split()
    assert "nini-jupyterlab" in found and "image/png" in found


def assert_stands_alone(program, outside):
    run(program, "install", **outside)
    assert_jupyter_draws(sys.executable, outside)
    run(program, "new", "course", **outside)
    run(program, "build", "course", **outside)
    assert (outside["cwd"] / "course/_site/index.html").exists()


def cargo_install(target, root, *source):
    run("cargo", "install", "--debug", "--locked", "--target-dir", target, "--root", root, *source)
    return root / "bin/nini"


def test_cargo_install_from_a_path(target, tmp_path, outside):
    assert_stands_alone(cargo_install(target, tmp_path, "--path", ROOT), outside)


def test_the_wheel_works_without_activating_its_venv(target, tmp_path, outside):
    run("maturin", "build", "--profile", "dev", "--target-dir", target, "--out", tmp_path, cwd=ROOT)
    [wheel] = tmp_path.glob("*.whl")
    venv = tmp_path / "a venv"
    run(sys.executable, "-m", "venv", "--without-pip", venv)
    # Lends the new venv the tests' Jupyter, in place of a download.
    [packages] = venv.glob("lib/*/site-packages")
    (packages / "jupyter.pth").write_text(sysconfig.get_path("purelib"))
    run(
        sys.executable, "-m", "pip", "--python", venv / "bin/python", "install", "--no-index", wheel
    )

    assert run(venv / "bin/nini", "--version", **outside).startswith("nini ")
    assert_jupyter_draws(venv / "bin/python", outside)


def test_cargo_install_from_git_needs_nothing_of_the_source(target, tmp_path, outside):
    repository = tmp_path / f"nini-test-{uuid.uuid4().hex}"
    run("git", "init", repository)
    git = ["git", f"--git-dir={repository / '.git'}", f"--work-tree={ROOT}"]
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "Test")
    try:
        program = cargo_install(target, tmp_path, "--git", repository.as_uri())
    finally:
        cargo_home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
        for copy in [repository, *cargo_home.glob(f"git/*/{repository.name}-*")]:
            shutil.rmtree(copy)
    assert_stands_alone(program, outside)
