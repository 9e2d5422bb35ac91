//! Feeds bytes to the reader named by `NINI_FUZZ`. Start it with `.fuzz/run`. Built without
//! cargo-fuzz, it replays the files that it is given.

#![cfg_attr(fuzzing, no_main)]

mod cells;
mod courses;
mod lessons;
mod translations;

use nini_engine::languages;
use nini_gallery::text;

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| feed(bytes));

#[cfg(not(fuzzing))]
fn main() -> std::io::Result<()> {
    std::env::args().skip(1).try_for_each(|path| std::fs::read(path).map(|bytes| feed(&bytes)))
}

fn feed(bytes: &[u8]) {
    match std::env::var("NINI_FUZZ").unwrap_or_default().as_str() {
        #[cfg(fuzzing)]
        "wire" => nini_kernel::read_any_message(bytes),
        #[cfg(fuzzing)]
        "work" | "zip" => nini_gallery::read_any_hand_in(bytes),
        "options" => as_text(bytes, cells::options),
        "target" => as_text(bytes, cells::target),
        "lesson" => as_text(bytes, lessons::markdown),
        "notebook" => as_text(bytes, lessons::notebook),
        "po" => as_text(bytes, translations::po),
        "dialects" => courses::dialects(bytes),
        "settings" => courses::settings(bytes),
        "snapshot" => courses::snapshot(bytes),
        name => {
            let language = languages::by_name(name).expect("NINI_FUZZ should name a target");
            as_text(bytes, |source| cells::program(source, language));
        }
    }
}

fn as_text(bytes: &[u8], read: impl Fn(&str)) {
    if let Ok(text) = text::decode(bytes) {
        read(&text.content);
    }
}
