//! Tools and directives that are set too late.

use super::drawn::{arguments, literal};
use crate::cell::Cell;
use crate::color::Color;
use crate::languages::nini::picture::Step;
use crate::languages::nini::statement::{Body, Statement};
use crate::languages::nini::table::{Figure, Op};
use crate::languages::nini::value::Value;
use crate::message::diagnostic::Diagnostic;
use crate::message::words::quote;
use crate::scene::{Point, Scene};
use crate::tr;

/// Settings below the last shape of a picture that is known to be finished.
pub(super) fn too_late(
    cell: &Cell,
    statements: &[Statement],
    steps: &[Step],
    scene: &Scene,
) -> Vec<Diagnostic> {
    let last_shape = statements.iter().rposition(|line| line.op().is_some_and(Op::is_shape));
    let Some(last_shape) = last_shape.filter(|_| cell.is_last) else { return Vec::new() };
    let (above, below) = statements.split_at(last_shape + 1);
    let mut warnings = Vec::new();
    // A `- order` is of use if there is a step below it to move.
    let last_step = steps.last().map_or(0, |step| step.line().start);
    let mut told = Vec::new();
    for setting in below {
        let Some(op) = setting.op() else { continue };
        let is_idle = match op {
            Op::Order => last_step < setting.span.start,
            _ => op.is_directive() || op.is_tool(),
        };
        if !is_idle || told.contains(&op) || is_put_back(op, setting) {
            continue;
        }
        told.push(op);
        if !op.is_tool() || runs_last(setting, cell, steps, scene) {
            warnings.push(late_setting(cell.code(), op, setting, above));
        }
    }
    warnings
}

/// Tidy people end by putting things back as they found them.
fn is_put_back(op: Op, setting: &Statement) -> bool {
    match arguments(setting).first().and_then(literal) {
        Some(Value::Number(number)) => number == if op == Op::PenSize { 1.0 } else { 0.0 },
        Some(Value::Pair(center)) => center == Point::default(),
        Some(color) => color.color() == Some(Color::BLACK),
        None => false,
    }
}

/// A tool that is written last still comes before the shapes of a higher layer.
fn runs_last(tool: &Statement, cell: &Cell, steps: &[Step], scene: &Scene) -> bool {
    let Some(own) = steps.iter().rfind(|step| step.line() == tool.span) else { return false };
    let is_top_own = scene.provenances.0.last().is_some_and(|top| top.cell == cell.number);
    is_top_own && steps.iter().all(|step| step.order <= own.order)
}

fn late_setting(source: &str, op: Op, setting: &Statement, above: &[Statement]) -> Diagnostic {
    let name = match &setting.body {
        Body::Call(call) => call.instruction.name,
        _ => "",
    };
    let would_change = |shape: Op| match (op, shape) {
        (Op::PenSize | Op::PenColor, _) => matches!(shape, Op::Draw(_)),
        (Op::BrushColor, _) => matches!(shape, Op::Paint(_)),
        (Op::Rotate, Op::Draw(Figure::Circle) | Op::Paint(Figure::Circle)) => false,
        _ => shape.is_shape(),
    };
    let cure = match above.iter().rfind(|line| line.op().is_some_and(would_change)) {
        Some(shape) => {
            let code = quote(shape.span.text(source));
            tr!(
                "It changes only the shapes below it. To change {code}, move it above that line.",
                code
            )
        }
        None => tr!("Add a shape below it, or take this line away."),
    };
    let instruction = quote(name);
    let message =
        tr!("This {instruction} does nothing, because no shape comes after it.", instruction);
    Diagnostic::warning(setting.span, message).hint(cure)
}
