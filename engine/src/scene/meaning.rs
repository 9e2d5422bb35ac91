//! What a scene means, as bytes that no release or platform may change: courses keep a digest of
//! them in their snapshots. docs/checking.md gives the layout.

use super::{Geometry, Point, Scene, Shape, Style};
use crate::color::Color;

const HEADER: &[u8] = b"nini-scene-1\n";
/// Steps to a pixel or a degree: far too fine to see, and far coarser than a float's last bits.
const STEPS: f64 = 1_048_576.0;
/// Not a half, so that round numbers, which programs are full of, never lie between two steps.
const NUDGE: f64 = 0.381_966;

impl Scene {
    /// Gives `sink`, piece by piece, bytes that are equal for scenes that mean the same picture,
    /// however that is later smoothed, lettered or compressed.
    pub fn write_meaning(&self, sink: &mut dyn FnMut(&[u8])) {
        let mut writer = Writer { scene: self, sink };
        writer.bytes(HEADER);
        writer.count(self.width as usize);
        writer.count(self.height as usize);
        writer.color(self.background);
        for shape in &self.shapes {
            writer.shape(shape);
        }
        // Only a grid's labels show the program's own coordinates.
        if self.grid {
            let view = self.view();
            writer.bytes(&[b'G', self.y_up.into()]);
            writer.numbers([view.min.x, view.min.y, view.max.x, view.max.y]);
        }
    }
}

struct Writer<'a> {
    scene: &'a Scene,
    sink: &'a mut dyn FnMut(&[u8]),
}

impl Writer<'_> {
    fn shape(&mut self, Shape { geometry, color, style }: &Shape) {
        self.geometry(geometry);
        self.color(*color);
        match *style {
            Style::Fill => self.bytes(b"F"),
            Style::Stroke { width, round_caps } => {
                self.bytes(&[b'S', round_caps.into()]);
                self.lengths([width]);
            }
        }
    }

    fn geometry(&mut self, geometry: &Geometry) {
        match geometry {
            Geometry::Line { from, to } => self.outline(b'L', &[*from, *to]),
            Geometry::Rect { center, size, rotation } => {
                self.outline(b'R', &[*center]);
                self.lengths([size.x, size.y]);
                self.numbers([*rotation]);
            }
            Geometry::Circle { center, radius } => {
                self.outline(b'C', &[*center]);
                self.lengths([*radius]);
            }
            Geometry::Arc { center, radii, start, sweep, rotation } => {
                self.outline(b'A', &[*center]);
                self.lengths([radii.x, radii.y]);
                self.numbers([*start, *sweep, *rotation]);
            }
            Geometry::Polygon(points) => self.outline(b'P', points),
            Geometry::Polyline(points) => self.outline(b'O', points),
            Geometry::Text(text) => {
                if let Some(label) = text.label() {
                    self.outline(b'W', &[label.center]);
                    self.lengths([label.size]);
                    self.numbers([label.rotation]);
                } else {
                    self.outline(b'T', &[text.end]);
                    self.lengths([text.size, text.max_width]);
                }
                self.count(text.content.len());
                self.bytes(text.content.as_bytes());
            }
        }
    }

    fn outline(&mut self, kind: u8, points: &[Point]) {
        self.bytes(&[kind]);
        self.count(points.len());
        for &point in points {
            let step = point - self.scene.origin;
            self.lengths([step.x, step.y]);
        }
    }

    fn lengths<const N: usize>(&mut self, lengths: [f64; N]) {
        self.numbers(lengths.map(|length| length * self.scene.zoom));
    }

    fn numbers<const N: usize>(&mut self, numbers: [f64; N]) {
        for number in numbers {
            let steps = (number * STEPS + NUDGE).floor();
            // Processors differ in the bits of a NaN.
            self.bytes(&if steps.is_nan() { [0xff; 8] } else { steps.to_be_bytes() });
        }
    }

    fn count(&mut self, count: usize) {
        self.bytes(&(count as u32).to_be_bytes());
    }

    fn color(&mut self, Color { red, green, blue, alpha }: Color) {
        self.bytes(&[red, green, blue, alpha]);
    }

    fn bytes(&mut self, bytes: &[u8]) {
        (self.sink)(bytes);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn meaning(x: f64, color: u32) -> Vec<u8> {
        let mut scene = Scene::paper(4, 2, Color::WHITE);
        let geometry = Geometry::Circle { center: Point::new(x, 0.0), radius: 0.5 };
        scene.shapes.push(Shape { geometry, color: Color::rgba(color), style: Style::Fill });
        let mut bytes = Vec::new();
        scene.write_meaning(&mut |piece| bytes.extend_from_slice(piece));
        bytes
    }

    #[test]
    fn the_layout_is_as_documented() {
        let numbers = [3_145_728.0, 1_048_576.0, 524_288.0].map(f64::to_be_bytes).concat();
        let head = b"nini-scene-1\n\0\0\0\x04\0\0\0\x02\xff\xff\xff\xffC\0\0\0\x01";
        assert_eq!(meaning(1.0, 0x01020304), [&head[..], &numbers, b"\x01\x02\x03\x04F"].concat());
    }

    #[test]
    fn last_bits_do_not_count_but_the_least_that_shows_does() {
        for x in [0.0, 0.3, -2.0, 0.5, 1.0 / 2_097_152.0, 4999.0] {
            assert_eq!(meaning(x - 1e-11, 0xff), meaning(x + 1e-11, 0xff), "{x}");
            assert_ne!(meaning(x, 0xff), meaning(x + 0.0001, 0xff), "{x}");
        }
        assert_ne!(meaning(0.0, 0xff), meaning(0.0, 0x01ff));
    }
}
