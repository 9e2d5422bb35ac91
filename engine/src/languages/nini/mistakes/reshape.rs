//! The right numbers in the wrong brackets.

use super::maths;
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::scope::{DEFAULT_PAPER, paper_value};
use crate::languages::nini::table::{self, Instruction};
use crate::languages::nini::value::Value;

/// The numbers among `tokens`, set out as a form of `instruction` that takes just so many, whatever
/// brackets and commas they had. It starts with a space.
pub(super) fn reshape(source: &str, tokens: &[Token], instruction: &Instruction) -> Option<String> {
    let numbers = numbers(source, tokens)?;
    let written_points = points(tokens);
    let mut fitting = Vec::new();
    for form in instruction.forms {
        for length in table::required(form)..=form.len() {
            let count =
                |kind| form[..length].iter().filter(|parameter| parameter.kind == kind).count();
            let pairs = count(table::Kind::Pair);
            let is_numeric = count(table::Kind::Color) + count(table::Kind::Name) == 0;
            if is_numeric && length + pairs == numbers.len() {
                fitting.push((&form[..length], pairs));
            }
        }
    }
    let (form, pairs) =
        fitting.iter().find(|(_, pairs)| *pairs == written_points).or(fitting.first())?;
    // A second point may be a far corner, and `000` is the end of a thousand.
    let is_size = numbers.starts_with(&["0", "0"]) && !tokens.iter().any(|token| token.is('-'));
    if (written_points > 1.max(*pairs) && *pairs > 0 && !is_size) || numbers.contains(&"000") {
        return None;
    }
    let mut numbers = numbers.into_iter();
    let value = |parameter: &table::Parameter| match parameter.kind {
        table::Kind::Pair => Some(format!(" [{},{}]", numbers.next()?, numbers.next()?)),
        _ => Some(format!(" {}", numbers.next()?)),
    };
    form.iter().map(value).collect()
}

/// How many brackets among `tokens` hold just one comma.
fn points(tokens: &[Token]) -> usize {
    let is_point = |group: &&[Token]| {
        let inside = group.iter().take_while(|token| !token.is_any("])"));
        inside.filter(|token| token.is(',')).count() == 1
    };
    tokens.split(|token| token.is_any("[(")).skip(1).filter(is_point).count()
}

/// The text of each number among `tokens`; `None` if something else than marks stands between.
fn numbers<'a>(source: &'a str, tokens: &[Token]) -> Option<Vec<&'a str>> {
    let mut found = Vec::new();
    let mut rest = tokens;
    while let Some(first) = rest.first() {
        let length = match first.kind {
            Kind::Symbol(mark) if "[](){}<>,;:=".contains(mark) => {
                rest = &rest[1..];
                continue;
            }
            Kind::Word if first.keyword(source) != "calc" => return None,
            Kind::Variable
                if matches!(
                    paper_value(first.span.text(source).trim_start_matches('$'), DEFAULT_PAPER),
                    Some(Value::Pair(_))
                ) =>
            {
                return None;
            }
            _ => maths::operand_length(rest)?,
        };
        found.push(span_of(&rest[..length]).text(source));
        rest = &rest[length..];
    }
    Some(found)
}
