//! A comment or a hidden element that is still open at the end of its cell or its file.

use super::endings::{Ending, Gap};
use super::state::{Input, Lines};

impl Lines<'_, '_> {
    /// Passes what is left of a gap from an earlier cell.
    pub(super) fn resume_gap(&mut self, input: &mut Input) {
        let Some(gap) = &mut self.gap else { return };
        let end = gap.ending.find(input.text);
        self.gap.take_if(|_| end.is_some());
        let rest = input.text[end.unwrap_or(input.text.len())..].trim_start_matches(' ');
        input.next = input.text.len() - rest.len();
        self.notes.hide(&input.text[..input.next]);
    }

    /// Ends the gap with this text, unless it goes on in the `later` cells.
    pub(super) fn settle_gap(&mut self, later: &[&str]) {
        let Some(Gap { ending, .. }) = &self.gap else { return };
        let mut ending = ending.clone();
        // In Jupyter, HTML that no later cell closes ends with its own.
        let is_html = matches!(ending, Ending::Tag { .. } | Ending::Mark("-->"));
        if later.is_empty() {
            self.end_gap("This is never closed, so it hides all that follows.");
        } else if is_html && !later.iter().any(|text| ending.find(text).is_some()) {
            self.end_gap("This is never closed, so it hides the rest of its cell, and no more.");
        }
    }

    pub(super) fn end_gap(&mut self, message: &str) {
        if let Some(Gap { origin, .. }) = self.gap.take() {
            self.warn(origin, message, "Close it where it should end.");
        }
    }
}
