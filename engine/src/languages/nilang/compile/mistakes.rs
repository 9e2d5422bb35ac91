//! Explaining mistakes, and finding where to go on.

use super::Compiler;
use super::expression::{Taker, Typed};
use crate::languages::nilang::lexer::{INDENT, KEYWORDS, Kind};
use crate::languages::nilang::types::Type;
use crate::languages::script::Parsed;
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::{all_of, quote};
use crate::{phrase, tr, trn};

impl Compiler<'_> {
    /// Reads the rest of a line that opens a block. After a mistake, the block is still read.
    pub(super) fn header<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let result = inside(self).and_then(|value| self.colon().map(|()| value));
        result.map_err(|error| self.skip_line(*error)).ok()
    }

    #[inline(never)]
    fn colon(&mut self) -> Parsed<()> {
        if self.tokens.eat(Kind::Colon).is_none() {
            return Err(if self.at_line_end() {
                self.missing(":", phrase!("A `:` is missing at the end of this line."))
            } else {
                // Translators: as in "There must be {wanted} here".
                self.unexpected(phrase!("wanted" => "a `:`"))
            });
        }
        if self.at_line_end() || self.tokens.at(Kind::Foreign) {
            return self.end_line();
        }
        let error = Diagnostic::error(
            self.tokens.peek().span,
            tr!("Nothing may follow the `:` on the same line."),
        );
        Err(error.hint(tr!("Move this to the next line, four spaces further in.")).into())
    }

    pub(super) fn end_line(&self) -> Parsed<()> {
        let next = self.tokens.peek();
        let error = Diagnostic::error(
            next.span,
            tr!("The line should end before {word}.", word = quote(self.text(next.span))),
        );
        Err(match next.kind {
            Kind::Line(_) | Kind::End => return Ok(()),
            Kind::Foreign => self.foreign(next.span),
            Kind::Colon => error
                .hint(tr!("Only `If`, `Elif`, `Else`, `While`, `Fun`, `Scope` and `Alias` lines \
                           end in `:`.")),
            Kind::Dollar => error
                .hint(tr!("Only a function takes values after `$`, and its name starts with a \
                           capital.")),
            _ => error.hint(tr!("Write one instruction on each line.")),
        }
        .into())
    }

    #[inline(never)]
    fn skip_line(&mut self, error: Diagnostic) {
        if !self.excused.contains(self.text(error.span)) {
            self.tokens.report(error);
        }
        self.tokens.skip_until(|tokens| matches!(tokens.peek().kind, Kind::Line(_)));
    }

    /// Reports `error` and skips the line, with any blocks that belong to it. It counts as
    /// returning, so that its function raises no second error.
    #[inline(never)]
    pub(super) fn skip_statement(&mut self, error: Diagnostic) -> bool {
        self.skip_line(error);
        let indent = self.indent;
        self.tokens.skip_until(|tokens| match tokens.peek().kind {
            Kind::Line(found) if found == indent => {
                !matches!(tokens.ahead(1).kind, Kind::Elif | Kind::Else)
            }
            Kind::Line(found) => found < indent,
            _ => false,
        });
        true
    }

    /// Reports the line that comes next, which should stand at `wanted`.
    #[inline(never)]
    pub(super) fn misplaced(&mut self, wanted: usize) {
        let blanks = self.tokens.peek().span;
        if self.text(blanks).contains('\t') {
            return;
        }
        // Translators: {found} and {wanted} are such as "4 spaces".
        let message = tr!(
            "This line starts with {found}, but it needs {wanted}.",
            found = spaces(blanks.range().len()),
            wanted = spaces(wanted)
        );
        let hint = tr!(
            "The lines under a `:` all stand exactly {number} spaces further in than it. Other \
             lines line up.",
            number = INDENT
        );
        self.tokens.report(Diagnostic::error(blanks, message).hint(hint));
    }

    #[inline(never)]
    pub(super) fn empty_block(&mut self) {
        // Any other ending has been reported already.
        let colon = self.tokens.previous();
        if colon.kind == Kind::Colon {
            let error = Diagnostic::error(colon.span, tr!("No lines belong to this `:`."));
            self.tokens
                .report(error.hint(tr!("Put at least one line under it, four spaces further in.")));
        }
    }

    pub(super) fn refuse_else_if(&mut self) -> Parsed<()> {
        if !self.tokens.at(Kind::If) {
            return Ok(());
        }
        let span = self.tokens.previous().span.to(self.tokens.peek().span);
        let error = Diagnostic::error(span, tr!("In NiLang, `Else If` is one word: `Elif`."));
        Err(error.replacing(self.tokens.source(), span, "Elif").into())
    }

    pub(super) fn refuse_type_first(&self) -> Parsed<()> {
        let (first, second) = (self.tokens.peek(), self.tokens.ahead(1));
        if (first.kind, second.kind) != (Kind::Upper, Kind::Lower) {
            return Ok(());
        }
        let (span, swapped) = (
            first.span.to(second.span),
            format!("{} {}", self.text(second.span), self.text(first.span)),
        );
        let error =
            Diagnostic::error(span, tr!("After `$`, each name comes first and its type second."));
        Err(error.replacing(self.tokens.source(), span, &swapped).into())
    }

    pub(super) fn no_first_value(&self, name: Span, kind: Type) -> Box<Diagnostic> {
        let error = Diagnostic::error(
            name,
            tr!("{variable} needs a value to start with.", variable = quote(self.text(name))),
        );
        match example(kind).filter(|_| self.at_line_end()) {
            Some(value) => error.replacing(
                self.tokens.source(),
                name,
                &format!("{} = {value}", self.text(name)),
            ),
            None => error.hint(tr!("Put `=` and a value after its name.")),
        }
        .into()
    }

    #[inline(never)]
    pub(super) fn may_not_return(&mut self, name: Span, kind: Type) {
        let (text, kind) = (quote(self.text(name)), self.names.type_in_words(kind));
        let error = Diagnostic::error(
            name,
            // Translators: {wanted} is such as "an `Int`".
            tr!(
                "{function} must give back {wanted}, but it could end without one.",
                function = text,
                wanted = kind
            ),
        );
        self.tokens.report(
            error.hint(tr!("End it with a `Return` line that is not inside an `If` or a `While`.")),
        );
    }

    pub(super) fn wrong_type(&self, value: Typed, wanted: Type, taker: Taker) -> Box<Diagnostic> {
        let text = self.text(value.span);
        if value.kind == Type::Nothing {
            let error = Diagnostic::error(
                value.span,
                tr!("{code} gives nothing back, so it is not a value.", code = quote(text)),
            );
            return error.hint(tr!("Put it on a line of its own.")).into();
        }
        let (found, needed) =
            (self.names.type_in_words(value.kind), self.names.type_in_words(wanted));
        let error =
            Diagnostic::error(value.span, self.mismatch(taker, &needed, &quote(text), &found));
        let before = self.tokens.source()[..value.span.start].trim_end();
        match (wanted, value.kind) {
            (Type::Bool, Type::Int) if before.ends_with("Not") => error.hint(tr!(
                "`Not` takes only the value next to it. Turn the comparison round: `!=` for `==`, \
                 `>=` for `<`."
            )),
            (Type::Bool, Type::Int) => error
                .hint(tr!("Compare it with something, such as `> 0`, to get `True` or `False`.")),
            (_, Type::Dir)
                if before.ends_with('$') && matches!(taker, Taker::Operator(_) | Taker::Return) =>
            {
                error
                    .hint(tr!("A `$` takes the whole rest of its line. Keep the call's answer in \
                               a variable first."))
            }
            _ => match example(wanted) {
                // Translators: {wanted} is such as "an `Int`".
                Some(value) => error.hint(tr!(
                    "Use {wanted} here, such as `{example}`.",
                    wanted = needed,
                    example = value
                )),
                None => error.hint(tr!("Use one of the alias's own values, with `::`.")),
            },
        }
        .into()
    }

    /// Says that `code` is of the type `found`, and not the one that `taker` needs.
    fn mismatch(&self, taker: Taker, wanted: &str, code: &str, found: &str) -> String {
        match taker {
            // Translators: {wanted} and {found} are such as "an `Int`".
            Taker::Variable(name) => tr!(
                "{variable} holds {wanted}, but {code} is {found}.",
                variable = quote(self.text(name)),
                wanted,
                code,
                found
            ),
            // Translators: {wanted} and {found} are such as "an `Int`".
            Taker::Word(word) => tr!(
                "{word} needs {wanted}, but {code} is {found}.",
                word = quote(self.text(word)),
                wanted,
                code,
                found
            ),
            // Translators: {wanted} and {found} are such as "an `Int`".
            Taker::Operator(symbol) => tr!(
                "Here `{operator}` needs {wanted}, but {code} is {found}.",
                operator = self.text(symbol),
                wanted,
                code,
                found
            ),
            // Translators: {wanted} and {found} are such as "an `Int`".
            Taker::Return => tr!(
                "This function gives back {wanted}, but {code} is {found}.",
                wanted,
                code,
                found
            ),
        }
    }

    pub(super) fn wrong_count(
        &self,
        name: Span,
        parameters: &[Type],
        given: usize,
    ) -> Box<Diagnostic> {
        let (text, source) = (self.text(name), self.tokens.source());
        if self.tokens.at(Kind::Foreign) {
            return self.foreign(self.tokens.peek().span).into();
        }
        if given == 0
            && matches!(
                self.tokens.peek().kind,
                Kind::Lower | Kind::Upper | Kind::Number | Kind::Truth(_)
            )
        {
            let message = phrase!("A `$` is missing between the function and its values.");
            return self.missing("$", message);
        }
        let kinds: Vec<String> =
            parameters.iter().map(|kind| self.names.type_in_words(*kind)).collect();
        let function = quote(text);
        let message = match kinds.len() {
            0 => tr!(
                "{function} needs no values, but it was given {number}.",
                function,
                number = given
            ),
            // Translators: {types} is such as "an `Int` and a `Dir`".
            count => trn!(
                "{function} needs {count} value ({types}), but it was given {given}.",
                "{function} needs {count} values ({types}), but it was given {given}.",
                function,
                count,
                types = all_of(&kinds[..count.min(8)]),
                given
            ),
        };
        let error = Diagnostic::error(name, message);
        let examples: Option<Vec<&str>> = parameters.iter().map(|kind| example(*kind)).collect();
        match examples {
            Some(values) if given == 0 => {
                error.replacing(source, name, &format!("{text}$ {}", values.join(", ")))
            }
            _ if parameters.is_empty() => error.hint(tr!("Write its name alone, with no `$`.")),
            _ => error.hint(tr!("Values follow `$`, with commas between them. A `$` takes the \
                                 whole rest of its line.")),
        }
        .into()
    }

    /// The error for a `symbol` that should come next.
    pub(super) fn missing(&self, symbol: &str, message: Phrase) -> Box<Diagnostic> {
        let end = self.tokens.previous().span.end;
        let (gap, space) = (Span::new(end, end), if symbol == "=" { " " } else { "" });
        let error = Diagnostic::error(gap, message);
        error.replacing(self.tokens.source(), gap, &format!("{space}{symbol}")).into()
    }

    /// The error for a next token that is not what is `wanted`.
    pub(super) fn unexpected(&self, wanted: Phrase) -> Box<Diagnostic> {
        let next = self.tokens.peek();
        let is_keyword = KEYWORDS.iter().any(|(_, kind)| *kind == next.kind);
        match next.kind {
            Kind::Foreign => self.foreign(next.span),
            Kind::Line(_) => self.tokens.nothing_follows(wanted),
            _ if is_keyword => {
                self.tokens.unexpected(wanted).hint(tr!("That is one of NiLang's own words."))
            }
            _ => self.tokens.unexpected(wanted),
        }
        .into()
    }
}

fn spaces(count: usize) -> String {
    // Translators: blanks, as in "This line starts with 2 spaces".
    trn!("{count} space", "{count} spaces", count)
}

fn example(kind: Type) -> Option<&'static str> {
    match kind {
        Type::Int => Some("1"),
        Type::Bool => Some("True"),
        Type::Dir => Some("dir::front"),
        _ => None,
    }
}
