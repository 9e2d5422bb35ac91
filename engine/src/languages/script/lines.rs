//! Where a cell's lines start, for saying which one drew a shape.

use crate::cell::Cell;
use crate::message::diagnostic::Span;
use crate::message::report::lines;
use crate::scene::Provenance;

/// The lines of one cell.
pub(crate) struct Lines {
    cell: u32,
    starts: Vec<usize>,
}

impl Lines {
    pub(crate) fn of(cell: &Cell) -> Self {
        Self { cell: cell.number, starts: lines(cell.code()).map(|(start, _)| start).collect() }
    }

    /// The provenance of what the code at `span` made, after `order` other things.
    pub(crate) fn provenance(&self, span: Span, order: usize) -> Provenance {
        let line = self.starts.partition_point(|start| *start <= span.start);
        Provenance { cell: self.cell, line: line as u32, order: order as u32 }
    }
}
