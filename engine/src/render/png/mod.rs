//! The PNG encoder. Each band is compressed by the thread that drew it, and the pieces are joined
//! into one zlib stream; no library encoder does that.

mod deflate;
mod huffman;
mod palette;
mod repeats;

use std::ops::Range;

use zlib_rs::adler32::{adler32, adler32_combine};

use self::palette::Palette;
use super::blend::Pixel;
use super::raster::Raster;
use crate::message::diagnostic::Diagnostic;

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
/// How many places are tried for each copy: for pictures that go into pages and notebooks, and for
/// posters and dense patterns, on which care gains little.
const CAREFUL: usize = 20;
const QUICK: usize = 3;

/// One band, compressed.
struct Piece {
    deflated: Vec<u8>,
    checksum: u32,
    length: u64,
}

pub(super) fn encode(raster: &Raster) -> Result<Vec<u8>, Diagnostic> {
    if raster.width * raster.height > MOST_PIXELS_HELD {
        let pieces = raster.each_band(|band| in_full_color(raster, band, QUICK))?;
        return Ok(file(raster, None, &join(pieces)));
    }
    let width = raster.width as usize;
    let pixels = raster.whole()?;
    if let Some((palette, bytes)) = indexed(&pixels, width) {
        drop(pixels);
        let piece = compress(&bytes, 1 + width, CAREFUL);
        return Ok(file(raster, Some(palette), &join(vec![piece])));
    }
    let tries = if raster.is_busy() { QUICK } else { CAREFUL };
    let pieces = raster.map_in_order(raster.bands().collect(), |(), rows: Range<u32>| {
        in_full_color(
            raster,
            &pixels[rows.start as usize * width..rows.end as usize * width],
            tries,
        )
    });
    Ok(file(raster, None, &join(pieces)))
}

fn in_full_color(raster: &Raster, band: &[Pixel], tries: usize) -> Piece {
    let width = raster.width as usize;
    match raster.is_opaque() {
        true => compress(&filtered::<3>(band, width), 1 + 3 * width, tries),
        false => compress(&filtered::<4>(band, width), 1 + 4 * width, tries),
    }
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

fn join(pieces: Vec<Piece>) -> Vec<u8> {
    let mut stream = ZLIB_HEADER.to_vec();
    let mut checksum = 1;
    for piece in pieces {
        stream.extend(piece.deflated);
        checksum = adler32_combine(checksum, piece.checksum, piece.length);
    }
    stream.extend(EMPTY_LAST_BLOCK.into_iter().chain(checksum.to_be_bytes()));
    stream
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

fn compress(bytes: &[u8], stride: usize, tries: usize) -> Piece {
    let deflated = repeats::deflate(bytes, stride, tries);
    Piece { deflated, checksum: adler32(1, bytes), length: bytes.len() as u64 }
}

fn write_chunk(file: &mut Vec<u8>, name: &[u8; 4], data: &[u8]) {
    file.extend((data.len() as u32).to_be_bytes());
    let start = file.len();
    file.extend_from_slice(name);
    file.extend_from_slice(data);
    file.extend(zlib_rs::crc32::crc32(0, &file[start..]).to_be_bytes());
}
