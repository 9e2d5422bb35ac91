//! The blocks above the one being edited. They are run once, and not at each key.

use std::cell::RefCell;
use std::rc::Rc;

use nini_engine::{Cell, Exercise, Host, Language, Session};
use serde::Deserialize;

/// A block of a lesson.
#[derive(Clone, Default, Deserialize, PartialEq)]
#[serde(default)]
pub(crate) struct Block {
    /// As the teacher wrote it, with its options.
    source: String,
    /// In digits, since JavaScript would round it. It may have come from a notebook's metadata.
    seed: Option<String>,
    /// What the pupil has made of it.
    edit: Option<String>,
}

/// What a block starts from.
pub(crate) enum Start {
    Example(Session),
    Exercise(Box<Exercise>),
}

/// What a [`Start`] was made of.
#[derive(PartialEq)]
struct Recipe {
    language: &'static str,
    above: Vec<Block>,
    solution: Option<Block>,
}

thread_local! {
    static LAST: RefCell<Option<(Recipe, Rc<Start>)>> = RefCell::default();
}

impl Block {
    /// The pupil's text under the teacher's options, or else the teacher's text.
    pub(crate) fn cell(&self, language: &dyn Language) -> Cell {
        let mut written = Cell::read(&self.source, language);
        let seed = self.seed.as_ref().and_then(|digits| digits.parse().ok());
        written.options.seed = seed.or(written.options.seed);
        let Some(edit) = &self.edit else { return written };
        let mut cell = Cell::read(edit, language);
        cell.options.seed = cell.options.seed.or(written.options.seed);
        // Until the pupil changes it, it is the teacher's picture, with any mistake that it is to show.
        if edit.trim_end() == written.shown() {
            cell.options.caption = written.options.caption;
        }
        if cell.options.extra.is_empty() {
            cell.options.extra = written.options.extra;
        }
        cell
    }

    pub(crate) fn text(&self) -> &str {
        self.edit.as_deref().unwrap_or(&self.source)
    }

    pub(crate) fn unedited(&self) -> Self {
        Self { edit: None, ..self.clone() }
    }
}

impl Start {
    /// Runs the blocks `above`, and an exercise's `solution`, unless the last call did.
    pub(crate) fn after(
        language: &'static dyn Language,
        above: &[Block],
        solution: Option<Block>,
        host: &Host,
    ) -> Rc<Self> {
        let recipe = Recipe { language: language.info().name, above: above.to_vec(), solution };
        let start = match LAST.take() {
            Some((last, start)) if last == recipe => start,
            _ => Rc::new(Self::run(language, &recipe, host)),
        };
        if (host.stop)().is_none() {
            LAST.set(Some((recipe, start.clone())));
        }
        start
    }

    fn run(language: &'static dyn Language, recipe: &Recipe, host: &Host) -> Self {
        let above: Vec<Cell> = recipe.above.iter().map(|block| block.cell(language)).collect();
        if let Some(solution) = &recipe.solution {
            let exercise = Exercise::new(language, &above, &solution.cell(language), host);
            return Self::Exercise(Box::new(exercise));
        }
        let mut session = Session::new(language);
        for cell in &above {
            session.run(cell, host);
        }
        Self::Example(session)
    }

    pub(crate) fn session(&self) -> &Session {
        match self {
            Self::Example(session) => session,
            Self::Exercise(exercise) => exercise.start(),
        }
    }

    pub(crate) fn exercise(&self) -> Option<&Exercise> {
        match self {
            Self::Example(_) => None,
            Self::Exercise(exercise) => Some(exercise),
        }
    }
}
