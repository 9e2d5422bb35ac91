//! Rounding undone, for a shape that is built from pieces: the two triangles that make a turned box
//! have their corners at 71, where the box has them at 70.71.

use super::corners::{SHAPES_BETWEEN_CHECKS, are_few, path};
use super::likeness::{EXACT, Form, ROUNDING, apart, is_same_style, is_whole, is_whole_point};
use super::pairing::{ATTEMPT, Picture, TARGET};
use crate::host::Host;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::scene::{Bounds, Geometry, Point, Shape, Style};

/// Pieces with their whole-numbered points moved to where they were rounded from. Each comes with
/// its side and its index.
pub(super) fn undone(
    pictures: &[Picture; 2],
    zoom: f64,
    host: &Host,
) -> Result<Vec<(usize, usize, Shape)>, Diagnostic> {
    let mut mended = Vec::new();
    if !are_few(pictures) {
        return Ok(mended);
    }
    let slack = ROUNDING / zoom;
    for (own, other) in [(ATTEMPT, TARGET), (TARGET, ATTEMPT)] {
        // The teacher may have rounded too, where the pupil turns a box.
        let models: Vec<(&Shape, Bounds)> = pictures[other]
            .unshared()
            .filter(|(_, shape)| other == TARGET || is_slanted_box(shape))
            .map(|(_, shape)| (shape, shape.bounds().grown(slack)))
            .collect();
        for (count, (index, piece)) in pictures[own].unshared().enumerate() {
            if count % SHAPES_BETWEEN_CHECKS == SHAPES_BETWEEN_CHECKS - 1 {
                host.check(Span::default())?;
            }
            mended.extend(mend(piece, &models, slack).map(|shape| (own, index, shape)));
        }
    }
    Ok(mended)
}

fn is_slanted_box(shape: &Shape) -> bool {
    matches!(shape.geometry, Geometry::Rect { rotation, .. } if !is_whole(rotation / 90.0))
}

/// `piece` with its points on the `models`, if that moves any.
fn mend(piece: &Shape, models: &[(&Shape, Bounds)], slack: f64) -> Option<Shape> {
    let area = piece.bounds().grown(slack);
    let near =
        models.iter().filter(|(model, bounds)| model.color == piece.color && bounds.overlaps(area));
    let models: Vec<&Shape> = near.map(|(model, _)| *model).collect();
    if models.is_empty() {
        return None;
    }
    let mut mended = piece.clone();
    let points: Vec<&mut Point> = match &mut mended.geometry {
        Geometry::Line { from, to } => vec![from, to],
        Geometry::Polygon(points) | Geometry::Polyline(points) => points.iter_mut().collect(),
        Geometry::Circle { center, .. } | Geometry::Arc { center, .. } => {
            let forms = models.iter().filter_map(|model| Form::of(&model.geometry));
            let centers = forms.filter(|form| !form.is_box).map(|form| form.center);
            *center = nearest(*center, centers, slack).filter(|_| is_whole_point(*center))?;
            Vec::new()
        }
        _ => return None,
    };
    let paths: Vec<Vec<Point>> = models.iter().map(|model| guide(model, piece.style)).collect();
    let mut is_cornered = false;
    for point in points.into_iter().filter(|point| is_whole_point(**point)) {
        let corner = nearest(*point, paths.iter().flatten().copied(), slack);
        let sides = paths.iter().flat_map(|path| path.windows(2));
        let feet = sides.map(|side| foot(*point, side[0], side[1]));
        // A diagonal that is out by 1 is just a half from the side, so a half is too far.
        let exact = corner.or_else(|| nearest(*point, feet, slack - 2.0 * EXACT));
        is_cornered |= corner.is_some();
        *point = exact.unwrap_or(*point);
    }
    // A line that was given a length and an angle has its end wherever its start takes it.
    if let (Geometry::Line { from, to }, &Geometry::Line { from: start, to: end }) =
        (&mut mended.geometry, &piece.geometry)
        && is_cornered
        && !is_whole_point(end)
        && is_whole((end - start).length())
    {
        *to = *from + (end - start);
    }
    (mended != *piece).then_some(mended)
}

/// The path on which a piece of `model` in this `style` has its points. A thick line and a filled
/// box can stand for each other.
fn guide(model: &Shape, style: Style) -> Vec<Point> {
    match (&model.geometry, model.style, style) {
        _ if is_same_style(model.style, style) => path(&model.geometry),
        (&Geometry::Line { from, to }, Style::Stroke { width, .. }, Style::Fill) if from != to => {
            let step = to - from;
            let side = Point::new(-step.y, step.x) * (width / 2.0 / step.length());
            vec![from + side, to + side, to - side, from - side, from + side]
        }
        (&Geometry::Rect { center, size, rotation }, Style::Fill, Style::Stroke { width, .. }) => {
            let half = if (size.y - width).abs() < EXACT {
                Point::new(size.x / 2.0, 0.0)
            } else if (size.x - width).abs() < EXACT {
                Point::new(0.0, size.y / 2.0)
            } else {
                return Vec::new();
            };
            let half = half.turned(Point::direction(rotation));
            vec![center - half, center + half]
        }
        _ => Vec::new(),
    }
}

fn nearest(point: Point, places: impl Iterator<Item = Point>, slack: f64) -> Option<Point> {
    let near = places.filter(|place| apart(*place, point) <= slack);
    near.min_by(|a, b| apart(*a, point).total_cmp(&apart(*b, point)))
}

/// The place between `from` and `to` that is least far from `point`, across or down.
fn foot(point: Point, from: Point, to: Point) -> Point {
    let (step, offset) = (to - from, point - from);
    let along =
        (offset.x * step.x.signum() + offset.y * step.y.signum()) / (step.x.abs() + step.y.abs());
    from + step * along.clamp(0.0, 1.0)
}
