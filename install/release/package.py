"""Builds a wheel for this kind of computer, and an archive with the same program in it.

It needs the tools in requirements.txt. NINI_PROFILE=dev makes a quick trial: not optimised, and
not for older systems than this one.
"""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SYSTEMS = {"linux": "linux", "darwin": "macos", "win32": "windows"}
MACHINES = {"x86_64": "x86_64", "amd64": "x86_64", "aarch64": "arm64", "arm64": "arm64"}
# Zig links against glibc 2.17, however new this computer's is. Musl would run anywhere too, but
# pip takes no such wheel on the usual distributions.
FOR_OLD_LINUX = ["--zig", "--compatibility", "manylinux2014"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="the folder for the two files")
    parser.add_argument("--tag", help="the Git tag being released, which must name the version")
    arguments = parser.parse_args()
    if arguments.tag:
        check_tag(arguments.tag)
    arguments.out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        wheel = build_wheel(Path(scratch))
        archive = build_archive(wheel, Path(scratch))
        for file in [wheel, archive]:
            print(shutil.copy(file, arguments.out))


def check_tag(tag: str) -> None:
    manifest = tomllib.loads((ROOT / "Cargo.toml").read_text(encoding="utf-8"))
    version = manifest["workspace"]["package"]["version"]
    if tag != f"v{version}":
        sys.exit(f"The tag is {tag}, but Cargo.toml has version {version}. Make them agree.")


def build_wheel(folder: Path) -> Path:
    profile = os.environ.get("NINI_PROFILE", "release")
    command = [sys.executable, "-m", "maturin", "build", "--profile", profile, "--out", str(folder)]
    if sys.platform == "linux" and profile != "dev":
        command += FOR_OLD_LINUX
    # Maturin looks for Zig in the Python that this names.
    environment = {**os.environ, "CARGO_ZIGBUILD_PYTHON_PATH": sys.executable}
    subprocess.run(command, cwd=ROOT, env=environment, check=True)
    [wheel] = folder.glob("*.whl")
    return wheel


def build_archive(wheel: Path, folder: Path) -> Path:
    """Its name has no version, so that one address always leads to the latest release's."""
    name = f"nini-{SYSTEMS[sys.platform]}-{MACHINES[platform.machine().lower()]}"
    contents = folder / name
    contents.mkdir()
    with zipfile.ZipFile(wheel) as packed:
        [member] = [member for member in packed.namelist() if ".data/scripts/" in member]
        program = contents / Path(member).name
        program.write_bytes(packed.read(member))
    program.chmod(0o755)
    for licence in ROOT.glob("LICENSE-*"):
        shutil.copy(licence, contents)
    if sys.platform == "win32":
        # Explorer unpacks a zip into a folder of its own.
        return Path(shutil.make_archive(str(contents), "zip", contents))
    return Path(shutil.make_archive(str(contents), "gztar", folder, name))


if __name__ == "__main__":
    main()
