//! Shaped text as bytes, for a build that has no shaper. `no_fonts.rs` reads them.

use tiny_skia::{PathSegment, Point};

use super::fonts::Fonts;

impl Fonts {
    /// All that drawing `text` takes: the first character that no font has, or a number that is no
    /// character; the width; and the outline, in SVG's letters. Numbers are little-endian.
    #[doc(hidden)]
    pub fn packed(&self, text: &str) -> Vec<u8> {
        let mut bytes = self.first_missing(text).map_or(u32::MAX, u32::from).to_le_bytes().to_vec();
        let Some((path, width)) = self.outline(text) else { return bytes };
        bytes.extend(width.to_le_bytes());
        let mut write = |letter: u8, points: &[Point]| {
            bytes.push(letter);
            bytes.extend(
                points.iter().flat_map(|point| [point.x, point.y]).flat_map(f32::to_le_bytes),
            );
        };
        for segment in path.segments() {
            match segment {
                PathSegment::MoveTo(to) => write(b'M', &[to]),
                PathSegment::LineTo(to) => write(b'L', &[to]),
                PathSegment::QuadTo(pull, to) => write(b'Q', &[pull, to]),
                PathSegment::CubicTo(first, second, to) => write(b'C', &[first, second, to]),
                PathSegment::Close => write(b'Z', &[]),
            }
        }
        bytes
    }
}
