//! One run of a pupil's text.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use nini_engine::scene::Geometry;
use nini_engine::tracing::Drawing;
use nini_engine::{Cell, Diagnostic, Exercise, Host, Language, Outcome, Scene, Stop, render};
use serde::Deserialize;

use crate::font::{self, Lacking};
use crate::lesson::{Block, Start};
use crate::look::{Look, look};
use crate::reply::{Picture, Ran, Reply};

/// Half the usual limit: a tab on an old computer has little to spare.
const MEMORY_BYTES: usize = nini_engine::limits::SCRIPT_MEMORY_BYTES / 2;
/// A larger picture is shown shrunk, and saved whole.
const LONGEST_SIDE: f64 = 2048.0;

#[derive(Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Request {
    pub(crate) language: String,
    above: Vec<Block>,
    block: Block,
    is_exercise: bool,
    /// Whether a program with no result shows an empty sheet.
    wants_sheet: bool,
    grid: bool,
    goal: Goal,
    /// A question about the picture, which takes the place of the goal.
    look: Option<Look>,
    /// The module has no clock. It stops once the engine has asked this often whether to stop,
    /// and the caller has measured that to take about `seconds`.
    fuel: u64,
    seconds: f64,
}

#[derive(Clone, Copy, Default, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
enum Goal {
    #[default]
    Pixels,
    Png,
    Verdict,
}

/// A request's text, and what it gave.
struct Run {
    request: Request,
    start: Rc<Start>,
    cell: Cell,
    outcome: Outcome,
}

thread_local! {
    /// Kept so that pointing at its picture runs nothing.
    static LAST: RefCell<Option<Run>> = RefCell::default();
}

pub(crate) fn run(language: &'static dyn Language, request: &Request) -> (Reply, Vec<u8>) {
    let asked = AtomicU64::new(0);
    let stop = || {
        let is_spent = asked.fetch_add(1, Ordering::Relaxed) >= request.fuel;
        is_spent.then_some(Stop::TimedOut { seconds: request.seconds })
    };
    let host =
        Host { stop: &stop, memory_limit: MEMORY_BYTES, fonts: &font::FONTS, ..Host::default() };
    let mut ran = Ran::default();
    // Any other run lets go of the last one first, so that two scenes are never held at once.
    let kept = LAST.take().filter(|last| request.look.is_some() && last.request.is_like(request));
    let mut run = kept.unwrap_or_else(|| Run::new(language, request, &host, &mut ran));
    let target = run.start.exercise().map(Exercise::target);
    let has_text = look_for_texts(&run.outcome) | target.is_some_and(look_for_texts);
    // Text in a block above, which this picture does not show, is not worth a download.
    let needs_text = || {
        let lacking = Lacking::take().filter(|_| has_text)?;
        Some((Reply::NeedsText(lacking.font()), lacking.texts))
    };
    if let Some(reply) = needs_text() {
        return reply;
    }

    let bytes = run.show(request, &host, &mut ran).unwrap_or_else(|error| {
        run.outcome.diagnostics.push(error);
        Vec::new()
    });
    // An earlier step of the program may show other text than its last.
    if let Some(reply) = needs_text() {
        return reply;
    }
    ran.describe(&run.outcome, run.cell.source());
    ran.is_out_of_fuel = asked.load(Ordering::Relaxed) > request.fuel;
    if !ran.is_out_of_fuel && !run.outcome.failed() {
        LAST.set(Some(run));
    }
    (Reply::Ran(Box::new(ran)), bytes)
}

impl Request {
    fn is_like(&self, other: &Self) -> bool {
        let flags = |request: &Self| [request.is_exercise, request.wants_sheet, request.grid];
        let is_same_text = self.block == other.block && self.above == other.above;
        is_same_text && self.language == other.language && flags(self) == flags(other)
    }
}

impl Run {
    /// A verdict, if that is the goal, goes into `ran`.
    fn new(language: &'static dyn Language, request: &Request, host: &Host, ran: &mut Ran) -> Self {
        let solution = request.is_exercise.then(|| request.block.unedited());
        let start = Start::after(language, &request.above, solution, host);
        let (cell, mut outcome) = match &*start {
            Start::Example(session) => {
                let mut cell = request.block.cell(language);
                // Only the playground wants a sheet, and nothing follows its program.
                cell.is_last = request.wants_sheet;
                let outcome = session.clone().run(&cell, host);
                (cell, outcome)
            }
            Start::Exercise(exercise) => {
                let mut attempt = exercise.attempt(request.block.text(), host);
                if request.goal == Goal::Verdict {
                    match exercise.verdict(&attempt, host) {
                        Ok(verdict) => ran.mark(verdict, exercise.target(), &attempt.outcome),
                        Err(stop) => attempt.outcome.diagnostics.push(stop),
                    }
                }
                (attempt.cell, attempt.outcome)
            }
        };
        if request.wants_sheet && outcome.scene.is_none() && outcome.printed.is_empty() {
            outcome.scene = Some(language.blank());
        }
        if let Some(scene) = &mut outcome.scene {
            scene.grid |= request.grid;
        }
        Self { request: request.clone(), start, cell, outcome }
    }

    /// The pixels or the PNG file, if the `request` wants one and the run did not fail.
    fn show(&self, request: &Request, host: &Host, ran: &mut Ran) -> Result<Vec<u8>, Diagnostic> {
        let Some(scene) = self.outcome.scene.as_ref().filter(|_| !self.outcome.failed()) else {
            return Ok(Vec::new());
        };
        let Some(question) = request.look else { return draw(request.goal, scene, host, ran) };
        let drawing = Drawing { start: self.start.session(), cell: &self.cell, scene };
        let (sight, so_far) = look(drawing, question, host);
        ran.sight = Some(sight);
        so_far.map_or(Ok(Vec::new()), |scene| draw(Goal::Pixels, &scene, host, ran))
    }
}

/// Whether there are any.
fn look_for_texts(outcome: &Outcome) -> bool {
    let mut has_text = false;
    for shape in outcome.scene.iter().flat_map(|scene| &scene.shapes) {
        if let Geometry::Text(text) = &shape.geometry {
            font::look_for(&text.content);
            has_text = true;
        }
    }
    has_text
}

fn draw(goal: Goal, scene: &Scene, host: &Host, ran: &mut Ran) -> Result<Vec<u8>, Diagnostic> {
    match goal {
        Goal::Verdict => Ok(Vec::new()),
        Goal::Png => render::png(scene, 1.0, host),
        Goal::Pixels => {
            let pixels = render::pixels(scene, shrinking(scene), host)?;
            ran.picture = Some(Picture::new(scene, &pixels));
            Ok(pixels.rgba)
        }
    }
}

fn shrinking(scene: &Scene) -> f64 {
    (LONGEST_SIDE / f64::from(scene.width.max(scene.height))).min(1.0)
}
