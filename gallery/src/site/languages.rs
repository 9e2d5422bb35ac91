//! Which languages a site must provide for.

use std::collections::HashSet;

use nini_engine::{Language, languages};
use nini_lessons::course::{Course, Extra};

/// Those of the course's blocks, or the default one if it has no blocks.
pub(super) fn used_languages(course: &Course) -> Vec<&'static dyn Language> {
    let blocks = course.entries().iter().flat_map(|entry| &course.lesson(entry).blocks);
    let names: HashSet<&str> = blocks.map(|block| block.language.info().name).collect();
    let mut used = languages::all().to_vec();
    used.retain(|language| names.contains(language.info().name));
    if used.is_empty() { vec![languages::default()] } else { used }
}

/// The reference page of `language`, which is at `index` among those used.
pub(super) fn reference_page(course: &Course, index: usize, language: &str) -> String {
    match index {
        0 => course.extra(Extra::Reference).to_owned(),
        _ => format!("_reference/{language}.html"),
    }
}
