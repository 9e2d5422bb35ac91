//! A cure in the making, under the `repeat` lines that will govern it.

use std::rc::Rc;

use crate::languages::nini::lexer::{self, Kind};
use crate::languages::nini::line::head;
use crate::languages::nini::mistakes::vocabulary;
use crate::languages::nini::table::Op;

pub(super) struct Draft {
    lines: Vec<String>,
    /// The lines before this one stand above the faulty line, and a cure cannot change them.
    first_own: usize,
}

impl Draft {
    pub(super) fn new(mut repeats: Vec<String>, line: &str) -> Self {
        let first_own = repeats.len();
        repeats.push(line.to_owned());
        Self { lines: repeats, first_own }
    }

    pub(super) fn lines(&self) -> &[String] {
        &self.lines
    }

    pub(super) fn first_own(&self) -> usize {
        self.first_own
    }

    pub(super) fn cure(&self) -> String {
        self.lines[self.first_own..].join("\n")
    }

    /// The draft with `fix` for line `index`. A `repeat` governs one line only, so where a repeated
    /// line becomes several, each that needs the `repeat` gets it.
    pub(super) fn with(&self, index: usize, fix: &str) -> Self {
        let is_repeat = |line: &&String| op(line) == Some(Op::Repeat);
        let first_repeat = index - self.lines[..index].iter().rev().take_while(is_repeat).count();
        let repeats = &self.lines[first_repeat..index];
        let mut is_governed = first_repeat < self.first_own || fix.lines().count() < 2;
        let mut lines = self.lines[..if is_governed { index } else { first_repeat }].to_vec();
        for line in fix.lines().map(str::trim).filter(|line| !line.is_empty()) {
            if !is_comment(line) && !op(line).is_some_and(Op::is_directive) {
                if !is_governed && !is_fixed_setting(line) {
                    lines.extend_from_slice(repeats);
                }
                is_governed = op(line) == Some(Op::Repeat);
            }
            lines.push(line.to_owned());
        }
        lines.extend_from_slice(&self.lines[index + 1..]);
        Self { lines, first_own: self.first_own }
    }
}

/// Whether `line` sets something that is the same in every round of a `repeat`.
pub(super) fn is_fixed_setting(line: &str) -> bool {
    let counts = lexer::tokens_of(line).iter().any(|token| token.kind == Kind::Counter);
    let grows =
        variable_made(line).is_some_and(|name| line.matches(&format!("${name}")).count() > 1);
    op(line).is_some_and(|op| !op.is_shape() && op != Op::Repeat) && !counts && !grows
}

pub(super) fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with("//")
}

/// What the last of `lines` is meant to do, even if it has a mistake.
pub(super) fn last_op(lines: &str) -> Option<Op> {
    op(lines.lines().next_back()?)
}

pub(super) fn op(line: &str) -> Option<Op> {
    let tokens = lexer::tokens_of(line);
    match head(line, &tokens) {
        Some((instruction, _)) => Some(instruction.op),
        None => vocabulary::is_loop(&tokens.first()?.keyword(line)).then_some(Op::Repeat),
    }
}

/// The variable that `line` is meant to set, even if it has a mistake.
pub(super) fn variable_made(line: &str) -> Option<Rc<str>> {
    if !matches!(op(line), None | Some(Op::Data)) {
        return None;
    }
    let tokens = lexer::tokens_of(line);
    let name = tokens.iter().take(2).find(|token| token.kind == Kind::Variable)?;
    Some(lexer::plain_text(name.span.text(line))[1..].into())
}
