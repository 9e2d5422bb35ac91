//! The instructions that the parser writes and the machine runs.

use crate::color::Color;
use crate::languages::script::Name;
use crate::message::diagnostic::Span;

/// A program: each step beside the source that it came from.
pub(super) type Code = Vec<(Op, Span)>;

/// One step. It works on a stack of whole numbers, on which a test leaves 1 or 0.
#[derive(Clone, Copy, Debug)]
pub(super) enum Op {
    Push(i64),
    Load(Name),
    /// `let` without a value.
    Declare(Name),
    /// `let` with a value.
    Define(Name),
    Assign(Name),
    Negate,
    Not,
    Binary(Operator),
    /// `&&` and `||`: if the top is `when`, keeps it and jumps; otherwise drops it.
    Decide {
        when: bool,
        to: usize,
    },
    JumpUnless(usize),
    /// Takes the first and last number of a `for` if there is no pass to make, and jumps.
    ForStart {
        counter: Name,
        done: usize,
    },
    /// Counts on and jumps back, or takes the two numbers after the last pass.
    ForNext {
        counter: Name,
        body: usize,
    },
    /// Jumps back to the test of a `while`.
    Again(usize),
    Draw(Figure),
    Fill(Figure),
    Color(Color),
    Paint(Color),
    Thickness,
    Clear,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Figure {
    Circle,
    Rect,
    Line,
}
