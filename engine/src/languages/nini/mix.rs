//! `rgb(...)` and `hsl(...)`: a colour whose numbers are sums.

use super::calc;
use super::lexer::{Kind, Token, span_of};
use super::line::Line;
use super::mistakes::mixing;
use super::statement::{Argument, Expression};
use super::value::Value;
use crate::color::Color;
use crate::color::mixing::Model;
use crate::message::diagnostic::Diagnostic;

/// Three or four sums, and what they say of a colour.
pub(super) struct Mix {
    pub(super) model: Model,
    pub(super) parts: Vec<Argument>,
    pub(super) has_counter: bool,
}

/// Parses the name of `model` and its brackets.
pub(super) fn parse(line: &mut Line, model: Model) -> Result<Expression, Diagnostic> {
    let start = *line;
    if line.word(line.at) != model.name() {
        return Err(mixing::with_alpha(line, model));
    }
    line.at += 2;
    let mut parts = Vec::new();
    let mut numbers = Vec::new();
    while parts.is_empty() || line.eat(',') {
        let first = line.at;
        let sum = calc::parse_sum(line).map_err(|error| mixing::bad_part(&start, model, error))?;
        if let [only] = line.tokens[first..line.at]
            && let Kind::Number(number) = only.kind
        {
            numbers.push(number);
        }
        parts.push(Argument { span: line.since(first), expression: Expression::Sum(sum) });
    }
    if !line.eat(')') {
        return Err(mixing::unclosed(&start, model, line));
    }
    if !(3..=4).contains(&parts.len()) {
        return Err(mixing::wrong_count(line.since(start.at), model, parts.len()));
    }
    let has_counter = line.tokens[start.at..line.at].iter().any(|it| it.kind == Kind::Counter);
    // Warnings can judge a colour that is written out, as they do a name.
    Ok(match model.mix(&numbers).filter(|_| numbers.len() == parts.len()) {
        Some(color) => Expression::Literal(value(color)),
        None => Expression::Mix(Box::new(Mix { model, parts, has_counter })),
    })
}

/// The colour that starts with `name`, one of a line's `tokens`, if its numbers are written out.
pub(super) fn written_at(source: &str, tokens: &[Token], name: &Token) -> Option<Color> {
    let at = tokens.iter().position(|token| token.span == name.span)?;
    let mut line = Line { at, ..Line::new(source, tokens, span_of(tokens)) };
    match line.value().ok()?.expression {
        Expression::Literal(value) => value.color(),
        _ => None,
    }
}

pub(super) fn value(color: Color) -> Value {
    Value::Text(color.hex().into())
}
