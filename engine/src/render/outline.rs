//! A shape as rings of points in pixels. Pens and curves end here.

use tiny_skia::{LineCap, LineJoin, Path, PathBuilder, PathSegment, Stroke};

use super::ellipse::{Ellipse, TOLERANCE};
use super::text;
use crate::render::fonts::Fonts;
use crate::scene::{Geometry, Point, Shape, Style, rect_corners};

pub(super) const MITER_LIMIT: f64 = 10.0;

/// From the scene's coordinates to pixels.
#[derive(Clone, Copy)]
pub(super) struct Projection {
    pub(super) origin: Point,
    pub(super) zoom: f64,
}

impl Projection {
    const NONE: Self = Self { origin: Point::new(0.0, 0.0), zoom: 1.0 };

    pub(super) fn point(self, point: Point) -> Point {
        (point - self.origin) * self.zoom
    }

    pub(super) fn starting_at_row(self, row: u32) -> Self {
        Self { origin: self.origin + Point::new(0.0, f64::from(row) / self.zoom), ..self }
    }
}

/// How an outline must be drawn.
#[derive(Clone, Copy, Default)]
pub(super) enum Kind {
    /// Rings that do not cross.
    #[default]
    Simple,
    /// Rings that may.
    Tangled,
    /// An open row of points, drawn `weight` pixels thick, at most 1.
    Hairline { weight: f64 },
}

/// The outline of one shape. Its buffers serve again for the next.
#[derive(Default)]
pub(super) struct Outline {
    pub(super) kind: Kind,
    pub(super) points: Vec<Point>,
    /// Where each ring after the first starts.
    breaks: Vec<usize>,
}

/// A stroke, in pixels.
#[derive(Clone, Copy)]
struct Pen {
    width: f64,
    round_caps: bool,
}

impl Outline {
    pub(super) fn contours(&self) -> impl Iterator<Item = &[Point]> {
        let starts = std::iter::once(0).chain(self.breaks.iter().copied());
        let ends = self.breaks.iter().copied().chain([self.points.len()]);
        starts.zip(ends).map(|(start, end)| &self.points[start..end])
    }

    pub(super) fn trace(&mut self, shape: &Shape, projection: Projection, fonts: &Fonts) {
        self.kind = Kind::Simple;
        self.points.clear();
        self.breaks.clear();
        let zoom = projection.zoom;
        let pen = match shape.style {
            Style::Fill => None,
            Style::Stroke { width, round_caps } => Some(Pen { width: width * zoom, round_caps }),
        };
        match &shape.geometry {
            Geometry::Line { from, to } => self.corners(&[*from, *to], projection, false, pen),
            Geometry::Polyline(points) => self.corners(points, projection, false, pen),
            Geometry::Polygon(points) => self.corners(points, projection, true, pen),
            &Geometry::Rect { center, size, rotation } => {
                self.rect(projection.point(center), size * zoom, rotation, pen)
            }
            &Geometry::Circle { center, radius } => {
                self.ellipse(Ellipse::circle(projection.point(center), radius * zoom), pen)
            }
            &Geometry::Arc { center, radii, start, sweep, rotation } => {
                self.ellipse(
                    Ellipse {
                        center: projection.point(center),
                        radii: radii * zoom,
                        start,
                        sweep,
                        rotation,
                    },
                    pen,
                );
            }
            Geometry::Text(text) => {
                if let Some(path) = text::path(text, fonts) {
                    self.flatten(&path, projection);
                    // Glyphs barely overlap, and small ones need the exact areas.
                    self.kind = Kind::Simple;
                }
            }
        }
    }

    fn corners(
        &mut self,
        corners: &[Point],
        projection: Projection,
        closed: bool,
        pen: Option<Pen>,
    ) {
        self.points.extend(corners.iter().map(|&corner| projection.point(corner)));
        match (pen, &self.points[..]) {
            (None, points) if points.len() > 3 => self.kind = Kind::Tangled,
            (None, _) => {}
            (Some(pen), &[from, to]) if pen.width > 1.0 || (pen.round_caps && from == to) => {
                self.thick_line(from, to, pen)
            }
            (Some(pen), _) if pen.width > 1.0 => self.stroke(closed, pen, LineJoin::Miter),
            (Some(pen), _) => {
                self.points.extend(self.points.first().copied().filter(|_| closed));
                self.kind = Kind::Hairline { weight: pen.width };
            }
        }
    }

