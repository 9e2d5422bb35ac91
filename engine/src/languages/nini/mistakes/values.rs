//! One value that is of the wrong kind, or has no meaning where it stands.

use super::numbers;
use crate::languages::nini::counter::Counter;
use crate::languages::nini::scope::Scope;
use crate::languages::nini::value::Value;
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::message::words::quote;
use crate::{phrase, tr};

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
    subject: Phrase,
) -> Diagnostic {
    // Translators: it completes "The width must be ...".
    let error = wrong_kind(context, span, value, subject, phrase!("a number"));
    let Value::Text(text) = value else { return error };
    match numbers::meant(text).filter(|_| error.fix.is_none()) {
        Some(number) if span.text(context.source).starts_with('$') => {
            error.hint(mend_data(span.text(context.source), &number))
        }
        Some(number) => error.hint(phrase!("Write just the number, in digits.")).replacing(
            context.source,
            span,
            &number,
        ),
        None => error,
    }
}

pub(super) fn not_a_color(context: Context, span: Span, value: &Value) -> Diagnostic {
    // Translators: it completes "The value must be ...".
    let wanted = phrase!("a colour");
    // Translators: what an instruction is given, as in "The value must be a colour".
    wrong_kind(context, span, value, phrase!("the value"), wanted)
}

pub(super) fn mend_data(variable: &str, value: &str) -> String {
    tr!(
        "Change the line that makes it to {code}.",
        code = quote(&format!("data {variable} {value}"))
    )
}

pub(super) fn wrong_kind(
    context: Context,
    span: Span,
    value: &Value,
    subject: Phrase,
    wanted: Phrase,
) -> Diagnostic {
    if let Some(error) = missing_dollar(context, span) {
        return error;
    }
    let (written, value) = (span.text(context.source), value.in_words());
    let message = if written.starts_with('$') {
        let variable = quote(written);
        // Translators: "The width must be a number, but `$w` holds the colour `red`."
        tr!(
            "{Subject} must be {kind}, but {variable} holds {value}.",
            subject,
            kind = wanted,
            variable,
            value
        )
    } else {
        // Translators: "The width must be a number, but this is the colour `red`."
        tr!("{Subject} must be {kind}, but this is {value}.", subject, kind = wanted, value)
    };
    Diagnostic::error(span, message)
}

pub(super) fn missing_dollar(context: Context, span: Span) -> Option<Diagnostic> {
    let word = span.text(context.source);
    context.scope.get(word).map(|_| {
        Diagnostic::error(
            span,
            tr!("The variable {word} needs its `$` in front.", word = quote(word)),
        )
        .replacing(context.source, span, &format!("${word}"))
    })
}

/// Looking for the name that was meant is slow, so `cure` does it, for the first few mistakes.
pub(in crate::languages::nini) fn unknown_variable(name: &str, span: Span) -> Diagnostic {
    let (variable, making) = (quote(&format!("${name}")), quote(&format!("data ${name} 50")));
    Diagnostic::error(span, tr!("There is no variable called {variable}.", variable))
        .of_kind(DiagnosticKind::UnknownVariable)
        .hint(tr!("Make it on a line above this one, like this: {example}.", example = making))
}

pub(in crate::languages::nini) fn no_counter(span: Span, counter: Counter) -> Diagnostic {
    let (message, cure) = match counter {
        Counter::Skipped => (
            phrase!(
                "`#` has no value here, because `repeat` does not repeat a line that starts with a dash."
            ),
            phrase!(
                "Use `#` in the shape's own line, like this: `paint box [0,0] 80 10 calc(# * 30)`."
            ),
        ),
        Counter::UsedUp => (
            phrase!(
                "`#` has no value here: `repeat` repeats only one instruction, and the one above used it up."
            ),
            phrase!(
                "Move the `repeat` to just above this line, or give this line a `repeat` of its own."
            ),
        ),
        _ => (
            phrase!("`#` counts the rounds of a `repeat`, but this line is not repeated."),
            phrase!("Put a line such as `repeat 10` straight above it."),
        ),
    };
    Diagnostic::error(span, message).hint(cure)
}
