//! Which languages a site must provide for.

use std::collections::HashSet;

use nini_engine::{Language, languages};
use nini_lessons::course::Course;

/// Those of the course's blocks, or the default one if it has no blocks.
pub(super) fn used_languages(course: &Course) -> Vec<&'static dyn Language> {
    let blocks = course.entries().iter().flat_map(|entry| &course.lesson(entry).blocks);
    let names: HashSet<&str> = blocks.map(|block| block.language.info().name).collect();
    let mut used = languages::all().to_vec();
    used.retain(|language| names.contains(language.info().name));
    if used.is_empty() { vec![languages::default()] } else { used }
}
