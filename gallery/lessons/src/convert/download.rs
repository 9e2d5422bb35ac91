//! The notebook that a pupil downloads: the lesson, with its solutions taken out.

use std::collections::{BTreeMap, HashSet};

use nini_engine::message::escape_markup;
use nini_engine::{Cell, CellOptions, Language};
use serde_json::json;

use super::images::{self, ImageSource};
use super::tasks::{Target, Tasks, is_for_pupil};
use super::to_notebook::Draft;
use super::{direction, dollars, footnotes, standalone};
use crate::course::Config;
use crate::lesson::block::read_cell;
use crate::lesson::fence::Dialect;
use crate::lesson::html::{FOLD_END, answer_fold};
use crate::lesson::metadata::{Metadata, is_answer, is_for_teacher, is_hidden};
use crate::lesson::notebook::{CellKind, Notebook, NotebookCell, RUNS_FENCES};
use crate::lesson::{Lesson, Source};

const LOCALE_VERSION: u32 = 1;
/// What a cell's metadata may pass on to pupils, beside its options. The rest may be anybody's notes.
const HARMLESS: [&str; 7] =
    ["name", "jupyter", "collapsed", "scrolled", "editable", "deletable", "slideshow"];

/// A cell and, if it is code, what the engine reads in it.
type ReadCell = (NotebookCell, Option<(Cell, &'static dyn Language)>);

/// `page` is the lesson's path in the site, and `targets` gives that of the block with an index.
pub fn download<'a>(
    lesson: &Lesson,
    page: &str,
    config: &Config,
    images: ImageSource,
    targets: &dyn Fn(usize) -> Target<'a>,
) -> String {
    let words = &config.words;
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
    let mut cells: Vec<_> = draft.cells.drain(..).map(with_code_read).collect();
    drop_needless_code(&mut cells);
    let mut tasks = Tasks::of(lesson, page, words);
    for (mut cell, read) in cells {
        let language = read.as_ref().map(|(_, language)| *language);
        match read {
            Some((read, language)) if is_for_pupil(&read) => {
                let (prompt, answer) = tasks.cells(&read, language, targets);
                if read.options.include {
                    draft.cells.extend([(prompt, None), (answer, Some(language))]);
                }
            }
            None if cell.kind == CellKind::Raw || is_hidden(&cell.metadata) => {}
            _ => {
                if is_answer(&cell.metadata) {
                    fold(&mut cell, &words["solution"]);
                }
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
    name_language(&mut draft, config);
    draft.attach(images);
    if config.direction() == "rtl" {
        let prose = draft.cells.iter_mut().filter(|(_, language)| language.is_none());
        for (cell, _) in prose.filter(|(cell, _)| cell.kind == CellKind::Markdown) {
            cell.source = direction::right_to_left(&cell.source);
        }
    }
    draft.into_json()
}

/// Each cell tells the kernel which language to speak, since a kernel never sees a notebook's own
/// metadata. The first also brings the teacher's own messages.
fn name_language(draft: &mut Draft, config: &Config) {
    if config.translation.is_english() {
        return;
    }
    let mut own = Some(config.translation.own_packed()).filter(|own| !own.is_empty());
    for cell in draft.kernel_cells() {
        let mut wish = json!({"version": LOCALE_VERSION, "tag": config.language});
        if let Some(own) = own.take() {
            wish["own"] = own.into();
        }
        cell.metadata.insert("nini_locale".to_owned(), wish);
    }
}

fn with_code_read((cell, language): (NotebookCell, Option<&'static dyn Language>)) -> ReadCell {
    let read = |language| (read_cell(&cell.source, language, &cell.metadata).0, language);
    let read = language.map(read);
    (cell, read)
}

fn fold(cell: &mut NotebookCell, title: &str) {
    if cell.kind == CellKind::Code {
        standalone::collapse(cell);
    } else if !cell.source.trim().is_empty() {
        cell.source = format!("{}\n\n{}\n\n{FOLD_END}", answer_fold(title), cell.source);
    }
}

fn is_harmless(key: &str) -> bool {
    HARMLESS.contains(&key) || CellOptions::default().set(key, "") != Ok(false)
}

/// Hidden code is passed on only if it runs before code that is shown, which may need it.
fn drop_needless_code(cells: &mut Vec<ReadCell>) {
    let mut shown_later = HashSet::new();
    cells.reverse();
    cells.retain(|(cell, read)| {
        let Some((read, language)) = read.as_ref().filter(|_| !cell.source.trim().is_empty())
        else {
            return true;
        };
        let (options, name) = (&read.options, language.info().name);
        if options.include {
            shown_later.insert(name);
        }
        options.include || options.eval && shown_later.contains(name)
    });
    cells.reverse();
}

fn make_cells_stand_alone(draft: &mut Draft, words: &BTreeMap<String, String>) {
    let mut cells = draft.markdown_cells();
    footnotes::spell_out(&mut cells);
    let unused = standalone::share_definitions(&mut cells);
    for (cell, unused) in cells.into_iter().zip(unused) {
        for range in unused.into_iter().rev() {
            cell.source.replace_range(range, "");
        }
        cell.source.truncate(cell.source.trim_end().len());
        images::drop_unused(cell);
        standalone::spell_out_alerts(cell, words);
        cell.source = dollars::in_html_for_jupyter(&cell.source);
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
                if is_answer(&cell.metadata) {
                    part.metadata.entry("tags").or_insert_with(|| ["solution"].as_slice().into());
                }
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
