//! What to say when the next token is not the one that the grammar wants.

use super::Parser;
use crate::color::Color;
use crate::languages::oblivion::code::{Builtin, Operator};
use crate::languages::oblivion::lexer::{self, Bracket, COLOR_NAMES, Kind};
use crate::languages::script::Token;
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest::closest;
use crate::message::words::{any_of, quote};
use crate::{phrase, tr};

pub(super) const NO_MINUS: Phrase =
    phrase!("There is no minus sign for a single number: write `0 - 5` for minus five.");

impl Parser<'_> {
    pub(super) fn not_a_statement(&self) -> Box<Diagnostic> {
        let (token, next) = (self.tokens.peek(), self.tokens.ahead(1));
        let error = |message: String| Diagnostic::error(token.span, message);
        Box::new(match token.kind {
            Kind::Word if next.kind == Kind::Stray && self.on_one_line(token, next) => {
                return self.stray(next);
            }
            Kind::Word => self.idle_word(token, next),
            Kind::Equals
                if self.tokens.previous().kind != Kind::Close && !self.tokens.at_line_start() =>
            {
                let error = error(tr!("One `=` gives a value to a plain name."));
                match self.tokens.previous().kind {
                    Kind::Word => self.replace(
                        error.hint(tr!("To compare two things, write `==`.")),
                        token.span,
                        "==",
                    ),
                    _ => error.hint(tr!("To compare two things, write `==`.")),
                }
            }
            Kind::Operator(_) if self.tokens.previous().kind == Kind::Shut(Bracket::Round) => {
                error(tr!("The answer to this is never used.")).hint(tr!(
                    "Start the line with `draw`, `return` or `name =`, or put it all in \
                     `print( )`."
                ))
            }
            Kind::Open(Bracket::Round) if self.is_function(self.tokens.previous()) => self
                .spaced_call(
                    error(tr!("These brackets belong to nothing.")),
                    self.tokens.previous(),
                    token.span,
                ),
            Kind::Open(Bracket::Round) | Kind::Color if !self.tokens.at_line_start() => {
                error(tr!("This is not joined to what stands before it."))
                    .hint(tr!("Put `->` or `*>` between two points, and a colour first: \
                               `draw #red |= (0, 0) -> (9, 9)`."))
            }
            Kind::Open(Bracket::Round) | Kind::Color => {
                error(tr!("A line of Oblivion cannot start with a point or a colour."))
                    .hint(tr!("To draw it, put `draw` first."))
            }
            Kind::Shut(_) => self.spare_closer(),
            _ => {
                return self.misplaced(
                    // Translators: as in "There must be {wanted} here".
                    phrase!("wanted" => "an instruction, such as `draw` or `size = 10`,"),
                );
            }
        })
    }

    /// A statement starts with a word that is neither called nor assigned.
    fn idle_word(&self, token: Token<Kind>, next: Token<Kind>) -> Diagnostic {
        let word = self.tokens.text(token);
        let error = Diagnostic::error(
            token.span,
            tr!("Oblivion does not know what to do with {word}.", word = quote(word)),
        );
        let is_known = Builtin::named(word).is_some() || self.names.find(word).is_some();
        let keyword = closest(word, ["draw", "def", "return", "if", "else"]).filter(|_| !is_known);
        match (word, keyword) {
            ("end", _) => {
                self.replace(error.hint(tr!("A `_` closes a `def` or an `if`.")), token.span, "_")
            }
            ("for" | "while", _) => error
                .hint(tr!("To do something again, use `repeat(3, { ... })`, or a function that \
                           calls itself.")),
            ("let" | "var" | "data", _) => self.replace(
                error.hint(tr!("A name needs only `=` to get a value.")),
                Span::new(token.span.start, next.span.start),
                "",
            ),
            ("paint" | "fill", _) => {
                error.hint(tr!("For a solid shape, `draw` points that are joined with `*>`."))
            }
            ("elif" | "elsif", _) => {
                error.hint(tr!("Write `else` and then a whole new `if`, with a `_` for each."))
            }
            (_, Some(keyword)) => self.replace(
                error.hint(tr!("Did you mean `{word}`?", word = keyword)),
                token.span,
                keyword,
            ),
            _ if next.kind == Kind::Open(Bracket::Round) && self.on_one_line(token, next) => {
                self.spaced_call(error, token, next.span)
            }
            _ if next.kind == Kind::Dot && self.tokens.ahead(3).kind == Kind::Equals => error
                .hint(tr!("Lists and points never change. Make a changed copy of a list like \
                           this: `xs = xs.0 => 5`.")),
            _ if word.starts_with('_') && !is_known => {
                error.hint(tr!("Put a space after a `_` that closes a block."))
            }
            _ => error.hint(tr!(
                "Use `print( )` to see a value, `draw` to draw it, or `=` to give it a name. A \
                 call needs `( )`."
            )),
        }
    }

    fn spaced_call(&self, error: Diagnostic, name: Token<Kind>, brackets: Span) -> Diagnostic {
        let error = error
            .hint(tr!("A call has no space before its `(`. With a space, the brackets make a \
                       point."));
        self.replace(error, Span::new(name.span.end, brackets.start), "")
    }

    pub(super) fn not_a_value(&self) -> Box<Diagnostic> {
        let (token, next) = (self.tokens.peek(), self.tokens.ahead(1));
        match token.kind {
            Kind::Operator(Operator::Subtract) => {
                let error = Diagnostic::error(
                    token.span,
                    tr!("This `-` has nothing before it to take away from."),
                )
                .hint(NO_MINUS);
                self.replace(error, Span::new(token.span.start, next.span.start), "0 - ").into()
            }
            Kind::Equals if self.tokens.previous().kind == Kind::Word => self.not_a_statement(),
            Kind::Stray | Kind::Dot => self.stray(token),
            _ => {
                // Translators: as in "There must be {wanted} here".
                let wanted = phrase!("wanted" => "a value");
                let error = match self.tokens.at_line_start() {
                    true => self.tokens.nothing_follows(wanted),
                    false => self.tokens.unexpected(wanted),
                };
                error.hint(tr!("Add one, such as a number, a point or a name.")).into()
            }
        }
    }

    pub(super) fn not_a_name(&self) -> Box<Diagnostic> {
        let token = self.tokens.peek();
        let word = self.tokens.text(token);
        let (message, hint) = match token.kind {
            Kind::Word if word.contains(|character: char| character.is_ascii_digit()) => (
                tr!("{word} cannot be a name, because it has a digit in it.", word = quote(word)),
                tr!("Use only letters and `_`, as in `side_two`."),
            ),
            Kind::Word | Kind::Def | Kind::If | Kind::Else | Kind::Draw | Kind::Return => (
                tr!(
                    "{word} cannot be a name, because it is one of Oblivion's own words.",
                    word = quote(word)
                ),
                // Translators: another name.
                tr!("Choose another."),
            ),
            // Translators: as in "There must be {wanted} here".
            _ => return self.misplaced(phrase!("wanted" => "a name")),
        };
        Diagnostic::error(token.span, message).hint(hint).into()
    }

    pub(super) fn not_a_color(&self) -> Box<Diagnostic> {
        let token = self.tokens.peek();
        let written = self.tokens.text(token);
        let error = Diagnostic::error(
            token.span,
            tr!("{word} is not a colour in Oblivion.", word = quote(written)),
        )
        // Translators: {colours} is a list of English names, which are code.
        .hint(tr!("After `#` comes {colours}.", colours = any_of(&COLOR_NAMES)))
        .hint(tr!("Or write 3 or 6 digits from 0 to 9 or a to f, such as `#f80`."));
        let exact = Color::named(&written[1..])
            .filter(|_| !COLOR_NAMES.contains(&&*written[1..].to_lowercase()));
        let near = || closest(&written[1..], COLOR_NAMES).map(|name| format!("#{name}"));
        Box::new(match exact.map(|color| color.solid().hex()).or_else(near) {
            Some(meant) => self.replace(error, token.span, &meant),
            None => error,
        })
    }

    /// The round brackets at `span`, which follow `before`, hold `count` values.
    pub(super) fn not_a_point(
        &self,
        before: Token<Kind>,
        span: Span,
        count: usize,
    ) -> Box<Diagnostic> {
        let error = Diagnostic::error(
            span,
            tr!(
                "Round brackets make a point, which needs 2 numbers. This has {number}.",
                number = count
            ),
        );
        let inside = span.text(self.tokens.source());
        let minus =
            inside.find(", -").map(|at| at + 2).or_else(|| inside.find(",-").map(|at| at + 1));
        Box::new(match minus {
            _ if self.is_function(before) => self.spaced_call(error, before, span),
            Some(at) if count == 1 => {
                let error = error
                    .hint(tr!("A comma counts only as a space, so the `-` joins the two numbers \
                               into one."))
                    .hint(NO_MINUS);
                self.replace(error, Span::new(span.start + at, span.start + at + 1), "0 - ")
            }
            _ if count == 1 && inside.contains(lexer::is_operator_part) => error
                .hint(tr!("Parentheses never group a sum: Oblivion always works from right to \
                           left."))
                .hint(tr!("Put the part to do first at the end, or give it a name on a line of \
                           its own.")),
            _ => error.hint(tr!("Write x and then y, like this: `(10, 20)`.")),
        })
    }

    pub(super) fn not_a_place(&self, left: Span) -> Box<Diagnostic> {
        Diagnostic::error(
            left,
            tr!("On the left of `=>` there must be an item of a list, such as `xs.0`."),
        )
        .hint(tr!("To join points, write `->`. For “at least”, write `>=`."))
        .into()
    }

    pub(super) fn unclosed(&self, opener: Token<Kind>) -> Box<Diagnostic> {
        let error = Diagnostic::error(
            opener.span,
            tr!("This `{opener}` is never closed.", opener = self.tokens.text(opener)),
        );
        let last = self.tokens.previous();
        let closer = match opener.kind {
            Kind::Open(Bracket::Round) => ")",
            Kind::Open(Bracket::Square) => "]",
            Kind::Open(Bracket::Curly) => "}",
            _ => {
                let hint = tr!("Put a `_` after its last line. Each `def` and each `if` needs \
                                one, even an `if` after `else`.");
                return error.hint(hint).into();
            }
        };
        let error = error.hint(tr!("Put a `{bracket}` at its end.", bracket = closer));
        let next = self.tokens.peek();
        Box::new(match next.kind {
            _ if !self.on_one_line(opener, last) => error,
            Kind::Shut(_) if self.on_one_line(last, next) => self.replace(error, next.span, closer),
            _ => self.replace(error, Span::new(last.span.end, last.span.end), closer),
        })
    }

    pub(super) fn spare_closer(&self) -> Diagnostic {
        let token = self.tokens.peek();
        match token.kind {
            Kind::Else => Diagnostic::error(token.span, tr!("This `else` has no `if`."))
                .hint(tr!("The `_` of an `if` comes after its `else` part, not before.")),
            _ => Diagnostic::error(
                token.span,
                tr!("This `{closer}` has nothing to close.", closer = self.tokens.text(token)),
            )
            .hint(tr!("Take it away.")),
        }
    }

    /// The comparison at `span` has an `&&` or `||` in its `right` side.
    pub(super) fn swallowed_logic(
        &self,
        operator: Operator,
        span: Span,
        right: Span,
    ) -> Diagnostic {
        let right = quote(right.text(self.tokens.source()));
        let message = tr!(
            "Oblivion works from right to left, so it does {code} before the `{operator}`.",
            code = right,
            operator = operator.spelling()
        );
        Diagnostic::warning(span, message)
            .hint(tr!("Give the first test a name on a line of its own, such as `small = n < 5`."))
    }

    /// The next token is not what is `wanted`.
    pub(super) fn misplaced(&self, wanted: Phrase) -> Box<Diagnostic> {
        let token = self.tokens.peek();
        if matches!(token.kind, Kind::Stray | Kind::Dot) {
            self.stray(token)
        } else {
            self.tokens.unexpected(wanted).into()
        }
    }

    /// Whether `token` names a built-in function, or one that this cell has defined.
    fn is_function(&self, token: Token<Kind>) -> bool {
        let word = self.tokens.text(token);
        let is_defined = |name| self.bodies.iter().any(|body| body.name == Some(name));
        Builtin::named(word).is_some() || self.names.find(word).is_some_and(is_defined)
    }

    fn on_one_line(&self, first: Token<Kind>, second: Token<Kind>) -> bool {
        !Span::new(first.span.end, second.span.start)
            .text(self.tokens.source())
            .contains(['\n', '\r'])
    }

    pub(super) fn replace(&self, error: Diagnostic, span: Span, replacement: &str) -> Diagnostic {
        error.replacing(self.tokens.source(), span, replacement)
    }
}
