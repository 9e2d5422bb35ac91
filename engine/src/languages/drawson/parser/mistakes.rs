//! What to say when the next token is not the one that the grammar wants.

use super::Parser;
use crate::color::Color;
use crate::languages::drawson::code::Operator;
use crate::languages::drawson::lexer::{INSTRUCTIONS, Kind, SETTINGS, SHAPES};
use crate::languages::script::Token;
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest::closest;
use crate::message::words::{any_of, quote, sentences};
use crate::{phrase, tr};

pub(super) const FOR_FORM: Phrase = phrase!("A `for` loop starts like this: `for n in 1 5 {`.");

pub(super) fn unclosed_block(open: Span) -> Box<Diagnostic> {
    Diagnostic::error(open, tr!("This `{` is never closed."))
        .hint(tr!("Put a `}` after the last line of the loop."))
        .into()
}

impl Parser<'_> {
    pub(super) fn not_a_statement(&self) -> Diagnostic {
        let (Token { kind, span }, word) = (self.tokens.peek(), self.word());
        if kind == Kind::Semicolon {
            let error = Diagnostic::error(span, tr!("This `;` is one too many."));
            return self.replace(
                error.hint(tr!("One `;` ends an instruction, and a `}` needs none.")),
                span,
                "",
            );
        }
        if kind != Kind::Word {
            // Translators: as in "There must be {wanted} here".
            return self.misplaced(phrase!("wanted" => "an instruction, such as `draw` or `let`,"));
        }
        if let Some(error) = self.shorthand() {
            return error;
        }
        let error = Diagnostic::error(
            span,
            tr!("Drawson has no instruction called {word}.", word = quote(word)),
        );
        match word {
            "if" | "else" => error.hint(tr!(
                "Use a `while` loop that makes its own test false, so that it runs only once."
            )),
            "repeat" => error.hint(FOR_FORM),
            "paper" => error
                .hint(tr!("There is no paper to set up: the picture grows to fit what you draw.")),
            "pen" | "brush" => error
                .hint(tr!("Use `set color` and `set thickness` for the pen, and `set paint` for \
                           the brush.")),
            "paint" if self.tokens.ahead(1).kind == Kind::Word => {
                self.replace(error.hint(tr!("Use `fill` for a solid shape.")), span, "fill")
            }
            "data" | "var" | "int" | "const" => {
                self.replace(error.hint(tr!("Use `let` to make a variable.")), span, "let")
            }
            _ if SHAPES.contains(&word) => {
                self.rewrite(error.hint(tr!("Put `draw` before a shape.")), span, |shape| {
                    format!("draw {shape}")
                })
            }
            _ if SETTINGS.contains(&word) => {
                self.rewrite(error.hint(tr!("Put `set` before it.")), span, |name| {
                    format!("set {name}")
                })
            }
            _ if self.names.find(word).is_some() => error.hint(tr!(
                "To change the variable, put `=` and a number after {variable}.",
                variable = quote(word)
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
            tr!("Drawson has no {code}.", code = format!("`{sign}{}`", self.tokens.text(second))),
        );
        Some(self.replace(
            error.hint(tr!("Write the whole sum.")),
            name.span.to(span),
            &format!("{variable} = {variable} {sign}{amount}"),
        ))
    }

    pub(super) fn not_a_shape(&self) -> Diagnostic {
        let (span, word) = (self.tokens.peek().span, self.word());
        let error =
            Diagnostic::error(span, tr!("Drawson has no shape called {word}.", word = quote(word)));
        match word {
            // Translators: as in "There must be {wanted} here".
            "" => self.misplaced(phrase!("wanted" => "a shape")).hint(choices(&SHAPES)),
            "line" => {
                let error = Diagnostic::error(span, tr!("A line has no inside to fill."))
                    .hint(tr!("Use `draw` for a line."));
                self.replace(error, self.tokens.previous().span, "draw")
            }
            "box" | "square" | "rectangle" => {
                self.replace(error.hint(tr!("A box is called `rect` here.")), span, "rect")
            }
            _ => self.one_of(error, &SHAPES),
        }
    }

    pub(super) fn not_a_setting(&self) -> Diagnostic {
        let message = tr!("Drawson cannot set {word}.", word = quote(self.word()));
        match self.word() {
            // Translators: as in "There must be {wanted} here".
            "" => self.misplaced(phrase!("wanted" => "the thing to set")).hint(choices(&SETTINGS)),
            _ => self.one_of(Diagnostic::error(self.tokens.peek().span, message), &SETTINGS),
        }
    }

    pub(super) fn not_a_color(&self) -> Diagnostic {
        const FORM: Phrase =
            phrase!("Write `#` and six digits from 0 to 9 or a to f, such as `#ff8800`.");
        let token = self.tokens.peek();
        if !matches!(token.kind, Kind::Word | Kind::Color) {
            // Translators: as in "There must be {wanted} here".
            return self.misplaced(phrase!("wanted" => "a colour")).hint(FORM);
        }
        let text = self.tokens.text(token);
        let error = Diagnostic::error(
            token.span,
            tr!("{word} is not a colour in Drawson.", word = quote(text)),
        )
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
                // Translators: as in "There must be {wanted} here".
                .misplaced(phrase!("wanted" => "a name"))
                .hint(tr!("A name is a letter, and then more letters or digits."));
        }
        let message = tr!(
            "`{word}` is one of Drawson's own words, so it cannot be a variable.",
            word = self.word()
        );
        Diagnostic::error(self.tokens.peek().span, message).hint(tr!("Choose another name."))
    }

    pub(super) fn not_a_value(&self) -> Box<Diagnostic> {
        let missing = || {
            self.tokens
                // Translators: as in "There must be {wanted} here".
                .unexpected(phrase!("wanted" => "a number or a variable"))
                .hint(tr!("Add one, such as `10`."))
        };
        self.stray().unwrap_or_else(missing).into()
    }

    pub(super) fn bad_number(&self) -> Diagnostic {
        let token = self.tokens.peek();
        let text = self.tokens.text(token);
        let number = quote(text);
        let (message, hint) = if text.contains('.') {
            (
                tr!("{number} is not a whole number.", number),
                tr!("Drawson has only whole numbers. To get two and a half times `n`, write \
                     `n * 5 / 2`."),
            )
        } else if text.starts_with('0') {
            (
                tr!("{number} starts with a 0.", number),
                tr!("Take the 0 away, or put a space after it if you meant two numbers."),
            )
        } else {
            (tr!("{number} is too big.", number), tr!("The biggest number is 9223372036854775807."))
        };
        let error = Diagnostic::error(token.span, message).hint(hint);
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
        needs: Phrase,
    ) -> Diagnostic {
        let source = self.tokens.source();
        if let Some(error) = self.stray() {
            return error.hint(needs);
        }
        let span = owner.to(self.tokens.previous().span);
        // Translators: it follows "`circle` needs 3 numbers".
        let has = tr!("This one has {number}.", number = found);
        let error = Diagnostic::error(span, sentences(&needs.to_string(), &has));
        let negatives = &self.negatives[..count.saturating_sub(found).min(self.negatives.len())];
        let Some(first) = negatives.first() else {
            return error.hint(if found < count {
                tr!("Add what is missing, with spaces between the numbers.")
            } else {
                tr!("Take some away.")
            });
        };
        let hint = tr!(
            "Drawson takes {number} away from the number before it, and that makes them one \
             number. Put a negative number in parentheses (round brackets).",
            number = quote(&first.text(source)[1..])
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
                .missing(";", phrase!("A `;` is missing at the end of this instruction."))
                .hint(tr!("Every instruction ends with a semicolon.")),
            false => self.stray().unwrap_or_else(|| {
                self.tokens
                    // Translators: as in "There must be {wanted} here".
                    .unexpected(phrase!("wanted" => "a `;`"))
                    .hint(tr!("The instruction is already whole. End it with `;`, or put a sign \
                               such as `+` before this."))
            }),
        }
    }

    pub(super) fn no_block(&self) -> Box<Diagnostic> {
        let missing = || {
            self.tokens
                .missing("{", phrase!("A `{` is missing before the lines to repeat."))
                .hint(tr!("Put them between `{` and `}`."))
        };
        self.stray().unwrap_or_else(missing).into()
    }

    pub(super) fn unclosed_bracket(&self) -> Box<Diagnostic> {
        let Token { kind, span } = self.tokens.peek();
        if kind == Kind::Equals {
            let error = Diagnostic::error(span, tr!("One `=` changes a variable."))
                .hint(tr!("To compare two numbers, write `==`."));
            return self.replace(error, span, "==").into();
        }
        let missing = phrase!("A `)` is missing here, to close the `(`.");
        self.stray().map_or_else(|| self.tokens.missing(")", missing), Box::new)
    }

    /// The next token is not what is `wanted`.
    pub(super) fn misplaced(&self, wanted: Phrase) -> Diagnostic {
        self.stray().unwrap_or_else(|| self.tokens.unexpected(wanted))
    }

    /// Offers the nearest of `words` in place of the next token, or else lists them.
    fn one_of(&self, error: Diagnostic, words: &[&str]) -> Diagnostic {
        match closest(self.word(), words.iter().copied()) {
            Some(word) => self.replace(
                error.hint(tr!("Did you mean `{word}`?", word)),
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

    pub(super) fn replace(&self, error: Diagnostic, span: Span, replacement: &str) -> Diagnostic {
        let mut error = error.replacing(self.tokens.source(), span, replacement);
        error.fix.take_if(|line| line.is_empty());
        error
    }
}

fn choices(words: &[&str]) -> String {
    let quoted: Vec<String> = words.iter().map(|word| quote(word)).collect();
    // Translators: {words} is such as "`circle`, `rect` or `line`".
    tr!("Choose {words}.", words = any_of(&quoted))
}
