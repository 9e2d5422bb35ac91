//! One language's messages, in the compact form that a site also sends to the browser.

use std::hash::{DefaultHasher, Hash, Hasher};

/// Parts the layers of a packed catalogue. Each comes from one PO file, with its own plural rule.
pub const END_OF_LAYER: char = '\u{1d}';
/// Parts a layer's plural table, its keys, and each of its entries.
pub const END_OF_ENTRY: char = '\u{1e}';
/// Parts the plural forms of an entry.
pub const END_OF_FORM: char = '\u{1f}';

const KEY_DIGITS: usize = 8;

/// Translations, under hashes of their English: the English itself would double the download.
#[derive(Debug)]
pub struct Catalogue {
    layers: Vec<Layer>,
}

#[derive(Debug, Hash)]
struct Layer {
    /// For each number from 0 to 199, the digit of its plural form.
    plurals: String,
    entries: Vec<(u32, String)>,
}

/// The hash (FNV-1a) that stands for a message's context and English text.
pub fn key(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

impl Catalogue {
    /// A layer is its plural table, then all its keys in hex, then an entry for each key.
    pub fn unpack(packed: &str) -> Self {
        Self { layers: packed.split(END_OF_LAYER).map(Layer::unpack).collect() }
    }

    pub(super) fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.layers.hash(&mut hasher);
        hasher.finish()
    }

    /// The translation in the first layer that has one, in the form for the number `count`.
    pub(super) fn find(&self, english: &str, count: &str) -> Option<&str> {
        let wanted = key(english);
        for layer in &self.layers {
            if let Some((_, forms)) = layer.entries.iter().find(|(key, _)| *key == wanted) {
                return forms.split(END_OF_FORM).nth(layer.form(count));
            }
        }
        None
    }
}

impl Layer {
    fn unpack(packed: &str) -> Self {
        let mut parts = packed.split(END_OF_ENTRY);
        let plurals = parts.next().unwrap_or_default().to_owned();
        let keys = parts.next().unwrap_or_default().as_bytes().chunks(KEY_DIGITS);
        let digit = |byte: u8| char::from(byte).to_digit(16).unwrap_or_default();
        let number = |digits: &[u8]| digits.iter().fold(0, |key, &byte| key << 4 | digit(byte));
        Self { plurals, entries: keys.map(number).zip(parts.map(str::to_owned)).collect() }
    }

    fn form(&self, count: &str) -> usize {
        if count.is_empty() {
            return 0;
        }
        let digit = self.plurals.as_bytes().get(row(count)).copied().unwrap_or(b'0');
        usize::from(digit.saturating_sub(b'0'))
    }
}

/// Every language counts 1,234 as it counts 134. A fraction takes the form of 100, the most general.
fn row(count: &str) -> usize {
    if count.contains('.') {
        return 100;
    }
    let mut row = 0;
    for digit in count.bytes().filter(u8::is_ascii_digit) {
        row = row * 10 + usize::from(digit - b'0');
        if row >= 200 {
            row = 100 + row % 100;
        }
    }
    row
}
