//! Mistakes in the grammar: explaining them, and finding where to go on.

use super::Compiler;
use crate::languages::assist::Completeness;
use crate::languages::ninkasi::lexer::{KEYWORDS, Kind, is_word};
use crate::languages::ninkasi::operator::Operator;
use crate::languages::script::{Parsed, Token};
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::{phrase, tr};

pub(super) const NO_CLOSE_ROUND: Phrase = phrase!("A `)` is missing to close the brackets.");

impl Compiler<'_, '_> {
    /// Reads what stands in the round brackets of an `if`, a loop or a function. After a mistake it
    /// skips to their end, so that the body is still read as a body.
    pub(super) fn header<T>(&mut self, inside: fn(&mut Self) -> Parsed<T>) -> Option<T> {
        let open = self.tokens.peek().span;
        let result = self.open_header().and_then(|()| self.tokens.enter(open)).and_then(|()| {
            let value = inside(self);
            self.tokens.leave();
            value.and_then(|value| {
                self.expect(Kind::CloseRound, ")", NO_CLOSE_ROUND).map(|()| value)
            })
        });
        result.map_err(|error| self.skip_header(*error)).ok()
    }

    fn open_header(&mut self) -> Parsed<()> {
        if self.tokens.eat(Kind::OpenRound).is_some() {
            return Ok(());
        }
        let word = self.tokens.previous();
        let example = match word.kind {
            Kind::Name => "function greet() { ... }",
            Kind::For => "for(var i = 0; i < 10; ++i) { ... }",
            Kind::While => "while(size > 10) { ... }",
            _ => "if(size > 10) { ... }",
        };
        let message =
            tr!("Round brackets must come after {word}.", word = quote(self.tokens.text(word)));
        Err(Diagnostic::error(word.span, message)
            .hint(tr!("Write it like this: {example}", example = quote(example)))
            .into())
    }

    #[inline(never)]
    fn skip_header(&mut self, error: Diagnostic) {
        self.report_grammar(error);
        self.tokens.skip_until(|tokens| {
            let starts_body = tokens.previous().kind == Kind::CloseRound
                && tokens.text(tokens.peek()).starts_with(is_word);
            starts_body || tokens.at(Kind::OpenCurly) || tokens.at_line_start()
        });
    }

    /// Reports `error` and skips the rest of the statement that began after `start` tokens.
    #[inline(never)]
    pub(super) fn skip_statement(&mut self, error: Diagnostic, start: usize) {
        // A misspelt keyword is reported as an unknown name, and then the rest cannot make sense.
        if self.names.unknown_at != start + 1 {
            self.report_grammar(error);
        }
        let mut open = 0;
        while !self.tokens.at_end() {
            let goes_on = matches!(
                self.tokens.previous().kind,
                Kind::Comma | Kind::Binary(_) | Kind::OpenRound
            );
            let is_new_line =
                self.tokens.at_line_start() && !goes_on && !self.tokens.at(Kind::OpenCurly);
            let is_block_end = self.tokens.at(Kind::CloseCurly);
            if open == 0 && self.tokens.taken() > start && (is_new_line || is_block_end) {
                return;
            }
            match self.tokens.bump().kind {
                Kind::OpenCurly => open += 1,
                Kind::CloseCurly if open > 0 => open -= 1,
                Kind::Semicolon | Kind::CloseCurly if open == 0 => return,
                _ => {}
            }
        }
    }

    fn report_grammar(&mut self, error: Diagnostic) {
        if self.completeness == Completeness::Complete {
            self.completeness = match self.tokens.at_end() {
                true => Completeness::Incomplete { indent: String::new() },
                false => Completeness::Invalid,
            };
        }
        self.tokens.report(error);
    }

    #[inline(never)]
    pub(super) fn unclosed_block(&mut self, open: Span) {
        self.report_grammar(
            Diagnostic::error(open, tr!("This `{` is never closed."))
                .hint(tr!("Put a `}` where its lines end.")),
        );
    }

