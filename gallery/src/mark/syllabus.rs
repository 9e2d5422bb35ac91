//! What a course asks of pupils: its exercises and open tasks.

use std::path::PathBuf;

use nini_engine::Cell;
use nini_lessons::course::Course;
use nini_lessons::fault::Fault;
use nini_lessons::lesson::{Block, Lesson};
use nini_lessons::names;
use nini_lessons::paths::real_path;
use nini_lessons::starter::starter_with_gaps;

/// Stands for the comment that asks for code, whose words a course can change.
const PROMPT: &str = "\0";

pub(super) struct Syllabus<'a> {
    pub(super) title: Option<&'a str>,
    /// What the site calls the work of a pupil who has given no name.
    pub(super) blanks: Vec<&'a str>,
    /// Every lesson, marked or not, so that work is never taken for another lesson's.
    pub(super) lessons: Vec<Page<'a>>,
    /// Those of the lessons to be marked, in order.
    pub(super) goals: Vec<Goal<'a>>,
}

pub(super) struct Page<'a> {
    /// In the site, without its extension.
    pub(super) path: &'a str,
    pub(super) is_published: bool,
    pub(super) lesson: &'a Lesson,
}

/// An exercise or an open task.
pub(super) struct Goal<'a> {
    pub(super) address: Address,
    pub(super) lesson: &'a Lesson,
    pub(super) block: &'a Block,
    pub(super) is_exercise: bool,
    /// Among its lesson's goals of the same kind, from 1.
    pub(super) number: usize,
    starter: Vec<String>,
}

/// The indices of a lesson, and of a block in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Address {
    pub(super) lesson: usize,
    pub(super) block: usize,
}

impl<'a> Syllabus<'a> {
    /// `chosen` are the names of the entries to mark. Nothing under the real paths `hand_ins` is
    /// a lesson.
    pub(super) fn new(
        course: &'a Course,
        chosen: &[String],
        hand_ins: &[PathBuf],
        faults: &mut Vec<Fault>,
    ) -> Self {
        let (mut lessons, mut goals) = (Vec::new(), Vec::new());
        for (index, entry) in course.entries().iter().chain(course.drafts()).enumerate() {
            let is_published = index < course.entries().len();
            let real = real_path(entry.path()).unwrap_or_default();
            if hand_ins.iter().any(|folder| real.starts_with(folder)) {
                continue;
            }
            let lesson = course.lesson(entry);
            if is_published && chosen.iter().any(|name| name == entry.name()) {
                let is_unreadable = |fault: &&Fault| fault.is_error() && lesson.blocks.is_empty();
                faults.extend(lesson.faults.iter().filter(is_unreadable).cloned());
                goals.extend(goals_of(lesson, lessons.len()));
            }
            lessons.push(Page { path: names::stem(&entry.page), is_published, lesson });
        }
        let words = &course.config.words;
        let spoken = ["my_work", "no_name"].into_iter().filter_map(|key| Some(&**words.get(key)?));
        // A file may have been saved before the course was translated.
        let blanks = spoken.chain(["My work", "No name"]);
        Self { title: course.config.title.as_deref(), blanks: blanks.collect(), lessons, goals }
    }

    /// The exercises, each with its index among the goals.
    pub(super) fn exercises(&self) -> impl Iterator<Item = (usize, &Goal<'a>)> {
        self.goals.iter().enumerate().filter(|(_, goal)| goal.is_exercise)
    }
}

fn goals_of(lesson: &Lesson, lesson_index: usize) -> Vec<Goal<'_>> {
    let mut goals: Vec<Goal> = Vec::new();
    for (index, block) in lesson.blocks.iter().enumerate().filter(|(_, block)| is_goal(block)) {
        let is_exercise = block.cell.options.exercise.is_some();
        let starter = match is_exercise {
            true => starter_with_gaps(&block.cell, block.language, PROMPT),
            false => block.cell.shown(),
        };
        goals.push(Goal {
            address: Address { lesson: lesson_index, block: index },
            lesson,
            block,
            is_exercise,
            number: 1 + goals.iter().filter(|goal| goal.is_exercise == is_exercise).count(),
            starter: filled_lines(&starter).map(str::to_owned).collect(),
        });
    }
    goals
}

pub(super) fn is_goal(block: &Block) -> bool {
    let options = &block.cell.options;
    (options.exercise.is_some() || options.task.is_some()) && options.eval && options.include
}

impl Goal<'_> {
    /// Such as `Circles, exercise 2: moon`.
    pub(super) fn name(&self) -> String {
        let title = &self.lesson.title;
        match (&self.block.cell.options.label, self.is_exercise) {
            (_, false) => title.clone(),
            (Some(label), true) => format!("{title}, exercise {}: {label}", self.number),
            (None, true) => format!("{title}, exercise {}", self.number),
        }
    }

    pub(super) fn task(&self) -> &str {
        let options = &self.block.cell.options;
        options.exercise.as_deref().or(options.task.as_deref()).unwrap_or_default()
    }

    /// Whether `text` is the pupil's own: neither blank nor the starter.
    pub(super) fn is_attempt(&self, text: &str) -> bool {
        let shown = Cell::read(text, self.block.language).shown();
        !shown.is_empty() && !self.is_starter(&shown)
    }

    /// Whether `text` is one of the lesson's examples, which may stand just below in a notebook.
    pub(super) fn is_example(&self, text: &str) -> bool {
        let shown = Cell::read(text, self.block.language).shown();
        self.lesson.blocks.iter().any(|block| !is_goal(block) && block.cell.shown() == shown)
    }

    fn is_starter(&self, code: &str) -> bool {
        let mut lines = filled_lines(code).peekable();
        for (index, expected) in self.starter.iter().enumerate() {
            if let Some((comment_mark, _)) = expected.split_once(PROMPT) {
                let next = self.starter.get(index + 1).map(String::as_str);
                let is_comment = |line: &str| line.trim_start().starts_with(comment_mark.trim());
                lines.next_if(|&line| is_comment(line) && Some(line) != next);
            } else if lines.next() != Some(expected) {
                return false;
            }
        }
        lines.next().is_none()
    }
}

fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim_end).filter(|line| !line.is_empty())
}
