//! A picture read a row at a time, so that posters need little memory.

use std::io::Cursor;

use nini_engine::limits;
use nini_engine::render::Pixels;
use png::{ColorType, Decoder, Reader, Transformations};

/// Red, green, blue and alpha.
pub(super) type Pixel = [u8; 4];

/// The rows of a PNG file of any kind, since a tool may have compressed it anew.
pub(super) struct Rows<'a> {
    pub(super) size: [u32; 2],
    source: Source<'a>,
    /// Whether a pixel of the source is two bytes, and not four.
    is_gray: bool,
    row: Vec<Pixel>,
}

enum Source<'a> {
    File(Box<Reader<Cursor<&'a [u8]>>>),
    /// All the bytes, and how many have been used. An interlaced file is decoded at once.
    Whole(Vec<u8>, usize),
}

/// Whether `png` is a whole PNG file with the right checksums.
pub(super) fn is_sound(png: &[u8]) -> bool {
    open(png).is_some_and(|mut reader| reader.finish().is_ok())
}

fn open(png: &[u8]) -> Option<Reader<Cursor<&[u8]>>> {
    let mut decoder = Decoder::new(Cursor::new(png));
    decoder.set_transformations(Transformations::normalize_to_color8() | Transformations::ALPHA);
    let reader = decoder.read_info().ok()?;
    (reader.info().width.max(reader.info().height) <= limits::PICTURE_SIDE).then_some(reader)
}

impl<'a> Rows<'a> {
    pub(super) fn of_png(png: &'a [u8]) -> Option<Self> {
        let mut reader = open(png)?;
        let size = reader.info().size().into();
        let is_gray = reader.output_color_type().0 == ColorType::GrayscaleAlpha;
        let source = if reader.info().interlaced {
            let mut bytes = vec![0; reader.output_buffer_size()?];
            reader.next_frame(&mut bytes).ok()?;
            Source::Whole(bytes, 0)
        } else {
            Source::File(reader.into())
        };
        Some(Self { size, source, is_gray, row: Vec::new() })
    }

    pub(super) fn of_pixels(Pixels { width, height, rgba }: Pixels) -> Self {
        Self {
            size: [width, height],
            source: Source::Whole(rgba, 0),
            is_gray: false,
            row: Vec::new(),
        }
    }

    /// `None` below the last row, and where the file is damaged.
    pub(super) fn next_row(&mut self) -> Option<&[Pixel]> {
        let bytes = match &mut self.source {
            Source::File(reader) => reader.next_row().ok()??.data(),
            Source::Whole(bytes, used) => {
                let channels = if self.is_gray { 2 } else { 4 };
                let start = std::mem::replace(used, *used + channels * self.size[0] as usize);
                bytes.get(start..*used)?
            }
        };
        if !self.is_gray {
            return Some(bytes.as_chunks().0);
        }
        self.row.clear();
        self.row.extend(bytes.as_chunks().0.iter().map(|&[gray, alpha]| [gray, gray, gray, alpha]));
        Some(&self.row)
    }
}
