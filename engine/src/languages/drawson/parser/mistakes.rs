//! What to say when the next token is not the one that the grammar wants.

use super::Parser;
use crate::color::Color;
use crate::languages::drawson::code::Operator;
use crate::languages::drawson::lexer::{INSTRUCTIONS, Kind, SETTINGS, SHAPES};
use crate::languages::script::Token;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest::closest;
use crate::message::words::{join_words, quote};

pub(super) const FOR_FORM: &str = "A `for` loop starts like this: `for n in 1 5 {`.";

pub(super) fn unclosed_block(open: Span) -> Box<Diagnostic> {
    Diagnostic::error(open, "This `{` is never closed.")
        .hint("Put a `}` after the last line of the loop.")
        .into()
}

impl Parser<'_> {
    pub(super) fn not_a_statement(&self) -> Diagnostic {
        let (Token { kind, span }, word) = (self.tokens.peek(), self.word());
        if kind == Kind::Semicolon {
            let error = Diagnostic::error(span, "This `;` is one too many.");
            return self.replace(
                error.hint("One `;` ends an instruction, and a `}` needs none."),
                span,
                "",
            );
        }
        if kind != Kind::Word {
            return self.misplaced("an instruction, such as `draw` or `let`,");
        }
        if let Some(error) = self.shorthand() {
            return error;
        }
        let error =
            Diagnostic::error(span, format!("Drawson has no instruction called {}.", quote(word)));
        match word {
            "if" | "else" => error.hint(
                "Use a `while` loop that makes its own test false, so that it runs only once.",
            ),
            "repeat" => error.hint(FOR_FORM),
            "paper" => {
                error.hint("There is no paper to set up: the picture grows to fit what you draw.")
            }
            "pen" | "brush" => error.hint(
                "Use `set color` and `set thickness` for the pen, and `set paint` for the brush.",
            ),
            "paint" if self.tokens.ahead(1).kind == Kind::Word => {
                self.replace(error.hint("Use `fill` for a solid shape."), span, "fill")
            }
            "data" | "var" | "int" | "const" => {
                self.replace(error.hint("Use `let` to make a variable."), span, "let")
            }
            _ if SHAPES.contains(&word) => {
                self.rewrite(error.hint("Put `draw` before a shape."), span, |shape| {
                    format!("draw {shape}")
                })
            }
            _ if SETTINGS.contains(&word) => {
                self.rewrite(error.hint("Put `set` before it."), span, |name| format!("set {name}"))
            }
            _ if self.names.find(word).is_some() => error.hint(format!(
                "To change the variable, put `=` and a number after {}.",
                quote(word)
            )),
            _ => self.one_of(error, &INSTRUCTIONS),
        }
    }

    /// `n++` and `n += 2`, as other languages write them.
    fn shorthand(&self) -> Option<Diagnostic> {
        let [name, first, second] = [0, 1, 2].map(|count| self.tokens.ahead(count));
        let (variable, sign) = (self.tokens.text(name), self.tokens.text(first));
        let amount = match (first.kind, second.kind) {
            (Kind::Operator(Operator::Add | Operator::Subtract), same) if same == first.kind => {
                " 1"
            }
            (
                Kind::Operator(
                    Operator::Add | Operator::Subtract | Operator::Multiply | Operator::Divide,
                ),
                Kind::Equals,
            ) => "",
            _ => return None,
        };
        let span = first.span.to(second.span);
        let error = Diagnostic::error(
            span,
            format!("Drawson has no `{sign}{}`.", self.tokens.text(second)),
        );
        Some(self.replace(
            error.hint("Write the whole sum."),
            name.span.to(span),
            &format!("{variable} = {variable} {sign}{amount}"),
        ))
    }

    pub(super) fn not_a_shape(&self) -> Diagnostic {
        let (span, word) = (self.tokens.peek().span, self.word());
        let error =
            Diagnostic::error(span, format!("Drawson has no shape called {}.", quote(word)));
        match word {
            "" => self.misplaced("a shape").hint(choices(&SHAPES)),
            "line" => {
                let error = Diagnostic::error(span, "A line has no inside to fill.")
                    .hint("Use `draw` for a line.");
                self.replace(error, self.tokens.previous().span, "draw")
            }
            "box" | "square" | "rectangle" => {
                self.replace(error.hint("A box is called `rect` here."), span, "rect")
            }
            _ => self.one_of(error, &SHAPES),
        }
    }

    pub(super) fn not_a_setting(&self) -> Diagnostic {
        let message = format!("Drawson cannot set {}.", quote(self.word()));
        match self.word() {
            "" => self.misplaced("the thing to set").hint(choices(&SETTINGS)),
            _ => self.one_of(Diagnostic::error(self.tokens.peek().span, message), &SETTINGS),
        }
    }

    pub(super) fn not_a_color(&self) -> Diagnostic {
        const FORM: &str = "Write `#` and six digits from 0 to 9 or a to f, such as `#ff8800`.";
        let token = self.tokens.peek();
        if !matches!(token.kind, Kind::Word | Kind::Color) {
            return self.misplaced("a colour").hint(FORM);
        }
        let text = self.tokens.text(token);
        let error =
            Diagnostic::error(token.span, format!("{} is not a colour in Drawson.", quote(text)))
                .hint(FORM);
        let bare = text.trim_start_matches('#');
        match Color::named(bare).or_else(|| Color::from_hex(bare)) {
            Some(color) => self.replace(error, token.span, &color.solid().hex()),
            None => error,
        }
    }

    pub(super) fn not_a_name(&self) -> Diagnostic {
        if self.word().is_empty() {
            return self
                .misplaced("a name")
                .hint("A name is a letter, and then more letters or digits.");
        }
        let message =
            format!("`{}` is one of Drawson's own words, so it cannot be a variable.", self.word());
        Diagnostic::error(self.tokens.peek().span, message).hint("Choose another name.")
    }

    pub(super) fn not_a_value(&self) -> Box<Diagnostic> {
        let missing =
            || self.tokens.unexpected("a number or a variable").hint("Add one, such as `10`.");
        self.stray().unwrap_or_else(missing).into()
    }

    pub(super) fn bad_number(&self) -> Diagnostic {
        let token = self.tokens.peek();
        let text = self.tokens.text(token);
        let (message, hint) = if text.contains('.') {
            (
                "is not a whole number",
                "Drawson has only whole numbers. To get two and a half times `n`, write `n * 5 / 2`.",
            )
        } else if text.starts_with('0') {
            (
                "starts with a 0",
                "Take the 0 away, or put a space after it if you meant two numbers.",
            )
        } else {
            ("is too big", "The biggest number is 9223372036854775807.")
        };
        let error = Diagnostic::error(token.span, format!("{} {message}.", quote(text))).hint(hint);
        match text.parse::<f64>() {
            Ok(value) if value < 1e15 => {
                self.replace(error, token.span, &value.round().to_string())
            }
            _ => error,
        }
    }

    pub(super) fn wrong_count(
        &self,
        owner: Span,
        count: usize,
        found: usize,
        wanted: &[&str],
    ) -> Diagnostic {
        let source = self.tokens.source();
        let needs = format!(
            "`{}` needs {count} numbers: {}.",
            owner.text(source),
            join_words(wanted, "and")
        );
        if let Some(error) = self.stray() {
            return error.hint(needs);
        }
        let span = owner.to(self.tokens.previous().span);
        let error = Diagnostic::error(span, format!("{needs} This one has {found}."));
        let negatives = &self.negatives[..count.saturating_sub(found).min(self.negatives.len())];
        let Some(first) = negatives.first() else {
            return error.hint(if found < count {
                "Add what is missing, with spaces between the numbers."
            } else {
                "Take some away."
            });
        };
        let hint = format!(
            "Drawson takes {} away from the number before it, and that makes them one number. Put a negative number in parentheses (round brackets).",
            quote(&first.text(source)[1..])
        );
        let (mut mended, mut end) = (String::new(), first.start);
        for negative in negatives {
            mended += &format!(
                "{}({})",
                Span::new(end, negative.start).text(source),
                negative.text(source)
            );
            end = negative.end;
        }
        self.replace(error.hint(hint), Span::new(first.start, end), &mended)
    }

    pub(super) fn not_ended(&self) -> Diagnostic {
        let is_comment =
            self.tokens.at(Kind::Comment) || self.tokens.text(self.tokens.peek()).starts_with("//");
        let comment_follows = is_comment && self.tokens.ahead(1).kind != Kind::Semicolon;
        let is_over =
            self.tokens.at_line_start() || self.tokens.at_end() || self.tokens.at(Kind::CloseCurly);
        match is_over
            || comment_follows
            || self.at_statement()
            || INSTRUCTIONS.contains(&self.word())
        {
            true => self
                .tokens
                .missing(";", "at the end of this instruction")
                .hint("Every instruction ends with a semicolon."),
            false => self.stray().unwrap_or_else(|| {
                self.tokens.unexpected("a `;`").hint("The instruction is already whole. End it with `;`, or put a sign such as `+` before this.")
            }),
        }
    }

    pub(super) fn no_block(&self) -> Box<Diagnostic> {
        let missing = || {
            self.tokens
                .missing("{", "before the lines to repeat")
                .hint("Put them between `{` and `}`.")
        };
        self.stray().unwrap_or_else(missing).into()
    }

    pub(super) fn unclosed_bracket(&self) -> Box<Diagnostic> {
        let Token { kind, span } = self.tokens.peek();
        if kind == Kind::Equals {
            let error = Diagnostic::error(span, "One `=` changes a variable.")
                .hint("To compare two numbers, write `==`.");
            return self.replace(error, span, "==").into();
        }
        self.stray().map_or_else(|| self.tokens.missing(")", "here, to close the `(`"), Box::new)
    }

    /// The next token is not what is `wanted`.
    pub(super) fn misplaced(&self, wanted: &str) -> Diagnostic {
        self.stray().unwrap_or_else(|| self.tokens.unexpected(wanted))
    }

    /// The error for a next token that would be wrong anywhere in a statement.
    fn stray(&self) -> Option<Diagnostic> {
        let token = self.tokens.peek();
        let (span, text) = (token.span, self.tokens.text(token));
        let error = |message: &str, hint: &str| Diagnostic::error(span, message).hint(hint);
        let unknown = |hint: &str| error(&format!("Drawson has no {}.", quote(text)), hint);
        Some(match (token.kind, text) {
            (Kind::Comment, _) => error(
                "A comment cannot stand inside an instruction.",
                "Move it to after the `;` or the `{`.",
            ),
            (Kind::UnclosedComment, _) => {
                error("This comment is never closed.", "Put `*/` at its end.")
            }
            (Kind::Stray, "," | "..") => {
                let gap = if self.tokens.ahead(1).span.start == span.end { " " } else { "" };
                self.replace(unknown("Put only spaces between the numbers."), span, gap)
            }
            (Kind::Stray, "[" | "]") => {
                unknown("Write x and y with only a space between them: `draw circle 10 20 5;`.")
            }
            (Kind::Stray, "$") => self.replace(unknown("A variable is just its name."), span, ""),
            (Kind::Stray, "%") => {
                unknown("The remainder of `a` divided by `b` is `a - a / b * b`.")
            }
            (Kind::Stray, "&" | "|") => {
                self.replace(unknown("Write it twice."), span, &text.repeat(2))
            }
            (Kind::Stray, "−" | "–" | "—") => {
                self.replace(unknown("Type an ordinary minus sign."), span, "-")
            }
            (Kind::Stray, _) if text.starts_with("//") => {
                let error = error(
                    "`//` does not start a comment in Drawson.",
                    "Put a comment between `/*` and `*/`.",
                );
                self.replace(error, span, &format!("/* {} */", text[2..].trim()))
            }
            (Kind::Stray, _) if text.contains('_') => self.replace(
                error("A name cannot have a `_` in it.", "Use only letters and digits."),
                span,
                &text.replace('_', ""),
            ),
            (Kind::Stray, _) => unknown("Take it away."),
            _ => return None,
        })
    }

    /// Offers the nearest of `words` in place of the next token, or else lists them.
    fn one_of(&self, error: Diagnostic, words: &[&str]) -> Diagnostic {
        match closest(self.word(), words.iter().copied()) {
            Some(word) => self.replace(
                error.hint(format!("Did you mean `{word}`?")),
                self.tokens.peek().span,
                word,
            ),
            None => error.hint(choices(words)),
        }
    }

    pub(super) fn rewrite(
        &self,
        error: Diagnostic,
        span: Span,
        change: impl Fn(&str) -> String,
    ) -> Diagnostic {
        self.replace(error, span, &change(span.text(self.tokens.source())))
    }

    fn replace(&self, error: Diagnostic, span: Span, replacement: &str) -> Diagnostic {
        let mut error = error.replacing(self.tokens.source(), span, replacement);
        error.fix.take_if(|line| line.is_empty());
        error
    }
}

fn choices(words: &[&str]) -> String {
    format!(
        "Choose {}.",
        join_words(&words.iter().map(|word| quote(word)).collect::<Vec<_>>(), "or")
    )
}
