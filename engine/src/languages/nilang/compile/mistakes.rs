//! Explaining mistakes, and finding where to go on.

use super::Compiler;
use super::expression::Typed;
use crate::languages::nilang::lexer::{INDENT, KEYWORDS, Kind, is_word};
use crate::languages::nilang::types::Type;
use crate::languages::script::Parsed;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::{count, join_words, quote};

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
                self.missing(":", "at the end of this line")
            } else {
                self.unexpected("a `:`")
            });
        }
        if self.at_line_end() || self.tokens.at(Kind::Foreign) {
            return self.end_line();
        }
        let error = Diagnostic::error(
            self.tokens.peek().span,
            "Nothing may follow the `:` on the same line.",
        );
        Err(error.hint("Move this to the next line, four spaces further in.").into())
    }

    pub(super) fn end_line(&self) -> Parsed<()> {
        let next = self.tokens.peek();
        let error = Diagnostic::error(
            next.span,
            format!("The line should end before {}.", quote(self.text(next.span))),
        );
        Err(match next.kind {
            Kind::Line(_) | Kind::End => return Ok(()),
            Kind::Foreign => self.foreign(next.span),
            Kind::Colon => error.hint(
                "Only `If`, `Elif`, `Else`, `While`, `Fun`, `Scope` and `Alias` lines end in `:`.",
            ),
            Kind::Dollar => error.hint(
                "Only a function takes values after `$`, and its name starts with a capital.",
            ),
            _ => error.hint("Write one instruction on each line."),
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
        let message = format!(
            "This line starts with {}, but it needs {}.",
            count(blanks.range().len(), "space"),
            count(wanted, "space")
        );
        let hint = format!(
            "The lines under a `:` all stand exactly {INDENT} spaces further in than it. Other lines line up."
        );
        self.tokens.report(Diagnostic::error(blanks, message).hint(hint));
    }

    #[inline(never)]
    pub(super) fn empty_block(&mut self) {
        // Any other ending has been reported already.
        let colon = self.tokens.previous();
        if colon.kind == Kind::Colon {
            let error = Diagnostic::error(colon.span, "No lines belong to this `:`.");
            self.tokens
                .report(error.hint("Put at least one line under it, four spaces further in."));
        }
    }

    pub(super) fn refuse_else_if(&mut self) -> Parsed<()> {
        if !self.tokens.at(Kind::If) {
            return Ok(());
        }
        let span = self.tokens.previous().span.to(self.tokens.peek().span);
        let error = Diagnostic::error(span, "In NiLang, `Else If` is one word: `Elif`.");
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
            Diagnostic::error(span, "After `$`, each name comes first and its type second.");
        Err(error.replacing(self.tokens.source(), span, &swapped).into())
    }

    pub(super) fn no_first_value(&self, name: Span, kind: Type) -> Box<Diagnostic> {
        let error = Diagnostic::error(
            name,
            format!("{} needs a value to start with.", quote(self.text(name))),
        );
        match example(kind).filter(|_| self.at_line_end()) {
            Some(value) => error.replacing(
                self.tokens.source(),
                name,
                &format!("{} = {value}", self.text(name)),
            ),
            None => error.hint("Put `=` and a value after its name."),
        }
        .into()
    }

    #[inline(never)]
    pub(super) fn may_not_return(&mut self, name: Span, kind: Type) {
        let (text, kind) = (quote(self.text(name)), self.names.type_in_words(kind));
        let error = Diagnostic::error(
            name,
            format!("{text} must give back {kind}, but it could end without one."),
        );
        self.tokens.report(
            error.hint("End it with a `Return` line that is not inside an `If` or a `While`."),
        );
    }

    pub(super) fn wrong_type(&self, value: Typed, wanted: Type, who: &str) -> Box<Diagnostic> {
        let text = self.text(value.span);
        if value.kind == Type::Nothing {
            let error = Diagnostic::error(
                value.span,
                format!("{} gives nothing back, so it is not a value.", quote(text)),
            );
            return error.hint("Put it on a line of its own.").into();
        }
        let (found, needed) =
            (self.names.type_in_words(value.kind), self.names.type_in_words(wanted));
        let error = Diagnostic::error(
            value.span,
            format!("{who} {needed}, but {} is {found}.", quote(text)),
        );
        let before = self.tokens.source()[..value.span.start].trim_end();
        match (wanted, value.kind) {
            (Type::Bool, Type::Int) if before.ends_with("Not") => {
                error.hint("`Not` takes only the value next to it. Turn the comparison round: `!=` for `==`, `>=` for `<`.")
            }
            (Type::Bool, Type::Int) => error.hint("Compare it with something, such as `> 0`, to get `True` or `False`."),
            (_, Type::Dir) if before.ends_with('$') && !who.starts_with('`') => {
                error.hint("A `$` takes the whole rest of its line. Keep the call's answer in a variable first.")
            }
            _ => match example(wanted) {
                Some(value) => error.hint(format!("Use {needed} here, such as `{value}`.")),
                None => error.hint("Use one of the alias's own values, with `::`."),
            },
        }
        .into()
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
            return self.missing("$", "between the function and its values");
        }
        let kinds: Vec<String> =
            parameters.iter().map(|kind| self.names.type_in_words(*kind)).collect();
        let wanted = match kinds.len() {
            0 => "no values".to_owned(),
            number => {
                let first_few = join_words(&kinds[..number.min(8)], "and");
                format!("{} ({first_few})", count(number, "value"))
            }
        };
        let error = Diagnostic::error(
            name,
            format!("{} needs {wanted}, but it was given {given}.", quote(text)),
        );
        let examples: Option<Vec<&str>> = parameters.iter().map(|kind| example(*kind)).collect();
        match examples {
            Some(values) if given == 0 => error.replacing(source, name, &format!("{text}$ {}", values.join(", "))),
            _ if parameters.is_empty() => error.hint("Write its name alone, with no `$`."),
            _ => error.hint("Values follow `$`, with commas between them. A `$` takes the whole rest of its line."),
        }
        .into()
    }

    /// The error for a `symbol` that should come next.
    pub(super) fn missing(&self, symbol: &str, place: &str) -> Box<Diagnostic> {
        let end = self.tokens.previous().span.end;
        let (gap, space) = (Span::new(end, end), if symbol == "=" { " " } else { "" });
        let error = Diagnostic::error(gap, format!("A `{symbol}` is missing {place}."));
        error.replacing(self.tokens.source(), gap, &format!("{space}{symbol}")).into()
    }

    /// The error for a next token that is not what is `wanted`.
    pub(super) fn unexpected(&self, wanted: &str) -> Box<Diagnostic> {
        let (previous, next) = (self.tokens.previous().span, self.tokens.peek());
        let is_keyword = KEYWORDS.iter().any(|(_, kind)| *kind == next.kind);
        match next.kind {
            Kind::Foreign => self.foreign(next.span),
            Kind::Line(_) => Diagnostic::error(
                previous,
                format!("After {} there must be {wanted}.", quote(self.text(previous))),
            ),
            _ if is_keyword => {
                self.tokens.unexpected(wanted).hint("That is one of NiLang's own words.")
            }
            _ => self.tokens.unexpected(wanted),
        }
        .into()
    }

    fn foreign(&self, span: Span) -> Diagnostic {
        let (text, source) = (self.text(span), self.tokens.source());
        let error = |message: &str| Diagnostic::error(span, message);
        let absent = error(&format!("NiLang has no {}.", quote(text)));
        match text {
            "(" | ")" | "[" | "]" | "{" | "}" => error("NiLang has no brackets.").hint(
                "Work out part of a sum in a variable first. Give a function its values after `$`.",
            ),
            "+=" | "-=" | "*=" | "/=" => {
                let name = self.text(self.tokens.previous().span);
                absent.hint("Write the sum out in full.").replacing(
                    source,
                    span,
                    &format!("= {name} {}", &text[..1]),
                )
            }
            "//" => error("In NiLang, a comment starts with `#`.").replacing(source, span, "#"),
            "&&" | "&" => absent.replacing(source, span, "And"),
            "||" | "|" => absent.replacing(source, span, "Or"),
            "!" => absent.replacing(source, span, "Not "),
            "." => {
                absent.hint("A scope and a name are joined by `::`.").replacing(source, span, "::")
            }
            ";" => {
                absent.hint("An instruction ends where its line ends.").replacing(source, span, "")
            }
            "\"" | "'" => error("NiLang has no text.")
                .hint("Its values are whole numbers, `True`, `False` and directions."),
            _ if text.starts_with(|first: char| first.is_ascii_digit()) => {
                error(&format!("{} is not a whole number.", quote(text)))
                    .hint("A number in NiLang has only digits.")
            }
            _ if text.starts_with(is_word) => error(&format!("{} cannot be a name.", quote(text)))
                .hint("A name may have only the letters a to z, in either case, digits and `_`."),
            _ if text.starts_with(char::is_whitespace) => {
                error("This looks like a space, but it is not an ordinary one.")
                    .hint("Delete it and type a space.")
            }
            _ => absent.hint("Take it out."),
        }
    }
}

fn example(kind: Type) -> Option<&'static str> {
    match kind {
        Type::Int => Some("1"),
        Type::Bool => Some("True"),
        Type::Dir => Some("dir::front"),
        _ => None,
    }
}
