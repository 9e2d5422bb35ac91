//! What to say about text that is not Drawson, most of it a habit from another language.

use super::Parser;
use crate::languages::drawson::lexer::Kind;
use crate::message::diagnostic::Diagnostic;
use crate::message::words::quote;
use crate::tr;

impl Parser<'_> {
    /// The error for a next token that would be wrong anywhere in a statement.
    pub(super) fn stray(&self) -> Option<Diagnostic> {
        let token = self.tokens.peek();
        let (span, text) = (token.span, self.tokens.text(token));
        let error = |message: String, hint: String| Diagnostic::error(span, message).hint(hint);
        let unknown = |hint: String| error(tr!("Drawson has no {code}.", code = quote(text)), hint);
        Some(match (token.kind, text) {
            (Kind::Comment, _) => error(
                tr!("A comment cannot stand inside an instruction."),
                tr!("Move it to after the `;` or the `{`."),
            ),
            (Kind::UnclosedComment, _) => {
                error(tr!("This comment is never closed."), tr!("Put `*/` at its end."))
            }
            (Kind::Stray, "," | "..") => {
                let gap = if self.tokens.ahead(1).span.start == span.end { " " } else { "" };
                self.replace(unknown(tr!("Put only spaces between the numbers.")), span, gap)
            }
            (Kind::Stray, "[" | "]") => unknown(tr!(
                "Write x and y with only a space between them: `draw circle 10 20 5;`."
            )),
            (Kind::Stray, "$") => {
                self.replace(unknown(tr!("A variable is just its name.")), span, "")
            }
            (Kind::Stray, "%") => {
                unknown(tr!("The remainder of `a` divided by `b` is `a - a / b * b`."))
            }
            (Kind::Stray, "&" | "|") => {
                self.replace(unknown(tr!("Write it twice.")), span, &text.repeat(2))
            }
            (Kind::Stray, "−" | "–" | "—") => {
                self.replace(unknown(tr!("Type an ordinary minus sign.")), span, "-")
            }
            (Kind::Stray, _) if text.starts_with("//") => {
                let error = error(
                    tr!("`//` does not start a comment in Drawson."),
                    tr!("Put a comment between `/*` and `*/`."),
                );
                self.replace(error, span, &format!("/* {} */", text[2..].trim()))
            }
            (Kind::Stray, _) if text.contains('_') => self.replace(
                error(tr!("A name cannot have a `_` in it."), tr!("Use only letters and digits.")),
                span,
                &text.replace('_', ""),
            ),
            (Kind::Stray, _) => unknown(tr!("Take it away.")),
            _ => return None,
        })
    }
}
