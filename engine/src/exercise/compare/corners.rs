//! An outline's corners. Separate lines leave a notch where one outline has a point, which nobody
//! sees if the pen is thin.

use super::likeness::{ROUNDING, apart, has_same_ink};
use super::pairing::{ATTEMPT, Picture, TARGET};
use crate::host::Host;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::scene::{Geometry, Point, Shape, Style, rect_corners};

/// The thickest pen, in pixels, whose notches are forgiven.
const THIN: f64 = 3.0;
/// Each corner of one picture is held against each of the other's, up to this many pairs.
const MOST_PAIRS: usize = 16_000_000;
pub(super) const SHAPES_BETWEEN_CHECKS: usize = 32;

/// Solid pieces to lay on both pictures, over each thin corner that one has as the ends of two lines.
pub(super) fn joints(
    pictures: &[Picture; 2],
    zoom: f64,
    host: &Host,
) -> Result<Vec<Shape>, Diagnostic> {
    let mut joints = Vec::new();
    if !are_few(pictures) {
        return Ok(joints);
    }
    for (own, other) in [(TARGET, ATTEMPT), (ATTEMPT, TARGET)] {
        let pieces: Vec<&Shape> = pictures[other].unshared().map(|(_, shape)| shape).collect();
        for (count, (_, shape)) in pictures[own].unshared().enumerate() {
            if count % SHAPES_BETWEEN_CHECKS == SHAPES_BETWEEN_CHECKS - 1 {
                host.check(Span::default())?;
            }
            let Style::Stroke { width, .. } = shape.style else { continue };
            if width * zoom > THIN && width > 1.0 {
                continue;
            }
            for [before, corner, after] in notches(shape, &pieces, zoom) {
                let arm = |to: Point| corner + (to - corner) * (width / (to - corner).length());
                let geometry = Geometry::Polyline([arm(before), corner, arm(after)].into());
                joints.push(Shape { geometry, color: shape.color.solid(), style: shape.style });
            }
        }
    }
    Ok(joints)
}

/// The corners of an outline at which two of the `pieces` end, each between its neighbours.
pub(super) fn notches(outline: &Shape, pieces: &[&Shape], zoom: f64) -> Vec<[Point; 3]> {
    let path = path(&outline.geometry);
    if path.len() < 3 || outline.style == Style::Fill {
        return Vec::new();
    }
    let alike = pieces.iter().filter(|piece| has_same_ink(piece, outline));
    let ends: Vec<Point> = alike.filter_map(|piece| ends(&piece.geometry)).flatten().collect();
    let is_notch = |[before, corner, after]: &[Point; 3]| {
        let meeting = ends.iter().filter(|end| apart(**end, *corner) <= ROUNDING / zoom);
        before != corner && after != corner && meeting.count() >= 2
    };
    let second_lap = path.get(1).filter(|_| path.first() == path.last());
    let path: Vec<Point> = path.iter().chain(second_lap).copied().collect();
    path.windows(3).map(|three| [three[0], three[1], three[2]]).filter(is_notch).collect()
}

/// Whether the shapes that the pictures do not share are few enough to hold against each other.
pub(super) fn are_few(pictures: &[Picture; 2]) -> bool {
    let corners = |(_, shape): (usize, &Shape)| match &shape.geometry {
        Geometry::Polygon(points) | Geometry::Polyline(points) => points.len(),
        _ => 4,
    };
    let [wanted, drawn] =
        pictures.each_ref().map(|picture| picture.unshared().map(corners).sum::<usize>());
    (1..=MOST_PAIRS).contains(&wanted.saturating_mul(drawn))
}

/// The points that straight sides join. A closed path ends with its first point.
pub(super) fn path(geometry: &Geometry) -> Vec<Point> {
    let closed = |points: &[Point]| points.iter().chain(points.first()).copied().collect();
    match *geometry {
        Geometry::Line { from, to } => vec![from, to],
        Geometry::Polyline(ref points) => points.to_vec(),
        Geometry::Polygon(ref points) => closed(points),
        Geometry::Rect { center, size, rotation } => closed(&rect_corners(center, size, rotation)),
        _ => Vec::new(),
    }
}

fn ends(geometry: &Geometry) -> Option<[Point; 2]> {
    match geometry {
        Geometry::Line { from, to } => Some([*from, *to]),
        Geometry::Polyline(points) => Some([*points.first()?, *points.last()?]),
        _ => None,
    }
}
