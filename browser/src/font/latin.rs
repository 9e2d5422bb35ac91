//! The characters of the small font, which `build.rs` cuts from the whole one.

/// Latin letters with their accents, dashes and quotation marks, and the euro.
pub(crate) fn has(character: char) -> bool {
    matches!(character, '\0'..='\u{24f}' | '\u{1e00}'..='\u{1eff}' | '\u{2010}'..='\u{2027}' | '€')
}
