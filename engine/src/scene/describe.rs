//! A scene in words, for screen readers and text consoles.

use super::kind::ShapeKind;
use super::{Bounds, Geometry, Scene, Shape, Style};
use crate::message::Phrase;
use crate::message::words::{all_of, sentences};
use crate::{phrase, tr, trn};

/// A longer list is no help to a listener.
const MOST_GROUPS: usize = 6;
const MOST_LABELS: usize = 12;
const LONGEST_TEXT: usize = 80;

/// Shapes of one kind and colour.
struct Group<'a> {
    first: &'a Shape,
    count: usize,
}

impl Scene {
    /// A sentence or two that says what the picture shows.
    pub fn describe(&self) -> String {
        let (groups, others) = self.groups();
        let mut parts: Vec<String> =
            groups.iter().map(|group| group.describe(self.view())).collect();
        let mut labels =
            self.shapes.iter().filter(|shape| shape.color.alpha > 0 && is_label(shape));
        parts.extend(labels.by_ref().take(MOST_LABELS).filter_map(|label| self.read_out(label)));
        let others = others + labels.count();
        if others > 0 {
            // Translators: the last item in a list of what a picture shows.
            parts.push(trn!("{count} more shape", "{count} more shapes", count = others));
        }
        let mut out = self.showing(&all_of(&parts));
        if let Some(text) = self.shapes.iter().rev().find_map(signature) {
            // Translators: said of a picture. {name} is its signature.
            out = sentences(&out, &tr!("Signed “{name}”.", name = shortened(text)));
        }
        if self.grid {
            out = sentences(&out, &tr!("A grid shows the coordinates."));
        }
        out
    }

    /// The first sentence, with its list of `shapes`.
    fn showing(&self, shapes: &str) -> String {
        let (width, height) = (self.width, self.height);
        let paper = self.is_paper.then(|| self.background.in_words());
        match (paper, shapes.is_empty()) {
            (None, true) => tr!("A picture, {width} by {height}, with no shapes.", width, height),
            (None, false) => {
                // Translators: {shapes} is a list, like "a red box at the top and 2 blue lines".
                tr!("A picture, {width} by {height}: {shapes}.", width, height, shapes)
            }
            (Some(colour), true) => {
                // Translators: {colour} is like "dark red", and agrees with nothing.
                tr!(
                    "A picture, {width} by {height}, on {colour} paper, with no shapes.",
                    width,
                    height,
                    colour
                )
            }
            (Some(colour), false) => {
                // Translators: {colour} agrees with nothing. {shapes} is a list.
                tr!(
                    "A picture, {width} by {height}, on {colour} paper: {shapes}.",
                    width,
                    height,
                    colour,
                    shapes
                )
            }
        }
    }

    fn read_out(&self, label: &Shape) -> Option<String> {
        let words = shortened(label.geometry.label()?.content);
        let text = ShapeKind::Label.the_colored(&label.color.in_words());
        let place = place(label.bounds(), self.view());
        // Translators: an item in a list, like "the red text “Hello” at the top".
        Some(tr!("{text} “{words}” {place}", text, words, place))
    }

    /// The first few groups, and how many shapes are in none of them.
    fn groups(&self) -> (Vec<Group<'_>>, usize) {
        let mut groups: Vec<Group> = Vec::new();
        let mut others = 0;
        let key = |shape: &Shape| (shape.color, shape.style == Style::Fill, shape.geometry.kind());
        let is_text = |shape: &Shape| matches!(shape.geometry, Geometry::Text(_));
        for shape in self.shapes.iter().filter(|shape| shape.color.alpha > 0 && !is_text(shape)) {
            match groups.iter().position(|group| key(group.first) == key(shape)) {
                Some(index) => groups[index].count += 1,
                None if groups.len() < MOST_GROUPS => groups.push(Group { first: shape, count: 1 }),
                None => others += 1,
            }
        }
        (groups, others)
    }
}

fn signature(shape: &Shape) -> Option<&str> {
    match &shape.geometry {
        Geometry::Text(text) if !is_label(shape) => Some(&text.content),
        _ => None,
    }
}

fn is_label(shape: &Shape) -> bool {
    shape.geometry.kind() == ShapeKind::Label
}

fn shortened(text: &str) -> String {
    text.chars().take(LONGEST_TEXT).collect()
}

impl Group<'_> {
    fn describe(&self, view: Bounds) -> String {
        let Shape { geometry, color, style } = self.first;
        let shape = match style {
            Style::Fill => geometry.kind().counted(self.count, &color.in_words()),
            Style::Stroke { .. } => geometry.kind().counted_outlines(self.count, &color.in_words()),
        };
        if self.count > 1 {
            return shape;
        }
        // Translators: an item in a list, like "a red box at the top left".
        tr!("{shape} {place}", shape, place = place(geometry.bounds(), view))
    }
}

pub(crate) fn place(shape: Bounds, view: Bounds) -> Phrase {
    const PLACES: [Phrase; 9] = [
        // Translators: these fill {place}: where in the picture a shape is.
        phrase!("place" => "at the top left"),
        phrase!("place" => "at the top"),
        phrase!("place" => "at the top right"),
        phrase!("place" => "on the left"),
        phrase!("place" => "in the middle"),
        phrase!("place" => "on the right"),
        phrase!("place" => "at the bottom left"),
        phrase!("place" => "at the bottom"),
        phrase!("place" => "at the bottom right"),
    ];
    let offset = shape.center() - view.min;
    let third = |along: f64, length: f64| ((along / length * 3.0) as usize).min(2);
    PLACES[3 * third(offset.y, view.height()) + third(offset.x, view.width())]
}
