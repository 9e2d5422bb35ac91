//! What the parser makes of a line.

use std::rc::Rc;

use super::calc::Sum;
use super::mix::Mix;
use super::table::{Instruction, Op};
use super::value::Value;
use crate::message::diagnostic::{Diagnostic, Span};

pub(super) struct Statement {
    pub(super) span: Span,
    /// From 1.
    pub(super) line_number: u32,
    pub(super) body: Body,
}

pub(super) enum Body {
    Call(Call),
    Data(Rc<str>, Argument),
    Print(Argument),
    Help(Span),
    Broken(Box<Diagnostic>),
}

/// An instruction and its values, which are checked when it runs: only then are variables known.
pub(super) struct Call {
    pub(super) instruction: &'static Instruction,
    /// The instruction's own words.
    pub(super) head: Span,
    pub(super) arguments: Vec<Argument>,
}

pub(super) struct Argument {
    pub(super) span: Span,
    pub(super) expression: Expression,
}

pub(super) enum Expression {
    Literal(Value),
    Variable(Rc<str>),
    Sum(Sum),
    List(Box<[Argument; 2]>),
    Mix(Box<Mix>),
    /// A `#` that is all of a text: the round under a `repeat`, and elsewhere just that sign.
    Round,
    /// The text under the span, with variables filled in.
    Text,
}

impl Statement {
    pub(super) fn op(&self) -> Option<Op> {
        match &self.body {
            Body::Call(call) => Some(call.instruction.op),
            Body::Data(..) => Some(Op::Data),
            Body::Print(_) | Body::Help(_) | Body::Broken(_) => None,
        }
    }
}
