"""Prints the table of docs/performance.md. Start it with bench/run."""

import argparse
import tempfile
from pathlib import Path

import drawing
import editor
import hub
import kernels
import marking
import scripts
import sites
from measure import on_cores

# More would flatter us beside a peer that uses only one.
CORES = 2
PARTS = {
    "kernel": kernels.rows,
    "hub": hub.rows,
    "drawing": drawing.rows,
    "site": sites.rows,
    "editor": editor.rows,
    "marking": marking.rows,
    "scripts": scripts.rows,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run")
    parser.add_argument("parts", nargs="*", help=f"any of: {', '.join(PARTS)}")
    parts = parser.parse_args().parts or list(PARTS)
    if unknown := set(parts) - set(PARTS):
        parser.error(f"there is no part called {unknown.pop()}")
    print("| Work | nini | Compared with | Ratio | Goal |\n|---|---|---|---|---|")
    for part in parts:
        with on_cores(CORES), tempfile.TemporaryDirectory() as scratch:
            for row in PARTS[part](Path(scratch)):
                print(row, flush=True)


if __name__ == "__main__":
    main()
