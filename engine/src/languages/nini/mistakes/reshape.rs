//! The right numbers in the wrong brackets.

use super::maths;
use crate::languages::nini::functions;
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::scope::{DEFAULT_PAPER, paper_value};
use crate::languages::nini::table::{self, Figure, Instruction};
use crate::languages::nini::value::Value;

/// The numbers among `tokens`, set out as a form of `instruction` that takes just so many, whatever
/// brackets and commas they had. It starts with a space.
pub(super) fn reshape(source: &str, tokens: &[Token], instruction: &Instruction) -> Option<String> {
    let numbers = numbers(source, tokens)?;
    let (written_points, brackets) = points(source, tokens);
    if instruction.op.figure() == Some(Figure::Polygon) {
        // Where a point lacks a number, the rest would pair up wrongly.
        let is_clear = written_points == brackets || brackets == 1;
        return (is_clear && numbers.len() >= 6).then(|| as_corners(&numbers));
    }
    let mut fitting = Vec::new();
    for form in instruction.forms {
        for length in table::required(form)..=form.len() {
            let count =
                |kind| form[..length].iter().filter(|parameter| parameter.kind == kind).count();
            let pairs = count(table::Kind::Pair);
            let is_numeric =
                [table::Kind::Color, table::Kind::Name, table::Kind::Text].map(count) == [0; 3];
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

/// `numbers` in pairs. One that is left over is the angle.
fn as_corners(numbers: &[&str]) -> String {
    let value = |pair: &[&str]| match pair {
        [x, y] => format!(" [{x},{y}]"),
        angle => format!(" {}", angle.concat()),
    };
    numbers.chunks(2).map(value).collect()
}

/// How many brackets among `tokens` hold just one comma, and how many there are. Those of a sum
/// do not count.
fn points(source: &str, tokens: &[Token]) -> (usize, usize) {
    let mut outside_sums = Vec::new();
    let mut rest = tokens;
    while let Some(first) = rest.first() {
        let is_sum = functions::opens_sum(&first.keyword(source));
        outside_sums.push(*first);
        rest = &rest[maths::operand_length(rest).filter(|_| is_sum).unwrap_or(1)..];
    }
    let is_point = |group: &&[Token]| {
        let inside = group.iter().take_while(|token| !token.is_any("])"));
        inside.filter(|token| token.is(',')).count() == 1
    };
    let groups =
        || outside_sums.split(|token| token.is_any("[(")).skip(1).filter(|group| !group.is_empty());
    (groups().filter(is_point).count(), groups().count())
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
            Kind::Word if !functions::opens_sum(&first.keyword(source)) => return None,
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
