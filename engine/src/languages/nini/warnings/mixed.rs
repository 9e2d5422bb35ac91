//! Colours from `rgb` or `hsl` that cannot be what was meant.

use super::drawn::arguments;
use crate::languages::nini::counter::Counter;
use crate::languages::nini::ink;
use crate::languages::nini::statement::{Argument, Body, Expression, Statement};
use crate::languages::nini::table::Op;
use crate::languages::nini::value::number_text;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::phrase;

/// A colour that changes with `#`, above shapes of which none is repeated.
pub(super) fn nothing_to_count(statements: &[Statement]) -> Option<Diagnostic> {
    let has = |op: Op| statements.iter().any(|line| line.op() == Some(op));
    if has(Op::Repeat) || has(Op::Order) {
        return None;
    }
    let last_shape = statements.iter().rposition(|line| line.op().is_some_and(Op::is_shape))?;
    let tool = statements[..last_shape].iter().find(
        |line| matches!(&line.body, Body::Call(call) if ink::follows_shapes(call, Counter::Absent)),
    )?;
    let message =
        phrase!("`#` counts the rounds of a `repeat`, but no shape below is repeated, so it is 0.");
    let cure =
        phrase!("For many colours, put a line such as `repeat 10` straight above the shape.");
    Some(Diagnostic::warning(tool.span, message).hint(cure))
}

/// An opacity that was written as on the web, where it goes up to 1.
pub(super) fn opacity_out_of_one(source: &str, statements: &[Statement]) -> Vec<Diagnostic> {
    // Many coats of a faint colour make a glow.
    if statements.iter().any(|line| line.op() == Some(Op::Repeat)) {
        return Vec::new();
    }
    let warning = |line: &Statement| match &line.body {
        Body::Data(_, value) => too_faint(source, value),
        _ => too_faint(source, arguments(line).first()?),
    };
    statements.iter().filter_map(warning).collect()
}

fn too_faint(source: &str, color: &Argument) -> Option<Diagnostic> {
    let Expression::Literal(_) = color.expression else { return None };
    let written = color.span.text(source).strip_suffix(')')?.split(',').nth(3)?;
    let opacity: f64 = written.trim().parse().ok().filter(|&it| 0.0 < it && it <= 1.0)?;
    let span = Span::new(color.span.end - 1 - written.trim_start().len(), color.span.end - 1);
    let message =
        phrase!("This colour is almost invisible, because an opacity goes from 0 to 100.");
    Some(Diagnostic::warning(span, message).replacing(source, span, &number_text(opacity * 100.0)))
}
