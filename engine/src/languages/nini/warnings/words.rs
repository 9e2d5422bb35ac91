//! Code among the words of `paint text`, which is painted as it is written.

use super::drawn::{Drawn, arguments};
use crate::languages::nini::functions;
use crate::languages::nini::lexer::{self, Kind, Token};
use crate::languages::nini::statement::Expression;
use crate::message::diagnostic::Diagnostic;
use crate::message::words::quote;
use crate::{phrase, tr};

pub(super) fn unworked(source: &str, line: &Drawn) -> Option<Diagnostic> {
    let painted = line.shapes[0].geometry.label()?.content;
    let [_, size, words] = arguments(line.statement) else { return None };
    let Expression::Text = words.expression else { return None };
    let tokens = lexer::tokens(source, words.span);
    let is_worked_size = !matches!(size.expression, Expression::Literal(_));

    // `$a + $b = $c` is shown on purpose, and `$name + $friend` is no sum.
    let shows_sum = |sign: &Token| {
        let is_sum =
            |it: &[Token]| it[0].is_number() && it[1].kind == sign.kind && it[2].is_number();
        !painted.contains('=') && lexer::tokens_of(painted).windows(3).any(is_sum)
    };

    let warning = |(at, token): (usize, &Token)| {
        let (text, next) = (token.span.text(source), tokens.get(at + 1));
        let is_name = text.chars().nth(1).is_some_and(char::is_alphabetic);
        let why = match token.kind {
            Kind::Variable if is_name && painted.contains(text) => {
                phrase!("No `data` line above makes a variable with this name. Check its spelling.")
            }
            Kind::Counter if line.shapes.len() > 1 => {
                phrase!("`#` gives its number only when it is all of the words.")
            }
            Kind::Word if functions::opens_sum(text) && opens_brackets(&tokens[at + 1..]) => {
                phrase!(
                    "A sum is worked out only when it is all of the words, with its brackets closed. Among other words, use a variable."
                )
            }
            Kind::Comment if token.spaced => phrase!("Put a note on a line of its own."),
            _ if at == 0 && is_worked_size && token.is_any("+-*/") && next?.is_number() => {
                phrase!("For a sum in the size, put `calc( )` round it.")
            }
            _ if at > 0 && works_on_variable(&tokens[at - 1..]) && shows_sum(token) => {
                phrase!(
                    "To work out a sum, put `calc( )` round it. Among other words, work it out first with `data`."
                )
            }
            _ => return None,
        };
        let message = tr!("{code} is painted just as it is written.", code = quote(text));
        Some(Diagnostic::warning(token.span, message).hint(why))
    };
    tokens.iter().enumerate().find_map(warning)
}

/// Whether `tokens` start with a `(` that is not that of an aside: `random (not really)`.
fn opens_brackets(tokens: &[Token]) -> bool {
    matches!(tokens, [open, first, ..] if open.is('(') && !(open.spaced && first.kind == Kind::Word))
}

/// Whether `tokens` start as `$age + 1` does, and not as the scores `$us - $them` and `$mark/10`.
fn works_on_variable(tokens: &[Token]) -> bool {
    let [left, sign, right, ..] = tokens else { return false };
    let has_number = left.is_number() || right.is_number();
    let is_maths =
        sign.is_any("+*") || (has_number && (sign.is('-') || (sign.is('/') && sign.spaced)));
    is_maths && (left.kind == Kind::Variable || right.kind == Kind::Variable)
}
