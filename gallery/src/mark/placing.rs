//! Which block a piece of work belongs to, now that the course may have changed. Work must never
//! turn up in another exercise, so when in doubt it stays unplaced.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::block_names::{BOTH, CODE, LABEL, POSITION, TASK, content_name, of_kind, telling_names};
use super::hand_in::{Kind, Piece};
use super::syllabus::{Address, Page, is_goal};

/// The kinds of name that tell of a block's content.
const CONTENT: [&str; 4] = [BOTH, CODE, TASK, POSITION];
/// In the order of `findSpots` in the page, which must give a piece the same block.
const RULES: [Rule; 7] = [
    Rule::LabelledTwin,
    Rule::Unchanged,
    Rule::Moved,
    Rule::Changed(LABEL),
    Rule::Changed(CODE),
    Rule::Changed(TASK),
    Rule::Changed(POSITION),
];

#[derive(Clone, Copy)]
enum Rule {
    /// Blocks that are just alike are numbered in order, so a label tells them apart more surely.
    LabelledTwin,
    Unchanged,
    /// Unchanged, and in any lesson.
    Moved,
    /// It still has its name of this kind, and no other label.
    Changed(&'static str),
}

/// The blocks of a course, under their names.
pub(super) struct Index<'a> {
    lessons: &'a [Page<'a>],
    blocks: HashMap<String, Vec<Address>>,
    names: HashMap<Address, Vec<String>>,
}

impl<'a> Index<'a> {
    pub(super) fn new(lessons: &'a [Page<'a>], is_wanted: fn(&Page) -> bool) -> Self {
        let mut index = Self { lessons, blocks: HashMap::new(), names: HashMap::new() };
        for (lesson, page) in lessons.iter().enumerate().filter(|(_, page)| is_wanted(page)) {
            for (block, names) in telling_names(page.lesson).into_iter().enumerate() {
                let address = Address { lesson, block };
                for name in &names {
                    index.blocks.entry(name.clone()).or_default().push(address);
                }
                index.names.insert(address, names);
            }
        }
        index
    }

    /// The block of each of one hand-in's pieces. No block takes two.
    pub(super) fn place(&self, pieces: &[Piece]) -> Vec<Option<Address>> {
        let lessons = self.match_lessons(pieces);
        let mut places = vec![None; pieces.len()];
        let mut taken = HashSet::new();
        for rule in RULES {
            for (piece, place) in pieces.iter().zip(&mut places).filter(|(_, at)| at.is_none()) {
                let lesson = lessons.get(piece.lesson.as_str()).copied();
                *place = only(self.fitting(piece, lesson, rule).filter(|at| !taken.contains(at)));
                taken.extend(*place);
            }
        }
        places
    }

    /// The blocks that `rule` allows to a piece whose lesson is now `lesson`.
    fn fitting(
        &self,
        piece: &Piece,
        lesson: Option<usize>,
        rule: Rule,
    ) -> impl Iterator<Item = Address> {
        let prefix = match rule {
            Rule::LabelledTwin => LABEL,
            Rule::Unchanged | Rule::Moved => of_kind(&piece.names, BOTH).map_or(CODE, |_| BOTH),
            Rule::Changed(prefix) => prefix,
        };
        self.named(piece, prefix).filter(move |address| {
            let names = &self.names[address];
            let is_in_lesson = lesson == Some(address.lesson);
            let is_unchanged = content_name(names) == content_name(&piece.names);
            let labels = of_kind(names, LABEL).zip(of_kind(&piece.names, LABEL));
            match rule {
                Rule::LabelledTwin | Rule::Unchanged => is_in_lesson && is_unchanged,
                Rule::Moved => is_unchanged && piece.kind != Kind::Example,
                Rule::Changed(_) => is_in_lesson && labels.is_none_or(|(a, b)| a == b),
            }
        })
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
            for prefix in CONTENT {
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
        scores.retain(|&lesson, _| {
            certain.contains(&lesson) || path.is_empty() || self.lessons[lesson].path == path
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
        let name = of_kind(&piece.names, prefix);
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
