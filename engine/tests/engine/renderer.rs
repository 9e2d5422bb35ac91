//! `render` against a plain tiny-skia rendering of the same scene, and its PNG against its pixels.

use nini_engine::render::{self, Pixels};
use nini_engine::scene::{Geometry, Point, Shape, Style, Text};
use nini_engine::{Color, Fonts, Host, Scene};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tiny_skia::{IntRect, Path, PathBuilder, Transform};

use crate::plain;
use crate::support::{decode_png, premultiplied};

/// Room around the reference, since tiny-skia misplaces a hairline that leaves its pixmap.
const MARGIN: u32 = 100;

fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Whole, half and any numbers, since edges on a pixel's border take their own paths.
fn number(low: i32, high: i32) -> impl Strategy<Value = f64> {
    prop_oneof![
        (2 * low..2 * high).prop_map(|halves| f64::from(halves) / 2.0),
        f64::from(low)..f64::from(high)
    ]
}

/// On the paper, or a little off it.
fn point() -> impl Strategy<Value = Point> {
    (number(-50, 50), number(-110, 110)).prop_map(|(x, y)| Point::new(x, y))
}

fn size() -> impl Strategy<Value = Point> {
    (number(1, 70), number(1, 70)).prop_map(|(x, y)| Point::new(x, y))
}

fn angle() -> impl Strategy<Value = f64> {
    prop_oneof![Just(0.0), number(-360, 360)]
}

fn geometry() -> impl Strategy<Value = Geometry> {
    let corners = || prop::collection::vec(point(), 3..8).prop_map(Vec::into_boxed_slice);
    let sweep = prop_oneof![Just(360.0), number(5, 360)];
    prop_oneof![
        (point(), point()).prop_map(|(from, to)| Geometry::Line { from, to }),
        (point(), size(), angle()).prop_map(|(center, size, rotation)| Geometry::Rect {
            center,
            size,
            rotation
        }),
        (point(), number(1, 70)).prop_map(|(center, radius)| Geometry::Circle { center, radius }),
        (point(), size(), angle(), sweep, angle()).prop_map(
            |(center, radii, start, sweep, rotation)| {
                Geometry::Arc { center, radii, start, sweep, rotation }
            }
        ),
        corners().prop_map(Geometry::Polygon),
        corners().prop_map(Geometry::Polyline),
        ("[!-~]{1,6}", point(), number(6, 60)).prop_map(|(content, end, size)| {
            Geometry::Text(Box::new(Text { content: content.into(), end, size, max_width: 1e3 }))
        }),
    ]
}

fn style() -> impl Strategy<Value = Style> {
    let pen = |width| {
        (width, any::<bool>()).prop_map(|(width, round_caps)| Style::Stroke { width, round_caps })
    };
    prop_oneof![Just(Style::Fill), pen(0.1..=1.0), pen(1.0..=1.0), pen(1.01..=4.0), pen(4.0..=30.0)]
}

fn color() -> impl Strategy<Value = Color> {
    prop_oneof![any::<u32>().prop_map(|bits| bits | 0xff), any::<u32>()].prop_map(Color::rgba)
}

fn shape() -> impl Strategy<Value = Shape> {
    (geometry(), style(), color()).prop_map(|(geometry, style, color)| {
        let style = if matches!(geometry, Geometry::Text(_)) { Style::Fill } else { style };
        Shape { geometry, color, style }
    })
}

/// Two bands high, and of any width, so that the last block of a row may be cut short.
fn paper() -> impl Strategy<Value = Scene> {
    (72..88u32, color()).prop_map(|(width, background)| Scene::paper(width, 202, background))
}

/// The premultiplied pixels that tiny-skia gives for a scene of one shape.
fn reference(scene: &Scene) -> Vec<[u8; 4]> {
    let mut roomy = scene.clone();
    (roomy.width, roomy.height) = (scene.width + 2 * MARGIN, scene.height + 2 * MARGIN);
    roomy.origin = scene.origin - Point::new(MARGIN.into(), MARGIN.into());
    let mut pixmap = plain::draw(&roomy);
    let shape = &scene.shapes[0];
    if let Geometry::Text(text) = &shape.geometry {
        let (path, width) = lettering(&text.content);
        let start = text.end - Point::new(width * text.size, 0.0) - roomy.origin;
        let place = Transform::from_translate(start.x as f32, start.y as f32);
        plain::draw_path(
            &mut pixmap,
            &path,
            shape,
            place.pre_scale(text.size as f32, text.size as f32),
        );
    }
    let middle = IntRect::from_xywh(MARGIN as i32, MARGIN as i32, scene.width, scene.height);
    pixmap.clone_rect(middle.unwrap()).unwrap().data().as_chunks().0.to_vec()
}

