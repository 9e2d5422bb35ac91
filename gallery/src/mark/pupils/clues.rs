//! What one hand-in tells of whose it is.

use std::collections::{BTreeSet, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use nini_lessons::names::{fold, stem};

use super::name::{Name, words};
use super::systems::{self, Account};
use crate::mark::hand_in::HandIn;

/// Words that people put in the names of files and folders, and that name nobody.
const NOBODY: [&str; 20] = [
    "assignment",
    "copy",
    "downloads",
    "draft",
    "final",
    "homework",
    "hw",
    "lesson",
    "lessons",
    "my",
    "new",
    "nini",
    "notebook",
    "of",
    "old",
    "unit",
    "untitled",
    "version",
    "week",
    "work",
];

pub(super) struct Clues {
    /// The name in the file.
    pub(super) written: Option<Name>,
    /// The file's own name, less what names nobody.
    pub(super) label: Option<Name>,
    pub(super) account: Option<Account>,
    /// The folders from the top down, less those that name nobody, such as `week 2`.
    pub(super) folders: Vec<String>,
    /// The lessons that it holds work for.
    pub(super) lessons: BTreeSet<String>,
    /// Each text with the moment when it was typed. A pupil's later files repeat these.
    pub(super) stamps: HashSet<u64>,
}

impl Clues {
    /// `titles` name nobody: they are those of the course, of the `lessons` and so on.
    pub(super) fn new(hand_in: &HandIn, lessons: BTreeSet<String>, titles: &[&str]) -> Self {
        let parts = &hand_in.location.parts;
        let topics = topics(&lessons, titles);
        let folders = parts.get(1..parts.len().saturating_sub(1)).unwrap_or_default();
        let folders = folders.iter().map(|folder| folder.strip_suffix(".zip").unwrap_or(folder));
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        let typed = hand_in.work.pieces.iter().filter(|piece| piece.changed.is_some());
        let names_somebody = |account: &Account| {
            !account.is_doubtful || name_in(&account.name.shown, &topics).is_some()
        };
        Self {
            written: hand_in.work.name.as_deref().and_then(Name::new),
            label: name_in(stem(hand_in.location.file_name()), &topics),
            account: systems::account(parts).filter(names_somebody),
            folders: folders
                .filter(|it| name_in(it, &topics).is_some())
                .map(str::to_owned)
                .collect(),
            lessons,
            stamps: typed.map(|piece| hasher.hash_one((&piece.changed, &piece.texts))).collect(),
        }
    }

    /// The name that the file bears, inside or out.
    pub(super) fn name(&self) -> Option<&Name> {
        self.written.as_ref().or(self.label.as_ref())
    }

    /// Whether the two were saved from the same store of work.
    pub(super) fn is_kin(&self, other: &Self) -> bool {
        !self.stamps.is_disjoint(&other.stamps)
    }

    pub(super) fn shares_lesson(&self, other: &Self) -> bool {
        !self.lessons.is_disjoint(&other.lessons)
    }
}

/// A file's name without the `(2)` that a browser adds, and that number.
pub(super) fn without_copy_number(name: &str) -> (&str, u64) {
    let split = name.strip_suffix(')').and_then(|name| name.rsplit_once('('));
    split.and_then(|(name, number)| Some((name, number.parse().ok()?))).unwrap_or((name, 0))
}

/// The ways to name the course and the lessons, as folded words, the longest first.
fn topics(lessons: &BTreeSet<String>, titles: &[&str]) -> Vec<Vec<String>> {
    let parts = lessons.iter().flat_map(|path| path.split('/'));
    let mut topics = Vec::new();
    for text in parts.chain(titles.iter().copied()) {
        let all: Vec<String> = words(text).map(fold).collect();
        topics.push(all.iter().skip_while(|word| is_number(word)).cloned().collect());
        topics.push(all);
    }
    topics.retain(|topic: &Vec<String>| !topic.is_empty());
    topics.sort_by_key(|topic| std::cmp::Reverse(topic.len()));
    topics
}

/// What is left of `Ada - 2-circles (1)` to name a pupil.
fn name_in(text: &str, topics: &[Vec<String>]) -> Option<Name> {
    let all: Vec<&str> = words(without_copy_number(text).0).collect();
    let folded: Vec<String> = all.iter().map(|word| fold(word)).collect();
    let mut kept: Vec<&str> = Vec::new();
    let mut index = 0;
    while index < all.len() {
        let rest = &folded[index..];
        if topics.iter().any(|topic| is_cut_short(rest, topic)) {
            break;
        }
        if let Some(topic) = topics.iter().find(|topic| rest.starts_with(topic)) {
            // In `Ada - 2-circles`, the number is the lesson's, though it may since have changed.
            let numbers_it = |word: &str| text.contains(&format!("- {word}-{}", all[index]));
            kept.pop_if(|word| is_number(word) && numbers_it(word));
            index += topic.len();
        } else if NOBODY.contains(&rest[0].trim_end_matches(|last: char| last.is_ascii_digit())) {
            index += 1 + rest[1..].iter().take_while(|word| is_number(word)).count();
        } else {
            kept.push(all[index]);
            index += 1;
        }
    }
    if kept.len() == all.len() {
        return Name::new(without_copy_number(text).0);
    }
    // A pupil's number is long and stands alone, unlike a date or the count of a copy.
    let is_count =
        kept.iter().all(|word| is_number(word)) && !matches!(kept[..], [id] if id.len() > 2);
    Name::new(&kept.join(" ")).filter(|_| !is_count)
}

/// The page cuts a work file's name short, in the middle of a long title if need be.
fn is_cut_short(words: &[String], topic: &[String]) -> bool {
    let text = words.concat();
    text.len() > 20 && topic.concat().starts_with(&text)
}

fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}
