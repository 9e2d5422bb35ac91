//! Checked programs, as instructions for a stack machine. `run` obeys them and `botlang` translates
//! them. Every value is a number: `False` is 0, `True` 1, and a direction its eighths of a turn.

use std::ops::Range;
use std::rc::Rc;

use super::bot::Command;
use super::types::{Signature, Type};
use crate::languages::script::Lines;
use crate::message::diagnostic::Span;
use crate::scene::Provenance;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    And,
    Or,
}

impl Operator {
    /// Nothing after an overflow or a division by zero.
    pub(super) fn apply(self, left: i64, right: i64) -> Option<i64> {
        let truth = |holds: bool| Some(holds.into());
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide => left.checked_div(right),
            Self::Remainder => left.checked_rem(right),
            Self::Power => left.checked_pow(right as u32),
            Self::Equal => truth(left == right),
            Self::Unequal => truth(left != right),
            Self::Less => truth(left < right),
            Self::AtMost => truth(left <= right),
            Self::Greater => truth(left > right),
            Self::AtLeast => truth(left >= right),
            Self::And => Some(left & right),
            Self::Or => Some(left | right),
        }
    }
}

/// The stack is empty at every jump, and at every place that a jump leads to.
#[derive(Clone, Copy, Debug)]
pub(super) enum Op {
    Push(i64),
    Load(usize),
    Store(usize),
    Pop,
    Negate,
    Not,
    Binary(Operator),
    Bot(Command),
    Call(usize),
    /// The answer, if there is one, stays on the stack.
    Return,
    Jump(usize),
    JumpUnless(usize),
}

#[derive(Clone, Copy)]
pub(super) struct Instruction {
    pub(super) op: Op,
    pub(super) span: Span,
    /// The innermost function that it stands in.
    pub(super) function: Option<usize>,
}

#[derive(Clone)]
pub(super) struct Function {
    /// Its `Fun` line, without the colon.
    pub(super) header: String,
    pub(super) signature: Signature,
    pub(super) entry: usize,
    /// Its parameters, and then its other variables.
    pub(super) variables: Vec<usize>,
}

impl Function {
    pub(super) fn parameters(&self) -> &[usize] {
        &self.variables[..self.signature.parameters.len()]
    }
}

/// A variable's declaration, for showing its value.
#[derive(Clone)]
pub(super) struct Label {
    pub(super) name: String,
    pub(super) variable: usize,
    pub(super) kind: Type,
    /// The space that holds the name.
    pub(super) space: usize,
    /// The addresses at which the name means this variable.
    pub(super) life: Range<usize>,
}

/// The code of all the cells of a session, one after another.
#[derive(Clone, Default)]
pub(super) struct Program {
    pub(super) code: Vec<Instruction>,
    pub(super) functions: Vec<Function>,
    /// For each variable, the function that it belongs to.
    pub(super) owners: Vec<Option<usize>>,
    pub(super) labels: Vec<Label>,
    /// The first address of each cell, and its lines.
    pub(super) cells: Vec<(usize, Rc<Lines>)>,
}

impl Program {
    /// The provenance of what the instruction at `address` did, after `order` other actions.
    pub(super) fn provenance(&self, address: usize, order: usize) -> Provenance {
        let later = self.cells.partition_point(|(entry, _)| *entry <= address);
        let (_, lines) = &self.cells[later - 1];
        lines.provenance(self.code[address].span, order)
    }
}
