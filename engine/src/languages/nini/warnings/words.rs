//! Code among the words of `paint text`, which is painted as it is written.

use super::drawn::{Drawn, arguments};
use crate::languages::nini::functions;
use crate::languages::nini::lexer::{self, Kind, Token};
use crate::languages::nini::statement::Expression;
use crate::message::diagnostic::Diagnostic;
use crate::message::words::quote;

pub(super) fn unworked(source: &str, line: &Drawn) -> Option<Diagnostic> {
    let painted = line.shapes[0].geometry.label()?.content;
    let [_, size, words] = arguments(line.statement) else { return None };
    let Expression::Text = words.expression else { return None };
    let tokens = lexer::tokens(source, words.span);
    let is_worked_size = !matches!(size.expression, Expression::Literal(_));

    let warning = |(at, token): (usize, &Token)| {
        let (text, next) = (token.span.text(source), tokens.get(at + 1));
        let is_name = text.chars().nth(1).is_some_and(char::is_alphabetic);
        let why = match token.kind {
            Kind::Variable if is_name && painted.contains(text) => {
                "No `data` line above makes a variable with this name. Check its spelling."
            }
            Kind::Counter if line.shapes.len() > 1 => {
                "`#` gives its number only when it is all of the words."
            }
            Kind::Word if functions::opens_sum(text) && next.is_some_and(|next| next.is('(')) => {
                "A sum is worked out only when it is all of the words, with its brackets closed. Among other words, use a variable."
            }
            Kind::Comment if token.spaced => "Put a note on a line of its own.",
            _ if at == 0 && is_worked_size && token.is_any("+-*/") && next?.is_number() => {
                "For a sum in the size, put `calc( )` round it."
            }
            _ => return None,
        };
        let message = format!("{} is painted just as it is written.", quote(text));
        Some(Diagnostic::warning(token.span, message).hint(why))
    };
    tokens.iter().enumerate().find_map(warning)
}
