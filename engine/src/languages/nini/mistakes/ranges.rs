//! Numbers that are too big, below 0 or not whole.

use crate::languages::nini::statement::Argument;
use crate::languages::nini::table::{Kind, Parameter};
use crate::languages::nini::value::{LARGEST, number_text};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;

pub(in crate::languages::nini) fn out_of_range(
    source: &str,
    span: Span,
    number: f64,
) -> Diagnostic {
    let (written, number_text) = (span.text(source), number_text(number));
    let subject = if written.parse::<f64>().is_ok() {
        format!("{} is", quote(written))
    } else {
        format!("{} comes to {number_text}, which is", quote(written))
    };
    let (fault, cure) = if number > 0.0 { ("big", "smaller") } else { ("far below 0", "bigger") };
    Diagnostic::error(span, format!("{subject} too {fault}.")).hint(format!(
        "Nini's numbers have a limit: they go from -{LARGEST} to {LARGEST}. Use a {cure} one."
    ))
}

/// Fails if `number` is negative or has a fraction where `parameter` allows none.
pub(in crate::languages::nini) fn check_number(
    source: &str,
    parameter: &Parameter,
    argument: &Argument,
    number: f64,
) -> Result<(), Diagnostic> {
    let wanted = match parameter.kind {
        Kind::Size | Kind::Count if number < 0.0 => "0 or more",
        // A sum such as 0.1 * 30 misses its whole number by a hair.
        Kind::Count if (number - number.round()).abs() > 1e-9 => "a whole number",
        _ => return Ok(()),
    };
    let error = Diagnostic::error(
        argument.span,
        format!("The {} must be {wanted}, but this is {}.", parameter.noun, number_text(number)),
    );
    Err(match argument.span.text(source).parse::<f64>() {
        Ok(_) if number < 0.0 => error.replacing(source, argument.span, &number_text(-number)),
        Ok(_) => error.hint("Leave out the dot and the digits after it."),
        Err(_) if number < 0.0 => {
            error.hint("It cannot be negative. Check the sum or the variable that gives it.")
        }
        Err(_) => error.hint("Put `round( )` around the sum, inside `calc`."),
    })
}
