//! Questions about the picture that shows: what is at a point, what a line drew, how a step looked.

use std::fmt::Write;

use nini_engine::scene::Point;
use nini_engine::tracing::{Drawing, Outlines};
use nini_engine::{Host, Scene};
use serde::Deserialize;

use crate::reply::{OUTLINE_SIDE, Sight};

/// A request has one of these.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Look {
    /// Shares of the picture's width and height, and the share of its width that a pointer may miss by.
    at: Option<[f64; 3]>,
    line: Option<u32>,
    step: Option<u32>,
}

/// The answer, and for a step its picture.
pub(crate) fn look(drawing: Drawing, look: Look, host: &Host) -> (Sight, Option<Scene>) {
    if let Some(number) = look.step {
        let step = drawing.step(number as usize, host);
        let (line, outline, variables) = (step.line, path(&step.outlines), step.variables);
        let sight = Sight { line, outline, step: step.number, steps: step.count, variables };
        return (sight, Some(step.scene));
    }
    let found = match look.at {
        Some([x, y, slack]) => drawing.line_at(Point::new(x, y), slack, host),
        None => look.line.map(|line| (line, drawing.outlines_of(line, host))),
    };
    let (line, outlines) = found.unzip();
    (Sight { line, outline: path(&outlines.unwrap_or_default()), ..Sight::default() }, None)
}

fn path(outlines: &Outlines) -> String {
    let mut path = String::new();
    for ring in outlines {
        path.push('M');
        for point in ring {
            let [x, y] = [point.x, point.y].map(|share| (share * OUTLINE_SIDE) as i32);
            let _ = write!(path, "{x},{y} ");
        }
        path.push('Z');
    }
    path
}
