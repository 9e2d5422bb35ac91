//! The second pass: steps sorted by `- order`, then drawn with the pen and brush of that moment.

use std::sync::Arc;

use super::counter::Counter;
use super::ink::Ink;
use super::statement::Statement;
use super::warnings::Watcher;
use crate::color::Color;
use crate::host::Host;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::scene::{Geometry, Point, Provenance, Scene, Shape, Style, Text};

/// A step is 1, and one more for each byte of a colour that it mixes.
const WORK_BETWEEN_CHECKS: usize = 4096;
const SIGNATURE_SIZE: f64 = 14.0;
const SIGNATURE_MARGIN: f64 = 10.0;

/// One run of a `pen`, `brush`, `draw`, `paint` or `sign` line.
pub(super) struct Step {
    pub(super) action: Action,
    pub(super) order: f64,
    /// A span in 32 bits, as a picture may have millions of steps.
    line: [u32; 2],
    line_number: u32,
    pub(super) counter: Counter,
}

pub(super) enum Action {
    PenSize(f64),
    PenColor(Ink),
    BrushColor(Ink),
    /// An arc whose ends are equal has no geometry.
    Draw {
        geometry: Option<Geometry>,
        is_slanted: bool,
    },
    Paint(Option<Geometry>),
    Sign(Color, Arc<str>),
}

impl Step {
    pub(super) fn new(action: Action, order: f64, statement: &Statement, counter: Counter) -> Self {
        let line = [statement.span.start as u32, statement.span.end as u32];
        Self { action, order, line, line_number: statement.line_number, counter }
    }

    pub(super) fn line(&self) -> Span {
        Span::new(self.line[0] as usize, self.line[1] as usize)
    }
}

/// Draws the steps of `cells`, each with its number, on the empty `scene`. The `watcher` sees each
/// step that tries to leave a mark.
pub(super) fn compose(
    mut scene: Scene,
    cells: &[(u32, &[Step])],
    host: &Host,
    watcher: &mut Watcher,
) -> Result<Scene, Diagnostic> {
    let mut steps = Vec::with_capacity(cells.iter().map(|(_, steps)| steps.len()).sum());
    for &(cell, own_steps) in cells {
        for step in own_steps {
            steps.push((step, cell, steps.len() as u32));
        }
    }
    steps.sort_by(|(a, ..), (b, ..)| a.order.total_cmp(&b.order));
    scene.shapes.reserve_exact(steps.len());
    scene.provenances.0.reserve_exact(steps.len());

    let black = Ink::new(Color::BLACK, None);
    let (mut pen_size, mut pen, mut brush) = (1.0, black.clone(), black);
    let mut work = 0;
    for (step, cell, order) in steps {
        work += 1 + pen.work().max(brush.work());
        if work >= WORK_BETWEEN_CHECKS {
            work = 0;
            host.check(Span::default())?;
        }
        let (geometry, (color, mistake), style) = match &step.action {
            Action::PenSize(size) => {
                pen_size = *size;
                continue;
            }
            Action::PenColor(ink) => {
                pen = ink.clone();
                continue;
            }
            Action::BrushColor(ink) => {
                brush = ink.clone();
                continue;
            }
            Action::Draw { geometry, is_slanted } => {
                // A canvas draws a pen of 1 as a lighter hairline, unless the shape is turned.
                let width = if *is_slanted && pen_size == 1.0 { 1f64.next_up() } else { pen_size };
                let style = Style::Stroke { width, round_caps: false };
                (geometry.clone().filter(|_| pen_size > 0.0), pen.dip(step.counter), style)
            }
            Action::Paint(geometry) => (geometry.clone(), brush.dip(step.counter), Style::Fill),
            Action::Sign(color, text) => {
                (Some(signature(text, &scene)), (*color, None), Style::Fill)
            }
        };
        let shape = geometry.map(|geometry| Shape { geometry, color, style });
        if let Some(mistake) = mistake {
            watcher.unmixed(step, mistake);
        }
        watcher.observe(step, shape.as_ref(), &scene);
        if let Some(shape) = shape {
            scene.push(shape, Provenance { cell, line: step.line_number, order });
        }
    }
    Ok(scene)
}

fn signature(text: &Arc<str>, scene: &Scene) -> Geometry {
    let view = scene.view();
    let is_plain = text.len() <= limits::SIGNATURE_CHARACTERS && !text.contains(char::is_control);
    let spaced = |character: char| if character.is_control() { ' ' } else { character };
    let tidied =
        || text.chars().take(limits::SIGNATURE_CHARACTERS).map(spaced).collect::<String>().into();
    Geometry::Text(Box::new(Text {
        content: if is_plain { text.clone() } else { tidied() },
        end: view.max - Point::new(SIGNATURE_MARGIN, SIGNATURE_MARGIN),
        size: SIGNATURE_SIZE,
        max_width: (view.width() - 2.0 * SIGNATURE_MARGIN).max(view.width() / 4.0),
    }))
}