/// The outline of `text` at size 1, and its width.
fn lettering(text: &str) -> (Path, f64) {
    let packed = Fonts::bundled().packed(text);
    let (width, mut bytes) = packed[4..].split_first_chunk().unwrap();
    let mut path = PathBuilder::new();
    while let Some(&letter) = bytes.split_off_first() {
        let mut next = || f32::from_le_bytes(bytes.split_off(..4).unwrap().try_into().unwrap());
        match letter {
            b'M' => path.move_to(next(), next()),
            b'L' => path.line_to(next(), next()),
            b'Q' => path.quad_to(next(), next(), next(), next()),
            _ => path.close(),
        }
    }
    (path.finish().unwrap(), f64::from_le_bytes(*width))
}

/// What `render` may differ by, in a pixel's worst channel, for solid ink. Fainter ink is allowed
/// as much less.
struct Tolerance {
    /// On average along the edges.
    mean: f64,
    /// In any pixel, but for `strays` of them.
    worst: f64,
    strays: usize,
}

impl Tolerance {
    /// Anywhere, for the rounding of colours.
    const ROUNDING: u8 = 3;

    fn of(shape: &Shape) -> Self {
        match (shape.style, &shape.geometry) {
            // A hairline has no area to be exact about, and its ends are a matter of taste.
            (Style::Stroke { width: ..=1.0, .. }, _) => {
                Self { mean: 32.0, worst: 160.0, strays: 4 }
            }
            // Where a pen is wider than a bend, its outline folds, and no two strokers agree.
            (Style::Stroke { width, .. }, Geometry::Arc { radii, .. })
                if width / 2.0 > radii.x.min(radii.y).powi(2) / radii.x.max(radii.y) =>
            {
                Self { mean: 64.0, worst: 100.0, strays: 20 + (width * width / 2.0) as usize }
            }
            // tiny-skia takes four samples down a pixel, and cuts curves in other places.
            _ => Self { mean: 12.0, worst: 100.0, strays: 2 },
        }
    }
}

/// Fails unless `scene`, of one shape, is drawn within the tolerance of `reference`.
fn compare(scene: &Scene, reference: &[[u8; 4]]) -> Result<(), TestCaseError> {
    let ours = premultiplied(&render::pixels(scene, 1.0, &Host::default()).unwrap());
    let width = scene.width as usize;
    let is_flat = |pixels: &[[u8; 4]], at: usize| {
        let around = [at.wrapping_sub(width), at.wrapping_sub(1), at + 1, at + width];
        around.iter().filter_map(|&near| pixels.get(near)).all(|near| *near == pixels[at])
    };
    let strength = f64::from(scene.shapes[0].color.alpha.max(1)) / 255.0;
    let tolerance = Tolerance::of(&scene.shapes[0]);
    let (mut edges, mut sum, mut strays) = (0, 0.0, 0);
    for at in 0..ours.len() {
        let worst = (0..4).map(|channel| ours[at][channel].abs_diff(reference[at][channel])).max();
        let excess = f64::from(worst.unwrap().saturating_sub(Tolerance::ROUNDING)) / strength;
        if is_flat(&ours, at) && is_flat(reference, at) {
            strays += usize::from(excess > 0.0);
        } else {
            strays += usize::from(excess > tolerance.worst);
            (edges, sum) = (edges + 1, sum + excess);
        }
    }
    prop_assert!(strays <= tolerance.strays, "{strays} pixels are far off");
    // A shape that barely shows has too few edge pixels for an average.
    let mean = sum / f64::from(edges.max(100));
    prop_assert!(mean <= tolerance.mean, "the edges are off by {mean} on average");
    Ok(())
}

#[test]
fn the_comparison_notices_a_small_shift_or_a_fainter_ink() {
    let circle = |x, color| {
        let mut scene = Scene::paper(80, 80, Color::WHITE);
        let geometry = Geometry::Circle { center: Point::new(x, 0.0), radius: 30.0 };
        scene.shapes.push(Shape { geometry, color: Color::rgba(color), style: Style::Fill });
        scene
    };
    let expected = reference(&circle(0.0, 0xff));
    assert!(compare(&circle(0.0, 0xff), &expected).is_ok());
    assert!(compare(&circle(0.5, 0xff), &expected).is_err());
    assert!(compare(&circle(0.0, 0xf8), &expected).is_err());
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn any_shape_is_drawn_as_tiny_skia_draws_it(mut scene in paper(), shape in shape()) {
        scene.shapes.push(shape);
        compare(&scene, &reference(&scene))?;
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn a_png_holds_the_pixels(mut scene in paper(), shapes in prop::collection::vec(shape(), 0..40), scale in 0.01..3.0) {
        scene.shapes = shapes;
        let host = Host::default();
        let pixels: Pixels = render::pixels(&scene, scale, &host).unwrap();
        prop_assert!(decode_png(&render::png(&scene, scale, &host).unwrap()) == pixels);
    }
}
