"""Starts the `nini` program that pip installed with this file, whether or not it is on PATH."""

import os
import sys


def find_program() -> str:
    # This file is PREFIX/share/jupyter/kernels/nini/launch.py.
    prefix = os.path.abspath(os.path.join(__file__, *[os.pardir] * 5))
    # The last is where `pip install --user` puts programs on Windows.
    version = f"Python{sys.version_info.major}{sys.version_info.minor}"
    for place in ["bin/nini", "Scripts/nini.exe", f"{version}/Scripts/nini.exe"]:
        program = os.path.join(prefix, place)
        if os.path.isfile(program):
            return program
    sys.exit(f"The nini program is not under {prefix}. Run `nini install` to mend the kernel.")


def main() -> None:
    command = [find_program(), *sys.argv[1:]]
    if os.name == "nt":
        # There, exec ends this process, and Jupyter would take the kernel for dead.
        import subprocess

        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


main()
