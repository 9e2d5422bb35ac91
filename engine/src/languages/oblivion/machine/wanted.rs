//! The sorts of value that a step can ask for, and the steps that ask, in words.

use crate::languages::oblivion::code::Builtin;
use crate::message::Phrase;
use crate::message::diagnostic::Diagnostic;
use crate::{phrase, tr};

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
    pub(super) fn noun(self) -> Phrase {
        match self {
            // Translators: as in "needs {wanted}".
            Self::Number => phrase!("wanted" => "a number"),
            // Translators: as in "needs {wanted}".
            Self::Color => phrase!("wanted" => "a colour"),
            // Translators: as in "needs {wanted}".
            Self::List => phrase!("wanted" => "a list"),
            // Translators: as in "needs {wanted}".
            Self::Function => phrase!("wanted" => "a function"),
            // Translators: as in "needs {wanted}".
            Self::Chain => phrase!("wanted" => "a line or a shape"),
            // Translators: as in "needs {wanted}".
            Self::Joinable => phrase!("wanted" => "a point or a chain"),
            // Translators: as in "needs {wanted}".
            Self::Owner => phrase!("wanted" => "a list or a point"),
        }
    }
}

/// What asks for a value.
#[derive(Clone, Copy)]
pub(super) enum User {
    Builtin(Builtin),
    Draw,
    Replace,
    Point,
    Dot,
    Call,
    Index,
}

impl User {
    pub(super) fn in_words(self) -> String {
        match self {
            Self::Builtin(builtin) => format!("`{}`", builtin.spelling()),
            Self::Draw => "`draw`".to_owned(),
            Self::Replace => "`=>`".to_owned(),
            // Translators: as in "A point needs a number".
            Self::Point => tr!("subject" => "a point"),
            // Translators: as in "A point needs a number".
            Self::Dot => tr!("subject" => "a dot"),
            // Translators: as in "A point needs a number".
            Self::Call => tr!("subject" => "a call"),
            // Translators: as in "A point needs a number".
            Self::Index => tr!("subject" => "a place in a list"),
        }
    }
}

/// Where an operator wants a value.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
    Each,
}

impl Side {
    /// Says that `operator` got `value` here, and not what is `wanted`.
    pub(super) fn needs(self, operator: &str, wanted: Wanted, value: &str) -> String {
        let wanted = wanted.noun();
        match self {
            // Translators: {wanted} is such as "a list", {value} "the number `3`".
            Self::Left => tr!(
                "`{operator}` needs {wanted} on its left, but it got {value}.",
                operator,
                wanted,
                value
            ),
            // Translators: {wanted} is such as "a list", {value} "the number `3`".
            Self::Right => tr!(
                "`{operator}` needs {wanted} on its right, but it got {value}.",
                operator,
                wanted,
                value
            ),
            // Translators: {wanted} is such as "a list", {value} "the number `3`".
            Self::Each => tr!(
                "`{operator}` needs {wanted} on each side, but it got {value}.",
                operator,
                wanted,
                value
            ),
        }
    }
}

/// What a name is being used as.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Variable,
    Function,
    List,
    /// What stands before a dot.
    Owner,
}

impl Role {
    /// Says that nothing is called `name`.
    pub(super) fn absent(self, name: &str) -> String {
        match self {
            Self::Variable => tr!("There is no variable called {variable}.", variable = name),
            Self::Function => tr!("There is no function called {name}.", name),
            Self::List => tr!("There is no list called {name}.", name),
            Self::Owner => tr!("There is no list or point called {name}.", name),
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
            tr!("Use a number there. A dot takes one out of a point or a list: `p.x`, `xs.0`.")
        }
        Wanted::Color => tr!("Put the colour first, like this: `#red |= (0, 0) -> (9, 9)`."),
        Wanted::List => tr!("A list goes in square brackets, like this: `[1, 2, 3]`."),
        Wanted::Function => {
            tr!("Make one with `def` or `{ }`. If the brackets are a point, put a space before \
                 them.")
        }
        Wanted::Chain => tr!("Join points with `->` for a line, or with `*>` for a shape."),
        Wanted::Joinable => tr!("A point is two numbers in round brackets, like this: `(10, 20)`."),
        Wanted::Owner => tr!("A point has `.x` and `.y`, and a list has `.0`, `.1` and so on."),
    }))
}
