//! The labelled axes and grid that `//| grid: true` lays over a picture.
//!
//! The labels are pen strokes, so that the browser needs no font for them.

use crate::color::Color;
use crate::scene::{Bounds, Geometry, Point, Scene, Shape, Style};

const LINE: Color = Color::rgba(0x1c2b4a48);
/// Lies beside each dark line, so that the grid shows on any paper.
const GLOW: Color = Color::rgba(0xffffff58);
const LABEL: Color = Color::rgba(0x1c2b4aff);
const PLATE: Color = Color::rgba(0xffffffd8);

const LEAST_SPACING: f64 = 44.0;
const LETTER: Point = Point::new(7.5, 13.0);
const MOST_LINES: usize = 64;

/// The overlay of `scene`; empty if it has no grid.
pub(super) fn shapes(scene: &Scene) -> Vec<Shape> {
    if !scene.grid {
        return Vec::new();
    }
    // A large picture is shown shrunk, so its labels grow.
    let unit = (f64::from(scene.width.max(scene.height)) / 900.0).max(1.0) / scene.zoom;
    let mut grid = Grid { view: scene.view(), unit, shapes: Vec::new() };
    let Bounds { min, max } = grid.view;
    let longest_label =
        [min.x, max.x].map(|x| label(x.round()).len()).into_iter().max().unwrap_or(0);
    let step = round_step(LEAST_SPACING.max(LETTER.x * (longest_label + 1) as f64) * unit);
    for x in multiples(step, min.x, max.x) {
        grid.line(Point::new(x, min.y), Point::new(x, max.y), x == 0.0);
    }
    for y in multiples(step, min.y, max.y) {
        grid.line(Point::new(min.x, y), Point::new(max.x, y), y == 0.0);
    }

    let axes = Point::new(0f64.max(min.x).min(max.x), 0f64.max(min.y).min(max.y));
    let clear_of = |value: f64, low: f64, high: f64| {
        value != 0.0 && value - low > 16.0 * unit && high - value > 16.0 * unit
    };
    for x in multiples(step, min.x, max.x).filter(|&x| clear_of(x, min.x, max.x)) {
        grid.label(&label(x), Point::new(x, axes.y), Point::new(0.0, 1.0));
    }
    for y in multiples(step, min.y, max.y).filter(|&y| clear_of(y, min.y, max.y)) {
        let at = Point::new(axes.x, y);
        grid.label(&label(scene.to_program(at).y), at, Point::new(-1.0, 0.0));
    }
    if axes == Point::default() {
        grid.label("0", axes, Point::new(-1.0, 1.0));
    }
    grid.label("x", Point::new(max.x, axes.y), Point::new(-1.0, -1.0));
    grid.label(
        "y",
        Point::new(axes.x, if scene.y_up { min.y } else { max.y }),
        Point::new(1.0, 0.0),
    );
    grid.shapes
}

/// The smallest of 1, 2, 5, 10, 20, 50 and so on (or their tenths) that reaches `least`.
fn round_step(least: f64) -> f64 {
    let power = libm::pow(10.0, libm::log10(least).floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

fn multiples(step: f64, low: f64, high: f64) -> impl Iterator<Item = f64> {
    let first = (low / step).ceil();
    (0..MOST_LINES)
        .map(move |index| (first + index as f64) * step)
        .take_while(move |&value| value <= high)
}

fn label(value: f64) -> String {
    match value.abs() < 1e12 {
        true => ((value * 1e6).round() / 1e6).to_string(),
        false => format!("{value:.1e}"),
    }
}

struct Grid {
    view: Bounds,
    /// The size of one pixel of the overlay, in the scene's coordinates.
    unit: f64,
    shapes: Vec<Shape>,
}

impl Grid {
    fn line(&mut self, from: Point, to: Point, is_axis: bool) {
        if is_axis {
            self.stroke(Geometry::Line { from, to }, PLATE, 3.0);
            return self.stroke(Geometry::Line { from, to }, LABEL, 1.6);
        }
        for (color, side) in [(LINE, -0.5), (GLOW, 0.5)] {
            let shift = Point::new(side, side) * self.unit;
            self.stroke(Geometry::Line { from: from + shift, to: to + shift }, color, 1.0);
        }
    }

    /// Writes `text` beside `at`, on the given `side`, moved inside the picture if need be.
    fn label(&mut self, text: &str, at: Point, side: Point) {
        let size = Point::new(LETTER.x * text.len() as f64 + 3.0, LETTER.y) * self.unit;
        let place = |at: f64, side: f64, size: f64, low: f64, high: f64| {
            (at + side * (size / 2.0 + 3.0 * self.unit))
                .max(low + size / 2.0)
                .min(high - size / 2.0)
        };
        let Bounds { min, max } = self.view;
        let center = Point::new(
            place(at.x, side.x, size.x, min.x, max.x),
            place(at.y, side.y, size.y, min.y, max.y),
        );
        self.shapes.push(Shape {
            geometry: Geometry::Rect { center, size, rotation: 0.0 },
            color: PLATE,
            style: Style::Fill,
        });
        for (index, letter) in text.chars().enumerate() {
            let corner =
                center - size * 0.5 + Point::new(LETTER.x * index as f64 + 2.8, 2.0) * self.unit;
            for stroke in strokes(letter).split(' ') {
                let digit = |byte: u8| f64::from(byte - b'0');
                let point = |&[x, y]: &[u8; 2]| {
                    corner + Point::new(digit(x) * 0.6, digit(y) * 1.1) * self.unit
                };
                let points = stroke.as_bytes().as_chunks().0.iter().map(point).collect();
                self.stroke(Geometry::Polyline(points), LABEL, 1.25);
            }
        }
    }

    fn stroke(&mut self, geometry: Geometry, color: Color, width: f64) {
        self.shapes.push(Shape {
            geometry,
            color,
            style: Style::Stroke { width: width * self.unit, round_caps: true },
        });
    }
}

/// The strokes of a letter: each a row of x and y digits on a grid from 0 to 8.
fn strokes(letter: char) -> &'static str {
    match letter {
        '0' => "305071838577583817050311 1130",
        '1' => "124048 1878",
        '2' => "11305071726408 0888",
        '3' => "1130507172533464858677583817",
        '4' => "6860 600686",
        '5' => "7010 1014 14335374858677583817",
        '6' => "60402103061738587786857453331405",
        '7' => "0080 8038",
        '8' => "4413113050717344 4415061738587786 867544",
        '9' => "28486785827150301102031435557483",
        '-' => "1575",
        '.' => "4748",
        'e' => "058574533314061738 3878",
        'x' => "0288 8208",
        _ => "0247 823919",
    }
}
