//! The blocks above the one being edited. They are run once, and not at each key.

use std::cell::RefCell;
use std::rc::Rc;

use nini_engine::{Cell, Host, Language, Outcome, Scene, Session};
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
    pub(crate) edit: Option<String>,
}

/// What a block starts from.
pub(crate) struct Start {
    above: Vec<Block>,
    solution: Option<Block>,
    pub(crate) session: Session,
    /// What the solution gives, for an exercise.
    pub(crate) target: Option<Outcome>,
    /// The picture that the solution adds to, if it adds to one.
    pub(crate) backdrop: Option<Scene>,
}

thread_local! {
    static LAST: RefCell<Option<Rc<Start>>> = RefCell::default();
}

impl Block {
    /// The pupil's text under the teacher's options, or else the teacher's text.
    pub(crate) fn cell(&self, language: &dyn Language) -> Cell {
        let mut written = Cell::read(&self.source, language);
        let seed = self.seed.as_ref().and_then(|digits| digits.parse().ok());
        written.options.seed = seed.or(written.options.seed);
        let Some(edit) = &self.edit else { return written };
        let mut cell = Cell::read(edit, language);
        let is_exercise = written.options.exercise.is_some();
        // An exercise is solved in the teacher's world; elsewhere the pupil's options have a say.
        if is_exercise || cell.options.seed.is_none() {
            cell.options.seed = written.options.seed;
        }
        if is_exercise || cell.options.extra.is_empty() {
            cell.options.extra = written.options.extra;
        }
        cell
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
        let fits = |start: &Rc<Self>| {
            start.session.language().info().name == language.info().name
                && start.above == above
                && start.solution == solution
        };
        let known = LAST.take().filter(fits);
        let start = known.unwrap_or_else(|| Rc::new(Self::run(language, above, solution, host)));
        LAST.set((host.stop)().is_none().then(|| start.clone()));
        start
    }

    fn run(
        language: &'static dyn Language,
        above: &[Block],
        solution: Option<Block>,
        host: &Host,
    ) -> Self {
        let mut session = Session::new(language);
        let mut last_scene = None;
        for block in above {
            last_scene = session.run(&block.cell(language), host).scene.or(last_scene);
        }
        let target =
            solution.as_ref().map(|block| session.clone().run(&block.cell(language), host));
        let goal = target.as_ref().and_then(|target| target.scene.as_ref());
        let backdrop = last_scene.filter(|scene| goal.is_some_and(|goal| continues(goal, scene)));
        Self { above: above.to_vec(), solution, session, target, backdrop }
    }
}

fn continues(later: &Scene, earlier: &Scene) -> bool {
    later.is_paper
        && (later.view(), later.background) == (earlier.view(), earlier.background)
        && later.shapes.len() > earlier.shapes.len()
        && later.shapes.starts_with(&earlier.shapes)
}
