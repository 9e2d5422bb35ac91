//! Footnotes and link references that one cell of a notebook defines and another uses.

use std::collections::{HashMap, HashSet};

use crate::lesson::notebook::{CellKind, Notebook};

/// The first definition of each label: its cell, from 1, and its line.
pub(super) struct Definitions<'a>(HashMap<String, (usize, &'a str)>);

impl<'a> Definitions<'a> {
    pub(super) fn of(notebook: &'a Notebook) -> Self {
        let mut first = HashMap::new();
        for (index, cell) in
            notebook.cells.iter().enumerate().filter(|(_, cell)| cell.kind == CellKind::Markdown)
        {
            for (label, line) in definitions(&cell.source) {
                first.entry(label).or_insert((index + 1, line));
            }
        }
        Self(first)
    }

    /// Markdown to put before `text` so that the parser knows the labels from other cells, and the
    /// cell that defines each.
    pub(super) fn preamble(&self, text: &str) -> (String, HashMap<String, usize>) {
        let own: HashSet<String> = definitions(text).map(|(label, _)| label).collect();
        let (mut preamble, mut cells) = (String::new(), HashMap::new());
        for label in
            text.split('[').skip(1).filter_map(|rest| Some(rest.split_once(']')?.0.to_lowercase()))
        {
            if let Some(&(cell, line)) = self.0.get(&label).filter(|_| !own.contains(&label))
                && cells.insert(label, cell).is_none()
            {
                preamble.extend([line, "\n\n<!---->\n\n"]);
            }
        }
        (preamble, cells)
    }
}

fn definitions(text: &str) -> impl Iterator<Item = (String, &str)> {
    text.lines()
        .filter_map(|line| Some((line.strip_prefix('[')?.split_once("]:")?.0.to_lowercase(), line)))
}
