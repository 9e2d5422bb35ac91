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

/// What [`EDITOR`] and [`MY_WORK`] both start with: the engine, and the pupil's stored work.
pub const SHARED_SCRIPTS: &str = scripts!(
    "dom.js",
    "module.js",
    "runner.js",
    "engine.js",
    "above.js",
    "link.js",
    "parts.js",
    "work/exchange.js",
    "work/store.js",
    "work/course.js",
    "work/placing.js",
    "work/work.js",
    "work/former.js",
    "work/saving.js",
    "work/reminder.js",
    "work/open.js"
);

/// For lessons and the playground.
pub const EDITOR: Bundle = Bundle {
    name: "editor",
    scripts: scripts!(
        "work/keeper.js",
        "steps.js",
        "undoing.js",
        "field.js",
        "typing/prompt.js",
        "typing/geometry.js",
        "typing/gesture.js",
        "typing/form.js",
        "typing/options.js",
        "typing/numbers.js",
        "typing/swatches.js",
        "typing/picker.js",
        "typing/typing.js",
        "sheet.js",
        "notes.js",
        "seeing/lines.js",
        "seeing/fitting.js",
        "seeing/looking.js",
        "seeing/pointing.js",
        "seeing/stepping.js",
        "seeing/sameness.js",
        "seeing/following.js",
        "editor.js",
        "printing.js",
        "lesson.js",
        "playground/pictures.js",
        "playground/examples.js",
        "playground.js",
        "main.js"
    ),
    entry: "main",
    styles: concat!(
        include_str!("../editor.css"),
        include_str!("../seeing.css"),
        include_str!("../typing.css"),
        include_str!("../work.css")
    ),
};

/// For the page My work.
pub const MY_WORK: Bundle = Bundle {
    name: "my-work",
    scripts: scripts!(
        "my-work/reading.js",
        "my-work/merging.js",
        "my-work/pupils.js",
        "my-work/asking.js",
        "my-work/owning.js",
        "my-work/naming.js",
        "my-work/gathering.js",
        "my-work/thumbnails.js",
        "my-work/lists.js",
        "my-work/main.js"
    ),
    entry: "openMyWork",
    styles: concat!(include_str!("../work.css"), include_str!("../my-work.css")),
};

/// The page in whose storage all work is kept, where each file has a storage of its own.
pub const STORE_PAGE: &str = concat!(
    "<!doctype html>\n<meta charset=\"utf-8\">\n<title>nini</title>\n<script>\n",
    scripts!("work/exchange.js", "work/frame.js"),
    "</script>\n"
);

/// The engine with only its default language.
pub const NINI: Packed = module!("nini");
/// The shaper, which draws text for the engine once it is lent [`LATIN`] or [`FONT`].
pub const SIGNING: Packed = module!("signing");
/// The engine with the other languages.
pub const SCRIPTED: Packed = module!("scripts");
/// The font that the native engine bundles.
pub const FONT: Packed =
    Packed { name: "font", gzip: include_bytes!(concat!(env!("OUT_DIR"), "/font.gz")) };
/// The part of [`FONT`] that Latin text needs.
pub const LATIN: Packed =
    Packed { name: "latin", gzip: include_bytes!(concat!(env!("OUT_DIR"), "/latin.gz")) };

/// Scripts that the site joins in one function, which has `page` and `site` in scope.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Bundle {
    /// What `page.js` calls it.
    pub name: &'static str,
    /// The function's body, after [`SHARED_SCRIPTS`].
    pub scripts: &'static str,
    /// What the function ends by calling.
    pub entry: &'static str,
    /// The style sheet that it adds to the page.
    pub styles: &'static str,
}

/// A binary file that the scripts load when they need it.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Packed {
    /// What the scripts call it.
    pub name: &'static str,
    /// Its bytes, compressed.
    pub gzip: &'static [u8],
}
