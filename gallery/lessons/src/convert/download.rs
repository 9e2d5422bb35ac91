//! The notebook that a pupil downloads: the lesson, with its solutions taken out.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Write;

use nini_engine::message::escape_markup;
use nini_engine::{Cell, CellOptions, Language};

use super::images::{self, ImageSource};
use super::standalone;
use super::to_notebook::Draft;
use crate::lesson::block::read_cell;
use crate::lesson::fence::Dialect;
use crate::lesson::metadata::{Metadata, is_for_teacher, is_hidden};
use crate::lesson::notebook::{ATTACHMENT, CellKind, Notebook, NotebookCell, RUNS_FENCES};
use crate::lesson::{Lesson, Source};
use crate::starter::starter_with_gaps;

/// What a cell's metadata may pass on to pupils, beside its options. The rest may be anybody's notes.
const HARMLESS: [&str; 7] =
    ["name", "jupyter", "collapsed", "scrolled", "editable", "deletable", "slideshow"];

/// `targets` gives, for each exercise in turn, its picture as PNG and its printed text.
pub fn download<'a>(
    lesson: &Lesson,
    words: &BTreeMap<String, String>,
    images: ImageSource,
    mut targets: impl Iterator<Item = (Option<Vec<u8>>, &'a str)>,
) -> String {
    let mut draft = match &lesson.source {
        Source::Markdown(text, dialect) => {
            let mut draft = Draft { kernel: dialect.kernel, cells: Vec::new() };
            draft.cut(text, *dialect);
            draft
        }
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
    draft.cells.retain(|(cell, _)| !is_for_teacher(&cell.metadata));
    drop_needless_code(&mut draft);
    for (mut cell, language) in std::mem::take(&mut draft.cells) {
        let read = language
            .map(|language| (read_cell(&cell.source, language, &cell.metadata).0, language));
        match read {
            Some((exercise, language)) if exercise.options.exercise.is_some() => {
                let target = targets.next().unwrap_or_default();
                if !exercise.options.include {
                    continue;
                }
                draft.cells.push((task(&exercise, target, words), None));
                draft.cells.push((starter(&exercise, language, words), Some(language)));
            }
            None if cell.kind == CellKind::Raw || is_hidden(&cell.metadata) => {}
            _ => {
                cell.metadata
                    .retain(|key, _| is_harmless(key) && (language.is_some() || key != "tags"));
                if read.is_some_and(|(read, _)| !read.options.include || !read.options.echo) {
                    standalone::collapse(&mut cell);
                }
                draft.cells.push((cell, language));
            }
        }
    }
    make_cells_stand_alone(&mut draft, words);
    draft.attach(images);
    draft.into_json()
}

fn is_harmless(key: &str) -> bool {
    HARMLESS.contains(&key) || CellOptions::default().set(key, "") != Ok(false)
}

/// Hidden code is passed on only if it runs before code that is shown, which may need it.
fn drop_needless_code(draft: &mut Draft) {
    let mut shown_later = HashSet::new();
    draft.cells.reverse();
    draft.cells.retain(|(cell, language)| {
        let Some(language) = language.filter(|_| !cell.source.trim().is_empty()) else {
            return true;
        };
        let (options, name) =
            (read_cell(&cell.source, language, &cell.metadata).0.options, language.info().name);
        if options.include {
            shown_later.insert(name);
        }
        options.include || options.exercise.is_some() || options.eval && shown_later.contains(name)
    });
    draft.cells.reverse();
}

fn make_cells_stand_alone(draft: &mut Draft, words: &BTreeMap<String, String>) {
    let mut cells = draft.markdown_cells();
    let unused = standalone::share_definitions(&mut cells);
    for (cell, unused) in cells.into_iter().zip(unused) {
        for range in unused.into_iter().rev() {
            cell.source.replace_range(range, "");
        }
        cell.source.truncate(cell.source.trim_end().len());
        images::drop_unused(cell);
        standalone::spell_out_alerts(cell, words);
    }
    draft.escape_dollars();
    let mut cells: Vec<_> = draft.cells.iter_mut().map(|(cell, _)| cell).collect();
    standalone::mend_boxes(&mut cells, &words["more"]);
    draft.cells.retain(|(cell, _)| cell.kind == CellKind::Code || !cell.source.trim().is_empty());
}

fn from_notebook(notebook: &Notebook) -> Draft {
    let mut draft = Draft { kernel: notebook.kernel(), cells: Vec::new() };
    for cell in &notebook.cells {
        let plain_is_prose = !cell.metadata.contains_key(RUNS_FENCES);
        let may_hold_blocks = !plain_is_prose
            || ["`{", "~{", "` {", "<!--", "+++"].iter().any(|sign| cell.source.contains(sign));
        if cell.kind == CellKind::Markdown && may_hold_blocks {
            let first = draft.cells.len();
            draft.cut(&cell.source, Dialect { kernel: draft.kernel, plain_is_prose });
            for (part, _) in &mut draft.cells[first..] {
                part.attachments.clone_from(&cell.attachments);
            }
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
