//! Variables that are misspelt, marked with another sign, or made too late.

use super::Case;
use crate::color::Color;
use crate::languages::nini::cure::trial;
use crate::languages::nini::lexer::{Kind, plain_text, span_of};
use crate::languages::nini::scope;
use crate::languages::nini::table::Op;
use crate::message::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::message::suggest;
use crate::message::words::quote;
use crate::tr;

/// The name of the variable at fault, if there is no such variable.
pub(super) fn unknown_name(case: &Case) -> Option<String> {
    let line = &case.line;
    let index = line
        .tokens
        .iter()
        .position(|token| token.span == case.fault && token.kind == Kind::Variable)?;
    let name = plain_text(line.text(case.fault))[1..].to_owned();
    let is_being_made = index == 1 && line.op() == Some(Op::Data);
    (case.scope.get(&name).is_none() && !is_being_made).then_some(name)
}

pub(super) fn misspelt(case: &Case) -> Option<Diagnostic> {
    let name = unknown_name(case)?;
    let message =
        tr!("There is no variable called {variable}.", variable = quote(&format!("${name}")));
    let error = Diagnostic::error(case.fault, message).of_kind(DiagnosticKind::UnknownVariable);
    let own = suggest::likeliest(&name, case.scope.names_near(&name)).map(str::to_owned);
    if let Some(known) = own.or_else(|| paper_variable(&name)) {
        let variable = format!("${known}");
        let mut error = error.hint(tr!("Did you mean `{word}`?", word = variable));
        if known.to_lowercase() == name.to_lowercase() {
            error = error.hint(tr!("Big and small letters are different."));
        } else if suggest::skeleton(&known) == suggest::skeleton(&name) {
            error =
                error.hint(tr!("The two names look alike, but one of their letters is different."));
        }
        return Some(error.replacing(case.line.source, case.fault, &variable));
    }
    Color::named(&name)?;
    Some(error.hint(tr!("A colour's name needs no `$`.")).replacing(
        case.line.source,
        case.fault,
        &name,
    ))
}

fn paper_variable(name: &str) -> Option<String> {
    let name = match &*name.to_uppercase().replace('_', "") {
        "PAPERWIDTH" => "PW".to_owned(),
        "PAPERHEIGHT" => "PH".to_owned(),
        other => other.to_owned(),
    };
    scope::is_paper_variable(&name).then_some(name)
}

pub(super) fn made_later(case: &Case) -> Option<Diagnostic> {
    let name = unknown_name(case)?;
    let made_at = case.outline.below(case.place).find(|&below| case.outline.makes(below, &name))?;
    let making = case.outline.text(made_at);
    if making.matches(&format!("${name}")).count() > 1 {
        return None;
    }
    let message = tr!(
        "There is no variable called {variable} yet: it is made further down.",
        variable = quote(&format!("${name}"))
    );
    let error =
        case.propose(case.fault, message, &format!("{making}\n{}", case.text(case.line.tokens)));
    Some(error.hint(tr!("Lines run from top to bottom, so its `data` line must come first.")))
}

/// `data $r 12,5` is a fraction if the lines below use it as a number, and otherwise a point.
pub(super) fn two_ways_to_read_a_comma(case: &Case) -> Option<Diagnostic> {
    let [name, whole, comma, part] = case.line.rest() else { return None };
    if case.line.op() != Some(Op::Data) || !comma.is(',') || !whole.is_number() || !part.is_number()
    {
        return None;
    }
    let (message, mark) = match case.line.text(part.span).len() {
        3 => (tr!("Write big numbers without a comma."), ""),
        _ => (tr!("A number with a fraction has a dot, not a comma."), "."),
    };
    let as_number = case.edited(&[(Span::new(whole.span.end, part.span.start), mark.into())]);
    let name = plain_text(case.line.text(name.span));
    let used_at = case
        .outline
        .below(case.place)
        .find(|&below| case.outline.mentions(below, name.trim_start_matches('$')))?;
    let lines = [as_number.clone(), "repeat 2".to_owned(), case.outline.text(used_at).to_owned()];
    trial::run(&lines, case.scope, false).ok()?;
    Some(case.propose(whole.span.to(part.span), message, &as_number))
}

/// `£size`, `#size`, `size$` or `${size}`.
pub(super) fn other_sign(case: &Case) -> Option<Diagnostic> {
    let tokens = case.line.tokens;
    for at in 0..tokens.len() {
        let hashed = case.line.text(tokens[at].span).trim_start_matches('#');
        let is_variable =
            (at == 1 && case.line.op() == Some(Op::Data)) || case.scope.get(hashed).is_some();
        let (written, name) = match &tokens[at..] {
            [sign, name, ..]
                if sign.is_any("£€¥₹₽¢§&@") && name.kind == Kind::Word && !name.spaced =>
            {
                (2, name)
            }
            [name, ..] if name.kind == Kind::Hex && is_variable => (1, name),
            [name, sign, ..] if name.kind == Kind::Word && sign.is('$') && !sign.spaced => {
                (2, name)
            }
            [sign, open, name, close, ..]
                if sign.is('$') && open.is_any("{(") && close.is_any("})") =>
            {
                (4, name)
            }
            _ => continue,
        };
        let span = span_of(&tokens[at..at + written]);
        let variable = format!("${}", case.line.text(name.span).trim_start_matches('#'));
        let message = tr!(
            "A variable is written with `$` and then its name: {variable}.",
            variable = quote(&variable)
        );
        return Some(case.propose(span, message, &case.edited(&[(span, variable)])));
    }
    None
}

/// `$my size` or `$my-size`, where there is a `$my_size` or a `$mysize`.
pub(super) fn name_in_pieces(case: &Case) -> Option<Diagnostic> {
    let tokens = case.line.tokens;
    for start in case.line.at..tokens.len() {
        for end in (start + 2..=tokens.len().min(start + 5)).rev() {
            let span = span_of(&tokens[start..end]);
            let written = case.line.text(span).trim_start_matches('$');
            let names = ["_", ""].map(|joint| written.replace([' ', '-'], joint));
            let Some(name) =
                names.iter().find(|name| *name != written && case.scope.get(name).is_some())
            else {
                continue;
            };
            let variable = format!("${name}");
            let message =
                tr!("A variable's name is one word: {variable}.", variable = quote(&variable));
            return Some(case.propose(span, message, &case.edited(&[(span, variable)])));
        }
    }
    None
}
