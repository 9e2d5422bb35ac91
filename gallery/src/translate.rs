//! A PO file for a teacher to fill in.

use std::io;
use std::path::{Path, PathBuf};

use nini_lessons::course::Course;
use nini_lessons::course::locales::{self, LARGEST_PO_BYTES, LOCALES_FOLDER};
use nini_lessons::error::Error;
use nini_lessons::paths::on_disk;
use nini_lessons::{output, text};
use nini_locales::{Tag, Translation, template};

/// What writing a template came to.
pub struct Written {
    /// The PO file.
    pub path: PathBuf,
    /// Whether there was no such file before.
    pub is_new: bool,
    /// How many entries it gained.
    pub added: usize,
    /// Whether the course's language is the file's.
    pub is_in_use: bool,
}

/// Writes the file for `tag` in the course round `folder`, or adds the entries that it lacks. The
/// four other languages' entries are there only `with_scripts`.
pub fn write_template(folder: &Path, tag: &Tag, with_scripts: bool) -> Result<Written, Error> {
    let (course, _) = Course::around(folder)?;
    if course.entries().is_empty() {
        return Err(Error::no_lessons(on_disk(folder)));
    }
    let mut below = Translation::shipped(tag);
    let mut path = course.root().join(LOCALES_FOLDER).join(format!("{tag}.po"));
    for file in locales::own_files(course.root()) {
        match locales::tag_of(&file) {
            Some(own) if own == *tag => path = file,
            // Or the new file would undo what the teacher mended in this wider one.
            Some(own) if tag.fit(&own).is_some() => drop(locales::add_file(&mut below, &file)),
            _ => {}
        }
    }
    let existing = existing_text(&path)?;
    let template = template::complete(&existing, tag, &below, with_scripts);
    if template.added > 0 {
        output::write(&path, template.text.as_bytes()).map_err(Error::io("write", &path))?;
    }
    let language = Tag::read(&course.config.language);
    let is_in_use = language.is_some_and(|language| language.fit(tag).is_some());
    Ok(Written { path, is_new: existing.is_empty(), added: template.added, is_in_use })
}

fn existing_text(path: &Path) -> Result<String, Error> {
    match text::read(path, LARGEST_PO_BYTES) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(String::new()),
        Err(error) => Err(Error::io("read", path)(error)),
        // A wrong guess, once written back, would spoil the teacher's letters for good.
        Ok(text) if text.guessed_encoding.is_some() => Err(Error::Usage(format!(
            "{} is not in UTF-8, so it was left as it is. Save it again, choosing UTF-8.",
            path.display()
        ))),
        Ok(text) => Ok(text.content),
    }
}
