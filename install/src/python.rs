//! Starting Python so that it imports nothing from the current folder, which may hold pupils' work
//! or a download. Its `-I` would also hide what the user installed with `pip install --user`.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::programs::on_path;

/// Keeps the current folder off the import path, from Python 3.11 on.
const SAFE_PATH: &str = "PYTHONSAFEPATH";
/// Does the same in any Python. `sys` is built in, so no file can stand in for it.
const LEAVE_CURRENT_FOLDER: &str = "import sys; sys.path[:] = filter(None, sys.path)";

pub(crate) fn pythons() -> impl Iterator<Item = PathBuf> {
    ["python3", "python", "py"].into_iter().filter_map(on_path)
}

/// The value of an expression, which may use `sys` and `importlib.util`.
pub(crate) fn ask(python: &Path, expression: &str) -> Option<String> {
    let mut command = code(python, &format!("import importlib.util; print({expression})"));
    let output = command.env("PYTHONIOENCODING", "utf-8").output().ok()?;
    let text = String::from_utf8(output.stdout).ok().filter(|_| output.status.success())?;
    Some(text.trim_end_matches(['\r', '\n']).to_owned())
}

/// As `python -m NAME`.
pub(crate) fn module(python: &Path, name: &str) -> Command {
    code(python, &format!("import runpy; runpy.run_module('{name}', None, '__main__', True)"))
}

/// Python, or a script that starts it.
pub(crate) fn program(path: &Path) -> Command {
    let mut command = Command::new(path);
    // `PYTHONPATH=$PYTHONPATH:/more` in a profile leaves an empty entry, which means this folder.
    if let Some(list) = env::var_os("PYTHONPATH") {
        let others = env::split_paths(&list).filter(|folder| !is_current_folder(folder));
        command.env("PYTHONPATH", env::join_paths(others).unwrap_or_default());
    }
    command
}

fn code(python: &Path, code: &str) -> Command {
    let mut command = program(python);
    let mut lines = vec![LEAVE_CURRENT_FOLDER.to_owned()];
    if env::var_os(SAFE_PATH).is_none_or(|value| value.is_empty()) {
        command.env(SAFE_PATH, "1");
        // Python notebooks, started from there, expect to import the files beside them.
        lines.push(format!("import os; os.environ.pop('{SAFE_PATH}', None)"));
    }
    lines.push(code.to_owned());
    command.arg("-c").arg(lines.join("; "));
    command
}

fn is_current_folder(folder: &Path) -> bool {
    let here = Path::new(".");
    here.join(folder).canonicalize().ok() == here.canonicalize().ok()
}
