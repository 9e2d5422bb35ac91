//! One value that is of the wrong kind, or has no meaning where it stands.

use super::numbers;
use crate::languages::nini::counter::Counter;
use crate::languages::nini::scope::Scope;
use crate::languages::nini::value::Value;
use crate::message::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::message::words::quote;

/// The text in which a value was written, and the variables there.
#[derive(Clone, Copy)]
pub(in crate::languages::nini) struct Context<'a> {
    pub(in crate::languages::nini) source: &'a str,
    pub(in crate::languages::nini) scope: &'a Scope,
}

pub(in crate::languages::nini) fn not_a_number(
    context: Context,
    span: Span,
    value: &Value,
    subject: &str,
) -> Diagnostic {
    let error = wrong_kind(context, span, value, subject, "a number");
    let Value::Text(text) = value else { return error };
    match numbers::meant(text).filter(|_| error.fix.is_none()) {
        Some(number) if span.text(context.source).starts_with('$') => {
            error.hint(mend_data(span.text(context.source), &number))
        }
        Some(number) => {
            error.hint("Write just the number, in digits.").replacing(context.source, span, &number)
        }
        None => error,
    }
}

pub(super) fn mend_data(variable: &str, value: &str) -> String {
    format!("Change the line that makes it to {}.", quote(&format!("data {variable} {value}")))
}

pub(super) fn wrong_kind(
    context: Context,
    span: Span,
    value: &Value,
    subject: &str,
    wanted: &str,
) -> Diagnostic {
    let written = span.text(context.source);
    let found = if written.starts_with('$') {
        format!("{} holds", quote(written))
    } else {
        "this is".to_owned()
    };
    let error = || {
        Diagnostic::error(
            span,
            format!("{subject} must be {wanted}, but {found} {}.", value.in_words()),
        )
    };
    missing_dollar(context, span).unwrap_or_else(error)
}

pub(super) fn missing_dollar(context: Context, span: Span) -> Option<Diagnostic> {
    let word = span.text(context.source);
    context.scope.get(word).map(|_| {
        Diagnostic::error(span, format!("The variable {} needs its `$` in front.", quote(word)))
            .replacing(context.source, span, &format!("${word}"))
    })
}

/// Looking for the name that was meant is slow, so `cure` does it, for the first few mistakes.
pub(in crate::languages::nini) fn unknown_variable(name: &str, span: Span) -> Diagnostic {
    let (variable, making) = (quote(&format!("${name}")), quote(&format!("data ${name} 50")));
    Diagnostic::error(span, format!("There is no variable called {variable}."))
        .of_kind(DiagnosticKind::UnknownVariable)
        .hint(format!("Make it on a line above this one, like this: {making}."))
}

pub(in crate::languages::nini) fn no_counter(span: Span, counter: Counter) -> Diagnostic {
    let (message, cure) = match counter {
        Counter::Skipped => (
            "`#` has no value here, because `repeat` does not repeat a line that starts with a dash.",
            "Use `#` in the shape's own line, like this: `paint box [0,0] 80 10 calc(# * 30)`.",
        ),
        Counter::UsedUp => (
            "`#` has no value here: `repeat` repeats only one instruction, and the one above used it up.",
            "Move the `repeat` to just above this line, or give this line a `repeat` of its own.",
        ),
        _ => (
            "`#` counts the rounds of a `repeat`, but this line is not repeated.",
            "Put a line such as `repeat 10` straight above it.",
        ),
    };
    Diagnostic::error(span, message).hint(cure)
}