    /// A forgotten `;` at the end of a line spoils nothing after it.
    #[inline(never)]
    pub(super) fn end_statement(&mut self) -> Parsed<()> {
        let missing = phrase!("A `;` is missing at the end of this instruction.");
        let Err(error) = self.expect(Kind::Semicolon, ";", missing) else {
            return Ok(());
        };
        if !self.tokens.at_end() && !self.tokens.at_line_start() {
            return Err(error);
        }
        // A console should show this message, and not wait for a line with only a `;`.
        self.completeness = Completeness::Invalid;
        self.tokens.report(*error);
        Ok(())
    }

    #[inline(never)]
    pub(super) fn expect(&mut self, kind: Kind, spelling: &str, missing: Phrase) -> Parsed<()> {
        if self.tokens.eat(kind).is_some() {
            return Ok(());
        }
        let (next, source) = (self.tokens.peek(), self.tokens.source());
        let is_on_this_line = !self.tokens.at_line_start();
        Err(match (next.kind, self.tokens.text(next)) {
            (Kind::Foreign, _) if is_on_this_line => self.foreign(next).into(),
            (Kind::CloseRound | Kind::CloseSquare, found) if is_on_this_line => {
                let error = Diagnostic::error(
                    next.span,
                    tr!("This `{bracket}` has no opening bracket to match it.", bracket = found),
                );
                error
                    .replacing(
                        source,
                        next.span,
                        if kind == Kind::Semicolon { "" } else { spelling },
                    )
                    .into()
            }
            (Kind::Name, word @ ("and" | "or")) => {
                Diagnostic::error(next.span, tr!("Ninkasi has no word `{word}`.", word))
                    .replacing(source, next.span, if word == "and" { "&&" } else { "||" })
                    .into()
            }
            _ => self.tokens.missing(spelling, missing),
        })
    }

    /// Takes the comma after an item of a list in brackets, if there is one.
    #[inline(never)]
    pub(super) fn another_item(&mut self) -> Parsed<bool> {
        let is_value = matches!(
            self.tokens.peek().kind,
            Kind::Name | Kind::Integer | Kind::Float | Kind::Text
        );
        if is_value && !self.tokens.at_line_start() {
            self.expect(Kind::Comma, ",", phrase!("A `,` is missing between these two."))?;
        }
        Ok(self.tokens.eat(Kind::Comma).is_some())
    }

    /// Takes the name of a new variable, function or parameter, or of a field.
    #[inline(never)]
    pub(super) fn new_name(&mut self) -> Parsed<Span> {
        let next = self.tokens.peek();
        let text = self.tokens.text(next);
        Err(match next.kind {
            Kind::Name => return Ok(self.tokens.bump().span),
            Kind::Foreign => self.foreign(next),
            _ if KEYWORDS.iter().any(|(keyword, _)| *keyword == text) => Diagnostic::error(
                next.span,
                tr!("`{word}` is one of Ninkasi's own words, so it cannot be a name.", word = text),
            )
            .hint(tr!("Pick another name.")),
            _ => self
                .tokens
                // Translators: as in "There must be {wanted} here".
                .unexpected(phrase!("wanted" => "a name"))
                .hint(tr!("A name is made of letters, digits and `_`, with no digit first.")),
        }
        .into())
    }

    #[inline(never)]
    pub(super) fn refuse_false_start(&mut self) -> Parsed<()> {
        let (token, source) = (self.tokens.peek(), self.tokens.source());
        let error = |message: String| Diagnostic::error(token.span, message);
        let declares = self.tokens.ahead(1).kind == Kind::Name;
        Err(match (token.kind, self.tokens.text(token)) {
            (Kind::Semicolon, _) => error(tr!("This `;` has no instruction before it."))
                .hint(tr!("Take it out. None is needed after a `}`, or straight after the \
                           brackets of `if`, `while` or `for`."))
                .replacing(source, token.span, ""),
            (Kind::CloseCurly, _) => error(tr!("This `}` has no `{` to match it."))
                .hint(tr!("Take it out, or add the `{`.")),
            (Kind::Else, _) => error(tr!("This `else` has no `if` just before it."))
                .hint(tr!("If the `if` has several instructions, put `{ }` around them.")),
            (Kind::Name, "let" | "const" | "int" | "float" | "local") if declares => {
                self.tokens.bump();
                let name = self.tokens.bump().span;
                let slot = self.slot_for(name);
                self.declare(name, slot);
                error(tr!("A new variable starts with `var`.")).replacing(source, token.span, "var")
            }
            (Kind::Name, "def" | "fn" | "func" | "void") if declares => {
                error(tr!("A new function starts with `function`."))
                    .replacing(source, token.span, "function")
            }
            (Kind::Name, word @ ("draw" | "paint")) if declares => {
                error(tr!("`{word}` is Nini, and this is Ninkasi.", word))
                    .hint(tr!("Here a shape is written like this: `circle(0, 0, 50);`"))
            }
            _ => return Ok(()),
        }
        .into())
    }

