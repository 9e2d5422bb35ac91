//! Where Jupyter looks for kernels.

use std::env;
use std::path::{Path, PathBuf};

use crate::error::Error;
use crate::programs::this_program;
use crate::python::{ask, pythons};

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
                user_folder(env::consts::OS, uses_platform_dirs(), variable, env::home_dir())
                    .ok_or_else(|| {
                        Error::Unavailable(
                            "Cannot find your home folder. Set JUPYTER_DATA_DIR.".into(),
                        )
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

/// As Jupyter reads it, an empty value means yes.
fn uses_platform_dirs() -> bool {
    const NO: [&str; 6] = ["no", "n", "false", "off", "0", "0.0"];
    let value = env::var_os("JUPYTER_PLATFORM_DIRS");
    value.is_some_and(|value| !NO.iter().any(|no| value.eq_ignore_ascii_case(no)))
}

fn user_folder(
    system: &str,
    platform_dirs: bool,
    variable: impl Fn(&str) -> Option<PathBuf>,
    home: Option<PathBuf>,
) -> Option<PathBuf> {
    let at_home = |path: &str| Some(home.as_ref()?.join(path));
    variable("JUPYTER_DATA_DIR").or_else(|| match system {
        "macos" if platform_dirs => {
            let data = variable("XDG_DATA_HOME").or(at_home("Library/Application Support"));
            Some(data?.join("Jupyter"))
        }
        "windows" if platform_dirs => {
            Some(variable("LOCALAPPDATA").or(at_home("AppData/Local"))?.join("Jupyter"))
        }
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
            assert_eq!(
                user_folder(system, false, variable, Some("home".into())),
                Some(expected.into())
            );
        }
        assert_eq!(user_folder("linux", false, |_| None, None), None);
    }

    #[test]
    fn platform_dirs_move_it_on_macos_and_windows() {
        for (system, set, expected) in [
            ("linux", &[][..], "home/.local/share/jupyter"),
            ("macos", &[], "home/Library/Application Support/Jupyter"),
            ("macos", &["XDG_DATA_HOME"], "XDG_DATA_HOME/Jupyter"),
            ("windows", &["APPDATA", "LOCALAPPDATA"], "LOCALAPPDATA/Jupyter"),
            ("windows", &["JUPYTER_DATA_DIR", "LOCALAPPDATA"], "JUPYTER_DATA_DIR"),
        ] {
            let variable = |name: &str| set.contains(&name).then(|| name.into());
            let folder = user_folder(system, true, variable, Some("home".into()));
            assert_eq!(folder, Some(expected.into()));
        }
    }
}
