"""A teacher's Windows computer, played by Wine. Run these tests with tests/windows."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from computer import Computer


def quietly(*command):
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)


@pytest.fixture(scope="session")
def wine():
    """Wine's own processes, kept up between commands, with a stand-in for the browser."""
    os.environ.update(WINEDEBUG="-all", WINEDLLOVERRIDES="mscoree=;mshtml=", LC_ALL="C.UTF-8")
    for screen in ["DISPLAY", "WAYLAND_DISPLAY"]:
        os.environ.pop(screen, None)
    prefix = Path(os.environ["WINEPREFIX"])
    prefix.mkdir(parents=True, exist_ok=True)
    quietly("wineserver", "--persistent")
    try:
        quietly("wine", "wineboot")
        shutil.copy(Path(os.environ["NINI_FOR_WINDOWS"], "stand-in.exe"), prefix / "drive_c")
        quietly("wine", "reg", "add", r"HKCR\.html", "/ve", "/d", "htmlfile", "/f")
        for kind in ["http", "htmlfile"]:
            key = rf"HKCR\{kind}\shell\open"
            quietly("wine", "reg", "delete", key, "/f")
            command = ["/ve", "/d", r'C:\stand-in.exe "%1"', "/f"]
            quietly("wine", "reg", "add", rf"{key}\command", *command)
        yield prefix / "drive_c"
    finally:
        # This ends only what runs in our own WINEPREFIX.
        subprocess.run(["wineserver", "--kill"], check=False)


@pytest.fixture
def windows(wine):
    computer = Computer(wine)
    yield computer
    computer.close()
