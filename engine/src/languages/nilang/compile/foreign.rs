//! What to say about text that is not NiLang, most of it a habit from another language.

use super::Compiler;
use crate::languages::nilang::lexer::is_word;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::tr;

impl Compiler<'_> {
    pub(super) fn foreign(&self, span: Span) -> Diagnostic {
        let (text, source) = (self.text(span), self.tokens.source());
        let error = |message: String| Diagnostic::error(span, message);
        let absent = error(tr!("NiLang has no {code}.", code = quote(text)));
        match text {
            "(" | ")" | "[" | "]" | "{" | "}" => error(tr!("NiLang has no brackets.")).hint(tr!(
                "Work out part of a sum in a variable first. Give a function its values after `$`."
            )),
            "+=" | "-=" | "*=" | "/=" => {
                let name = self.text(self.tokens.previous().span);
                absent.hint(tr!("Write the sum out in full.")).replacing(
                    source,
                    span,
                    &format!("= {name} {}", &text[..1]),
                )
            }
            "//" => {
                error(tr!("In NiLang, a comment starts with `#`.")).replacing(source, span, "#")
            }
            "&&" | "&" => absent.replacing(source, span, "And"),
            "||" | "|" => absent.replacing(source, span, "Or"),
            "!" => absent.replacing(source, span, "Not "),
            "." => absent
                .hint(tr!("A scope and a name are joined by `::`."))
                .replacing(source, span, "::"),
            ";" => absent
                .hint(tr!("An instruction ends where its line ends."))
                .replacing(source, span, ""),
            "\"" | "'" => error(tr!("NiLang has no text."))
                .hint(tr!("Its values are whole numbers, `True`, `False` and directions.")),
            _ if text.starts_with(|first: char| first.is_ascii_digit()) => {
                error(tr!("{number} is not a whole number.", number = quote(text)))
                    .hint(tr!("A number in NiLang has only digits."))
            }
            _ if text.starts_with(is_word) => {
                error(tr!("{word} cannot be a name.", word = quote(text)))
                    .hint(tr!("A name may have only the letters a to z, in either case, digits \
                               and `_`."))
            }
            _ if text.starts_with(char::is_whitespace) => {
                error(tr!("This looks like a space, but it is not an ordinary one."))
                    .hint(tr!("Delete it and type a space."))
            }
            _ => absent.hint(tr!("Take it out.")),
        }
    }
}
