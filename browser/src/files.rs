//! What a site needs of the editor: its scripts, its styles, the built modules and the font.

macro_rules! scripts {
    ($($name:literal),+) => { concat!($(include_str!(concat!("../scripts/", $name))),+) };
}

macro_rules! module {
    ($name:literal) => {
        Packed { name: $name, gzip: include_bytes!(concat!("../modules/", $name, ".wasm.gz")) }
    };
}

/// The one script that every page loads. It fetches the rest when a pupil asks for it.
pub const PAGE_SCRIPT: &str = scripts!("page.js");

/// The body of one function, which has `page` and `site` in scope and ends by calling `main`.
pub const SCRIPTS: &str = scripts!(
    "dom.js",
    "module.js",
    "runner.js",
    "engine.js",
    "field.js",
    "sheet.js",
    "notes.js",
    "editor.js",
    "work.js",
    "lesson.js",
    "playground.js",
    "main.js"
);

/// The editor's style sheet.
pub const STYLES: &str = include_str!("../editor.css");

/// The engine with only its default language.
pub const NINI: Packed = module!("nini");
/// The same, able to draw text once it is lent [`FONT`].
pub const SIGNING: Packed = module!("signing");
/// The engine with the other languages.
pub const SCRIPTED: Packed = module!("scripts");
/// The font that the native engine bundles.
pub const FONT: Packed =
    Packed { name: "font", gzip: include_bytes!(concat!(env!("OUT_DIR"), "/font.gz")) };

/// A binary file that the scripts load when they need it.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Packed {
    /// What the scripts call it.
    pub name: &'static str,
    /// Its bytes, compressed.
    pub gzip: &'static [u8],
}
