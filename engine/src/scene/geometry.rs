//! Points, boxes and the outlines of shapes.

use std::ops::{Add, Mul, Sub};
use std::sync::Arc;

/// A position, or a step from one to another.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// To the right.
    pub x: f64,
    /// Down.
    pub y: f64,
}

impl Point {
    /// The point at `x`, `y`.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The step of length 1 that points `degrees` clockwise from three o'clock. Quarter turns are
    /// exact, so that a box turned by one keeps crisp edges.
    pub fn direction(degrees: f64) -> Self {
        let degrees = if degrees.abs() < 360.0 { degrees } else { libm::fmod(degrees, 360.0) };
        let quarters = (degrees / 90.0 + 0.5).floor();
        let (y, x) = libm::sincos((degrees - quarters * 90.0).to_radians());
        match quarters as i32 & 3 {
            0 => Self::new(x, y),
            1 => Self::new(-y, x),
            2 => Self::new(-x, -y),
            _ => Self::new(y, -x),
        }
    }

    /// This step turned by the angle of `direction`.
    #[must_use]
    pub fn turned(self, direction: Self) -> Self {
        Self::new(
            self.x * direction.x - self.y * direction.y,
            self.x * direction.y + self.y * direction.x,
        )
    }

    /// The distance from the origin.
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// An upright box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    /// The top left corner.
    pub min: Point,
    /// The bottom right corner.
    pub max: Point,
}

impl Bounds {
    /// The smallest box around `points`; an empty one at the origin if there are none.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        points
            .into_iter()
            .map(|point| Self { min: point, max: point })
            .reduce(Self::union)
            .unwrap_or_default()
    }

    /// The smallest box around both.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    /// The box with `margin` added on every side.
    #[must_use]
    pub fn grown(self, margin: f64) -> Self {
        let step = Point::new(margin, margin);
        Self { min: self.min - step, max: self.max + step }
    }

    /// Whether the two boxes share more than an edge.
    pub fn overlaps(self, other: Self) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }

    /// Its width.
    pub fn width(self) -> f64 {
        self.max.x - self.min.x
    }

    /// Its height.
    pub fn height(self) -> f64 {
        self.max.y - self.min.y
    }

    /// Its middle.
    pub fn center(self) -> Point {
        (self.min + self.max) * 0.5
    }
}

/// The outline of a shape. Sizes are never negative.
#[derive(Clone, Debug, PartialEq)]
pub enum Geometry {
    /// A straight line.
    Line {
        /// One end.
        from: Point,
        /// The other end.
        to: Point,
    },
    /// A rectangle.
    Rect {
        /// Its middle.
        center: Point,
        /// Its width and height.
        size: Point,
        /// How far it is turned about its middle.
        rotation: f64,
    },
    /// A circle.
    Circle {
        /// Its middle.
        center: Point,
        /// Its radius.
        radius: f64,
    },
    /// An ellipse or a part of one. A stroke leaves it open; a fill closes it with a chord.
    Arc {
        /// The middle of the ellipse.
        center: Point,
        /// Its radii across and down.
        radii: Point,
        /// Where the arc starts, clockwise from three o'clock, before the circle is stretched.
        start: f64,
        /// How far it runs clockwise, up to 360.
        sweep: f64,
        /// How far the ellipse is turned about its middle.
        rotation: f64,
    },
    /// Corners joined in a ring.
    Polygon(Box<[Point]>),
    /// Points joined in a row.
    Polyline(Box<[Point]>),
    /// One line of text, always filled.
    Text(Box<Text>),
}

/// One line of text, aligned to the right.
///
/// A `max_width` below 0 marks text that is centred on `end` instead, and is turned about it by
/// `max_width + 720` degrees.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    /// The characters.
    pub content: Arc<str>,
    /// The right end of the baseline.
    pub end: Point,
    /// The font size.
    pub size: f64,
    /// Wider text is shrunk to this.
    pub max_width: f64,
}

impl Geometry {
    /// A box that holds the outline. For an arc it holds the whole ellipse; for text, all the
    /// room that the text may take.
    pub fn bounds(&self) -> Bounds {
        let reaching =
            |center: Point, reach: Point| Bounds { min: center - reach, max: center + reach };
        match self {
            Self::Line { from, to } => Bounds::around([*from, *to]),
            Self::Rect { center, size, rotation } => {
                Bounds::around(rect_corners(*center, *size, *rotation))
            }
            Self::Circle { center, radius } => reaching(*center, Point::new(*radius, *radius)),
            Self::Arc { center, radii, rotation, .. } => {
                let turn = Point::direction(*rotation);
                let reach =
                    |across: f64, down: f64| Point::new(radii.x * across, radii.y * down).length();
                reaching(*center, Point::new(reach(turn.x, turn.y), reach(turn.y, turn.x)))
            }
            Self::Polygon(points) | Self::Polyline(points) => {
                Bounds::around(points.iter().copied())
            }
            Self::Text(text) => match text.label() {
                Some(label) => Bounds::around(label.corners()),
                None => Bounds {
                    min: text.end - Point::new(text.max_width + text.size, 2.0 * text.size),
                    max: text.end + Point::new(text.size, text.size),
                },
            },
        }
    }
}

/// A rectangle's corners, clockwise from the top left.
pub(crate) fn rect_corners(center: Point, size: Point, rotation: f64) -> [Point; 4] {
    let turn = Point::direction(rotation);
    [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)]
        .map(|(x, y)| center + Point::new(size.x * x, size.y * y).turned(turn))
}
