//! A picture as plain geometry and colours. Languages make scenes; only `render` makes pixels.
//!
//! A scene's y axis points down, as on a screen, and its angles are degrees clockwise.

mod describe;
mod geometry;
mod kind;
mod label;
mod meaning;
mod phrases;
mod provenance;
mod reach;

pub(crate) use describe::place;
pub(crate) use geometry::rect_corners;
pub use geometry::{Bounds, Geometry, Point, Text};
pub(crate) use kind::ShapeKind;
pub(crate) use label::Label;
pub use provenance::Provenance;
use provenance::Provenances;

use crate::color::Color;
use crate::limits;

/// A whole picture.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scene {
    /// Width in pixels at scale 1; at least 1.
    pub width: u32,
    /// Height in pixels at scale 1; at least 1.
    pub height: u32,
    /// The scene's coordinates at the top left corner of the picture.
    pub origin: Point,
    /// Pixels to one unit of the scene's coordinates.
    pub zoom: f64,
    /// Whether the program's own y axis points up, so that its y is minus the scene's.
    pub y_up: bool,
    /// The colour behind the shapes.
    pub background: Color,
    /// Whether the background is a sheet that the program chose, and not just a backdrop.
    pub is_paper: bool,
    /// The shapes, from the bottom to the top.
    pub shapes: Vec<Shape>,
    /// Whether labelled axes and a grid lie over the picture.
    pub grid: bool,
    /// The colour of each shape as the program spelt it in CSS, for SVG; empty if hex will do.
    pub spellings: Vec<Box<str>>,
    pub(crate) provenances: Provenances,
}

/// One mark on the picture.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// Where it is.
    pub geometry: Geometry,
    /// Its colour.
    pub color: Color,
    /// Solid or outlined.
    pub style: Style,
}

/// Solid or outlined.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// The inside, by the non-zero rule.
    Fill,
    /// A line centred on the outline, with mitred corners (limit 10).
    Stroke {
        /// Its thickness.
        width: f64,
        /// Whether open ends are round, and not cut square.
        round_caps: bool,
    },
}

impl Scene {
    /// An empty sheet with the origin at its centre and the program's y axis up.
    pub fn paper(width: u32, height: u32, background: Color) -> Self {
        Self {
            width,
            height,
            origin: Point::new(-f64::from(width) / 2.0, -f64::from(height) / 2.0),
            zoom: 1.0,
            y_up: true,
            background,
            is_paper: true,
            shapes: Vec::new(),
            grid: false,
            spellings: Vec::new(),
            provenances: Provenances::default(),
        }
    }

    /// `shapes` seen through `view`, y down, at `zoom` pixels a unit, or fewer if the picture would
    /// pass the size limit.
    pub fn viewing(view: Bounds, zoom: f64, background: Color, shapes: Vec<Shape>) -> Self {
        let longest = f64::from(limits::PICTURE_SIDE);
        let zoom = zoom.min(longest / view.width().max(view.height()));
        let pixels = |length: f64| ((length * zoom).ceil() as u32).clamp(1, limits::PICTURE_SIDE);
        Self {
            origin: view.min,
            zoom,
            y_up: false,
            is_paper: false,
            shapes,
            ..Self::paper(pixels(view.width()), pixels(view.height()), background)
        }
    }

    /// Where the shape at `index` came from, if a program made it.
    pub fn provenance(&self, index: usize) -> Option<Provenance> {
        self.provenances.0.get(index).copied().filter(|found| *found != Provenance::SCENERY)
    }

    /// The same scene, knowing where its shapes came from. Spare `provenances` are dropped.
    pub(crate) fn with_provenances(self, mut provenances: Vec<Provenance>) -> Self {
        provenances.truncate(self.shapes.len());
        provenances.shrink_to_fit();
        Self { provenances: Provenances(provenances), ..self }
    }

    /// The same paper and view, with nothing on it.
    pub(crate) fn emptied(&self) -> Self {
        let (shapes, spellings, provenances) = Default::default();
        Self { shapes, spellings, provenances, ..*self }
    }

    /// Lays `shape` on top.
    pub(crate) fn push(&mut self, shape: Shape, provenance: Provenance) {
        self.shapes.push(shape);
        self.provenances.0.push(provenance);
    }

    /// The part of the scene that the picture shows.
    pub fn view(&self) -> Bounds {
        let size = Point::new(f64::from(self.width), f64::from(self.height));
        Bounds { min: self.origin, max: self.origin + size * (1.0 / self.zoom) }
    }

    /// Whether it is a plain white or clear sheet with no shapes on it.
    pub fn is_bare(&self) -> bool {
        let is_plain =
            !self.is_paper || self.background == Color::WHITE || self.background.alpha == 0;
        is_plain && self.shapes.is_empty() && !self.grid
    }

    /// A point of the scene as the program would write it.
    pub fn to_program(&self, point: Point) -> Point {
        Point::new(point.x, if self.y_up { -point.y } else { point.y })
    }
}

impl Shape {
    /// A box that holds the shape and half its pen's width, though not the tips of sharp corners.
    pub fn bounds(&self) -> Bounds {
        match self.style {
            Style::Fill => self.geometry.bounds(),
            Style::Stroke { width, .. } => self.geometry.bounds().grown(width / 2.0),
        }
    }
}
