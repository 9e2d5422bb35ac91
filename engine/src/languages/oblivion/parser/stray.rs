//! What to say about text that is not Oblivion, most of it a habit from another language.

use super::Parser;
use super::mistakes::NO_MINUS;
use crate::languages::oblivion::code::OPERATORS;
use crate::languages::oblivion::lexer::{self, Kind};
use crate::languages::script::Token;
use crate::message::diagnostic::Diagnostic;
use crate::message::words::quote;
use crate::tr;

impl Parser<'_> {
    /// The error for a token that is wrong wherever it stands.
    pub(super) fn stray(&self, token: Token<Kind>) -> Box<Diagnostic> {
        let (span, text) = (token.span, self.tokens.text(token));
        let error = |message: String, hint: String| Diagnostic::error(span, message).hint(hint);
        let unknown =
            |hint: String| error(tr!("Oblivion has no {code}.", code = quote(text)), hint);
        let before_minus = text
            .strip_suffix('-')
            .filter(|rest| *rest == "=" || OPERATORS.iter().any(|(known, _)| known == rest));
        Box::new(match (text, before_minus) {
            (".", _) => error(
                tr!("This dot is in the wrong place."),
                tr!("One dot goes straight after a name, as in `xs.0`, or between digits, as in \
                     `0.5`."),
            ),
            (";" | ":", _) => self.replace(unknown(tr!("Take it away.")), span, ""),
            ("!", _) => unknown(tr!("For “not”, compare with false: `false == ready`.")),
            ("+=" | "-=" | "*=" | "/=" | "++" | "--", _) => {
                unknown(tr!("Write the whole sum, like this: `n = n + 1`."))
            }
            (_, Some(operator)) => {
                self.replace(unknown(NO_MINUS.into()), span, &format!("{operator} 0 - "))
            }
            _ if text.starts_with('#') || text.starts_with("//") || text.starts_with("/*") => {
                error(
                    tr!("Oblivion has no comments."),
                    tr!("Take this away, and let good names tell the story."),
                )
            }
            _ if text.starts_with(['"', '\'']) => error(
                tr!("Oblivion has no text in quotes."),
                tr!("Outside a function, `print(hello)` prints a single word."),
            ),
            _ if text.starts_with(lexer::is_operator_part) => unknown(tr!(
                "Its operators are {operators}",
                operators = OPERATORS.map(|(known, _)| known).join(" ")
            )),
            _ if text.contains(char::is_alphabetic) => error(
                tr!("{word} has a letter that Oblivion cannot read.", word = quote(text)),
                tr!("Use only a to z, A to Z and `_`."),
            ),
            _ => unknown(tr!("Take it away.")),
        })
    }
}
