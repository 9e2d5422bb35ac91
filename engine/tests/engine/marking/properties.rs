//! Rounding passes; moving, resizing or dropping a shape that shows does not.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::nini;

const FORMS: usize = 10;
const COLORS: [&str; 3] = ["red", "#3d7edb", "#00800080"];

/// A shape with a third of the paper to itself, so that it shows.
#[derive(Clone, Debug)]
struct Figure {
    form: usize,
    pen: u8,
    center: (f64, f64),
    /// Whole numbers, so that only points are rounded.
    size: (i32, i32),
    angle: i32,
}

impl Figure {
    fn code(&self, slot: usize, round: fn(f64) -> f64) -> String {
        let Self { form, pen, center: (x, y), size: (width, height), angle } = *self;
        let point = |across: f64, down: f64| {
            format!("[{},{}]", round(x + 80.0 * slot as f64 - 80.0 + across), round(y + down))
        };
        let (at, far) = (point(0.0, 0.0), point(f64::from(width) * 1.01, 7.3));
        let top = point(-3.4, f64::from(height) * 1.02 + 9.0);
        let verb = if form % 2 == 0 { "draw" } else { "paint" };
        let shape = match form {
            0 => format!("line {at} {far}"),
            1 | 2 => format!("circle {at} {width}"),
            3 | 4 => format!("box {at} {width} {height} {angle}"),
            5 | 6 => format!("triangle {at} {far} {top}"),
            7 => format!("triangle {at} {width} {height} {angle}"),
            _ => format!("arc {at} [{width},{height}] [10,70] {angle}"),
        };
        let color = COLORS[slot];
        format!("pen size {pen}; pen color {color}; brush color {color}; {verb} {shape}; ")
    }
}

fn program(figures: &[Figure], round: fn(f64) -> f64) -> String {
    figures.iter().enumerate().map(|(slot, figure)| figure.code(slot, round)).collect()
}

fn exact(figures: &[Figure]) -> String {
    program(figures, |number| (number * 100.0).round() / 100.0)
}

fn figures() -> impl Strategy<Value = Vec<Figure>> {
    let figure = (0..FORMS, 1..5u8, (-5.0..5.0, -50.0..50.0), (8..28, 8..28), 0..360)
        .prop_map(|(form, pen, center, size, angle)| Figure { form, pen, center, size, angle });
    prop::collection::vec(figure, 3)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(15),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn rounding_points_passes(figures in figures()) {
        prop_assert_eq!(nini(&exact(&figures), &program(&figures, f64::round)), "");
    }

    #[test]
    fn a_turned_box_passes_as_pieces_with_rounded_corners(
        width in 10..120, height in 10..120, angle in 0..360, pen in 1..4,
    ) {
        let (sin, cos) = libm::sincos(f64::from(angle).to_radians());
        let [a, b, c, d] = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)].map(|(x, y)| {
            let (x, y) = (x * f64::from(width), y * f64::from(height));
            format!("[{:.0},{:.0}]", x * cos + y * sin, y * cos - x * sin)
        });
        let whole = format!("box [0,0] {width} {height} {angle}");
        let halves = format!("paint triangle {a} {b} {c}; paint triangle {a} {c} {d}");
        prop_assert_eq!(nini(&format!("paint {whole}"), &halves), "");
        let sides = format!("draw line {a} {b}; draw line {b} {c}; draw line {c} {d}; draw line {d} {a}");
        let pen = format!("pen size {pen}");
        prop_assert_eq!(nini(&format!("{pen}; draw {whole}"), &format!("{pen}; {sides}")), "");
    }

    #[test]
    fn moving_fails_and_names_the_line(
        figures in figures(), slot in 0..3usize, step in prop::sample::select(vec![(1.0, 0.0), (0.0, -1.0), (-1.0, 1.0), (0.0, 9.0)]),
    ) {
        let mut moved = figures.clone();
        moved[slot].center.0 += step.0;
        moved[slot].center.1 += step.1;
        let verdict = nini(&exact(&figures), &exact(&moved));
        prop_assert!(verdict.contains("needs to move"), "{verdict}");
        prop_assert!(verdict.ends_with(&format!("line {}.", 4 * slot + 4)), "{verdict}");
    }

    #[test]
    fn resizing_fails(figures in figures(), slot in 0..3usize, growth in prop::sample::select(vec![-5, -2, 2, 5])) {
        let mut resized = figures.clone();
        resized[slot].size.0 += growth;
        let verdict = nini(&exact(&figures), &exact(&resized));
        prop_assert!(verdict.ends_with(&format!("line {}.", 4 * slot + 4)), "{verdict}");
    }

    #[test]
    fn dropping_fails(figures in figures(), slot in 0..3usize) {
        let whole = exact(&figures);
        let mut lines: Vec<&str> = whole.split("; ").collect();
        lines.remove(4 * slot + 3);
        prop_assert!(nini(&whole, &lines.join("; ")).contains("is missing"));
    }
}
