//! The notebook that a pupil downloads: the lesson, with its solutions taken out.

use std::collections::BTreeMap;
use std::fmt::Write;

use nini_engine::message::escape_markup;
use nini_engine::{Cell, Language};

use super::images::ImageSource;
use super::to_notebook::Draft;
use crate::lesson::block::read_cell;
use crate::lesson::fence::Dialect;
use crate::lesson::metadata::{Metadata, is_hidden};
use crate::lesson::notebook::{ATTACHMENT, CellKind, Notebook, NotebookCell, RUNS_FENCES};
use crate::lesson::{Lesson, Source};
use crate::starter::starter_with_gaps;

/// `targets` gives, for each exercise in turn, its picture as PNG and its printed text.
pub fn download<'a>(
    lesson: &Lesson,
    words: &BTreeMap<String, String>,
    images: ImageSource,
    mut targets: impl Iterator<Item = (Option<Vec<u8>>, &'a str)>,
) -> String {
    let mut draft = match &lesson.source {
        Source::Markdown(text) => Draft::from_markdown(text),
        Source::Notebook(notebook) => from_notebook(notebook),
    };
    if lesson.title_anchor.is_none() {
        let title = NotebookCell::new(
            CellKind::Markdown,
            format!("# {}", escape_markup(&lesson.title)),
            Metadata::new(),
        );
        draft.cells.insert(0, (title, None));
    }
    for (cell, language) in std::mem::take(&mut draft.cells) {
        let read = language
            .map(|language| (read_cell(&cell.source, language, &cell.metadata).0, language));
        match read {
            Some((exercise, language)) if exercise.options.exercise.is_some() => {
                draft
                    .cells
                    .push((task(&exercise, targets.next().unwrap_or_default(), words), None));
                draft.cells.push((starter(&exercise, language, words), Some(language)));
            }
            None if cell.kind == CellKind::Raw || is_hidden(&cell.metadata) => {}
            _ => draft.cells.push((cell, language)),
        }
    }
    draft.attach(images);
    draft.into_json()
}

fn from_notebook(notebook: &Notebook) -> Draft {
    let mut draft = Draft { kernel: notebook.kernel(), cells: Vec::new() };
    for cell in &notebook.cells {
        if cell.metadata.contains_key(RUNS_FENCES) && !is_hidden(&cell.metadata) {
            draft.cut(&cell.source, Dialect::default());
        } else {
            draft.cells.push((
                cell.clone(),
                draft.kernel.language().filter(|_| cell.kind == CellKind::Code),
            ));
        }
    }
    draft
}

fn task(
    exercise: &Cell,
    (picture, printed): (Option<Vec<u8>>, &str),
    words: &BTreeMap<String, String>,
) -> NotebookCell {
    let task = exercise
        .options
        .exercise
        .as_ref()
        .filter(|task| !task.is_empty())
        .unwrap_or(&words["task"]);
    let mut cell = NotebookCell::new(
        CellKind::Markdown,
        format!("**{}:** {task}", words["exercise"]),
        Metadata::new(),
    );
    if picture.is_some_and(|picture| cell.attach("target.png", &picture)) {
        let _ = write!(cell.source, "\n\n![{}]({ATTACHMENT}target.png)", words["target"]);
    }
    if !printed.is_empty() {
        let _ = write!(
            cell.source,
            "\n\n{}",
            super::to_markdown::fence("text", &Metadata::new(), printed.trim_end())
        );
    }
    for (index, hint) in exercise.options.hints.iter().enumerate() {
        let _ = write!(
            cell.source,
            "\n\n<details><summary>{} {}</summary>\n\n{hint}\n\n</details>",
            words["hint"],
            index + 1
        );
    }
    cell
}

/// The starter, under those options that change what it draws.
fn starter(
    exercise: &Cell,
    language: &dyn Language,
    words: &BTreeMap<String, String>,
) -> NotebookCell {
    let options = &exercise.options;
    let mut lines = Vec::new();
    lines.extend(options.grid.then(|| "//| grid: true".to_owned()));
    lines.extend(options.seed.map(|seed| format!("//| seed: {seed}")));
    lines
        .extend(options.extra.iter().map(|option| format!("//| {}: {}", option.key, option.value)));
    lines.push(starter_with_gaps(exercise, language, &words["your_code"]));
    NotebookCell::new(CellKind::Code, lines.join("\n"), Metadata::new())
}
