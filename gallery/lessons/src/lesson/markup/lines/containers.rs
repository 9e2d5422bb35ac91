//! The quotes, list items and boxes that a line stands in.

use super::cursor::{Cursor, Fence};
use super::spellings::closed_name;
use crate::lesson::markup::mapped::Origin;

/// How far a container reaches.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Reach {
    /// While lines start with `>`.
    Quoted,
    /// While lines are pushed in this far.
    Indented(usize),
    /// To a line like the one that opened it.
    Fenced(Fence),
    /// To a line such as `--- /task ---`.
    Named(String),
    /// To the next heading of this level or a higher one.
    Section(usize),
    /// To the line that starts here.
    Until(Origin),
}

impl Reach {
    pub(super) fn needs_closing(&self) -> bool {
        matches!(self, Self::Fenced(_) | Self::Named(_))
    }

    /// Whether its lines carry no sign of it, so that it can go on over a notebook's cells.
    pub(super) fn is_unmarked(&self) -> bool {
        !matches!(self, Self::Quoted | Self::Indented(_) | Self::Until(_))
    }

    pub(super) fn is_ended_by(&self, content: &str) -> bool {
        match self {
            Self::Fenced(fence) => fence.is_ended_by(content),
            Self::Named(name) => closed_name(content).is_some_and(|closed| closed == *name),
            _ => false,
        }
    }
}

#[derive(Clone)]
pub(super) struct Container {
    pub(super) reach: Reach,
    pub(super) origin: Origin,
    /// How far the line that opened a fenced box was pushed in. Its contents may be too.
    pub(super) slack: usize,
    /// What starts each of its lines in the rewritten text. A box has nothing there.
    pub(super) prefix: String,
    /// What starts the first line in place of that, until it has been written.
    pub(super) first_prefix: Option<String>,
    /// The HTML that ends a box.
    pub(super) ending: &'static str,
    pub(super) is_hidden: bool,
    pub(super) is_folded: bool,
}

impl Container {
    pub(super) fn new(reach: Reach, origin: Origin) -> Self {
        let (prefix, first_prefix) = (String::new(), None);
        let (is_hidden, is_folded) = (false, false);
        Self { reach, origin, slack: 0, prefix, first_prefix, ending: "", is_hidden, is_folded }
    }

    pub(super) fn quote(origin: Origin) -> Self {
        Self::marked(Reach::Quoted, "> ".to_owned(), "> ".to_owned(), origin)
    }

    pub(super) fn item(mark: String, origin: Origin) -> Self {
        Self::marked(Reach::Indented(mark.len()), " ".repeat(mark.len()), mark, origin)
    }

    pub(super) fn footnote(mark: &str, origin: Origin) -> Self {
        Self::marked(Reach::Indented(4), " ".repeat(4), format!("{mark}: "), origin)
    }

    fn marked(reach: Reach, prefix: String, first: String, origin: Origin) -> Self {
        Self { prefix, first_prefix: Some(first), ..Self::new(reach, origin) }
    }

    /// Whether the line goes on in this container. If so, `cursor` passes the sign of that.
    pub(super) fn holds(&self, cursor: &mut Cursor) -> bool {
        let columns = match self.reach {
            Reach::Quoted => return cursor.take_quote_mark(),
            Reach::Indented(columns) => columns,
            _ => self.slack,
        };
        let mut ahead = *cursor;
        let holds = ahead.skip_space(columns) == columns
            || self.reach.is_unmarked()
            || cursor.content().is_empty();
        if holds {
            *cursor = ahead;
        }
        holds
    }
}
