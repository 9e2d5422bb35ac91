//! The sorts of value that a step can ask for, in words.

use crate::message::diagnostic::Diagnostic;

#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Number,
    Color,
    List,
    Function,
    Chain,
    /// What `->` and `*>` take.
    Joinable,
    /// What can stand before a dot.
    Owner,
}

impl Wanted {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Color => "a colour",
            Self::List => "a list",
            Self::Function => "a function",
            Self::Chain => "a line or a shape",
            Self::Joinable => "a point or a chain",
            Self::Owner => "a list or a point",
        }
    }
}

/// Says how to get what is `wanted`, unless `error` already has better advice.
pub(super) fn or_advise(error: Diagnostic, wanted: Wanted) -> Box<Diagnostic> {
    if !error.hints.is_empty() {
        return error.into();
    }
    Box::new(error.hint(match wanted {
        Wanted::Number => {
            "Use a number there. A dot takes one out of a point or a list: `p.x`, `xs.0`."
        }
        Wanted::Color => "Put the colour first, like this: `#red |= (0, 0) -> (9, 9)`.",
        Wanted::List => "A list goes in square brackets, like this: `[1, 2, 3]`.",
        Wanted::Function => {
            "Make one with `def` or `{ }`. If the brackets are a point, put a space before them."
        }
        Wanted::Chain => "Join points with `->` for a line, or with `*>` for a shape.",
        Wanted::Joinable => "A point is two numbers in round brackets, like this: `(10, 20)`.",
        Wanted::Owner => "A point has `.x` and `.y`, and a list has `.0`, `.1` and so on.",
    }))
}
