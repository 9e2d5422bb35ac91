//! Tools and directives that no shape uses.

use super::drawn::{arguments, literal};
use crate::cell::Cell;
use crate::color::Color;
use crate::languages::nini::picture::{Action, Step};
use crate::languages::nini::statement::{Body, Statement};
use crate::languages::nini::table::{Figure, Op};
use crate::languages::nini::value::Value;
use crate::message::diagnostic::Diagnostic;
use crate::message::words::quote;
use crate::scene::{Geometry, Point, Scene, Shape, Style};

/// A colour was chosen for one tool, and then only the other tool was used.
pub(super) fn wrong_tool(
    cell: &Cell,
    statements: &[Statement],
    steps: &[Step],
    scene: &Scene,
) -> Option<Diagnostic> {
    let is_brush = |step: &Step| matches!(step.action, Action::BrushColor(_));
    let is_pen =
        |step: &Step| matches!(step.action, Action::PenColor(color) if color != Color::BLACK);
    let last_draw = steps.iter().rposition(|step| matches!(step.action, Action::Draw { .. }));
    let last_paint = steps.iter().rposition(|step| matches!(step.action, Action::Paint(_)));
    let mut shapes = scene.shapes.iter().filter(|shape| !is_signature(shape));
    let is_all_black = shapes.clone().all(|shape| shape.color == Color::BLACK);
    let (tool, last_shape, message, cure, other_tool) = match (last_draw, last_paint) {
        (Some(draw), None) if shapes.all(|shape| shape.style != Style::Fill) => (
            steps.iter().position(is_brush)?,
            draw,
            "This `brush color` does nothing, because `draw` uses the pen.",
            "Write `pen color` to colour an outline, or `paint` for a solid shape.",
            "pen color",
        ),
        (None, Some(paint)) if is_all_black && !steps.iter().any(is_brush) => {
            if shapes.any(|shape| shape.style != Style::Fill) {
                return None;
            }
            (
                steps.iter().position(is_pen)?,
                paint,
                "This `pen color` does nothing, because `paint` uses the brush.",
                "Write `brush color` to colour a solid shape, or `draw` for an outline.",
                "brush color",
            )
        }
        _ => return None,
    };
    let line = steps[tool].line();
    let warning = Diagnostic::warning(line, message).hint(cure);
    if !is_all_black || last_shape < tool {
        // The colour may be waiting for the next cell.
        return cell.is_last.then_some(warning);
    }
    let statement = statements.iter().find(|statement| statement.span == line)?;
    let Body::Call(call) = &statement.body else { return None };
    Some(warning.replacing(cell.code(), call.head, other_tool))
}

fn is_signature(shape: &Shape) -> bool {
    matches!(shape.geometry, Geometry::Text(_))
}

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
            let shape = quote(shape.span.text(source));
            format!(
                "It changes only the shapes below it. To change {shape}, move it above that line."
            )
        }
        None => "Add a shape below it, or take this line away.".to_owned(),
    };
    let message = format!("This `{name}` does nothing, because no shape comes after it.");
    Diagnostic::warning(setting.span, message).hint(cure)
}