    fn thick_line(&mut self, from: Point, to: Point, pen: Pen) {
        self.points.clear();
        let (step, radius) = (to - from, pen.width / 2.0);
        if pen.round_caps {
            let rotation = libm::atan2(step.y, step.x).to_degrees();
            for (end, start) in [(to, -90.0), (from, 90.0)] {
                Ellipse { start, sweep: 180.0, rotation, ..Ellipse::circle(end, radius) }
                    .trace(0.0, &mut self.points);
            }
        } else if step.length() > 0.0 {
            let side = Point::new(-step.y, step.x) * (radius / step.length());
            self.points.extend([from + side, to + side, to - side, from - side]);
        }
    }

    fn rect(&mut self, center: Point, size: Point, rotation: f64, pen: Option<Pen>) {
        let Some(Pen { width, .. }) = pen else {
            return self.points.extend(rect_corners(center, size, rotation));
        };
        // A box with no height is a line: the pen widens it, but does not lengthen it.
        let grown = |side: f64, other: f64| if other > 0.0 { side + width } else { side };
        let outer = Point::new(grown(size.x, size.y), grown(size.y, size.x));
        self.points.extend(rect_corners(center, outer, rotation));
        if size.x.min(size.y) > width {
            self.breaks.push(self.points.len());
            self.points.extend(
                rect_corners(center, size - Point::new(width, width), rotation).into_iter().rev(),
            );
        }
    }

    fn ellipse(&mut self, ellipse: Ellipse, pen: Option<Pen>) {
        let Some(pen) = pen else {
            return ellipse.trace(0.0, &mut self.points);
        };
        let half = pen.width / 2.0;
        if pen.width <= 1.0 {
            ellipse.trace_hairline(&mut self.points);
            self.kind = Kind::Hairline { weight: pen.width };
        } else if (half <= ellipse.tightest_bend() && (ellipse.is_whole() || !pen.round_caps))
            || (ellipse.is_whole() && ellipse.shorter_radius() > TOLERANCE)
        {
            ellipse.trace(half, &mut self.points);
            let inner = self.points.len();
            self.breaks.extend(ellipse.is_whole().then_some(inner));
            ellipse.trace(-half, &mut self.points);
            self.points[inner..].reverse();
        } else {
            ellipse.trace(0.0, &mut self.points);
            let is_flat = ellipse.shorter_radius() == 0.0;
            self.stroke(false, pen, if is_flat { LineJoin::Bevel } else { LineJoin::Round });
        }
    }

    /// Replaces the points with the outline of a pen that follows them.
    fn stroke(&mut self, closed: bool, pen: Pen, line_join: LineJoin) {
        let mut path = PathBuilder::new();
        for (index, point) in self.points.drain(..).enumerate() {
            let add = if index == 0 { PathBuilder::move_to } else { PathBuilder::line_to };
            add(&mut path, point.x as f32, point.y as f32);
        }
        if closed {
            path.close();
        }
        let line_cap = if pen.round_caps { LineCap::Round } else { LineCap::Butt };
        let stroke = Stroke {
            width: pen.width as f32,
            miter_limit: MITER_LIMIT as f32,
            line_cap,
            line_join,
            dash: None,
        };
        if let Some(outline) = path.finish().and_then(|path| path.stroke(&stroke, 1.0)) {
            self.flatten(&outline, Projection::NONE);
        }
    }

    fn flatten(&mut self, path: &Path, projection: Projection) {
        self.kind = Kind::Tangled;
        let place =
            |point: tiny_skia::Point| projection.point(Point::new(point.x.into(), point.y.into()));
        for segment in path.segments() {
            let last = self.points.last().copied().unwrap_or_default();
            match segment {
                PathSegment::MoveTo(to) => {
                    self.breaks.push(self.points.len());
                    self.points.push(place(to));
                }
                PathSegment::LineTo(to) => self.points.push(place(to)),
                PathSegment::QuadTo(pull, to) => self.curve([last, place(pull), place(to)]),
                PathSegment::CubicTo(first, second, to) => {
                    self.curve([last, place(first), place(second), place(to)])
                }
                PathSegment::Close => {}
            }
        }
    }

    /// Appends a Bézier curve, without its first point.
    fn curve<const N: usize>(&mut self, controls: [Point; N]) {
        let bend = controls
            .windows(3)
            .map(|three| (three[0] + three[2] - three[1] * 2.0).length())
            .fold(0.0, f64::max);
        let pieces = (bend / TOLERANCE).sqrt().min(255.0) as u32 + 1;
        self.points.extend((1..=pieces).map(|piece| {
            let along = f64::from(piece) / f64::from(pieces);
            let mut points = controls;
            for remaining in (1..N).rev() {
                for index in 0..remaining {
                    points[index] = points[index] + (points[index + 1] - points[index]) * along;
                }
            }
            points[0]
        }));
    }
}
