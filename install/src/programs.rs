//! Where programs are.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use crate::error::Error;

/// This program by the path that it was started with. Links are kept: a package manager's upgrade
/// removes the file that its link leads to.
pub(crate) fn this_program() -> Result<PathBuf, Error> {
    let real = env::current_exe().map_err(|error| {
        Error::Unavailable(format!("Cannot find where the nini program is: {error}."))
    })?;
    let typed = env::args_os().next().map(PathBuf::from).and_then(|typed| {
        if typed.components().count() > 1 { Some(typed) } else { on_path(typed) }
    });
    let is_this = |path: &PathBuf| path.canonicalize().ok() == real.canonicalize().ok();
    let typed = typed.and_then(|path| std::path::absolute(path).ok()).filter(is_this);
    // A path through `..` would stop working when the folder that it was typed in goes.
    let is_direct = |path: &PathBuf| path.iter().all(|part| part != "..");
    Ok(typed.filter(is_direct).unwrap_or(real))
}

/// The program of that name on `PATH`. Never in the current folder by way of a `.` or an empty entry.
pub fn on_path(name: impl AsRef<OsStr>) -> Option<PathBuf> {
    let names_a_folder = |entry: &PathBuf| entry.iter().any(|part| part != ".");
    let list = env::var_os("PATH")?;
    env::split_paths(&list).filter(names_a_folder).find_map(|folder| program_in(&folder, &name))
}

pub(crate) fn program_in(folder: &Path, name: impl AsRef<OsStr>) -> Option<PathBuf> {
    let mut name = OsString::from(&name);
    if Path::new(&name).extension().is_none() {
        name.push(env::consts::EXE_SUFFIX);
    }
    Some(folder.join(name)).filter(|path| path.is_file())
}
