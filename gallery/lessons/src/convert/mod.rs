//! A lesson between Markdown and a notebook, both ways.

mod download;
mod images;
mod schema;
mod tags;
mod to_markdown;
mod to_notebook;

use std::fs;
use std::path::Path;

pub use download::download;
pub use images::ImageSource;

use crate::error::Error;
use crate::fault::Fault;
use crate::lesson::Lesson;
use crate::lesson::file::read_text;
use crate::lesson::format::Format;
use crate::lesson::notebook::Notebook;
use crate::output;
use to_notebook::Draft;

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
    let converted = if from == Some(Format::Notebook) {
        let mut notebook = match Notebook::parse(input, &text) {
            Ok(notebook) => notebook,
            Err(fault) => return Ok(vec![*fault]),
        };
        images::detach(&mut notebook, output)?;
        let for_quarto = output.extension().is_some_and(|extension| extension == "qmd");
        to_markdown::write(&notebook, for_quarto)
    } else {
        markdown_to_notebook(&text, &|url| images::to_attach(url, input, output))
    };
    output::write(output, converted.as_bytes()).map_err(Error::io("write", output))?;
    Ok(faults)
}
