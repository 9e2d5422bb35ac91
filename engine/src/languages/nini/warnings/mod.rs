//! Legal programs that will puzzle their authors. A false alarm is worse than none, so in doubt
//! each of these keeps quiet.

mod drawn;
mod hidden;
mod inside;
mod mixed;
mod repeats;
mod settings;
mod watcher;
mod words;
mod wrong_tool;

use std::collections::HashSet;

pub(super) use watcher::Watcher;

use super::picture::Step;
use super::scope::DEFAULT_PAPER;
use super::statement::Statement;
use super::value::Value;
use crate::cell::Cell;
use crate::message::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::message::words::quote;
use crate::scene::{Point, Scene};
use crate::{phrase, tr};

/// Adds to `warnings` the lines of a `cell` that ran, but cannot have done what was meant.
pub(super) fn review(
    cell: &Cell,
    statements: &[Statement],
    steps: &[Step],
    scene: Option<&Scene>,
    warnings: &mut Vec<Diagnostic>,
) {
    let mut found = Vec::new();
    if let Some(scene) = scene.filter(|_| !cell.is_continued) {
        found.extend(wrong_tool::colors(cell, statements, scene));
    }
    // Lessons show these mistakes on purpose, and whoever captions a picture has looked at it.
    if cell.options.caption.is_none() && cell.options.exercise.is_none() {
        let lines = scene.map(|scene| drawn::lines(cell, statements, scene)).unwrap_or_default();
        found.extend(repeats::misused(cell.code(), statements, &lines));
        found.extend(lines.iter().filter_map(|line| words::unworked(cell.code(), line)));
        found.extend(mixed::opacity_out_of_one(cell.code(), statements));
        found.extend(mixed::nothing_to_count(statements).filter(|_| !cell.is_continued));
        let is_blank = warnings.iter().any(|told| told.kind == DiagnosticKind::BlankPicture);
        if let Some(scene) = scene.filter(|_| !is_blank) {
            found.extend(settings::too_late(cell, statements, steps, scene));
            found.extend(hidden::lines(cell, &lines, steps, scene));
        }
    }
    let mut told: HashSet<Span> = warnings.iter().map(|warning| warning.span).collect();
    warnings.extend(found.into_iter().filter(|warning| told.insert(warning.span)));
}

pub(super) fn paper_read_early(source: &str, span: Span) -> Diagnostic {
    let (name, (width, height)) = (quote(span.text(source)), DEFAULT_PAPER);
    Diagnostic::warning(
        span,
        tr!(
            "{name} comes before `paper size`, so it measures the usual {width} by {height} paper.",
            name,
            width,
            height
        ),
    )
    .hint(phrase!("Move `paper size` above this line."))
}

/// Half or three quarters of a turn in degrees, which draws the whole oval.
pub(super) fn arc_in_degrees(source: &str, span: Span, ends: Point) -> Option<Diagnostic> {
    let message =
        phrase!("This draws the whole oval, because a whole turn of an arc is 100, not 360.");
    (ends.x % 90.0 == 0.0 && [180.0, 270.0].contains(&(ends.y - ends.x))).then(|| {
        let in_hundredths = Value::Pair(Point::new(ends.x / 3.6, ends.y / 3.6));
        Diagnostic::warning(span, message).replacing(source, span, &in_hundredths.to_string())
    })
}

pub(super) fn no_paper(span: Span) -> Diagnostic {
    Diagnostic::warning(span, phrase!("There is no picture, because the paper has a size of 0."))
        .hint(phrase!(
            "Make the paper at least 1 wide and 1 high, like this: `paper size 400 300`."
        ))
}
