//! Lines whose shapes cannot be seen, in a picture where others can.

use std::ops::Range;

use super::drawn::{Drawn, arguments, literal};
use super::inside::{Hull, SHARPEST_TIP, half_pen};
use crate::cell::Cell;
use crate::color::Color;
use crate::languages::nini::mistakes::polygons;
use crate::languages::nini::picture::Step;
use crate::languages::nini::value::Value;
use crate::message::diagnostic::Diagnostic;
use crate::message::words::quote;
use crate::scene::{Bounds, Geometry, Scene, Shape, Style};
use crate::{phrase, tr};

// These bound the search, however heavy the drawing.
const MOST_SHAPES: usize = 5000;
const MOST_LINES: usize = 300;
/// How many shapes above a line's own, and how many below, are looked at.
const NEAREST: usize = 200;
/// Shapes this many pixels apart are taken to touch.
const TOUCHING: f64 = 1.0;

pub(super) fn lines(
    cell: &Cell,
    lines: &[Drawn],
    steps: &[Step],
    scene: &Scene,
) -> Vec<Diagnostic> {
    let mut warnings: Vec<_> =
        lines.iter().filter_map(|line| no_length(cell, line).or_else(|| no_inside(line))).collect();
    if scene.shapes.len() > MOST_SHAPES || lines.len() > MOST_LINES {
        return warnings;
    }
    let pile = Pile {
        cell,
        lines,
        scene,
        reaches: scene.shapes.iter().map(reach).collect(),
        has_layers: steps.iter().any(|step| step.order != 0.0),
    };
    let could_show =
        |shape: &Shape| shape.color.alpha > 0 && !shape.is_empty() && shape.touches(scene.view());
    for line in lines.iter().filter(|line| line.shapes.iter().any(could_show)) {
        warnings.extend(pile.covered(line).or_else(|| pile.camouflaged(line)));
    }
    warnings
}

fn no_length(cell: &Cell, line: &Drawn) -> Option<Diagnostic> {
    let is_point =
        |shape: &Shape| matches!(shape.geometry, Geometry::Line { from, to } if from == to);
    let [start, end, ..] = arguments(line.statement) else { return None };
    if !line.shapes.iter().all(is_point) {
        return None;
    }
    // A length that is worked out may well come to 0, as in a chart.
    let is_said_twice = start.span.text(cell.code()) == end.span.text(cell.code());
    let (message, cure) = match literal(end) {
        Some(Value::Number(_)) => (
            // Translators: a line in the picture, not a line of code.
            phrase!("This line has a length of 0, so you cannot see it."),
            phrase!(
                "Give it a length, such as 50. For a dot, use `paint circle` with a small radius."
            ),
        ),
        end if is_said_twice || (end.is_some() && literal(start).is_some()) => (
            // Translators: a line in the picture, not a line of code.
            phrase!("This line starts and ends at the same point, so you cannot see it."),
            phrase!(
                "Change one of its two points. For a dot, use `paint circle` with a small radius."
            ),
        ),
        _ => return None,
    };
    Some(Diagnostic::warning(line.statement.span, message).hint(cure))
}

fn no_inside(line: &Drawn) -> Option<Diagnostic> {
    let is_flat = |shape: &Shape| {
        shape.style == Style::Fill
            && matches!(&shape.geometry, Geometry::Polygon(corners) if polygons::is_flat(corners))
    };
    // A corner or a height that is worked out may well flatten it, as in a chart.
    let is_written = |argument| matches!(literal(argument), Some(Value::Pair(_)));
    let has_corners = arguments(line.statement).get(..3)?.iter().all(is_written);
    let message =
        phrase!("These corners are all in one straight line, so there is no inside to paint.");
    (has_corners && line.shapes.iter().all(is_flat)).then(|| {
        Diagnostic::warning(line.statement.span, message)
            .hint(phrase!("Move one corner to the side."))
    })
}

/// A box that holds all the ink of `shape`.
fn reach(shape: &Shape) -> Bounds {
    let tips = if matches!(shape.geometry, Geometry::Polygon(_)) { SHARPEST_TIP } else { 1.5 };
    shape.geometry.bounds().grown(half_pen(shape) * tips)
}

/// A picture's shapes, from the bottom to the top.
struct Pile<'a> {
    cell: &'a Cell,
    lines: &'a [Drawn<'a>],
    scene: &'a Scene,
    reaches: Vec<Bounds>,
    has_layers: bool,
}

