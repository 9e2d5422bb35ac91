//! Which block a piece of work belongs to, now that the course may have changed. Work must never
//! turn up in another exercise, so when in doubt it stays unplaced.

use std::collections::{BTreeMap, HashMap, HashSet};

use nini_lessons::identity::BlockNamer;
use nini_lessons::lesson::Lesson;
use nini_lessons::names::digest;

use super::hand_in::{Kind, Piece};
use super::syllabus::{Address, Page, is_goal};

/// The kinds of name, surest first. All but the label tell of a block's content.
const SUREST_FIRST: [&str; 5] = [LABEL, BOTH, CODE, TASK, "position:"];
const LABEL: &str = "label:";
const BOTH: &str = "both:";
const CODE: &str = "code:";
const TASK: &str = "task:";

/// The blocks of a course, under their names.
pub(super) struct Index<'a> {
    lessons: &'a [Page<'a>],
    blocks: HashMap<String, Vec<Address>>,
}

/// For an exercise in a notebook without tags, whose task does not tell it from the others.
pub(super) fn position_name(title: &str, index: usize, exercises: usize) -> String {
    format!("position:{}", digest(format!("{index} {exercises} {title}")))
}

impl<'a> Index<'a> {
    pub(super) fn new(lessons: &'a [Page<'a>]) -> Self {
        let mut blocks: HashMap<String, Vec<Address>> = HashMap::new();
        for (lesson, page) in lessons.iter().enumerate() {
            for (block, names) in telling_names(page.lesson).into_iter().enumerate() {
                for name in names {
                    blocks.entry(name).or_default().push(Address { lesson, block });
                }
            }
        }
        Self { lessons, blocks }
    }

    /// The block of each of one hand-in's pieces. No block takes two.
    pub(super) fn place(&self, pieces: &[Piece]) -> Vec<Option<Address>> {
        let lessons = self.match_lessons(pieces);
        let mut places = vec![None; pieces.len()];
        let mut taken = HashSet::new();
        let in_own_lesson = SUREST_FIRST.map(|prefix| (prefix, true));
        for (prefix, stays_in_lesson) in in_own_lesson.into_iter().chain([(BOTH, false)]) {
            for (piece, place) in pieces.iter().zip(&mut places).filter(|(_, at)| at.is_none()) {
                let lesson = lessons.get(piece.lesson.as_str());
                let free = self.named(piece, prefix).filter(|address| {
                    !taken.contains(address)
                        && (!stays_in_lesson || lesson == Some(&address.lesson))
                });
                *place = only(free);
                taken.extend(*place);
            }
        }
        places
    }

    /// The present lesson for each stored one that has any.
    fn match_lessons<'p>(&self, pieces: &'p [Piece]) -> HashMap<&'p str, usize> {
        let mut stored: BTreeMap<&str, Vec<&Piece>> = BTreeMap::new();
        for piece in pieces.iter().filter(|piece| piece.kind != Kind::Drawing) {
            stored.entry(&piece.lesson).or_default().push(piece);
        }
        let mut matches = HashMap::new();
        let mut by_path_alone = Vec::new();
        for (path, pieces) in stored {
            let scores = self.scores(path, &pieces);
            if scores.is_empty() {
                by_path_alone.push(path);
            }
            matches.extend(self.best(path, &scores).map(|lesson| (path, lesson)));
        }
        let claimed: HashSet<usize> = matches.values().copied().collect();
        for path in by_path_alone {
            let same = self.lessons.iter().position(|page| page.path == path);
            matches.extend(same.filter(|same| !claimed.contains(same)).map(|same| (path, same)));
        }
        matches
    }

    /// How many names of content each present lesson shares with the stored one at `path`.
    fn scores(&self, path: &str, pieces: &[&Piece]) -> BTreeMap<usize, usize> {
        let mut scores: BTreeMap<usize, usize> = BTreeMap::new();
        let mut certain = HashSet::new();
        for piece in pieces {
            for prefix in SUREST_FIRST.into_iter().filter(|&prefix| prefix != LABEL) {
                for Address { lesson, block } in self.named(piece, prefix) {
                    *scores.entry(lesson).or_default() += 1;
                    // Unrelated lessons may both say "Find the bug", or start from the same paper.
                    let options = &self.lessons[lesson].lesson.blocks[block].cell.options;
                    if prefix == BOTH || (prefix == CODE && options.task.is_none()) {
                        certain.insert(lesson);
                    }
                }
            }
        }
        let file = |path| unnumbered(path).pop();
        scores.retain(|&lesson, _| {
            certain.contains(&lesson)
                || path.is_empty()
                || file(self.lessons[lesson].path) == file(path)
        });
        scores
    }

    fn best(&self, path: &str, scores: &BTreeMap<usize, usize>) -> Option<usize> {
        let rank = |lesson: usize| {
            let present = self.lessons[lesson].path;
            (scores[&lesson], present == path, unnumbered(present) == unnumbered(path))
        };
        let highest = scores.keys().copied().map(rank).max()?;
        only(scores.keys().copied().filter(|&lesson| rank(lesson) == highest))
    }

    /// The blocks that could hold `piece`, and that share its name of the kind `prefix`.
    fn named(&self, piece: &Piece, prefix: &str) -> impl Iterator<Item = Address> {
        let name = piece.names.iter().find(|name| name.starts_with(prefix));
        let addresses = name.and_then(|name| self.blocks.get(name)).into_iter().flatten();
        addresses.copied().filter(move |address| {
            let block = &self.lessons[address.lesson].lesson.blocks[address.block];
            let is_same_kind = match piece.kind {
                Kind::Exercise | Kind::Task => is_goal(block),
                Kind::Example => !is_goal(block),
                Kind::Drawing => false,
            };
            let language = block.language.info().name;
            is_same_kind && piece.language.as_ref().is_none_or(|name| name == language)
        })
    }
}

/// Each block's names, less those that only its order tells from another block's.
fn telling_names(lesson: &Lesson) -> Vec<Vec<String>> {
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

/// The item, if there is exactly one.
fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// The parts of a lesson's path, without the numbers in front of them.
fn unnumbered(path: &str) -> Vec<&str> {
    let is_numbering = |character: char| character.is_ascii_digit() || "-_. ".contains(character);
    path.split('/')
        .map(|part| match part.trim_start_matches(is_numbering) {
            "" => part,
            words => words,
        })
        .collect()
}
