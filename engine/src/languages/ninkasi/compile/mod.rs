//! Tokens to instructions, in one pass. There is no tree: an expression is a flat list in postfix
//! order, so only brackets and blocks make the compiler recurse.

mod expression;
mod lower;
mod mistakes;
mod names;
mod statement;

use std::collections::HashMap;

pub(super) use names::{Declaration, Global, Globals, Owner};

use super::code::{Op, Program, Site, Slot};
use super::heap::Heap;
use super::lexer::{self, Kind};
use super::word::Word;
use crate::host::Host;
use crate::languages::assist::Completeness;
use crate::languages::script::Tokens;
use crate::message::diagnostic::{Diagnostic, Span};
use names::Names;

/// What a session keeps from cell to cell.
#[derive(Clone, Default)]
pub(super) struct State {
    pub(super) program: Program,
    /// Globals and constants.
    pub(super) slots: Vec<Word>,
    pub(super) heap: Heap,
    pub(super) globals: Globals,
}

/// A cell whose code has been added to the program.
pub(super) struct Compiled<'a> {
    pub(super) errors: Vec<Diagnostic>,
    pub(super) registers: usize,
    /// Its top-level names, which are not yet among the globals.
    pub(super) declarations: Vec<Declaration<'a>>,
}

/// A strict `host` refuses the drawing functions.
pub(super) fn compile<'a>(source: &'a str, state: &mut State, host: &'a Host) -> Compiled<'a> {
    let mut compiler = Compiler::new(source, state, host);
    compiler.names.strict = host.strict;
    compiler.cell();
    let Compiler { tokens, body, names, .. } = compiler;
    Compiled {
        errors: tokens.into_errors(),
        registers: body.registers,
        declarations: names.declarations,
    }
}

/// Judges the grammar alone, since names may come from earlier cells.
pub(super) fn completeness(source: &str) -> Completeness {
    let (mut state, host) = (State::default(), Host::default());
    let mut compiler = Compiler::new(source, &mut state, &host);
    compiler.names.lenient = true;
    compiler.cell();
    compiler.completeness
}

struct Compiler<'a, 's> {
    tokens: Tokens<'a, Kind>,
    state: &'s mut State,
    constants: HashMap<Word, Slot>,
    names: Names<'a>,
    body: Body,
    /// The expression being read.
    nodes: Vec<expression::Node>,
    /// What the first mistake in the grammar says about the source.
    completeness: Completeness,
}

/// The function being compiled, or the cell's own code.
#[derive(Default)]
struct Body {
    /// How many functions stand around this code.
    level: usize,
    /// Registers that hold variables now.
    variables: usize,
    /// The most registers ever in use.
    registers: usize,
    /// For each open loop, the jumps of its `break`s.
    loops: Vec<Vec<usize>>,
}

impl<'a, 's> Compiler<'a, 's> {
    fn new(source: &'a str, state: &'s mut State, host: &'a Host) -> Self {
        let tokens = lexer::tokens(source);
        Self {
            names: Names::new(source, &tokens),
            tokens: Tokens::new(source, tokens, Kind::End, host),
            state,
            constants: HashMap::new(),
            body: Body::default(),
            nodes: Vec::new(),
            completeness: Completeness::Complete,
        }
    }

    fn cell(&mut self) {
        while !self.tokens.at_end() {
            self.statement();
        }
        self.emit(Op::End, Span::default(), 0);
    }

    /// Adds an instruction that runs while this many registers beyond the variables are in use.
    fn emit(&mut self, op: Op, span: Span, temporaries: usize) -> usize {
        let live = self.body.variables + temporaries;
        self.body.registers = self.body.registers.max(live + 1);
        self.state.program.code.push(op);
        self.state.program.sites.push(Site { span, live });
        self.here() - 1
    }

    fn here(&self) -> usize {
        self.state.program.code.len()
    }

    /// Adds a jump, to be aimed later.
    fn jump(&mut self) -> usize {
        self.emit(Op::Jump { target: 0 }, self.tokens.previous().span, 0)
    }

    fn aim(&mut self, jump: usize, address: usize) {
        if let Op::Jump { target } | Op::JumpIf { target, .. } | Op::JumpIfOrdered { target, .. } =
            &mut self.state.program.code[jump]
        {
            *target = address as u32;
        }
    }

    fn constant(&mut self, word: Word) -> Slot {
        *self.constants.entry(word).or_insert_with(|| self.state.new_slot(word))
    }
}

impl State {
    pub(super) fn new_slot(&mut self, word: Word) -> Slot {
        self.slots.push(word);
        Slot::fixed(self.slots.len() - 1)
    }
}
