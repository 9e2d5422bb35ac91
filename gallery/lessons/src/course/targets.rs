//! Everything in a course that a link can name.

use std::collections::HashMap;

use super::discover::CourseFile;
use super::entry::Entry;
use super::pages::{Extra, front_pages};
use crate::names;

/// Something in the course that a link can name.
#[derive(Clone, Debug)]
pub(super) enum Known {
    Lesson(usize),
    Asset(usize),
    /// A page that the build makes up, by its path in the site.
    Page(String),
}

/// Every spelling that leads somewhere. Names as written win over folded ones and over shorthand.
pub(super) fn index(
    entries: &[Entry],
    assets: &[CourseFile],
    extras: &HashMap<Extra, String>,
) -> HashMap<String, Known> {
    let mut known = HashMap::new();
    for (index, asset) in assets.iter().enumerate() {
        known.insert(asset.name.clone(), Known::Asset(index));
    }
    let mut add = |name: &str, target: Known| _ = known.entry(names::fold(name)).or_insert(target);
    for (index, asset) in assets.iter().enumerate() {
        add(&asset.name, Known::Asset(index));
    }
    for (index, entry) in entries.iter().enumerate() {
        let stem = names::stem(entry.name());
        add(&entry.page, Known::Lesson(index));
        // Converting a lesson to another format must not break the links to it.
        for extension in ["", ".md", ".qmd", ".ipynb", ".markdown", ".html"] {
            add(&format!("{stem}{extension}"), Known::Lesson(index));
        }
    }
    for page in front_pages(entries).chain(extras.values().cloned()) {
        add(&page.clone(), Known::Page(page));
    }
    known
}