impl Pile<'_> {
    /// One solid shape lies over all of `line`.
    fn covered(&self, line: &Drawn) -> Option<Diagnostic> {
        let (view, shapes, first) = (self.scene.view(), &self.scene.shapes, &line.shapes[0]);
        let hull = Hull::of(first);
        let fills_paper = |shape: &Shape| shape.color.alpha == u8::MAX && shape.covers(view);
        let mut above = self.meeting(self.above(line), self.reach_of(line));
        let place = above.find(|&at| fills_paper(&shapes[at]) || hull.is_inside(&shapes[at]))?;
        let cover = &shapes[place];
        let is_drawn_again = shapes[self.above(line)].contains(first);
        let rubs_out = cover.color == self.color_behind(place);
        if is_drawn_again || rubs_out || !(fills_paper(cover) || holds_all(cover, line)) {
            return None;
        }

        let Some(covering) = self.lines.iter().find(|other| other.places.contains(&place)) else {
            let (shape, cover) = (first.geometry.kind().this(), cover.geometry.kind().the());
            // Translators: {shape} is like "this box" and {cover} like "the circle", of
            // any genders.
            let message = tr!("{Shape} is hidden behind {cover} of an earlier cell.", shape, cover);
            let cure = phrase!("Give it a higher `- order`, or move it to where it can be seen.");
            return Some(Diagnostic::warning(line.statement.span, message).hint(cure));
        };
        let code = quote(line.statement.span.text(self.cell.code()));
        let cure = if line.has_only(cover.color) {
            phrase!(
                "They have the same colour too. Put the big shape first, and give the other one its own colour."
            )
        } else if self.has_layers {
            phrase!(
                "Higher layers cover lower ones, and later lines cover earlier ones. Give this shape a lower `- order`, or make it smaller."
            )
        } else {
            phrase!(
                "New paint covers old paint. Move this line and its `brush color` above that one, or make this shape smaller."
            )
        };
        let shape = cover.geometry.kind().this();
        // Translators: {shape} is like "this box", of any gender.
        let message = tr!("{Shape} hides everything that {code} draws.", shape, code);
        Some(Diagnostic::warning(covering.statement.span, message).hint(cure))
    }

    /// All of `line` lies on its own colour.
    fn camouflaged(&self, line: &Drawn) -> Option<Diagnostic> {
        let (shapes, first) = (&self.scene.shapes, &line.shapes[0]);
        let is_outline =
            |other: &Shape| other.geometry == first.geometry && other.color != first.color;
        let is_plain = first.color.alpha == u8::MAX && line.has_only(first.color);
        if !is_plain || shapes[self.above(line)].iter().any(is_outline) {
            return None;
        }
        let hull = Hull::of(first);
        let mut below = self.meeting(below(line.places.start), self.reach_of(line)).rev();
        let behind =
            below.find(|&at| shapes[at].color != first.color || hull.is_inside(&shapes[at]));
        let shape = first.geometry.kind().this();
        let message = match behind {
            Some(place) if self.is_lost_on(line, place) => {
                let other = shapes[place].geometry.kind().the();
                // Translators: {shape} is like "this box" and {other} like "the arc", of
                // any genders.
                tr!(
                    "{Shape} has the same colour as {other} behind it, so you cannot see it.",
                    shape,
                    other
                )
            }
            None if self.is_lost_on_paper(line) => {
                // Translators: {shape} is like "this box", of any gender.
                tr!("{Shape} has the same colour as the paper, so you cannot see it.", shape)
            }
            _ => return None,
        };
        let cure = match (&first.geometry, first.style) {
            (geometry, _) if geometry.is_signature() => {
                phrase!("Write another colour after `sign`.")
            }
            (_, Style::Fill) => phrase!("Choose another `brush color` just above it, or move it."),
            (_, Style::Stroke { .. }) => {
                phrase!("Choose another `pen color` just above it, or move it.")
            }
        };
        Some(Diagnostic::warning(line.statement.span, message).hint(cure))
    }

    fn is_lost_on(&self, line: &Drawn, place: usize) -> bool {
        let (behind, first) = (&self.scene.shapes[place], &line.shapes[0]);
        let is_own = self.scene.provenance(place).is_some_and(|from| from.cell == self.cell.number);
        let is_cell_run_again = !is_own && behind == first;
        // It could put a layer in between, or give a solid shape its outline.
        let later_cell_could_help =
            !self.cell.is_last && (self.has_layers || first.style == Style::Fill);
        behind.color == first.color
            && !is_cell_run_again
            && !later_cell_could_help
            && holds_all(behind, line)
    }

    fn is_lost_on_paper(&self, line: &Drawn) -> bool {
        let first = &line.shapes[0];
        let saw_all_below = line.places.start <= NEAREST;
        // A later cell could colour the paper.
        if !self.cell.is_last || !saw_all_below || first.color != self.scene.background {
            return false;
        }
        // The white of a flag or of an eye is shaped by its neighbours.
        let near = self.reach_of(line).grown(TOUCHING);
        let mut neighbours = self.meeting(0..self.reaches.len(), near);
        first.style != Style::Fill
            || neighbours.all(|at| self.scene.shapes[at].color == first.color)
    }

    /// The colour of the nearest shape that lies under all of this one, or else of the paper.
    fn color_behind(&self, place: usize) -> Color {
        let (view, hull) = (self.scene.view(), Hull::of(&self.scene.shapes[place]));
        let below = &self.scene.shapes[below(place)];
        let behind = below.iter().rfind(|shape| hull.is_inside(shape) || shape.covers(view));
        behind.map_or(self.scene.background, |shape| shape.color)
    }

    fn above(&self, line: &Drawn) -> Range<usize> {
        line.places.end..self.reaches.len().min(line.places.end + NEAREST)
    }

    fn reach_of(&self, line: &Drawn) -> Bounds {
        self.reaches[line.places.clone()].iter().copied().reduce(Bounds::union).unwrap_or_default()
    }

    /// Those of `places` whose shapes may leave ink in `area`.
    fn meeting(
        &self,
        places: Range<usize>,
        area: Bounds,
    ) -> impl DoubleEndedIterator<Item = usize> {
        places.filter(move |&at| self.reaches[at].overlaps(area))
    }
}

fn below(place: usize) -> Range<usize> {
    place.saturating_sub(NEAREST)..place
}

fn holds_all(cover: &Shape, line: &Drawn) -> bool {
    line.shapes.iter().all(|shape| Hull::of(shape).is_inside(cover))
}
