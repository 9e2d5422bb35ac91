//! The one reader of users' text files, in whatever encoding and line ends they were saved.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// A file's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    /// The text, with no byte-order mark, and LF for every line end.
    pub content: String,
    /// The legacy code page that it was read in. Files do not name theirs, so this is a guess.
    pub guessed_encoding: Option<&'static str>,
}

/// Reads the file at `path`. One of more than `limit` bytes fails with `FileTooLarge`, and one
/// that is not text with `InvalidData`.
pub fn read(path: &Path, limit: usize) -> io::Result<Text> {
    read_from(File::open(path)?, limit)
}

/// As [`read`], from any source of bytes.
pub fn read_from(source: impl Read, limit: usize) -> io::Result<Text> {
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limit {
        let message = format!(
            "This file is larger than the limit of {} MB. Split it into smaller ones.",
            limit >> 20
        );
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    decode(&bytes)
}

/// Turns a file's bytes into text. Fails with `InvalidData` if they are not text.
pub fn decode(bytes: &[u8]) -> io::Result<Text> {
    let (mut content, guessed_encoding) = match utf32(bytes) {
        Some(content) => (content, None),
        None => {
            let (encoding, is_guess) = encoding_of(bytes);
            let (content, _, is_damaged) = encoding.decode(bytes);
            if is_damaged {
                return Err(not_text(
                    &content,
                    char::REPLACEMENT_CHARACTER,
                    &format!("is not valid {}", encoding.name()),
                ));
            }
            (content.into_owned(), is_guess.then(|| encoding.name()))
        }
    };
    if content.contains('\r') {
        content = content.replace("\r\n", "\n").replace('\r', "\n");
    }
    // Old DOS editors end a file with Ctrl-Z, and some copiers pad it with zeros.
    let text = content.trim_start_matches('\u{feff}').trim_end_matches(['\x1a', '\0']);
    if text.contains('\0') {
        return Err(not_text(text, '\0', "is not plain text"));
    }
    if text.len() < content.len() {
        content = text.to_owned();
    }
    Ok(Text { content, guessed_encoding })
}

/// The encoding of `bytes`, and whether it is a guess.
fn encoding_of(bytes: &[u8]) -> (&'static Encoding, bool) {
    if let Some(encoding) =
        Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes))
    {
        return (encoding, false);
    }
    if str::from_utf8(bytes).is_ok() || is_damaged_utf8(bytes) {
        return (UTF_8, false);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    (detector.guess(None, Utf8Detection::Deny), true)
}

/// In UTF-16, every ASCII character has a zero byte on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let zeros =
        |side: usize| pairs.iter().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
    let is_clear = |side: usize| {
        bytes.len().is_multiple_of(2)
            && zeros(side) * 16 > pairs.len()
            && zeros(side) > 4 * zeros(1 - side)
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find_map(|(side, encoding)| is_clear(side).then_some(encoding))
}

/// Mostly good UTF-8 with a stray byte. Read as a code page, all its accents would turn to junk.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        bad += chunk.invalid().len();
    }
    good > 4 * bad
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let (units, []) = bytes.as_chunks::<4>() else { return None };
    let read = [u32::from_le_bytes, u32::from_be_bytes]
        .into_iter()
        .find(|read| units.first().is_some_and(|&mark| read(mark) == 0xfeff))?;
    units.iter().map(|&unit| char::from_u32(read(unit))).collect()
}

fn not_text(content: &str, culprit: char, fault: &str) -> io::Error {
    let line = content.split(culprit).next().unwrap_or_default().matches('\n').count() + 1;
    let message = format!(
        "Line {line} of this file {fault}. Open it in a text editor and save it as plain text, in UTF-8."
    );
    io::Error::new(io::ErrorKind::InvalidData, message)
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "// Größe für die Tür\nsign black Zoë Müller\n";

    #[test]
    fn every_ordinary_encoding_gives_the_same_text() {
        let marked = format!("\u{feff}{TEXT}");
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let files = [
            marked.clone().into_bytes(),
            TEXT.replace('\n', "\r\n").into_bytes(),
            TEXT.replace('\n', "\r").into_bytes(),
            format!("{TEXT}\x1a").into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(TEXT, u16::to_le_bytes),
            utf16(TEXT, u16::to_be_bytes),
            marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
            encoding_rs::WINDOWS_1252.encode(TEXT).0.into_owned(),
        ];
        for bytes in files {
            assert_eq!(decode(&bytes).unwrap().content, TEXT, "{bytes:?}");
        }
    }

    #[test]
    fn a_code_page_is_named_as_a_guess() {
        let text = "// Моя первая картинка\nsign black Привет от Маши\n";
        let read = decode(&encoding_rs::WINDOWS_1251.encode(text).0).unwrap();
        assert_eq!(read, Text { content: text.to_owned(), guessed_encoding: Some("windows-1251") });
    }

    #[test]
    fn damage_and_binary_files_are_refused_with_their_line() {
        let damaged = [TEXT.as_bytes(), b"\xff\n"].concat();
        assert!(decode(&damaged).unwrap_err().to_string().starts_with("Line 3 "));
        assert_eq!(
            decode(b"PK\x03\x04\0\0\0\0\x08\x08\x21").unwrap_err().kind(),
            io::ErrorKind::InvalidData
        );
        assert_eq!(
            read_from(io::repeat(b'a'), 1 << 20).unwrap_err().kind(),
            io::ErrorKind::FileTooLarge
        );
    }
}
