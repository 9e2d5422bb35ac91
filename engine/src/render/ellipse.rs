//! Circles and arcs as rows of points.

use crate::scene::Point;

/// How far, in pixels, a straight piece may stray from its curve.
pub(super) const TOLERANCE: f64 = 0.05;
const MOST_PIECES: f64 = 8192.0;

/// A part of an ellipse, in pixels.
#[derive(Clone, Copy)]
pub(super) struct Ellipse {
    pub(super) center: Point,
    pub(super) radii: Point,
    pub(super) start: f64,
    pub(super) sweep: f64,
    pub(super) rotation: f64,
}

impl Ellipse {
    pub(super) fn circle(center: Point, radius: f64) -> Self {
        Self { center, radii: Point::new(radius, radius), start: 0.0, sweep: 360.0, rotation: 0.0 }
    }

    pub(super) fn is_whole(&self) -> bool {
        self.sweep >= 360.0
    }

    pub(super) fn shorter_radius(&self) -> f64 {
        self.radii.x.min(self.radii.y)
    }

    fn longer_radius(&self) -> f64 {
        self.radii.x.max(self.radii.y)
    }

    /// The radius of the tightest bend.
    pub(super) fn tightest_bend(&self) -> f64 {
        self.shorter_radius() * self.shorter_radius() / self.longer_radius()
    }

    /// Appends the curve that keeps `offset` outside this one. An offset needs both radii above 0.
    pub(super) fn trace(&self, offset: f64, points: &mut Vec<Point>) {
        if offset != 0.0 && self.radii.x != self.radii.y {
            return self.trace_offset(offset, points);
        }
        let lines = |bulge: Point| halvings((rough_length(bulge) * 4.0 + 1.5).floor() / 2.0).max(2);
        Self { radii: self.radii + Point::new(offset, offset), ..*self }
            .trace_as_canvas(lines, points);
    }

    pub(super) fn trace_hairline(&self, points: &mut Vec<Point>) {
        let whole = |bulge: Point| Point::new(bulge.x.abs().ceil(), bulge.y.abs().ceil());
        self.trace_as_canvas(|bulge| halvings(rough_length(whole(bulge)).floor() + 0.5), points);
    }

    fn trace_offset(&self, offset: f64, points: &mut Vec<Point>) {
        let bend = offset.abs() * self.longer_radius() / self.tightest_bend();
        let piece = (8.0 * TOLERANCE / (self.longer_radius() + bend)).sqrt().min(0.4);
        // A multiple of four puts a point on each end of both axes.
        let pieces =
            ((self.sweep.to_radians() / piece).min(MOST_PIECES) as u32 + 1).next_multiple_of(4);
        let (turn, step) =
            (Point::direction(self.rotation), Point::direction(self.sweep / f64::from(pieces)));
        let mut heading = Point::direction(self.start);
        points.extend((0..=pieces).map(|_| {
            let point = Point::new(self.radii.x * heading.x, self.radii.y * heading.y);
            let outward = Point::new(self.radii.y * heading.x, self.radii.x * heading.y);
            heading = heading.turned(step);
            self.center + (point + outward * (offset / outward.length())).turned(turn)
        }));
    }

    /// Cuts the curve as a browser's canvas does: into quarters, then parabolas, then as many
    /// `lines` as each parabola's bulge asks for. The points stray by up to a quarter of a pixel,
    /// and a pattern of many rings looks the same only if they stray alike.
    fn trace_as_canvas(&self, lines: impl Fn(Point) -> u32, points: &mut Vec<Point>) {
        let turn = Point::direction(self.rotation);
        let at = |angle: f64, reach: f64| {
            let heading = Point::direction(angle) * reach;
            self.center
                + Point::new(self.radii.x * heading.x, self.radii.y * heading.y).turned(turn)
        };
        // The ends of a piece, and the point where their tangents meet.
        let controls = |start: f64, sweep: f64| {
            let weight = Point::direction(sweep / 2.0).x;
            (
                [at(start, 1.0), at(start + sweep / 2.0, 1.0 / weight), at(start + sweep, 1.0)],
                weight,
            )
        };
        points.push(at(self.start, 1.0));
        for quarter in 0..(self.sweep / 90.0).ceil() as u32 {
            let done = 90.0 * f64::from(quarter);
            let sweep = (self.sweep - done).min(90.0);
            let ([from, pull, to], weight) = controls(self.start + done, sweep);
            let error = (from + to - pull * 2.0).length() * (1.0 - weight) / (4.0 + 4.0 * weight);
            let parts = halvings(error * 4.0);
            for part in 0..parts {
                let sweep = sweep / f64::from(parts);
                let ([from, pull, to], _) =
                    controls(self.start + done + sweep * f64::from(part), sweep);
                let bulge = (from + to) * 0.5 - pull;
                let lines = lines(bulge);
                points.extend((1..=lines).map(|line| {
                    let along = f64::from(line) / f64::from(lines);
                    from + (pull - from) * (2.0 * along) + bulge * (2.0 * along * along)
                }));
            }
        }
    }
}

/// Into how many parts a curve is cut to bring `error` down to 1. Each halving quarters it.
fn halvings(error: f64) -> u32 {
    [1, 2, 4, 8, 16].into_iter().find(|parts| error <= f64::from(parts * parts)).unwrap_or(32)
}

fn rough_length(step: Point) -> f64 {
    let (across, down) = (step.x.abs(), step.y.abs());
    across.max(down) + across.min(down) / 2.0
}
