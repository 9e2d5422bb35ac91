//! Two PNG files compared, pixel for pixel.

use nini_engine::Color;
use png::{ColorType, Encoder};

use super::rows::{Pixel, Rows};

/// The longest side of the picture that shows where the changes are.
const MAP_SIDE: u32 = 800;
const CHANGED: [u8; 3] = [0xe6, 0x00, 0x7e];

/// How one picture differs from another.
pub(super) enum Change {
    Size {
        before: [u32; 2],
        after: [u32; 2],
    },
    Pixels(Box<Patch>),
    /// One of the files cannot be decoded.
    Unknown,
}

/// The pixels that differ between two pictures of one size.
pub(super) struct Patch {
    pub(super) count: usize,
    pub(super) size: [u32; 2],
    /// The left, top, right and bottom of a box around them; the last two lie just outside.
    pub(super) edges: [u32; 4],
    /// The colours of one of them, before and after: the commonest pair, if most share it.
    pub(super) example: [Color; 2],
    /// A PNG of the new picture, faded, with the changed pixels marked.
    pub(super) map: Vec<u8>,
}

/// `None` if the two files hold the very same pixels.
pub(super) fn compare(before: &[u8], after: &[u8]) -> Option<Change> {
    if before == after {
        return None;
    }
    let (Some(before), Some(after)) = (Rows::of_png(before), Rows::of_png(after)) else {
        return Some(Change::Unknown);
    };
    if before.size != after.size {
        return Some(Change::Size { before: before.size, after: after.size });
    }
    match survey(before, after) {
        Some(patch) if patch.count == 0 => None,
        patch => Some(patch.map_or(Change::Unknown, |patch| Change::Pixels(patch.into()))),
    }
}

fn survey(mut before: Rows, mut after: Rows) -> Option<Patch> {
    let size @ [width, height] = after.size;
    let mut map = Map::new(size);
    let (mut count, mut edges) = (0, [width, height, 0, 0]);
    let (mut example, mut votes) = ([[0; 4]; 2], 0_usize);
    for y in 0..height {
        let (old, new) = (before.next_row()?, after.next_row()?);
        map.fade(y, new);
        if old == new {
            continue;
        }
        for (x, (&old, &new)) in (0..).zip(old.iter().zip(new)) {
            if old == new || old[3] == 0 && new[3] == 0 {
                continue;
            }
            count += 1;
            edges = [edges[0].min(x), edges[1].min(y), edges[2].max(x + 1), y + 1];
            map.mark(x, y);
            if votes == 0 {
                example = [old, new];
            }
            votes = if example == [old, new] { votes + 1 } else { votes - 1 };
        }
    }
    let example = example.map(|pixel| Color::rgba(u32::from_be_bytes(pixel)));
    let map = if count > 0 { map.encode()? } else { Vec::new() };
    Some(Patch { count, size, edges, example, map })
}

/// A large picture is shrunk here and not by the browser, which would lose a lone pixel.
struct Map {
    step: u32,
    size: [u32; 2],
    pixels: Vec<[u8; 3]>,
}

impl Map {
    fn new(size: [u32; 2]) -> Self {
        let step = size[0].max(size[1]).div_ceil(MAP_SIDE);
        Self { step, size: size.map(|side| side.div_ceil(step)), pixels: Vec::new() }
    }

    fn fade(&mut self, y: u32, row: &[Pixel]) {
        let faded = |pixel: &Pixel| {
            let [red, green, blue, alpha] = pixel.map(u32::from);
            let darkness = 255 - (2 * red + 5 * green + blue) / 8;
            [(255 - darkness * alpha / 255 / 4) as u8; 3]
        };
        if y.is_multiple_of(self.step) {
            self.pixels.extend(row.iter().step_by(self.step as usize).map(faded));
        }
    }

    fn mark(&mut self, x: u32, y: u32) {
        self.pixels[(y / self.step * self.size[0] + x / self.step) as usize] = CHANGED;
    }

    fn encode(&self) -> Option<Vec<u8>> {
        let mut png = Vec::new();
        let mut encoder = Encoder::new(&mut png, self.size[0], self.size[1]);
        encoder.set_color(ColorType::Rgb);
        encoder.write_header().ok()?.write_image_data(self.pixels.as_flattened()).ok()?;
        Some(png)
    }
}
