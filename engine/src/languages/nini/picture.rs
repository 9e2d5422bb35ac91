//! The second pass: steps sorted by `- order`, then drawn with the pen and brush of that moment.

use std::sync::Arc;

use super::arguments::Counter;
use super::machine::State;
use crate::color::Color;
use crate::host::Host;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::scene::{Geometry, Point, Scene, Shape, Style, Text};

const STEPS_BETWEEN_CHECKS: usize = 4096;
const SIGNATURE_SIZE: f64 = 14.0;
const SIGNATURE_MARGIN: f64 = 10.0;

/// One run of a `pen`, `brush`, `draw`, `paint` or `sign` line.
pub(super) struct Step {
    pub(super) action: Action,
    order: f64,
    /// A span in 32 bits, as a picture may have millions of steps.
    line: [u32; 2],
    pub(super) counter: Counter,
}

pub(super) enum Action {
    PenSize(f64),
    PenColor(Color),
    BrushColor(Color),
    /// An arc whose ends are equal has no geometry.
    Draw {
        geometry: Option<Geometry>,
        is_slanted: bool,
    },
    Paint(Option<Geometry>),
    Sign(Color, Arc<str>),
}

impl Step {
    pub(super) fn new(action: Action, order: f64, line: Span, counter: Counter) -> Self {
        Self { action, order, line: [line.start as u32, line.end as u32], counter }
    }

    pub(super) fn line(&self) -> Span {
        Span::new(self.line[0] as usize, self.line[1] as usize)
    }
}

/// The scene of `steps` on the paper of `state`; `None` if that has no area. `observe` sees each
/// step that tries to leave a mark, with its shape if it has one.
pub(super) fn compose<'a>(
    steps: impl Iterator<Item = &'a Step>,
    state: &State,
    host: &Host,
    mut observe: impl FnMut(&'a Step, Option<&Shape>, &Scene),
) -> Result<Option<Scene>, Diagnostic> {
    let (width @ 1.., height @ 1..) = state.scope.paper_size() else { return Ok(None) };
    let mut scene = Scene::paper(width, height, state.paper_color.unwrap_or(Color::WHITE));
    let mut steps: Vec<&Step> = steps.collect();
    steps.sort_by(|a, b| a.order.total_cmp(&b.order));
    scene.shapes.reserve_exact(steps.len());

    let (mut pen_size, mut pen_color, mut brush_color) = (1.0, Color::BLACK, Color::BLACK);
    for (index, step) in steps.into_iter().enumerate() {
        if index % STEPS_BETWEEN_CHECKS == STEPS_BETWEEN_CHECKS - 1 {
            host.check(Span::default())?;
        }
        let (geometry, color, style) = match &step.action {
            Action::PenSize(size) => {
                pen_size = *size;
                continue;
            }
            Action::PenColor(color) => {
                pen_color = *color;
                continue;
            }
            Action::BrushColor(color) => {
                brush_color = *color;
                continue;
            }
            Action::Draw { geometry, is_slanted } => {
                // A canvas draws a pen of 1 as a lighter hairline, unless the shape is turned.
                let width = if *is_slanted && pen_size == 1.0 { 1f64.next_up() } else { pen_size };
                let style = Style::Stroke { width, round_caps: false };
                (geometry.clone().filter(|_| pen_size > 0.0), pen_color, style)
            }
            Action::Paint(geometry) => (geometry.clone(), brush_color, Style::Fill),
            Action::Sign(color, text) => (Some(signature(text, &scene)), *color, Style::Fill),
        };
        let shape = geometry.map(|geometry| Shape { geometry, color, style });
        observe(step, shape.as_ref(), &scene);
        scene.shapes.extend(shape);
    }
    Ok(Some(scene))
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
