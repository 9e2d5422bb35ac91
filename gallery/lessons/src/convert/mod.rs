//! A lesson between Markdown and a notebook, both ways.

mod download;
mod images;
mod to_markdown;
mod to_notebook;

use std::fs;
use std::path::{Path, PathBuf};

pub use download::download;

use crate::error::Error;
use crate::fault::Fault;
use crate::lesson::{Format, Lesson, Notebook, read_text};
use crate::paths::on_disk;
use to_notebook::Draft;

/// Gives the bytes of the image at an address, if it is to be kept inside the notebook.
pub type ImageSource<'a> = &'a dyn Fn(&str) -> Option<Vec<u8>>;

/// The text of a notebook with the prose, code, options and front matter of `markdown`.
/// The same lesson always gives the same text.
pub fn markdown_to_notebook(markdown: &str, images: ImageSource) -> String {
    let mut draft = Draft::from_markdown(markdown);
    draft.attach(images);
    draft.into_json()
}

/// Writes the lesson `input` as `output`, in the format that its extension names. Nothing is
/// written if there is an error among the faults.
pub fn convert(input: &Path, output: &Path) -> Result<Vec<Fault>, Error> {
    let from = Format::of(input);
    if from.is_none() || Format::of(output).is_none_or(|to| Some(to) == from) {
        let message = "One file must end in .ipynb, and the other in .md or .qmd: \
            nini convert lesson.md -o lesson.ipynb";
        return Err(Error::Usage(message.to_owned()));
    }
    fs::File::open(input).map_err(Error::io("read", input))?;
    let (text, warning) = match read_text(input) {
        Ok(read) => read,
        Err(fault) => return Ok(vec![*fault]),
    };
    let mut faults = Vec::from_iter(warning);
    faults.extend(Lesson::parse(input, &text).faults.into_iter().filter(Fault::is_error));
    if faults.iter().any(Fault::is_error) {
        return Ok(faults);
    }
    let converted =
        match Notebook::parse(input, &text).ok().filter(|_| from == Some(Format::Notebook)) {
            Some(mut notebook) => {
                images::detach(&mut notebook, output)?;
                to_markdown::write(
                    &notebook,
                    output.extension().is_some_and(|extension| extension == "qmd"),
                )
            }
            None => markdown_to_notebook(&text, &|url| images::to_attach(url, input, output)),
        };
    write_whole(output, converted.as_bytes())?;
    Ok(faults)
}

fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    crate::output::write(path, bytes).map_err(Error::io("write", path))
}

fn folder_of(file: &Path) -> PathBuf {
    on_disk(file.parent().unwrap_or(file)).to_owned()
}
