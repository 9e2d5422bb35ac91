//! A scene in words, for screen readers and text consoles.

use std::fmt::Write;

use super::kind::ShapeKind;
use super::{Bounds, Geometry, Scene, Shape, Style};
use crate::message::words::{count, join_words};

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
        let mut out = format!("A picture, {} by {}", self.width, self.height);
        if self.is_paper {
            let _ = write!(out, ", on {} paper", self.background.in_words());
        }
        let (groups, others) = self.groups();
        let mut parts: Vec<String> =
            groups.iter().map(|group| group.describe(self.view())).collect();
        let mut labels =
            self.shapes.iter().filter(|shape| shape.color.alpha > 0 && is_label(shape));
        parts.extend(labels.by_ref().take(MOST_LABELS).filter_map(|label| self.read_out(label)));
        let others = others + labels.count();
        if others > 0 {
            parts.push(count(others, "more shape"));
        }
        let _ = match parts.is_empty() {
            true => write!(out, ", with no shapes."),
            false => write!(out, ": {}.", join_words(&parts, "and")),
        };
        if let Some(text) = self.shapes.iter().rev().find_map(signature) {
            let _ = write!(out, " Signed “{}”.", shortened(text));
        }
        if self.grid {
            out.push_str(" A grid shows the coordinates.");
        }
        out
    }

    fn read_out(&self, shape: &Shape) -> Option<String> {
        let (color, words) = (shape.color.in_words(), shortened(shape.geometry.label()?.content));
        Some(format!("the {color} text “{words}” {}", place(shape.bounds(), self.view())))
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
        let is_open = matches!(geometry.kind(), ShapeKind::Line | ShapeKind::Arc);
        let hollow = if *style == Style::Fill || is_open { "" } else { " outline" };
        let name = format!("{} {}{hollow}", color.in_words(), geometry.noun());
        if self.count > 1 {
            return count(self.count, &name);
        }
        let article = if name.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
        format!("{article} {name} {}", place(geometry.bounds(), view))
    }
}

pub(crate) fn place(shape: Bounds, view: Bounds) -> &'static str {
    const PLACES: [[&str; 3]; 3] = [
        ["at the top left", "at the top", "at the top right"],
        ["on the left", "in the middle", "on the right"],
        ["at the bottom left", "at the bottom", "at the bottom right"],
    ];
    let offset = shape.center() - view.min;
    let third = |along: f64, length: f64| ((along / length * 3.0) as usize).min(2);
    PLACES[third(offset.y, view.height())][third(offset.x, view.width())]
}
