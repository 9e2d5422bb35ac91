//! Two PNG files compared, a row at a time, so that posters need little memory.

use std::io::Cursor;

use nini_engine::{Color, limits};
use png::{ColorType, Decoder, Encoder, Reader, Transformations};

/// The longest side of the picture that shows where the changes are.
const MAP_SIDE: u32 = 800;
const CHANGED: [u8; 3] = [0xe6, 0x00, 0x7e];

type Pixel = [u8; 4];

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

/// Whether `png` is a whole PNG file with the right checksums.
pub(super) fn is_sound(png: &[u8]) -> bool {
    open(png).is_some_and(|mut reader| reader.finish().is_ok())
}

/// `None` if the two files hold the very same pixels.
pub(super) fn compare(before: &[u8], after: &[u8]) -> Option<Change> {
    if before == after {
        return None;
    }
    let (Some(before), Some(after)) = (Rows::new(before), Rows::new(after)) else {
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

fn open(png: &[u8]) -> Option<Reader<Cursor<&[u8]>>> {
    let mut decoder = Decoder::new(Cursor::new(png));
    decoder.set_transformations(Transformations::normalize_to_color8());
    let reader = decoder.read_info().ok()?;
    (reader.info().width.max(reader.info().height) <= limits::PICTURE_SIDE).then_some(reader)
}

/// The rows of a PNG file of any kind, since a tool may have compressed it anew.
struct Rows<'a> {
    reader: Reader<Cursor<&'a [u8]>>,
    size: [u32; 2],
    /// An interlaced file is decoded all at once: its bytes, and how many have been used.
    whole: Option<(Vec<u8>, usize)>,
    row: Vec<Pixel>,
}

impl<'a> Rows<'a> {
    fn new(png: &'a [u8]) -> Option<Self> {
        let mut reader = open(png)?;
        let mut whole = None;
        if reader.info().interlaced {
            let (bytes, _) = whole.insert((vec![0; reader.output_buffer_size()?], 0));
            reader.next_frame(bytes).ok()?;
        }
        Some(Self { size: reader.info().size().into(), reader, whole, row: Vec::new() })
    }

    fn next_row(&mut self) -> Option<&[Pixel]> {
        let channels = self.reader.output_color_type().0.samples();
        let bytes = match &mut self.whole {
            Some((bytes, used)) => {
                let start = std::mem::replace(used, *used + channels * self.size[0] as usize);
                bytes.get(start..*used)?
            }
            None => self.reader.next_row().ok()??.data(),
        };
        self.row.clear();
        self.row.extend(bytes.chunks_exact(channels).map(|pixel| match *pixel {
            [gray] => [gray, gray, gray, 255],
            [gray, alpha] => [gray, gray, gray, alpha],
            [red, green, blue] => [red, green, blue, 255],
            _ => [pixel[0], pixel[1], pixel[2], pixel[3]],
        }));
        Some(&self.row)
    }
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
