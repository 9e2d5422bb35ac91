//! What to say about text that is not Ninkasi, most of it a habit from another language.

use super::lexer::is_word;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;

/// The error for the foreign token at `span`, which follows the token at `previous`.
pub(super) fn explain(source: &str, span: Span, previous: Span) -> Diagnostic {
    let text = span.text(source);
    let error = |message: &str| Diagnostic::error(span, message);
    let absent = error(&format!("Ninkasi has no {}.", quote(text)));
    match text {
        "+=" | "-=" | "*=" | "/=" | "%=" => {
            let before = source[..previous.end.min(span.start)].trim_end_matches(|c| is_word(c) || ".[]".contains(c));
            let target = Span::new(before.len(), previous.end).text(source);
            absent.hint("Write the sum out in full.").replacing(source, span, &format!("= {target} {}", &text[..1]))
        }
        "!==" => absent.hint("Write `!=`, or `!(a === b)` to compare the types too.").replacing(source, span, "!="),
        "&" => absent.hint("For \"and\", write `&&`.").replacing(source, span, "&&"),
        "|" => absent.hint("For \"or\", write `||`.").replacing(source, span, "||"),
        "->" => absent.hint("Use a dot.").replacing(source, span, "."),
        "?" | ":" => absent.hint("Choose with `if` and `else`, and put their lines between `{` and `}`."),
        "**" | "^" => absent.hint("For a power, multiply: `x * x`."),
        "<<" | ">>" | "~" => absent.hint("It cannot work on bits. Use `*`, `/` and `%` instead."),
        "$" => absent.hint("A variable's name has nothing before it.").replacing(source, span, ""),
        _ if text.starts_with("/*") => error("Ninkasi has no `/* */` comments.").hint("Start each line with `//`."),
        _ if text.starts_with('#') => error("Ninkasi does not use `#`.")
            .hint("A comment starts with `//`, and a hex colour goes in double quotes, like `\"#ff8800\"`."),
        _ if text.starts_with('"') && source[span.end..].starts_with('\0') => {
            error("This text holds a zero byte, which text cannot hold.").hint("Type the line again.")
        }
        _ if text.starts_with('"') => error("This text has no `\"` at its end.")
            .hint("Close it on the same line. For a new line inside text, write `\\n`."),
        _ if text.starts_with(['\'', '‘', '“']) => {
            let inside = text.trim_matches(['\'', '‘', '’', '“', '”']);
            error("Text goes between straight double quotes.").replacing(source, span, &format!("\"{inside}\""))
        }
        _ if text.starts_with(|first: char| first.is_ascii_digit() || first == '.') => bad_number(source, span),
        _ if text.starts_with(is_word) => error(&format!("{} cannot be a name.", quote(text)))
            .hint("A name may have only the letters a to z, in either case, digits and `_`."),
        _ if text.starts_with(char::is_whitespace) => {
            error("This looks like a space, but it is not an ordinary one.").hint("Delete it and type a space.")
        }
        _ => absent.hint("Take it out, or put it in double quotes if it is text."),
    }
}

fn bad_number(source: &str, span: Span) -> Diagnostic {
    let text = span.text(source);
    let error =
        Diagnostic::error(span, format!("{} is not a number that Ninkasi can read.", quote(text)));
    if text.starts_with('.') {
        return error.hint("Put a 0 before the point.").replacing(
            source,
            span,
            &format!("0{text}"),
        );
    }
    error.hint("A number has only digits and at most one point, like `12` or `0.5`. A name cannot start with a digit.")
}
