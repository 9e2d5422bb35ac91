//! A working course to start from.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use include_dir::{Dir, include_dir};
use nini_lessons::course::CONFIG_FILE;
use nini_lessons::error::Error;
use nini_lessons::paths::real_path;
use nini_lessons::{names, output};
use nini_locales::{Shipped, Tag};

/// A folder for each language that comes with nini.
static STARTERS: Dir = include_dir!("$CARGO_MANIFEST_DIR/starter");
const FRONT_PAGE: &str = "index.md";
/// Kept under plainer names, so that they have no effect on this repository.
const FOR_GIT: [(&str, &[u8]); 2] = [
    (".gitignore", b"_site/\n_marks/\n.ipynb_checkpoints/\n"),
    (".github/workflows/publish.yml", include_bytes!("../starter/publish.yml")),
];

/// Writes a course into `folder`, which may be new or hold only hidden files. Returns the files' names.
pub fn new_course(folder: &Path) -> Result<Vec<&'static str>, Error> {
    new_course_in(folder, None)
}

/// As [`new_course`], in the language of `tag` if it comes with nini.
pub fn new_course_in(folder: &Path, tag: Option<&Tag>) -> Result<Vec<&'static str>, Error> {
    let real = real_path(folder).map_err(Error::io("write", folder))?;
    let title = names::title(&real.file_name().unwrap_or_default().to_string_lossy());
    let language = tag.and_then(Shipped::find).map_or("en", |shipped| shipped.tag);
    let mut settings = String::new();
    let mut lessons = Vec::new();
    for file in STARTERS.get_dir(language).into_iter().flat_map(Dir::files) {
        match file.path().file_name().and_then(OsStr::to_str) {
            Some(CONFIG_FILE) => settings = file.contents_utf8().unwrap_or_default().to_owned(),
            name => lessons.extend(name.map(|name| (name, file.contents()))),
        }
    }
    lessons.sort_by_key(|&(name, _)| (name != FRONT_PAGE, name));
    if let Some(tag) = tag {
        settings = settings
            .replace(&format!("language = \"{language}\""), &format!("language = \"{tag}\""));
    }
    settings = settings.replace("\"My course\"", &serde_json::Value::from(title).to_string());
    new_course_of(folder, &[&[(CONFIG_FILE, settings.as_bytes())], &lessons[..]].concat())
}

/// As [`new_course`], with these `files` for its settings and lessons.
pub fn new_course_of(
    folder: &Path,
    files: &[(&'static str, &[u8])],
) -> Result<Vec<&'static str>, Error> {
    if is_in_use(folder) {
        return Err(Error::Usage(format!(
            "{} is already in use. Name a new or an empty folder.",
            folder.display()
        )));
    }
    let mut written = Vec::new();
    for &(name, bytes) in files.iter().chain(&FOR_GIT) {
        let path = folder.join(name);
        if fs::symlink_metadata(&path).is_ok() {
            continue;
        }
        written.push(name);
        if let Err(error) = output::write(&path, bytes) {
            // Half a course would stand in the way of the next try.
            take_back(folder, &written);
            return Err(Error::io("write", &path)(error));
        }
    }
    Ok(written)
}

fn is_in_use(folder: &Path) -> bool {
    let Ok(listing) = fs::read_dir(folder) else { return folder.is_file() };
    listing.flatten().any(|item| !is_hidden(&item.file_name().to_string_lossy()))
}

/// Windows hides its own files by a mark, not by a dot.
fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || ["desktop.ini", "Thumbs.db"].contains(&name)
}

fn take_back(folder: &Path, names: &[&str]) {
    for name in names {
        let _ = fs::remove_file(folder.join(name));
        for (end, _) in name.rmatch_indices('/') {
            // Only an empty folder can be removed like this.
            let _ = fs::remove_dir(folder.join(&name[..end]));
        }
    }
}
