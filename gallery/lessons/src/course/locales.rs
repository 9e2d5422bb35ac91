//! The course's language, and the teacher's own PO files for it.

use std::fs;
use std::path::{Path, PathBuf};

use nini_locales::{Problem, Tag, Translation};

use super::config::CONFIG_FILE;
use super::discover::{CourseFile, is_private};
use crate::fault::{Fault, Place, unreadable};
use crate::text;

/// The folder, at the top of a course, for its PO files.
pub const LOCALES_FOLDER: &str = "_locales";
/// Of one PO file.
pub const LARGEST_PO_BYTES: usize = 8 << 20;

/// The PO files in the course's folder for them, by name.
pub fn own_files(root: &Path) -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> = visible_in_locales(root).filter(|it| is_po(it)).collect();
    files.sort();
    files
}

fn visible_in_locales(root: &Path) -> impl Iterator<Item = PathBuf> {
    inside(root.join(LOCALES_FOLDER))
        .filter(|path| !path.file_name().is_some_and(|it| is_private(&it.to_string_lossy())))
}

fn inside(folder: PathBuf) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path())
}

/// Notepad adds `.txt` unasked, and Windows hides that it has.
fn is_po(path: &Path) -> bool {
    let name = path.to_string_lossy().to_lowercase();
    name.ends_with(".po") || name.ends_with(".po.txt")
}

/// The language that the PO file at `path` is named after.
pub fn tag_of(path: &Path) -> Option<Tag> {
    Tag::read(&path.file_name()?.to_string_lossy())
}

/// What comes with nini for `language`, under the course's own files: `pt-BR.po` over `pt.po`.
pub(super) fn read(root: &Path, language: &str, faults: &mut Vec<Fault>) -> Translation {
    let Some(tag) = Tag::read(language) else { return Translation::default() };
    let (mut fitting, mut others) = (Vec::new(), Vec::new());
    for file in own_files(root) {
        match tag_of(&file).and_then(|own| tag.fit(&own)) {
            Some(fit) => fitting.push((fit, file)),
            None => others.push(file),
        }
    }
    fitting.sort();
    let mut translation = Translation::shipped(&tag);
    for (_, file) in &fitting {
        faults.extend(add_file(&mut translation, file));
    }
    faults.extend(buried(root));
    for file in others {
        // Beside one that is in use, it may be kept for another class.
        if fitting.is_empty() || tag_of(&file).is_none() {
            faults.push(unused(&file, &tag));
        }
        faults.extend(add_file(&mut for_file(&file), &file));
    }
    translation
}

/// A warning for each PO file in a folder of its own, as in gettext's `es/LC_MESSAGES/nini.po`.
fn buried(root: &Path) -> impl Iterator<Item = Fault> {
    let places = visible_in_locales(root).flat_map(|folder| [folder.join("LC_MESSAGES"), folder]);
    places.flat_map(inside).filter(|path| is_po(path)).map(|file| {
        Fault::warning(&file, Place::START, "This translation is not used where it is.")
            .hint(format!("Move it straight into `{LOCALES_FOLDER}`, and name it after its language, such as `es.po`."))
    })
}

/// What comes with nini for the language that the PO file at `path` is named after.
pub fn for_file(path: &Path) -> Translation {
    tag_of(path).map(|tag| Translation::shipped(&tag)).unwrap_or_default()
}

/// Lays the PO file at `path` over `translation`. What cannot be used gets a warning.
pub fn add_file(translation: &mut Translation, path: &Path) -> Vec<Fault> {
    let text = match text::read(path, LARGEST_PO_BYTES) {
        Ok(text) => text,
        Err(error) => return vec![Fault::warning(path, Place::START, unreadable(&error))],
    };
    let guess = text.guessed_encoding.map(|encoding| {
        let message = format!("This file is not in UTF-8, so it was read as {encoding}.");
        Fault::warning(path, Place::START, message).hint("Save it again, choosing UTF-8.")
    });
    let fault = |Problem { line, message, cure }| {
        Fault::warning(path, Place { line, ..Place::START }, message).hint(cure)
    };
    guess.into_iter().chain(translation.add(&text.content).into_iter().map(fault)).collect()
}

fn unused(file: &Path, language: &Tag) -> Fault {
    let message = format!("This translation is not used: the course's language is `{language}`.");
    let cure = match tag_of(file) {
        Some(own) => format!("To use it, put this in {CONFIG_FILE}: language = \"{own}\""),
        None => format!("Name it after its language, such as `es.po`, as in {CONFIG_FILE}."),
    };
    Fault::warning(file, Place::START, message).hint(cure)
}

/// A warning for each of `files` that translates the course's `language` from the wrong folder.
pub(super) fn misplaced(files: &[CourseFile], language: &str) -> Vec<Fault> {
    let Some(tag) = Tag::read(language) else { return Vec::new() };
    let fits = |path: &Path| is_po(path) && tag_of(path).is_some_and(|it| tag.fit(&it).is_some());
    let warn = |file: &CourseFile| {
        Fault::warning(&file.path, Place::START, "This translation is not used where it is.")
            .hint(format!("Move it into a folder called `{LOCALES_FOLDER}`, beside {CONFIG_FILE}."))
    };
    files.iter().filter(|file| fits(&file.path)).map(warn).collect()
}
