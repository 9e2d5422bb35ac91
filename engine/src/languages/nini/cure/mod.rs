//! What to offer after **Try:**. Every cure for a mistake in Nini is passed by [`Mender::cure`], and
//! so it runs (`trial`) and drops nothing that its author wrote (`keeps`).
//!
//! A proposal mends one thing. It comes with the diagnostic, or from `readings`, which look at the
//! whole line and at its neighbours. If it still has a mistake, that is mended in turn.

mod data_line;
mod draft;
mod keeps;
mod outline;
mod readings;
mod tools;
mod trial;

use std::collections::BTreeMap;
use std::rc::Rc;

use super::lexer::{self, Kind};
use super::line::Line;
use super::scope::Scope;
use super::statement::Statement;
use super::table::Op;
use super::value::Value;
use crate::host::Host;
use crate::message::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::message::report::LONGEST_FIX;
use draft::Draft;
use outline::Outline;
use readings::Case;

/// Nobody reads more cures than this in one cell, and each takes a search.
const MOST_CURES: usize = 100;
/// Trial runs for one proposal, with all that follows from it.
const MOST_TRIALS: usize = 16;

/// Finds the cures for the mistakes of one cell, from top to bottom.
pub(super) struct Mender<'a> {
    outline: Outline<'a>,
    host: &'a Host<'a>,
    examined: usize,
    /// What each variable whose `data` line has a mistake will hold once that is cured.
    promised: BTreeMap<Rc<str>, Value>,
    /// The statement that the last cure joined to the line above it.
    joined: Option<usize>,
}

/// The search for one line's cure.
struct Search<'a> {
    place: usize,
    written: &'a str,
    scope: &'a Scope,
    trials_left: usize,
}

impl<'a> Mender<'a> {
    pub(super) fn new(source: &'a str, statements: &'a [Statement], host: &'a Host<'a>) -> Self {
        let outline = Outline::new(source, statements);
        Self { outline, host, examined: 0, promised: BTreeMap::new(), joined: None }
    }

    /// What to tell of `error`, with a cure if one is found. `None` if it has been told already.
    pub(super) fn examine(&mut self, mut error: Diagnostic, scope: &Scope) -> Option<Diagnostic> {
        let proposal = error.fix.take();
        self.examined += 1;
        let Some(place) = self.outline.place_of(error.span) else { return Some(error) };
        if self.joined == Some(place) {
            return None;
        }
        let is_hopeless =
            self.examined > MOST_CURES || self.outline.text(place).len() > LONGEST_FIX;
        if is_hopeless || error.kind == DiagnosticKind::Stopped {
            return Some(error);
        }
        let scope = &self.with_promises(scope);
        if let Some(blame) = data_line::blame(&self.outline, place, error.span, scope) {
            return Some(self.first_cured(blame.place, blame.proposals, blame.otherwise, scope));
        }
        error.fix = proposal;
        let span = self.outline.span(place);
        let (proposals, otherwise) =
            self.proposals(place, (self.outline.source, span), error, scope);
        Some(self.first_cured(place, proposals, otherwise, scope))
    }

    /// What the broken statement at `span` was meant to do, and the variables that it was meant to
    /// set. Knowing this keeps one mistake from causing more in the lines below.
    pub(super) fn intention(&self, span: Span) -> (Option<Op>, Vec<Rc<str>>) {
        let Some(place) = self.outline.place_of(span) else { return (None, Vec::new()) };
        let lines = self.outline.as_cured(place).lines().chain([self.outline.text(place)]);
        (self.outline.op(place), lines.filter_map(draft::variable_made).collect())
    }

    /// Whether the statement at `span` is cured by deleting it or by making it a comment.
    pub(super) fn is_void(&self, span: Span) -> bool {
        self.outline.place_of(span).is_some_and(|place| self.outline.is_void(place))
    }

    fn with_promises(&self, scope: &Scope) -> Scope {
        let mut scope = scope.clone();
        for (name, value) in &self.promised {
            if scope.get(name) == Some(None) {
                scope.set(name, Some(value.clone()));
            }
        }
        scope
    }

    /// The ways to explain `error` in the line at `span`, the likeliest first; and what to say if
    /// none of them leads to a cure.
    fn proposals(
        &self,
        place: usize,
        (source, span): (&str, Span),
        error: Diagnostic,
        scope: &Scope,
    ) -> (Vec<Diagnostic>, Diagnostic) {
        let mut tokens = lexer::tokens(source, span);
        tokens.pop_if(|token| token.kind == Kind::Comment);
        let line = Line::new(source, &tokens, span);
        readings::of(&Case { line, fault: error.span, scope, outline: &self.outline, place }, error)
    }

    fn first_cured(
        &mut self,
        place: usize,
        proposals: Vec<Diagnostic>,
        mut otherwise: Diagnostic,
        scope: &Scope,
    ) -> Diagnostic {
        for proposal in proposals {
            let Some((cure, after)) = self.cure(place, &proposal, scope) else { continue };
            for name in cure.lines().filter_map(draft::variable_made) {
                self.promised.extend(after.get(&name).flatten().map(|value| (name, value)));
            }
            if self.outline.swallows_next(place, &cure) {
                self.joined = Some(place + 1);
            }
            self.outline.record(place, &cure);
            return proposal.fix(tools::put_back(&self.outline, place, cure, scope));
        }
        otherwise.fix = None;
        otherwise
    }

    /// The cure that `proposal` leads to, and the variables after it.
    fn cure(&self, place: usize, proposal: &Diagnostic, scope: &Scope) -> Option<(String, Scope)> {
        let written = self.outline.text(place);
        let draft = Draft::new(self.outline.repeats_over(place), written);
        let draft = draft.with(draft.first_own(), proposal.fix.as_deref()?);
        self.search(&mut Search { place, written, scope, trials_left: MOST_TRIALS }, &draft)
    }

    fn search(&self, search: &mut Search, draft: &Draft) -> Option<(String, Scope)> {
        search.trials_left = search.trials_left.checked_sub(1)?;
        let cure = draft.cure();
        if cure.len() > LONGEST_FIX || self.host.check(Span::default()).is_err() {
            return None;
        }
        let failure = match trial::run(draft.lines(), search.scope, self.host.strict) {
            Ok(after) => return self.may_offer(search, &cure).then_some((cure, after)),
            Err(failure) => failure,
        };
        let error = failure.error.filter(|_| failure.index >= draft.first_own())?;
        let text = &draft.lines()[failure.index];
        let line = (text.as_str(), Span::new(0, text.len()));
        let (proposals, _) = self.proposals(search.place, line, *error, &failure.scope);
        let mut fixes = proposals.iter().filter_map(|proposal| proposal.fix.as_deref());
        fixes.find_map(|fix| self.search(search, &draft.with(failure.index, fix)))
    }

    /// The rule for a `cure` that has run.
    fn may_offer(&self, search: &Search, cure: &str) -> bool {
        let repeats_nothing =
            draft::last_op(cure) == Some(Op::Repeat) && self.outline.is_last(search.place);
        let is_kept_above = self.outline.is_echo(search.place);
        cure != search.written
            && !repeats_nothing
            && (is_kept_above || keeps::keeps(search.written, cure))
    }
}
