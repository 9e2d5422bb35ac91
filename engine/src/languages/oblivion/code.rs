//! The instructions that the parser writes and the machine runs.

use crate::languages::script::{Lines, Name};
use crate::message::diagnostic::Span;

/// The code of one cell. The functions that it made keep it alive.
pub(super) struct Unit {
    /// Each step beside the source that it came from.
    pub(super) code: Vec<(Op, Span)>,
    pub(super) bodies: Vec<Body>,
    pub(super) source: Box<str>,
    pub(super) lines: Lines,
    pub(super) title: Option<String>,
}

/// A `def` or a process.
pub(super) struct Body {
    pub(super) name: Option<Name>,
    pub(super) parameters: Vec<Name>,
    pub(super) start: usize,
}

/// One step. It works on a stack of values.
#[derive(Clone, Copy, Debug)]
pub(super) enum Op {
    Number(f64),
    Bool(bool),
    Null,
    Nothing,
    Color(Name),
    /// A name's value; outside any call, the word itself if it has none.
    Word(Name),
    /// The value of a name that is about to be called.
    Callee(Name),
    Member(Name, Key),
    /// The list and the index of a member, for the left of `=>`.
    Place(Name, Key),
    Assign(Name),
    Point,
    List(usize),
    /// Makes a function of one of the unit's bodies.
    Function(usize),
    /// The operator, and the byte at which it is written.
    Binary(Operator, usize),
    /// `&&` and `||`: takes the top, and if its truth is `when`, leaves that and jumps.
    Decide {
        when: bool,
        to: usize,
    },
    Truth,
    Jump(usize),
    JumpUnless(usize),
    /// Calls the function that lies under this many arguments.
    Call(usize),
    Builtin(Builtin, usize),
    /// With a count and a function on top: counts down and copies the function, or takes both and jumps.
    Repeat {
        done: usize,
    },
    Return,
    Drop,
    Print,
    Draw,
}

/// What follows a dot.
#[derive(Clone, Copy, Debug)]
pub(super) enum Key {
    Number(f64),
    Word(Name),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    Unequal,
    Alike,
    Less,
    AtMost,
    Greater,
    AtLeast,
    And,
    Or,
    Random,
    Extend,
    Replace,
    Line,
    Shape,
    Tint,
}

pub(super) const OPERATORS: [(&str, Operator); 20] = [
    ("+", Operator::Add),
    ("-", Operator::Subtract),
    ("*", Operator::Multiply),
    ("/", Operator::Divide),
    ("%", Operator::Remainder),
    ("==", Operator::Equal),
    ("!=", Operator::Unequal),
    ("~=", Operator::Alike),
    ("<", Operator::Less),
    ("<=", Operator::AtMost),
    (">", Operator::Greater),
    (">=", Operator::AtLeast),
    ("&&", Operator::And),
    ("||", Operator::Or),
    ("!!", Operator::Random),
    ("&", Operator::Extend),
    ("=>", Operator::Replace),
    ("->", Operator::Line),
    ("*>", Operator::Shape),
    ("|=", Operator::Tint),
];

impl Operator {
    pub(super) fn spelling(self) -> &'static str {
        OPERATORS
            .iter()
            .find(|(_, operator)| *operator == self)
            .map_or("", |(spelling, _)| spelling)
    }

    /// For a comparison, the one that says the same with its sides swapped.
    pub(super) fn mirrored(self) -> Option<Self> {
        Some(match self {
            Self::Equal | Self::Unequal | Self::Alike => self,
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    Print,
    Range,
    Len,
    In,
    Find,
    Insert,
    Slice,
    Pop,
    Repeat,
    Call,
}

pub(super) const BUILTINS: [(&str, Builtin); 10] = [
    ("print", Builtin::Print),
    ("range", Builtin::Range),
    ("len", Builtin::Len),
    ("in", Builtin::In),
    ("find", Builtin::Find),
    ("insert", Builtin::Insert),
    ("slice", Builtin::Slice),
    ("pop", Builtin::Pop),
    ("repeat", Builtin::Repeat),
    ("call", Builtin::Call),
];

impl Builtin {
    pub(super) fn spelling(self) -> &'static str {
        BUILTINS.iter().find(|(_, builtin)| *builtin == self).map_or("", |(spelling, _)| spelling)
    }

    pub(super) fn named(word: &str) -> Option<Self> {
        BUILTINS.iter().find(|(name, _)| *name == word).map(|(_, builtin)| *builtin)
    }
}
