//! What a pupil is given to start an exercise from.

use nini_engine::{Cell, Language};

/// An exercise's starter, with a comment that says `prompt` wherever a part of the solution stood.
pub fn starter_with_gaps(cell: &Cell, language: &dyn Language, prompt: &str) -> String {
    let syntax = language.syntax();
    let prompt = prompt.replace('\n', " ");
    let block = syntax.block_comment.map(|(open, close)| format!("{open} {prompt} {close}"));
    let comment =
        syntax.line_comment.map(|open| format!("{open} {prompt}")).or(block).unwrap_or_default();
    let starter = cell.starter();
    let mut gaps =
        if starter.is_empty() { vec![(0, "")] } else { cell.gaps() }.into_iter().peekable();
    let mut lines = Vec::new();
    for (index, line) in starter.lines().map(Some).chain([None]).enumerate() {
        while let Some((_, indent)) = gaps.next_if(|(before, _)| *before <= index) {
            lines.push(format!("{indent}{comment}"));
        }
        lines.extend(line.map(str::to_owned));
    }
    lines.join("\n")
}
