//! A scene drawn by tiny-skia alone, in the most direct way. The tests hold `render` to it, and
//! `bench/renderers` times it.

use nini_engine::scene::{Geometry, Point, Shape, Style};
use nini_engine::{Color, Scene};
use tiny_skia::{FillRule, LineCap, Paint, Path, PathBuilder, Pixmap, Rect, Stroke, Transform};

/// The shapes of `scene`, without text or a grid.
pub(crate) fn draw(scene: &Scene) -> Pixmap {
    let mut pixmap = Pixmap::new(scene.width, scene.height).expect("a scene is never empty");
    pixmap.fill(color(scene.background));
    let view = Transform::from_scale(scene.zoom as f32, scene.zoom as f32)
        .pre_translate(-scene.origin.x as f32, -scene.origin.y as f32);
    for shape in &scene.shapes {
        if let Some(path) = path(&shape.geometry) {
            draw_path(&mut pixmap, &path, shape, view);
        }
    }
    pixmap
}

pub(crate) fn draw_path(pixmap: &mut Pixmap, path: &Path, shape: &Shape, view: Transform) {
    let mut paint = Paint::default();
    paint.set_color(color(shape.color));
    match shape.style {
        Style::Fill => pixmap.fill_path(path, &paint, FillRule::Winding, view, None),
        Style::Stroke { width, round_caps } => {
            let line_cap = if round_caps { LineCap::Round } else { LineCap::Butt };
            let stroke =
                Stroke { width: width as f32, miter_limit: 10.0, line_cap, ..Stroke::default() };
            pixmap.stroke_path(path, &paint, &stroke, view, None);
        }
    }
}

fn color(Color { red, green, blue, alpha }: Color) -> tiny_skia::Color {
    tiny_skia::Color::from_rgba8(red, green, blue, alpha)
}

fn path(geometry: &Geometry) -> Option<Path> {
    match *geometry {
        Geometry::Line { from, to } => corners(&[from, to], false),
        Geometry::Polyline(ref points) => corners(points, false),
        Geometry::Polygon(ref points) => corners(points, true),
        Geometry::Rect { center, size, rotation } => {
            let unit = PathBuilder::from_rect(Rect::from_ltrb(-0.5, -0.5, 0.5, 0.5)?);
            unit.transform(placing(center, size, rotation))
        }
        Geometry::Circle { center, radius } => {
            PathBuilder::from_circle(center.x as f32, center.y as f32, radius as f32)
        }
        Geometry::Arc { center, radii, start, sweep, rotation } => {
            unit_arc(start, sweep)?.transform(placing(center, radii, rotation))
        }
        Geometry::Text(_) => None,
    }
}

fn placing(center: Point, size: Point, rotation: f64) -> Transform {
    Transform::from_translate(center.x as f32, center.y as f32)
        .pre_rotate(rotation as f32)
        .pre_scale(size.x as f32, size.y as f32)
}

fn corners(points: &[Point], is_closed: bool) -> Option<Path> {
    let (first, rest) = points.split_first()?;
    let mut path = PathBuilder::new();
    path.move_to(first.x as f32, first.y as f32);
    for point in rest {
        path.line_to(point.x as f32, point.y as f32);
    }
    if is_closed {
        path.close();
    }
    path.finish()
}

/// A part of the circle of radius 1, as cubic curves of at most a quarter turn.
fn unit_arc(start: f64, sweep: f64) -> Option<Path> {
    let pieces = (sweep / 90.0).ceil();
    let quarter_step = Point::direction(sweep / pieces / 4.0);
    let handle = 4.0 / 3.0 * quarter_step.y / quarter_step.x;
    let mut path = PathBuilder::new();
    let mut from = Point::direction(start);
    path.move_to(from.x as f32, from.y as f32);
    for piece in 1..=pieces as u32 {
        let to = Point::direction(start + sweep * f64::from(piece) / pieces);
        let controls =
            [from.turned(Point::new(1.0, handle)), to.turned(Point::new(1.0, -handle)), to];
        let [[x1, y1], [x2, y2], [x, y]] = controls.map(|point| [point.x as f32, point.y as f32]);
        path.cubic_to(x1, y1, x2, y2, x, y);
        from = to;
    }
    if sweep >= 360.0 {
        path.close();
    }
    path.finish()
}
