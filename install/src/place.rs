//! Where Jupyter looks for kernels, and where programs are.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::error::Error;

/// Whose Jupyter to change.
#[derive(Clone, Debug)]
pub enum Place {
    /// Every Jupyter that this user starts.
    User,
    /// The one in the active Python environment.
    SysPrefix,
    /// The one installed under this folder, such as a JupyterHub's.
    Prefix(PathBuf),
}

impl Place {
    /// The folder that holds `kernels` and `labextensions`.
    pub(crate) fn data_folder(&self) -> Result<PathBuf, Error> {
        let folder = match self {
            Self::User => {
                user_folder(env::consts::OS, variable, env::home_dir()).ok_or_else(|| {
                    Error::Unavailable("Cannot find your home folder. Set JUPYTER_DATA_DIR.".into())
                })?
            }
            Self::SysPrefix => python_prefix()?.join("share").join("jupyter"),
            Self::Prefix(prefix) => prefix.join("share").join("jupyter"),
        };
        Ok(std::path::absolute(&folder).unwrap_or(folder))
    }
}

fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn user_folder(
    system: &str,
    variable: impl Fn(&str) -> Option<PathBuf>,
    home: Option<PathBuf>,
) -> Option<PathBuf> {
    let at_home = |path: &str| Some(home.as_ref()?.join(path));
    variable("JUPYTER_DATA_DIR").or_else(|| match system {
        "macos" => at_home("Library/Jupyter"),
        "windows" => {
            variable("APPDATA").map(|data| data.join("jupyter")).or(at_home(".jupyter/data"))
        }
        _ => Some(variable("XDG_DATA_HOME").or(at_home(".local/share"))?.join("jupyter")),
    })
}

/// An activated venv, else the environment that holds this program, else that of `python` on PATH.
fn python_prefix() -> Result<PathBuf, Error> {
    let is_environment =
        |folder: &&Path| ["pyvenv.cfg", "conda-meta"].iter().any(|mark| folder.join(mark).exists());
    let program = this_program()?;
    variable("VIRTUAL_ENV")
        .or_else(|| program.ancestors().nth(2).filter(is_environment).map(Path::to_owned))
        .or_else(|| variable("CONDA_PREFIX"))
        .or_else(|| pythons().find_map(|python| ask(&python, "sys.prefix")).map(PathBuf::from))
        .ok_or_else(|| {
            let message =
                "Cannot find a Python environment. Activate one, or name it with --prefix.";
            Error::Unavailable(message.into())
        })
}

pub(crate) fn pythons() -> impl Iterator<Item = PathBuf> {
    ["python3", "python", "py"].into_iter().filter_map(on_path)
}

/// The value of a Python expression, which may use `sys` and `importlib.util`.
pub(crate) fn ask(python: &Path, expression: &str) -> Option<String> {
    let code = format!("import importlib.util, sys; print({expression})");
    let output = Command::new(python).args(["-X", "utf8", "-c", &code]).output().ok()?;
    let text = String::from_utf8(output.stdout).ok().filter(|_| output.status.success())?;
    Some(text.trim_end_matches(['\r', '\n']).to_owned())
}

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

pub(crate) fn on_path(name: impl AsRef<OsStr>) -> Option<PathBuf> {
    env::split_paths(&env::var_os("PATH")?).find_map(|folder| program_in(&folder, &name))
}

pub(crate) fn program_in(folder: &Path, name: impl AsRef<OsStr>) -> Option<PathBuf> {
    let mut name = OsString::from(&name);
    if Path::new(&name).extension().is_none() {
        name.push(env::consts::EXE_SUFFIX);
    }
    Some(folder.join(name)).filter(|path| path.is_file())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_users_folder_is_where_jupyter_looks_on_each_system() {
        let unrelated = ["JUPYTER_PATH", "JUPYTER_CONFIG_DIR"];
        for (system, set, expected) in [
            ("linux", &unrelated[..], "home/.local/share/jupyter"),
            ("linux", &["XDG_DATA_HOME", "APPDATA"], "XDG_DATA_HOME/jupyter"),
            ("macos", &["XDG_DATA_HOME"], "home/Library/Jupyter"),
            ("windows", &["XDG_DATA_HOME", "APPDATA"], "APPDATA/jupyter"),
            ("windows", &[], "home/.jupyter/data"),
            ("macos", &["JUPYTER_DATA_DIR"], "JUPYTER_DATA_DIR"),
        ] {
            let variable = |name: &str| set.contains(&name).then(|| name.into());
            assert_eq!(user_folder(system, variable, Some("home".into())), Some(expected.into()));
        }
        assert_eq!(user_folder("linux", |_| None, None), None);
    }
}
