"""The starter's workflow finds what the release scripts make. tests/installs runs the slow parts."""

import functools
import os
import platform
import subprocess
import threading
import zipfile
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import package
import pytest
import yaml
from kernels import ROOT


@pytest.fixture
def repository(tmp_path):
    """A Git repository with one commit, and its address on a web server of our own."""
    folder = tmp_path / "served/nini"
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    subprocess.run(["git", "init", "-q", folder], check=True)
    for command in [
        [*identity, "commit", "-q", "--allow-empty", "-m", "A"],
        ["update-server-info"],
    ]:
        subprocess.run(["git", *command], cwd=folder, check=True)
    folder.with_suffix(".git").symlink_to(folder / ".git")
    handler = functools.partial(SimpleHTTPRequestHandler, directory=folder.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield folder, f"http://127.0.0.1:{server.server_port}/nini.git"
        server.shutdown()


@pytest.fixture
def archive(repository, tmp_path, monkeypatch):
    """Gives the repository a release, of a stand-in program."""
    monkeypatch.setattr(platform, "machine", lambda: "x86_64")
    with zipfile.ZipFile(tmp_path / "nini.whl", "w") as wheel:
        wheel.writestr("nini-1.data/scripts/nini", "#!/bin/sh\necho released\n")
    downloads = repository[0] / "releases/latest/download"
    downloads.mkdir(parents=True)
    packed = package.build_archive(tmp_path / "nini.whl", tmp_path)
    packed = packed.rename(downloads / packed.name)
    subprocess.run([ROOT / "install/release/checksums", downloads], check=True)
    return packed


def find_nini(address, folder):
    """Runs the workflow's step as GitHub does. Gives how it ended, its PATH and its outputs."""
    workflow = yaml.safe_load((ROOT / "gallery/starter/publish.yml").read_text())
    [step] = [step for step in workflow["jobs"]["build"]["steps"] if step.get("id") == "nini"]
    runner = folder / "runner"
    runner.mkdir(exist_ok=True)
    files = {name: runner / name for name in ["GITHUB_PATH", "GITHUB_OUTPUT"]}
    for file in files.values():
        file.write_text("")
    environment = {"PATH": os.environ["PATH"], "NINI_GIT": address, **files}
    command = ["bash", "-e", "-c", step["run"]]
    options = {"cwd": runner, "env": environment, "capture_output": True, "text": True}
    ended = subprocess.run(command, check=False, **options)
    return ended, *(file.read_text().strip() for file in files.values())


@pytest.mark.parametrize("ending", [".git", "", "/"])
def test_a_release_is_used_in_place_of_compiling(repository, archive, tmp_path, ending):
    ended, path, outputs = find_nini(repository[1].removesuffix(".git") + ending, tmp_path)
    assert (ended.returncode, outputs) == (0, "")
    assert subprocess.check_output([f"{path}/nini"]) == b"released\n"


def test_a_damaged_release_is_never_run(repository, archive, tmp_path):
    archive.write_bytes(archive.read_bytes() + b"\0")
    ended, path, outputs = find_nini(repository[1], tmp_path)
    assert (ended.returncode, path, outputs) == (1, "", "")
    assert "::error::The download of nini is damaged" in ended.stdout


def test_with_no_release_the_latest_commit_is_named_for_compiling(repository, tmp_path):
    folder, address = repository
    commit = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=folder, text=True).strip()
    ended, path, outputs = find_nini(address, tmp_path)
    assert (ended.returncode, path, outputs) == (0, "", f"commit={commit}")
    assert "::error::Set the variable NINI_GIT" in find_nini("", tmp_path)[0].stdout


def test_a_tag_must_name_the_programs_version(nini):
    package.check_tag("v" + nini("--version").stdout.split()[1])
    with pytest.raises(SystemExit, match="Make them agree"):
        package.check_tag("v0.0.0")
