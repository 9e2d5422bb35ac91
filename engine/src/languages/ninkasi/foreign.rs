//! What to say about text that is not Ninkasi, most of it a habit from another language.

use super::lexer::is_word;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::tr;

/// The error for the foreign token at `span`, which follows the token at `previous`.
pub(super) fn explain(source: &str, span: Span, previous: Span) -> Diagnostic {
    let text = span.text(source);
    let error = |message: String| Diagnostic::error(span, message);
    let absent = error(tr!("Ninkasi has no {code}.", code = quote(text)));
    match text {
        "+=" | "-=" | "*=" | "/=" | "%=" => {
            let before = source[..previous.end.min(span.start)]
                .trim_end_matches(|c| is_word(c) || ".[]".contains(c));
            let target = Span::new(before.len(), previous.end).text(source);
            absent.hint(tr!("Write the sum out in full.")).replacing(
                source,
                span,
                &format!("= {target} {}", &text[..1]),
            )
        }
        "!==" => absent
            .hint(tr!("Write `!=`, or `!(a === b)` to compare the types too."))
            .replacing(source, span, "!="),
        "&" => absent.hint(tr!("For \"and\", write `&&`.")).replacing(source, span, "&&"),
        "|" => absent.hint(tr!("For \"or\", write `||`.")).replacing(source, span, "||"),
        "->" => absent.hint(tr!("Use a dot.")).replacing(source, span, "."),
        "?" | ":" => absent
            .hint(tr!("Choose with `if` and `else`, and put their lines between `{` and `}`.")),
        "**" | "^" => absent.hint(tr!("For a power, multiply: `x * x`.")),
        "<<" | ">>" | "~" => {
            absent.hint(tr!("It cannot work on bits. Use `*`, `/` and `%` instead."))
        }
        "$" => {
            absent.hint(tr!("A variable's name has nothing before it.")).replacing(source, span, "")
        }
        _ if text.starts_with("/*") => {
            error(tr!("Ninkasi has no `/* */` comments.")).hint(tr!("Start each line with `//`."))
        }
        _ if text.starts_with('#') => error(tr!("Ninkasi does not use `#`."))
            .hint(tr!("A comment starts with `//`, and a hex colour goes in double quotes, like \
                       `\"#ff8800\"`.")),
        _ if text.starts_with('"') && source[span.end..].starts_with('\0') => {
            error(tr!("This text holds a zero byte, which text cannot hold."))
                .hint(tr!("Type the line again."))
        }
        _ if text.starts_with('"') => error(tr!("This text has no `\"` at its end."))
            .hint(tr!("Close it on the same line. For a new line inside text, write `\\n`.")),
        _ if text.starts_with(['\'', '‘', '“']) => {
            let inside = text.trim_matches(['\'', '‘', '’', '“', '”']);
            error(tr!("Text goes between straight double quotes.")).replacing(
                source,
                span,
                &format!("\"{inside}\""),
            )
        }
        _ if text.starts_with(|first: char| first.is_ascii_digit() || first == '.') => {
            bad_number(source, span)
        }
        _ if text.starts_with(is_word) => {
            error(tr!("{word} cannot be a name.", word = quote(text)))
                .hint(tr!("A name may have only the letters a to z, in either case, digits and \
                           `_`."))
        }
        _ if text.starts_with(char::is_whitespace) => {
            error(tr!("This looks like a space, but it is not an ordinary one."))
                .hint(tr!("Delete it and type a space."))
        }
        _ => absent.hint(tr!("Take it out, or put it in double quotes if it is text.")),
    }
}

fn bad_number(source: &str, span: Span) -> Diagnostic {
    let text = span.text(source);
    let error = Diagnostic::error(
        span,
        tr!("{word} is not a number that Ninkasi can read.", word = quote(text)),
    );
    if text.starts_with('.') {
        return error.hint(tr!("Put a 0 before the point.")).replacing(
            source,
            span,
            &format!("0{text}"),
        );
    }
    error.hint(tr!("A number has only digits and at most one point, like `12` or `0.5`. A name \
                    cannot start with a digit."))
}
