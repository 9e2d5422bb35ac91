//! The PNG encoder. Each band is compressed by the thread that drew it, and the pieces are joined
//! into one zlib stream; no library encoder does that.

use std::ops::Range;

use zlib_rs::adler32::{adler32, adler32_combine};
use zlib_rs::{Deflate, DeflateConfig, DeflateFlush};

use super::blend::Pixel;
use super::palette::Palette;
use super::raster::Raster;
use crate::message::diagnostic::{Diagnostic, Span};

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
const ZLIB_HEADER: [u8; 2] = [0x78, 0x5e];
const EMPTY_LAST_BLOCK: [u8; 2] = [0x03, 0x00];
const RGB: u8 = 2;
const INDEXED: u8 = 3;
const RGBA: u8 = 6;
const FILTER_NONE: u8 = 0;
const FILTER_UP: u8 = 2;

/// A picture up to this size is held whole, to see whether a palette will do.
const MOST_PIXELS_HELD: u32 = 1 << 20;
/// zlib levels: for pictures that go into pages and notebooks, and for posters and dense
/// patterns, on which care gains little.
const CAREFUL: i32 = 4;
const QUICK: i32 = 2;

/// One band, compressed.
struct Piece {
    deflated: Vec<u8>,
    checksum: u32,
    length: u64,
}

pub(super) fn encode(raster: &Raster) -> Result<Vec<u8>, Diagnostic> {
    let width = raster.width as usize;
    let direct = |pixels: &[Pixel], level| match raster.is_opaque() {
        true => compress(&filtered::<3>(pixels, width), level),
        false => compress(&filtered::<4>(pixels, width), level),
    };
    let (palette, pieces) = if raster.width * raster.height > MOST_PIXELS_HELD {
        (None, raster.each_band(|band| direct(band, QUICK))?)
    } else {
        let pixels = raster.whole()?;
        match indexed(&pixels, width) {
            Some((palette, bytes)) => (Some(palette), vec![compress(&bytes, CAREFUL)]),
            None => {
                let level = if raster.is_busy() { QUICK } else { CAREFUL };
                let band = |rows: Range<u32>| &pixels[rows.start as usize * width..rows.end as usize * width];
                let bands = raster.bands().map(band).collect();
                (None, raster.map_in_order(bands, |(), band| direct(band, level)))
            }
        }
    };
    let stream = join(pieces).ok_or_else(|| {
        Diagnostic::error(Span::default(), "The picture could not be compressed.")
    })?;
    Ok(file(raster, palette, &stream))
}

fn file(raster: &Raster, palette: Option<Palette>, stream: &[u8]) -> Vec<u8> {
    let color_type = match palette {
        Some(_) => INDEXED,
        None if raster.is_opaque() => RGB,
        None => RGBA,
    };
    let header =
        [&raster.width.to_be_bytes()[..], &raster.height.to_be_bytes(), &[8, color_type, 0, 0, 0]];
    let mut file = SIGNATURE.to_vec();
    write_chunk(&mut file, b"IHDR", &header.concat());
    if let Some(palette) = palette {
        let split = |&[red, green, blue, alpha]: &Pixel| ([red, green, blue], alpha);
        let (colors, alphas): (Vec<_>, Vec<_>) = palette.colors.iter().map(split).unzip();
        write_chunk(&mut file, b"PLTE", colors.as_flattened());
        if !raster.is_opaque() {
            write_chunk(&mut file, b"tRNS", &alphas);
        }
    }
    write_chunk(&mut file, b"IDAT", stream);
    write_chunk(&mut file, b"IEND", &[]);
    file
}

fn join(pieces: Vec<Option<Piece>>) -> Option<Vec<u8>> {
    let mut stream = ZLIB_HEADER.to_vec();
    let mut checksum = 1;
    for piece in pieces {
        let piece = piece?;
        stream.extend(piece.deflated);
        checksum = adler32_combine(checksum, piece.checksum, piece.length);
    }
    stream.extend(EMPTY_LAST_BLOCK.into_iter().chain(checksum.to_be_bytes()));
    Some(stream)
}

/// The palette and the rows of indexes, if the picture has few enough colours.
fn indexed(pixels: &[Pixel], width: usize) -> Option<(Palette, Vec<u8>)> {
    let mut palette = Palette::new();
    let mut bytes = vec![FILTER_NONE; pixels.len() + pixels.len() / width];
    for (row, line) in pixels.chunks(width).zip(bytes.chunks_mut(1 + width)) {
        palette.index_row(row, &mut line[1..])?;
    }
    Some((palette, bytes))
}

/// Each row as its difference from the row above, which in flat art is nearly all zeros.
fn filtered<const CHANNELS: usize>(pixels: &[Pixel], width: usize) -> Vec<u8> {
    const BLOCK: usize = 16;
    let stride = 1 + width * CHANNELS;
    let mut out = vec![0; stride * (pixels.len() / width)];
    let nothing = vec![[0; 4]; width];
    let rows_above = [&nothing[..]].into_iter().chain(pixels.chunks(width));
    for (index, ((row, above), line)) in
        pixels.chunks(width).zip(rows_above).zip(out.chunks_mut(stride)).enumerate()
    {
        line[0] = if index == 0 { FILTER_NONE } else { FILTER_UP };
        let blocks =
            row.chunks(BLOCK).zip(above.chunks(BLOCK)).zip(line[1..].chunks_mut(BLOCK * CHANNELS));
        for ((row, above), bytes) in blocks {
            if row == above {
                continue;
            }
            for ((pixel, above), bytes) in
                row.iter().zip(above).zip(bytes.as_chunks_mut::<CHANNELS>().0)
            {
                *bytes = std::array::from_fn(|channel| pixel[channel].wrapping_sub(above[channel]));
            }
        }
    }
    out
}

fn compress(bytes: &[u8], level: i32) -> Option<Piece> {
    let config = DeflateConfig { level, window_bits: -15, ..DeflateConfig::default() };
    let mut deflate = Deflate::new_with_config(config);
    let mut deflated = Vec::new();
    let mut buffer = [0; 1 << 14];
    loop {
        let written_before = deflate.total_out();
        deflate
            .compress(&bytes[deflate.total_in() as usize..], &mut buffer, DeflateFlush::SyncFlush)
            .ok()?;
        let written = (deflate.total_out() - written_before) as usize;
        deflated.extend_from_slice(&buffer[..written]);
        if written < buffer.len() {
            return Some(Piece {
                deflated,
                checksum: adler32(1, bytes),
                length: bytes.len() as u64,
            });
        }
    }
}

fn write_chunk(file: &mut Vec<u8>, name: &[u8; 4], data: &[u8]) {
    file.extend((data.len() as u32).to_be_bytes());
    let start = file.len();
    file.extend_from_slice(name);
    file.extend_from_slice(data);
    file.extend(zlib_rs::crc32::crc32(0, &file[start..]).to_be_bytes());
}
