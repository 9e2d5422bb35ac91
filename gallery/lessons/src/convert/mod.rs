//! A lesson between Markdown and a notebook, both ways.

mod direction;
mod dollars;
mod download;
mod footnotes;
mod images;
mod notebook_json;
mod schema;
mod standalone;
mod tags;
mod tasks;
mod to_markdown;
mod to_notebook;

use std::fs;
use std::path::Path;

pub use download::download;
pub use images::ImageSource;
pub use tasks::Target;

use crate::error::Error;
use crate::fault::{Fault, Place};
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
    standalone::share_definitions(&mut draft.markdown_cells());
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
    let lesson = Lesson::parse(input, &text);
    faults.extend(lesson.faults.iter().filter(|fault| fault.is_error()).cloned());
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
    faults.extend(changed_blocks(&lesson, input, &converted, output));
    output::write(output, converted.as_bytes()).map_err(Error::io("write", output))?;
    Ok(faults)
}

/// A cell cannot stand inside a box that is marked line by line, so a block in one may be lost, or
/// let out of hiding.
fn changed_blocks(before: &Lesson, input: &Path, converted: &str, output: &Path) -> Option<Fault> {
    let extension = output.extension().unwrap_or_default();
    let after = Lesson::parse(&input.with_extension(extension), converted);
    if after.blocks.len() == before.blocks.len() {
        return None;
    }
    let message = "Some blocks stand in boxes that the other format cannot keep, so the new file does not run the same blocks.";
    let hint = "Write those boxes between two lines of `:::`, and convert again.";
    Some(Fault::warning(input, Place::START, message).hint(hint))
}
