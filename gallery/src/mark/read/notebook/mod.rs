//! The answers in a downloaded notebook, wherever near their exercise a pupil typed them.

mod cells;

use std::collections::HashMap;

use nini_lessons::fault::Fault;
use nini_lessons::names::digest;

use crate::mark::block_names::position_name;
use crate::mark::hand_in::{ASK_AGAIN, Location, MOST_PIECES, Piece, Text, Work};
use cells::{Cell, Notebook, Tag};

const VERSION: u64 = 1;
/// What follows the task in the Markdown cell above an exercise: its target, and its hints.
const AFTER_TASK: [&str; 3] = ["\n\n![", "\n\n```", "\n\n<details>"];

/// The code cells that stand together for one exercise.
#[derive(Default)]
struct Run<'a> {
    /// The Markdown just above, if it reads like a task.
    prompt: Option<Prompt<'a>>,
    tag: Option<Tag>,
    /// Each with its index in the notebook.
    cells: Vec<(usize, &'a Cell)>,
}

#[derive(Clone, Copy)]
struct Prompt<'a> {
    /// The course's word for an exercise, or any other bold word.
    lead: &'a str,
    task: &'a str,
    has_target: bool,
}

pub(super) fn read(text: &str, location: &Location, faults: &mut Vec<Fault>) -> Option<Work> {
    let cells = match serde_json::from_str::<Notebook>(text) {
        Ok(notebook) => notebook.cells,
        Err(error) => {
            let message = "This is not a whole notebook, so it was left out.";
            faults.push(location.warning_at(error.line().max(1), message).hint(ASK_AGAIN));
            return None;
        }
    };
    if cells.len() > MOST_PIECES {
        faults.push(location.too_many_pieces());
        return None;
    }
    if cells.iter().any(|cell| cell.tag_version() > Some(VERSION)) {
        let message = "This notebook was made by a newer nini, so it was left out.";
        faults.push(location.warning(message).hint("Install the newest nini."));
        return None;
    }
    let title =
        cells.iter().find_map(|cell| cell.source.lines().find_map(|l| l.strip_prefix("# ")));
    let pieces = pieces(&runs(&cells), title.unwrap_or_default());
    Some(Work { is_notebook: true, pieces, ..Work::default() })
}

fn runs(cells: &[Cell]) -> Vec<Run<'_>> {
    let mut runs = vec![Run::default()];
    for (index, cell) in cells.iter().enumerate() {
        let tag = cell.tag();
        if !cell.is_code() && tag.is_none() {
            runs.push(Run { prompt: prompt(&cell.source), ..Run::default() });
            continue;
        }
        match runs.last_mut().filter(|run| run.goes_on_with(cell, tag.as_ref())) {
            Some(run) => {
                run.tag = tag.or(run.tag.take());
                run.cells.push((index, cell));
            }
            None => runs.push(Run { prompt: None, tag, cells: vec![(index, cell)] }),
        }
    }
    // A target shows which bold word is the course's for an exercise. Any other starts a note.
    if let Some(sure) = runs.iter().filter_map(|run| run.prompt).find(|prompt| prompt.has_target) {
        for run in &mut runs {
            run.prompt.take_if(|prompt| prompt.lead != sure.lead);
        }
    }
    runs.retain(|run| !run.cells.is_empty() && (run.tag.is_some() || run.prompt.is_some()));
    runs
}

fn prompt(markdown: &str) -> Option<Prompt<'_>> {
    let (lead, rest) = markdown.strip_prefix("**")?.split_once(":** ")?;
    let end = AFTER_TASK.iter().filter_map(|mark| rest.find(mark)).min();
    let has_target = rest.contains("(attachment:target.png)");
    Some(Prompt { lead, task: &rest[..end.unwrap_or(rest.len())], has_target })
}

/// A piece for each exercise. One whose cell has no tag is known by its task, or its position.
fn pieces(runs: &[Run], title: &str) -> Vec<Piece> {
    let lesson = runs.iter().find_map(|run| run.tag.as_ref()).map_or("", |tag| &tag.lesson);
    let mut totals: HashMap<&str, usize> = HashMap::new();
    for prompt in runs.iter().filter_map(|run| run.prompt) {
        *totals.entry(prompt.lead).or_default() += 1;
    }
    let mut counts: HashMap<&str, usize> = HashMap::new();
    let mut pieces: Vec<Piece> = Vec::new();
    let mut known = HashMap::new();
    for run in runs {
        let mut piece = Piece { lesson: lesson.to_owned(), texts: run.texts(), ..Piece::default() };
        if let Some(Prompt { lead, task, has_target }) = run.prompt {
            let count = counts.entry(lead).or_default();
            let position = position_name(title.trim(), *count, totals[lead]);
            *count += 1;
            piece.title = task.to_owned();
            piece.names = vec![format!("task:{}", digest(task)), position];
            piece.is_guess = !has_target && run.tag.is_none();
        }
        if let Some(tag) = &run.tag {
            (piece.lesson, piece.names) = (tag.lesson.clone(), tag.names.clone());
        }
        let index =
            *known.entry((piece.lesson.clone(), piece.names.clone())).or_insert(pieces.len());
        match pieces.get_mut(index) {
            Some(original) => original.texts.append(&mut piece.texts),
            None => pieces.push(piece),
        }
    }
    pieces
}

impl Run<'_> {
    fn goes_on_with(&self, cell: &Cell, tag: Option<&Tag>) -> bool {
        match (&self.tag, tag) {
            (Some(own), Some(tag)) => own == tag,
            (None, _) if self.prompt.is_none() => false,
            _ => !cell.is_given() || !self.cells.iter().any(|(_, cell)| cell.is_given()),
        }
    }

    fn texts(&self) -> Vec<Text> {
        let filled = self.cells.iter().filter(|(_, cell)| !cell.source.trim().is_empty());
        let text = |(place, &(index, cell)): (usize, &(usize, &Cell))| Text {
            code: cell.code().to_owned(),
            follows: place > 0,
            is_untouched: cell.is_untouched(index),
        };
        filled.enumerate().map(text).collect()
    }
}