    pub(super) fn refuse_second_variable(&mut self) -> Parsed<()> {
        let Some(comma) = self.tokens.eat(Kind::Comma) else { return Ok(()) };
        if let Some(name) = self.tokens.eat(Kind::Name) {
            let slot = self.slot_for(name.span);
            self.declare(name.span, slot);
        }
        let error = Diagnostic::error(comma.span, tr!("Each variable needs a `var` of its own."));
        Err(error.replacing(self.tokens.source(), comma.span, "; var").into())
    }

    pub(super) fn refuse_empty_part(&self) -> Parsed<()> {
        if !self.tokens.at(Kind::Semicolon) && !self.tokens.at(Kind::CloseRound) {
            return Ok(());
        }
        Err(Diagnostic::error(
            self.tokens.peek().span,
            tr!("A `for` needs all three of its parts, and one is missing here."),
        )
        .hint(tr!("Write it like this: `for(var i = 0; i < 10; ++i)`. To go on for ever, write \
                   `while(1)`."))
        .into())
    }

    #[inline(never)]
    pub(super) fn refuse_bad_return(&self, span: Span) -> Parsed<()> {
        let error = if self.body.level == 0 {
            Diagnostic::error(
                span,
                tr!("`return` leaves a function, but this one is not inside a function."),
            )
            .hint(tr!("Move it into a function. To show a value, use `print`."))
        } else if self.tokens.at(Kind::Semicolon) {
            Diagnostic::error(span, tr!("`return` needs a value to give back.")).replacing(
                self.tokens.source(),
                span,
                "return 0",
            )
        } else {
            return Ok(());
        };
        Err(error.into())
    }

    #[inline(never)]
    pub(super) fn step_after(&self, operand: Span) -> Box<Diagnostic> {
        let (step, source) = (self.tokens.peek().span, self.tokens.source());
        let (symbol, name) = (step.text(source), operand.text(source));
        Diagnostic::error(
            step,
            tr!(
                "In Ninkasi, `{operator}` goes before the variable, not after it.",
                operator = symbol
            ),
        )
        .replacing(source, operand.to(step), &format!("{symbol}{name}"))
        .into()
    }

    pub(super) fn missing_value(&self) -> Box<Diagnostic> {
        let next = self.tokens.peek();
        // Translators: as in "There must be {wanted} here".
        let error = self.tokens.unexpected(phrase!("wanted" => "a value"));
        match next.kind {
            Kind::Foreign => self.foreign(next),
            Kind::Binary(Operator::Add) => {
                error.hint(tr!("Take the `+` out.")).replacing(self.tokens.source(), next.span, "")
            }
            Kind::OpenCurly | Kind::OpenSquare => {
                error.hint(tr!("To keep several values together, use `newobject`."))
            }
            Kind::Function => error.hint(tr!("A function that is used as a value has no name: \
                                              `function(x) { ... }`")),
            _ => error.hint(tr!("A value is a number, some text in double quotes, or a name.")),
        }
        .into()
    }

    fn foreign(&self, token: Token<Kind>) -> Diagnostic {
        crate::ninkasi::foreign::explain(
            self.tokens.source(),
            token.span,
            self.tokens.previous().span,
        )
    }
}
