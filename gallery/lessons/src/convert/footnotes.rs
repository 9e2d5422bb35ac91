//! Footnotes spelt out for JupyterLab, which has none.

use std::collections::HashMap;
use std::ops::Range;

use pulldown_cmark::{Event, Tag};

use crate::lesson::fence::Dialect;
use crate::lesson::notebook::NotebookCell;
use crate::lesson::scan::{Item, scan};

/// Turns each mention into a raised number, and each note into a paragraph that starts with it.
pub(super) fn spell_out(cells: &mut [&mut NotebookCell]) {
    let notes: Vec<_> = cells.iter().map(|cell| notes(&cell.source)).collect();
    let mut first_cells: HashMap<&str, usize> = HashMap::new();
    for (index, notes) in notes.iter().enumerate().rev() {
        first_cells.extend(notes.iter().map(|(label, _)| (label.as_str(), index)));
    }
    let mut numbers = HashMap::new();
    for (index, cell) in cells.iter_mut().enumerate().filter(|_| !first_cells.is_empty()) {
        // Every cell of a notebook may have its own `[^1]`.
        let mut raised = |label: &str| {
            let is_own = notes[index].iter().any(|(own, _)| own == label);
            let home = if is_own { Some(index) } else { first_cells.get(label).copied() };
            let next = numbers.len() + 1;
            format!("<sup>{}</sup>", numbers.entry((home, label.to_owned())).or_insert(next))
        };
        let mut edits = Vec::new();
        for (label, range) in mentions(&cell.source, &first_cells) {
            edits.push((range, raised(&label)));
        }
        for (label, range) in &notes[index] {
            let note = &cell.source[range.clone()];
            let mark = range.start..range.start + note.find("]:").map_or(0, |at| at + 2);
            edits.push((mark, format!("\n{}", raised(label))));
            // Outside a footnote, lines that are pushed in would be code.
            let indents = note.match_indices("\n    ").map(|(at, _)| range.start + at + 1);
            edits.extend(indents.map(|at| (at..at + 4, String::new())));
        }
        edits.sort_by_key(|(range, _)| range.start);
        edits.dedup_by_key(|(range, _)| range.start);
        for (range, text) in edits.into_iter().rev() {
            cell.source.replace_range(range, &text);
        }
    }
}

/// Each note's label, in lower case, and all its text.
fn notes(markdown: &str) -> Vec<(String, Range<usize>)> {
    if !markdown.contains("[^") {
        return Vec::new();
    }
    let note = |(item, range)| match item {
        Item::Event(Event::Start(Tag::FootnoteDefinition(label))) => {
            Some((label.to_lowercase(), range))
        }
        _ => None,
    };
    scan(markdown, Dialect::default()).filter_map(note).collect()
}

fn mentions(markdown: &str, known: &HashMap<&str, usize>) -> Vec<(String, Range<usize>)> {
    // The parser sees a mention only if the note is in the same text.
    let mut whole = format!("{markdown}\n\n");
    let labels = markdown.split("[^").skip(1).filter_map(|rest| Some(rest.split_once(']')?.0));
    for label in labels.filter(|label| known.contains_key(label.to_lowercase().as_str())) {
        whole.extend(["[^", label, "]: x\n\n"]);
    }
    let mut found = Vec::new();
    for (item, range) in scan(&whole, Dialect::default()) {
        if let Item::Event(Event::FootnoteReference(label)) = item
            && range.end <= markdown.len()
        {
            found.push((label.to_lowercase(), range));
        }
    }
    found
}
