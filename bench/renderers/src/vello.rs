//! A scene drawn by vello_cpu, on one thread, with the best vectors that the processor has.

use nini_engine::scene::{Geometry, Point, Style};
use nini_engine::{Color, Scene};
use vello_cpu::color::{AlphaColor, Srgb};
use vello_cpu::kurbo::{Affine, Arc, BezPath, Cap, Circle, Join, Rect, Shape, Stroke};
use vello_cpu::{
    Level, Pixmap, RasterizerSettings, RenderContext, RenderMode, RenderSettings, Resources,
    TargetInit,
};

/// How far, in pixels, a path may stray from a circle: the figure in vello_cpu's examples.
const TOLERANCE: f64 = 0.1;

/// Like `render::pixels`, it keeps nothing from one picture to the next.
pub(crate) fn draw(scene: &Scene) -> Pixmap {
    let (width, height) = (scene.width as u16, scene.height as u16);
    let settings = RenderSettings { level: Level::new(), num_threads: 0 };
    let mut context = RenderContext::new_with(width, height, settings);
    context.set_transform(
        Affine::scale(scene.zoom) * Affine::translate((-scene.origin.x, -scene.origin.y)),
    );
    let mut path = BezPath::new();
    for shape in &scene.shapes {
        context.set_paint(color(shape.color));
        match (shape.style, &shape.geometry) {
            // Upright boxes have a quick way of their own.
            (Style::Fill, &Geometry::Rect { center, size, rotation: 0.0 }) => {
                context.fill_rect(&Rect::from_center_size(pair(center), pair(size)));
            }
            (Style::Fill, geometry) => context.fill_path(trace(geometry, &mut path)),
            (Style::Stroke { width, round_caps }, geometry) => {
                let caps = if round_caps { Cap::Round } else { Cap::Butt };
                let pen = Stroke::new(width).with_join(Join::Miter).with_miter_limit(10.0);
                context.set_stroke(pen.with_caps(caps));
                context.stroke_path(trace(geometry, &mut path));
            }
        }
    }
    context.flush();
    let mut pixmap = Pixmap::new(width, height);
    let settings = RasterizerSettings {
        render_mode: RenderMode::OptimizeSpeed,
        target_init: TargetInit::Clear(color(scene.background)),
        ..RasterizerSettings::default()
    };
    context.render_with(&mut pixmap, &mut Resources::new(), settings);
    pixmap
}

fn trace<'a>(geometry: &Geometry, path: &'a mut BezPath) -> &'a BezPath {
    path.truncate(0);
    match *geometry {
        Geometry::Line { from, to } => corners(&[from, to], path),
        Geometry::Polyline(ref points) => corners(points, path),
        Geometry::Polygon(ref points) => {
            corners(points, path);
            path.close_path();
        }
        Geometry::Rect { center, size, rotation } => {
            path.extend(Rect::from_center_size(pair(center), pair(size)).path_elements(TOLERANCE));
            path.apply_affine(Affine::rotate_about(rotation.to_radians(), pair(center)));
        }
        Geometry::Circle { center, radius } => {
            path.extend(Circle::new(pair(center), radius).path_elements(TOLERANCE));
        }
        Geometry::Arc { center, radii, start, sweep, rotation } => {
            let [from, by, turn] = [start, sweep, rotation].map(f64::to_radians);
            let arc = Arc::new(pair(center), pair(radii), from, by, turn);
            path.extend(arc.path_elements(TOLERANCE));
            if sweep >= 360.0 {
                path.close_path();
            }
        }
        Geometry::Text(_) => {}
    }
    path
}

fn corners(points: &[Point], path: &mut BezPath) {
    for (index, &point) in points.iter().enumerate() {
        if index == 0 { path.move_to(pair(point)) } else { path.line_to(pair(point)) }
    }
}

fn pair(point: Point) -> (f64, f64) {
    (point.x, point.y)
}

fn color(Color { red, green, blue, alpha }: Color) -> AlphaColor<Srgb> {
    AlphaColor::from_rgba8(red, green, blue, alpha)
}
