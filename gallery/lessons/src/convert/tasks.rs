//! An exercise or an open task in a pupil's notebook: a cell that asks, and a cell to answer in.

use std::collections::BTreeMap;
use std::fmt::Write;

use base64::prelude::{BASE64_STANDARD, Engine};
use nini_engine::message::escape_markup;
use nini_engine::{Cell, Language};
use serde_json::json;

use super::to_markdown::fence;
use crate::identity::BlockNamer;
use crate::lesson::Lesson;
use crate::lesson::metadata::Metadata;
use crate::lesson::notebook::{ATTACHMENT, CellKind, NotebookCell, TASK_TAG};
use crate::names;
use crate::starter::starter_with_gaps;

const VERSION: u32 = 1;

/// What an exercise's solution gave.
#[derive(Default)]
pub struct Target<'a> {
    /// Its picture.
    pub png: Option<Vec<u8>>,
    /// Its printed text, or the start of that.
    pub printed: &'a str,
    /// All that marking needs, unless it is too large.
    pub stored: Option<&'a str>,
}

/// The blocks of a lesson that ask something of a pupil, and have not yet been met in its text.
pub(super) struct Tasks<'a> {
    page: &'a str,
    words: &'a BTreeMap<String, String>,
    waiting: Vec<Task<'a>>,
}

struct Task<'a> {
    index: usize,
    cell: &'a Cell,
    names: Vec<String>,
}

pub(super) fn is_for_pupil(cell: &Cell) -> bool {
    cell.options.exercise.is_some() || cell.options.task.is_some()
}

impl<'a> Tasks<'a> {
    pub(super) fn of(
        lesson: &'a Lesson,
        page: &'a str,
        words: &'a BTreeMap<String, String>,
    ) -> Self {
        let (mut namer, mut waiting) = (BlockNamer::default(), Vec::new());
        // A block's names depend only on those above it.
        let last = lesson.blocks.iter().rposition(|block| is_for_pupil(&block.cell));
        for (index, block) in lesson.blocks[..last.map_or(0, |last| last + 1)].iter().enumerate() {
            let names = namer.names(block);
            if is_for_pupil(&block.cell) {
                waiting.push(Task { index, cell: &block.cell, names });
            }
        }
        Self { page, words, waiting }
    }

    /// The prompt and the starter that stand for `cell`.
    pub(super) fn cells<'t>(
        &mut self,
        cell: &Cell,
        language: &dyn Language,
        targets: &dyn Fn(usize) -> Target<'t>,
    ) -> (NotebookCell, NotebookCell) {
        let mut answer = self.starter(cell, language);
        let Some(task) = self.take(cell) else {
            return (self.prompt(cell, &Target::default()), answer);
        };
        let target = targets(task.index);
        let mut tag =
            json!({"version": VERSION, "lesson": names::stem(self.page), "names": task.names});
        if cell.options.exercise.is_some() && cell.options.eval {
            // As plain text, its numbers would give the answer away.
            tag["target"] = BASE64_STANDARD.encode(target.stored.unwrap_or_default()).into();
            for word in ["well_done", "not_yet"] {
                tag[word] = self.words[word].as_str().into();
            }
        }
        answer.metadata.insert(TASK_TAG.to_owned(), tag);
        (self.prompt(cell, &target), answer)
    }

    /// By its text, and not its count: no cell may get another's target.
    fn take(&mut self, cell: &Cell) -> Option<Task<'a>> {
        let code = cell.shown();
        let is_same = |task: &Task| {
            let (own, other) = (&task.cell.options, &cell.options);
            (&own.exercise, &own.task, own.include) == (&other.exercise, &other.task, other.include)
                && task.cell.shown() == code
        };
        let place = self.waiting.iter().position(is_same)?;
        Some(self.waiting.remove(place))
    }

    fn prompt(&self, cell: &Cell, target: &Target) -> NotebookCell {
        let (options, words) = (&cell.options, self.words);
        let written = options.exercise.as_ref().or(options.task.as_ref());
        let task = written.filter(|task| !task.is_empty()).unwrap_or(&words["task"]);
        let lead = if options.exercise.is_some() { "exercise" } else { "open_task" };
        let text = format!("**{}:** {}", as_plain_text(&words[lead]), as_markdown(task));
        let mut prompt = NotebookCell::new(CellKind::Markdown, text, Metadata::new());
        if target.png.as_ref().is_some_and(|png| prompt.attach("target.png", png)) {
            let _ = write!(
                prompt.source,
                "\n\n![{}]({ATTACHMENT}target.png)",
                as_plain_text(&words["target"])
            );
        }
        if !target.printed.is_empty() {
            let printed = fence("text", &Metadata::new(), target.printed.trim_end());
            let _ = write!(prompt.source, "\n\n{printed}");
        }
        for (number, hint) in (1..).zip(&options.hints) {
            let hint = as_markdown(hint);
            let summary = format!("<summary>{} {number}</summary>", escape_markup(&words["hint"]));
            let _ = write!(prompt.source, "\n\n<details>{summary}\n\n{hint}\n\n</details>");
        }
        prompt
    }

    /// The starter, under those options that change what it draws.
    fn starter(&self, cell: &Cell, language: &dyn Language) -> NotebookCell {
        let options = &cell.options;
        let mut lines = Vec::new();
        lines.extend(options.grid.then(|| "//| grid: true".to_owned()));
        lines.extend(options.seed.map(|seed| format!("//| seed: {seed}")));
        for option in &options.extra {
            lines.push(format!("//| {}: {}", option.key, option.value));
        }
        lines.push(match options.exercise {
            Some(_) => starter_with_gaps(cell, language, &self.words["your_code"]),
            None => cell.shown(),
        });
        NotebookCell::new(CellKind::Code, lines.join("\n"), Metadata::new())
    }
}

/// Markdown that shows one of the interface's words just as it is.
pub(super) fn as_plain_text(word: &str) -> String {
    let mut markdown = String::new();
    for character in word.trim().chars() {
        if "\\`*_[]<>&$~|".contains(character) {
            markdown.push('\\');
        }
        markdown.push(character);
    }
    markdown
}

/// Markdown that shows `text` as the page does: as it is, with code between backticks.
fn as_markdown(text: &str) -> String {
    let pieces: Vec<&str> = text.split('`').collect();
    let mut markdown = String::new();
    for (index, piece) in pieces.iter().enumerate() {
        if index % 2 == 1 && index + 1 < pieces.len() {
            markdown.extend(["`", piece, "`"]);
            continue;
        }
        if index % 2 == 1 {
            markdown.push_str("\\`");
        }
        for (at, character) in piece.char_indices() {
            let starts_block = index == 0
                && match character {
                    '#' | '-' | '+' | '>' => at == 0,
                    '.' | ')' => piece[..at].parse::<u32>().is_ok(),
                    _ => false,
                };
            let ends_link = character == ']' && piece[at + 1..].starts_with(['(', ':']);
            if starts_block || ends_link || "\\*_<&$~".contains(character) {
                markdown.push('\\');
            }
            markdown.push(character);
        }
    }
    markdown
}
