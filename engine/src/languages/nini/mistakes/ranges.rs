//! Numbers that are too big, below 0 or not whole.

use crate::languages::nini::statement::Argument;
use crate::languages::nini::table::{Kind, Parameter};
use crate::languages::nini::value::{LARGEST, number_text};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::{quote, sentences};
use crate::{phrase, tr};

pub(in crate::languages::nini) fn out_of_range(
    source: &str,
    span: Span,
    number: f64,
) -> Diagnostic {
    let (is_plain, is_big) = (span.text(source).parse::<f64>().is_ok(), number > 0.0);
    let (written, number) = (quote(span.text(source)), number_text(number));
    let message = match (is_plain, is_big) {
        (true, true) => tr!("{number} is too big.", number = written),
        (true, false) => tr!("{number} is too far below 0.", number = written),
        (false, true) => tr!("{sum} comes to {number}, which is too big.", sum = written, number),
        (false, false) => {
            tr!("{sum} comes to {number}, which is too far below 0.", sum = written, number)
        }
    };
    let limit = tr!(
        "Nini's numbers have a limit: they go from {low} to {high}.",
        low = -LARGEST,
        high = LARGEST
    );
    let cure = match is_big {
        // Translators: a smaller number.
        true => tr!("Use a smaller one."),
        // Translators: a bigger number.
        false => tr!("Use a bigger one."),
    };
    Diagnostic::error(span, message).hint(sentences(&limit, &cure))
}

/// Fails if `number` is negative or has a fraction where `parameter` allows none.
pub(in crate::languages::nini) fn check_number(
    source: &str,
    parameter: &Parameter,
    argument: &Argument,
    number: f64,
) -> Result<(), Diagnostic> {
    let subject = parameter.noun;
    let message = match parameter.kind {
        Kind::Size | Kind::Count if number < 0.0 => {
            // Translators: {Subject} is a value's name, such as "the width".
            tr!(
                "{Subject} must be 0 or more, but this is {number}.",
                subject,
                number = number_text(number)
            )
        }
        // A sum such as 0.1 * 30 misses its whole number by a hair.
        Kind::Count if (number - number.round()).abs() > 1e-9 => {
            // Translators: {Subject} is a value's name, such as "the width".
            tr!(
                "{Subject} must be a whole number, but this is {number}.",
                subject,
                number = number_text(number)
            )
        }
        _ => return Ok(()),
    };
    let error = Diagnostic::error(argument.span, message);
    Err(match argument.span.text(source).parse::<f64>() {
        Ok(_) if number < 0.0 => error.replacing(source, argument.span, &number_text(-number)),
        Ok(_) => error.hint(phrase!("Leave out the dot and the digits after it.")),
        Err(_) if number < 0.0 => error
            .hint(phrase!("It cannot be negative. Check the sum or the variable that gives it.")),
        Err(_) => error.hint(phrase!("Put `round( )` around the sum, inside `calc`.")),
    })
}
