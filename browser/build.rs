//! Makes the fonts that sites carry, once and not at every `nini build`: the whole one, and one
//! for Latin text alone.

#[path = "src/font/latin.rs"]
mod latin;

use std::collections::BTreeSet;
use std::fs::File;
use std::io::Write;
use std::ops::Range;
use std::path::PathBuf;
use std::{env, io};

use flate2::Compression;
use flate2::write::GzEncoder;

/// Hinting, the glyphs' names and the layout of formulas.
const UNUSED_TABLES: [&[u8; 4]; 5] = [b"cvt ", b"fpgm", b"prep", b"post", b"MATH"];
/// The shaper puts these in the place of `fi` and the like.
const LIGATURES: Range<char> = '\u{fb00}'..'\u{fb07}';

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let font = Font(dejavu::sans::regular());
    write_packed("font.gz", font.0)?;
    write_packed("latin.gz", &font.latin_part())
}

fn write_packed(name: &str, bytes: &[u8]) -> io::Result<()> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let mut packed = GzEncoder::new(File::create(folder.join(name))?, Compression::best());
    packed.write_all(bytes)?;
    packed.try_finish()
}

/// A TrueType file.
struct Font(&'static [u8]);

impl Font {
    /// The same file with zeros, which compress to nothing, over what Latin text does not use.
    /// Every table that places glyphs is untouched, so the text is shaped as before.
    fn latin_part(&self) -> Vec<u8> {
        let mut bytes = self.0.to_vec();
        for tag in UNUSED_TABLES.into_iter().chain([b"glyf"]) {
            bytes[self.table(tag)].fill(0);
        }
        let is_wanted = |character: char| latin::has(character) || LIGATURES.contains(&character);
        // The first glyph is the box for a character that the font lacks.
        let mut pending = vec![0];
        pending.extend(self.glyphs_of(is_wanted));
        let mut kept = BTreeSet::new();
        while let Some(glyph) = pending.pop() {
            let outline = self.outline(glyph);
            if !outline.is_empty() && kept.insert(glyph) {
                pending.extend(self.components(outline.start));
                bytes[outline.clone()].copy_from_slice(&self.0[outline]);
            }
        }
        bytes
    }

    /// Read from the character map of format 12, which lists ranges.
    fn glyphs_of(&self, is_wanted: impl Fn(char) -> bool) -> Vec<usize> {
        let maps = self.table(b"cmap").start;
        let map = (0..self.short(maps + 2))
            .map(|index| maps + self.long(maps + 8 + 8 * index))
            .find(|&map| self.short(map) == 12)
            .expect("the font has a map of all Unicode");
        let mut glyphs = Vec::new();
        for range in (0..self.long(map + 12)).map(|index| map + 16 + 12 * index) {
            let [first, last, glyph] = [0, 4, 8].map(|field| self.long(range + field));
            let codes =
                (first..=last).filter(|&code| char::from_u32(code as u32).is_some_and(&is_wanted));
            glyphs.extend(codes.map(|code| glyph + code - first));
        }
        glyphs
    }

    fn outline(&self, glyph: usize) -> Range<usize> {
        assert_eq!(self.short(self.table(b"head").start + 50), 1, "the font has long offsets");
        let (outlines, offset) = (self.table(b"glyf").start, self.table(b"loca").start + 4 * glyph);
        outlines + self.long(offset)..outlines + self.long(offset + 4)
    }

    /// The glyphs that the `outline` is put together from, such as a letter and its accent.
    fn components(&self, outline: usize) -> Vec<usize> {
        /// Flags that make a component's record longer, and by how many bytes.
        const EXTRAS: [(usize, usize); 4] = [(0x01, 2), (0x08, 2), (0x40, 4), (0x80, 8)];
        const ANOTHER_FOLLOWS: usize = 0x20;
        let mut glyphs = Vec::new();
        let (mut has_more, mut at) = (self.short(outline) == 0xffff, outline + 10);
        while has_more {
            let flags = self.short(at);
            glyphs.push(self.short(at + 2));
            let extras = EXTRAS.iter().filter(|(flag, _)| flags & flag != 0);
            at += 6 + extras.map(|(_, bytes)| bytes).sum::<usize>();
            has_more = flags & ANOTHER_FOLLOWS != 0;
        }
        glyphs
    }

    fn table(&self, tag: &[u8; 4]) -> Range<usize> {
        let mut records = (0..self.short(4)).map(|index| 12 + 16 * index);
        let record = records.find(|&at| self.0[at..].starts_with(tag)).expect("the font has it");
        let start = self.long(record + 8);
        start..start + self.long(record + 12)
    }

    fn short(&self, at: usize) -> usize {
        u16::from_be_bytes([self.0[at], self.0[at + 1]]).into()
    }

    fn long(&self, at: usize) -> usize {
        self.short(at) << 16 | self.short(at + 2)
    }
}
