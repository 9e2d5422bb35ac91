"""Files that a folder of pupils' work might hold, and that must never be run."""

import sys

OTHERS = ["sitecustomize", "usercustomize", "jupyterlab", "pip", "jupyter_core", "tornado"]
SETTINGS = ["jupyter_config", "jupyter_server_config", "jupyter_lab_config"]


def lay_traps(folder):
    """Returns the file that appears if any of them runs."""
    ran = folder / "ran"
    for name in [*sys.stdlib_module_names, *OTHERS, *SETTINGS]:
        (folder / f"{name}.py").write_text(f"open({str(ran)!r}, 'a').write({name!r})")
    for name in ["python3", "jupyter-lab"]:
        (folder / name).write_text(f"#!/bin/sh\necho {name} >> '{ran}'\n")
        (folder / name).chmod(0o755)
    return ran
