//! From nothing to JupyterLab with the kernels ready.

mod course;
mod gallery;
mod jupyter;
mod showpieces;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use nini_engine::languages;

use crate::error::{Error, cannot_change};
use crate::place::Place;
use crate::register::install;

/// Where the bundled course goes, under the current folder.
const COURSE_FOLDER: &str = "nini-course";

/// Gets JupyterLab and every kernel ready, and returns the command that opens `target`: a folder
/// or a notebook, or else the bundled course. `say` is told what is being done.
pub fn prepare_lab(
    target: Option<&Path>,
    arguments: &[OsString],
    say: &dyn Fn(&str),
) -> Result<Command, Error> {
    let (folder, notebook) = match target {
        Some(target) => open(target)?,
        None => (COURSE_FOLDER.into(), course::write(Path::new(COURSE_FOLDER), say)?),
    };
    install(&Place::User, languages::all())?;
    say(&format!("The kernels are registered in {}.", Place::User.data_folder()?.display()));
    let mut command = jupyter::find_or_install(say)?;

    // Jupyter refuses a setting that is given twice, so the user's own takes the place of ours.
    let is_given = |words: &[&str]| {
        let has =
            |word: &&str| arguments.iter().any(|given| given.to_string_lossy().contains(word));
        words.iter().any(has)
    };
    if !is_given(&["root_dir", "notebook-dir", "notebook_dir"]) {
        let mut root = OsString::from("--ServerApp.root_dir=");
        root.push(std::path::absolute(&folder).unwrap_or(folder));
        command.arg(root);
        let page = notebook.filter(|_| !is_given(&["default_url"]));
        command
            .args(page.map(|page| format!("--LabApp.default_url=/lab/tree/{}", url_path(&page))));
    }
    command.args(arguments);
    say("Starting JupyterLab. Keep this window open; to stop, press Ctrl-C here twice.");
    Ok(command)
}

/// The folder to show, made if need be, and the file in it to open.
fn open(target: &Path) -> Result<(PathBuf, Option<PathBuf>), Error> {
    if target.is_file() {
        let folder = Path::new(".").join(target).with_file_name("");
        return Ok((folder, target.file_name().map(PathBuf::from)));
    }
    if !target.exists() && target.extension().is_some_and(|extension| extension == "ipynb") {
        let message = format!("There is no notebook {}. Check the name.", target.display());
        return Err(Error::Unavailable(message));
    }
    std::fs::create_dir_all(target).map_err(cannot_change(target))?;
    Ok((target.to_owned(), None))
}

fn url_path(path: &Path) -> String {
    const ESCAPED: &percent_encoding::AsciiSet =
        &percent_encoding::NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');
    let encode = |part: &std::ffi::OsStr| {
        percent_encoding::percent_encode(part.as_encoded_bytes(), ESCAPED).to_string()
    };
    path.iter().map(encode).collect::<Vec<_>>().join("/")
}
