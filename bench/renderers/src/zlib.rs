//! zlib-rs on the rows of a PNG file, against which our own compressor must earn its place.

use zlib_rs::{DeflateConfig, InflateConfig, ReturnCode};

/// Its files are a little larger than ours.
const LEVEL: i32 = 4;
const MOST_BYTES: usize = 1 << 23;

/// The filtered rows of a file that has one `IDAT` chunk.
pub(crate) fn rows(png: &[u8]) -> Vec<u8> {
    let name = png.windows(4).position(|name| name == b"IDAT").expect("a PNG file has data");
    let mut room = vec![0; MOST_BYTES];
    let (rows, code) =
        zlib_rs::decompress_slice(&mut room, &png[name + 4..], InflateConfig::default());
    assert_eq!(code, ReturnCode::Ok);
    rows.to_vec()
}

pub(crate) fn compress(rows: &[u8]) -> usize {
    let mut room = vec![0; zlib_rs::compress_bound(rows.len())];
    let (stream, code) = zlib_rs::compress_slice(&mut room, rows, DeflateConfig::new(LEVEL));
    assert_eq!(code, ReturnCode::Ok);
    stream.len()
}
