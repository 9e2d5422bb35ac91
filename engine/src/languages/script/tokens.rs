//! A cursor over tokens that also collects a parser's errors and guards its depth.

use crate::host::Host;
use crate::limits;
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::tr;

/// Nobody reads further than this, and each error may cost a pass over its line.
const MOST_ERRORS: usize = 50;
const TOKENS_BETWEEN_CHECKS: usize = 4096;

/// The result of a parsing step. The box keeps the frames of a recursive parser small.
pub(crate) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// A piece of source, of a kind that the language defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token<K> {
    pub(crate) kind: K,
    pub(crate) span: Span,
}

/// The tokens of one program, closed by an end token that is never passed.
pub(crate) struct Tokens<'a, K> {
    source: &'a str,
    host: &'a Host<'a>,
    /// The token at which the host is next asked whether to go on.
    next_check: usize,
    list: Vec<Token<K>>,
    at: usize,
    depth: usize,
    errors: Vec<Diagnostic>,
    given_up: bool,
    ran_out: bool,
}

impl<'a, K: Copy + PartialEq> Tokens<'a, K> {
    /// A cursor at the start of `list`. A token of kind `end` is added straight after the last.
    pub(crate) fn new(source: &'a str, mut list: Vec<Token<K>>, end: K, host: &'a Host) -> Self {
        let last = list.last().map_or(0, |token| token.span.end);
        list.push(Token { kind: end, span: Span::new(last, last) });
        Self {
            source,
            host,
            next_check: TOKENS_BETWEEN_CHECKS,
            list,
            at: 0,
            depth: 0,
            errors: Vec::new(),
            given_up: false,
            ran_out: false,
        }
    }

    pub(crate) fn source(&self) -> &'a str {
        self.source
    }

    pub(crate) fn text(&self, token: Token<K>) -> &'a str {
        token.span.text(self.source)
    }

    /// The next token.
    pub(crate) fn peek(&self) -> Token<K> {
        self.list[self.at]
    }

    /// The token that stands `count` after the next.
    pub(crate) fn ahead(&self, count: usize) -> Token<K> {
        self.list[(self.at + count).min(self.list.len() - 1)]
    }

    /// The token last taken; the first token if none has been.
    pub(crate) fn previous(&self) -> Token<K> {
        self.list[self.at.saturating_sub(1)]
    }

    /// How many tokens have been taken, for making sure that recovery moves on.
    pub(crate) fn taken(&self) -> usize {
        self.at
    }

    pub(crate) fn at(&self, kind: K) -> bool {
        self.peek().kind == kind
    }

    pub(crate) fn at_end(&self) -> bool {
        self.at + 1 == self.list.len()
    }

    /// Whether the next token is the first on its line.
    pub(crate) fn at_line_start(&self) -> bool {
        let gap = Span::new(self.previous().span.end, self.peek().span.start);
        self.at == 0 || gap.text(self.source).contains(['\n', '\r'])
    }

    /// Takes the next token.
    pub(crate) fn bump(&mut self) -> Token<K> {
        let token = self.peek();
        self.at += usize::from(!self.at_end());
        token
    }

    /// Takes the next token if it is of this kind.
    pub(crate) fn eat(&mut self, kind: K) -> Option<Token<K>> {
        self.at(kind).then(|| self.bump())
    }

    /// Takes the symbol or keyword spelt `text`, or fails with `message` and the line with it put
    /// in.
    pub(crate) fn expect(&mut self, kind: K, text: &str, message: Phrase) -> Parsed<Token<K>> {
        self.eat(kind).ok_or_else(|| self.missing(text, message))
    }

    /// The error of [`expect`](Self::expect). It points just after the token last taken.
    pub(crate) fn missing(&self, text: &str, message: Phrase) -> Box<Diagnostic> {
        let end = self.previous().span.end;
        let gap = Span::new(end, end);
        let space = if text.starts_with([';', ',', ':', ')', ']']) { "" } else { " " };
        let error = Diagnostic::error(gap, message);
        error.replacing(self.source, gap, &format!("{space}{text}")).into()
    }

    /// The error for a next token that is not what is `wanted`, such as "a number".
    pub(crate) fn unexpected(&self, wanted: Phrase) -> Diagnostic {
        if self.at_end() {
            return self.nothing_follows(wanted);
        }
        let (span, word) = (self.peek().span, quote(self.text(self.peek())));
        // Translators: {wanted} is such as "a number".
        Diagnostic::error(span, tr!("There must be {wanted} here, not {word}.", wanted, word))
    }

    /// The error for a line or a program that ends where something more is `wanted`.
    pub(crate) fn nothing_follows(&self, wanted: Phrase) -> Diagnostic {
        let (span, word) = (self.previous().span, quote(self.text(self.previous())));
        // Translators: {wanted} is such as "a number".
        Diagnostic::error(span, tr!("After {word} there must be {wanted}.", word, wanted))
    }

    /// Skips tokens until `stop` says that parsing can go on from the next one, or they run out.
    pub(crate) fn skip_until(&mut self, mut stop: impl FnMut(&Self) -> bool) {
        while !self.at_end() && !stop(self) {
            self.bump();
        }
    }

    /// Call this between statements. If the host wants the run to end, it ends the parse.
    pub(crate) fn heed_stop(&mut self) {
        if self.at < self.next_check || self.given_up {
            return;
        }
        self.next_check = self.at + TOKENS_BETWEEN_CHECKS;
        if let Err(stopped) = self.host.check(self.previous().span) {
            self.errors.push(stopped);
            self.give_up();
        }
    }

    /// Goes one bracket or block deeper, at `span`. Call [`leave`](Self::leave) afterwards,
    /// whether or not the inside parsed. Passing the limit is reported, and ends the parse.
    pub(crate) fn enter(&mut self, span: Span) -> Parsed<()> {
        if self.depth < limits::NESTING {
            self.depth += 1;
            return Ok(());
        }
        Err(self.too_deep(span))
    }

    pub(crate) fn leave(&mut self) {
        self.depth = self.depth.saturating_sub(1);
    }

    /// Records an error, unless the one before it has the same start. After very many, the cursor
    /// jumps to the end, so that the parser unwinds.
    pub(crate) fn report(&mut self, error: Diagnostic) {
        if self.given_up
            || self.errors.last().is_some_and(|last| last.span.start == error.span.start)
        {
            return;
        }
        self.ran_out |= self.errors.is_empty() && self.at_end();
        self.errors.push(error);
        if self.errors.len() >= MOST_ERRORS {
            self.give_up();
        }
    }

    /// Jumps to the end and records no further errors.
    pub(crate) fn give_up(&mut self) {
        self.given_up = true;
        self.at = self.list.len() - 1;
    }

    /// Whether nothing was wrong until the tokens ran out, so that another line might mend it.
    pub(crate) fn ran_out(&self) -> bool {
        self.ran_out
    }

    /// Everything reported, in source order.
    pub(crate) fn into_errors(mut self) -> Vec<Diagnostic> {
        self.errors.sort_by_key(|error| error.span.start);
        self.errors
    }

    #[cold]
    fn too_deep(&mut self, span: Span) -> Box<Diagnostic> {
        let message = tr!(
            "This is nested too deeply: the limit is {number} levels inside one another.",
            number = limits::NESTING
        );
        let error = Diagnostic::error(span, message).hint(tr!("Split it into smaller steps."));
        self.report(error.clone());
        self.give_up();
        error.into()
    }
}
