//! Parsing, type checking and code generation, in one pass: every name is declared before its use.

mod declaration;
mod expression;
mod foreign;
mod mistakes;
mod path;
mod sorts;
mod statement;
mod undo;

use std::collections::BTreeSet;

use super::code::{Instruction, Op, Program};
use super::lexer::{self, INDENT, Kind};
use super::names::{Names, TOP};
use crate::host::Host;
use crate::languages::script::{Parsed, Tokens};
use crate::message::diagnostic::{Diagnostic, Span};
use undo::Undo;

/// What a session has declared so far.
#[derive(Clone, Default)]
pub(super) struct Declared {
    pub(super) program: Program,
    pub(super) names: Names,
}

pub(super) struct Compiled {
    /// Fit to run only if there are no errors.
    pub(super) declared: Declared,
    /// The way back to what the earlier cells declared.
    pub(super) undo: Undo,
    pub(super) errors: Vec<Diagnostic>,
    /// The spaces that were open on the last line.
    pub(super) last_levels: Vec<usize>,
}

/// Adds a cell to what `earlier` cells declared.
pub(super) fn compile(source: &str, earlier: Declared, host: &Host) -> Compiled {
    let (tokens, tab_error) = lexer::tokens(source);
    let Declared { program, mut names } = earlier;
    let undo = Undo::back_to(&program, &names);
    names.cell += 1;
    let mut compiler = Compiler {
        tokens: Tokens::new(source, tokens, Kind::End, host),
        undo,
        program,
        search_path: names.search_path(&[TOP]),
        names,
        levels: vec![TOP],
        last_levels: vec![TOP],
        indent: 0,
        function: None,
        loops: Vec::new(),
        excused: BTreeSet::new(),
    };
    compiler.lines(None, 0, Compiler::statement);
    let Compiler { tokens, program, names, undo, last_levels, .. } = compiler;
    let errors = tab_error.into_iter().chain(tokens.into_errors()).collect();
    Compiled { declared: Declared { program, names }, undo, errors, last_levels }
}

struct Compiler<'a> {
    tokens: Tokens<'a, Kind>,
    program: Program,
    names: Names,
    undo: Undo,
    /// The open spaces, outermost first.
    levels: Vec<usize>,
    /// Always [`Names::search_path`] of `levels`.
    search_path: Vec<usize>,
    last_levels: Vec<usize>,
    /// Of the line being read.
    indent: usize,
    function: Option<usize>,
    /// The open loops of the current function.
    loops: Vec<Loop>,
    /// Names whose declarations were faulty. Their uses are not mistakes of their own.
    excused: BTreeSet<&'a str>,
}

struct Loop {
    top: usize,
    breaks: Vec<usize>,
}

impl<'a> Compiler<'a> {
    /// Reads the block under the line just read, in `space`. True if it always ends in a `Return`.
    fn block(&mut self, space: usize, read: impl FnMut(&mut Self) -> Parsed<bool>) -> bool {
        let outer = self.indent;
        let Some(indent) = self.block_indent() else { return true };
        if self.tokens.enter(self.tokens.ahead(1).span).is_err() {
            return true;
        }
        self.set_levels(|levels| levels.push(space));
        let first_label = self.program.labels.len();
        let returns = self.lines(Some(outer), indent, read);
        self.end_labels(first_label);
        self.set_levels(|levels| _ = levels.pop());
        self.tokens.leave();
        self.indent = outer;
        returns
    }

    /// The variables declared since the label at `first` go out of sight here.
    fn end_labels(&mut self, first: usize) {
        for label in &mut self.program.labels[first..] {
            label.life.end = label.life.end.min(self.program.code.len());
        }
    }

    /// Reads the lines that stand further in than `outer`. They should all stand at `indent`.
    fn lines(
        &mut self,
        outer: Option<usize>,
        indent: usize,
        mut read: impl FnMut(&mut Self) -> Parsed<bool>,
    ) -> bool {
        let mut returns = false;
        self.indent = indent;
        while let Kind::Line(found) = self.tokens.peek().kind
            && Some(found) > outer
        {
            // Of several lines that are wrong in the same way, only the first is reported.
            if found != indent && found != self.indent {
                self.misplaced(indent);
            }
            self.indent = found;
            self.tokens.bump();
            self.last_levels.clone_from(&self.levels);
            returns |= read(self).unwrap_or_else(|error| self.skip_statement(*error));
            self.tokens.heed_stop();
        }
        returns
    }

    /// The indentation of the block that should start here.
    fn block_indent(&mut self) -> Option<usize> {
        match self.tokens.peek().kind {
            Kind::Line(found) if found > self.indent => {
                if found != self.indent + INDENT {
                    self.misplaced(self.indent + INDENT);
                }
                Some(found)
            }
            _ => {
                self.empty_block();
                None
            }
        }
    }

    fn set_levels(&mut self, change: impl FnOnce(&mut Vec<usize>)) {
        change(&mut self.levels);
        self.search_path = self.names.search_path(&self.levels);
    }

    fn space(&self) -> usize {
        self.levels.last().copied().unwrap_or(TOP)
    }

    fn at_line_end(&self) -> bool {
        matches!(self.tokens.peek().kind, Kind::Line(_) | Kind::End)
    }

    fn text(&self, span: Span) -> &'a str {
        span.text(self.tokens.source())
    }

    fn emit(&mut self, op: Op, span: Span) -> usize {
        self.program.code.push(Instruction { op, span, function: self.function });
        self.program.code.len() - 1
    }

    /// Aims an earlier jump at the next instruction.
    fn land(&mut self, jump: usize) {
        let here = self.program.code.len();
        if let Op::Jump(target) | Op::JumpUnless(target) = &mut self.program.code[jump].op {
            *target = here;
        }
    }
}
