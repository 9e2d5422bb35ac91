//! Fenced code, as a block or a listing.

use std::ops::Range;

use nini_engine::{CellOptions, Language};

use super::state::Prose;
use crate::fault::{Place, Spot, quote};
use crate::lesson::block::Lines;
use crate::lesson::fence::{Fence, FenceKind};
use crate::lesson::front::parse_yaml;

/// What Jupyter and its kin note about a cell, and Jupytext writes on its fence. No author asked for it.
const JUPYTERS_OWN: &str = "name id editable deletable collapsed scrolled trusted outputId cellView \
    colab_type execution_count lines_to_next_cell lines_to_end_of_cell_marker _uuid _cell_guid";

impl Prose<'_, '_> {
    pub(super) fn fence(&mut self, mut fence: Fence, range: Range<usize>) {
        let spot = self.spot(range.start);
        if !fence.is_closed {
            self.warn(
                range.start,
                "This code block is never closed, so it swallows what follows.",
                "End it with a line of ``` like the one that opens it.",
            );
        }
        if let Some(meant) = fence.misspelt {
            let message = "This block is not run, because its language is not one that nini knows.";
            self.warn(range.start, message, &format!("Did you mean `{meant}`?"));
        }
        let language = match fence.kind {
            FenceKind::Raw => return,
            FenceKind::Listing(language) => return self.reader.listing(language, fence.code),
            FenceKind::Cell(language) => language,
        };
        if let Some((yaml, line)) = &fence.options {
            match parse_yaml(yaml, &spot.file, Place { line: spot.place.line + line, ..spot.place })
            {
                Ok(options) => fence.metadata.extend(options),
                Err(fault) => self.reader.notes.faults.push(*fault),
            }
        }
        self.check_options(&fence, language, range.start);
        let lines = self.lines(&fence, &spot, range);
        self.reader.block(language, &fence.code, &fence.metadata, spot, lines);
    }

    fn check_options(&mut self, fence: &Fence, language: &dyn Language, offset: usize) {
        let keys =
            fence.metadata.iter().filter(|(_, value)| !value.is_object()).map(|(key, _)| key);
        let unknown = keys.filter(|key| CellOptions::default().set(key, "") == Ok(false));
        for key in unknown.chain(&fence.unknown_words) {
            if JUPYTERS_OWN.split(' ').any(|own| own == key) {
                continue;
            }
            let hint = match language.options().iter().find(|option| option.key == key) {
                Some(option) => format!(
                    "Write it at the top of the block, like this: `//| {key}: {}`.",
                    option.example
                ),
                None => "Check its spelling, or remove it.".to_owned(),
            };
            self.warn(offset, &format!("The option {} does nothing here.", quote(key)), &hint);
        }
    }

    /// Where each line of the fence's code was written.
    fn lines(&mut self, fence: &Fence, spot: &Spot, range: Range<usize>) -> Lines {
        if self.page.is_as_written() && spot.place.column == 1 {
            return Lines::From(spot.place.line + fence.header_lines);
        }
        let (page, mut start, mut spots) = (self.page, range.start, Vec::new());
        let mut code = fence.code.split('\n');
        for (index, written) in page.text[range].split('\n').enumerate() {
            if index >= fence.header_lines {
                let Some(line) = code.next() else { break };
                spots.push(self.spot(start + written.len().saturating_sub(line.len())));
            }
            start += written.len() + 1;
        }
        Lines::Each(spots)
    }
}
