//! The names by which a piece of work can know its block.

use std::collections::HashSet;

use nini_lessons::identity::BlockNamer;
use nini_lessons::lesson::Lesson;
use nini_lessons::names::digest;

pub(super) const LABEL: &str = "label:";
pub(super) const BOTH: &str = "both:";
pub(super) const CODE: &str = "code:";
pub(super) const TASK: &str = "task:";
pub(super) const POSITION: &str = "position:";

/// For an exercise in a notebook without tags, whose task does not tell it from the others.
pub(super) fn position_name(title: &str, index: usize, exercises: usize) -> String {
    format!("{POSITION}{}", digest(format!("{index} {exercises} {title}")))
}

/// Each block's names, less those that only its order tells from another block's.
pub(super) fn telling_names(lesson: &Lesson) -> Vec<Vec<String>> {
    let mut namer = BlockNamer::default();
    let mut all: Vec<Vec<String>> = lesson.blocks.iter().map(|block| namer.names(block)).collect();
    let unnumbered = |name: &str| name.split('-').next().unwrap_or_default().to_owned();
    let repeated: HashSet<String> = all
        .iter()
        .flatten()
        .filter(|name| name.contains('-'))
        .map(|name| unnumbered(name))
        .collect();
    for names in all.iter_mut().filter(|names| names.iter().any(|name| name.starts_with(BOTH))) {
        names.retain(|name| {
            let is_part = name.starts_with(CODE) || name.starts_with(TASK);
            !is_part || !repeated.contains(&unnumbered(name))
        });
    }
    let blocks = lesson.blocks.iter().zip(&mut all);
    let exercises: Vec<_> =
        blocks.filter(|(block, _)| block.cell.options.exercise.is_some()).collect();
    let count = exercises.len();
    for (index, (_, names)) in exercises.into_iter().enumerate() {
        if !names.iter().any(|name| name.starts_with(TASK)) {
            names.push(position_name(&lesson.title, index, count));
        }
    }
    all
}

pub(super) fn of_kind<'a>(names: &'a [String], prefix: &str) -> Option<&'a str> {
    names.iter().map(String::as_str).find(|name| name.starts_with(prefix))
}

/// What names a block only while its task and its code are unchanged, less the number of a repeat.
pub(super) fn content_name(names: &[String]) -> Option<&str> {
    of_kind(names, BOTH).or(of_kind(names, CODE))?.split('-').next()
}
