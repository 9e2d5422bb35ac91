//! What the page is told. `browser/scripts/types.d.ts` has the same types.

use nini_engine::compare::Difference;
use nini_engine::render::Pixels;
use nini_engine::scene::Bounds;
use nini_engine::{Outcome, Report, Scene, Source, Verdict};
use serde::Serialize;

use crate::assist::{Assistance, Swatch};

pub(crate) const OUTLINE_SIDE: f64 = 10_000.0;
const MOST_MESSAGES: usize = 20;
const MOST_PRINTED_BYTES: usize = 50_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Reply {
    Assistance(Box<Assistance>),
    IsLinewise(bool),
    Swatches(Vec<Vec<Swatch>>),
    Pieces(Vec<(String, &'static str)>),
    Ran(Box<Ran>),
    /// The texts in the reply's bytes must be shaped first, with the font of this name.
    NeedsText(&'static str),
    Refused(String),
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Ran {
    failed: bool,
    printed: String,
    messages: Vec<Message>,
    pub(crate) picture: Option<Picture>,
    verdict: Option<Marking>,
    pub(crate) sight: Option<Sight>,
    pub(crate) is_out_of_fuel: bool,
}

/// What was asked about a picture. Only a step has the last three.
#[derive(Default, Serialize)]
pub(crate) struct Sight {
    pub(crate) line: Option<u32>,
    /// An SVG path, in a square of [`OUTLINE_SIDE`] that is stretched over the picture.
    pub(crate) outline: String,
    pub(crate) step: usize,
    pub(crate) steps: usize,
    pub(crate) variables: Vec<(String, String)>,
}

#[derive(Serialize)]
struct Message {
    severity: &'static str,
    line: usize,
    column: usize,
    message: String,
    hints: Vec<String>,
    fix: Option<String>,
    excerpt: Option<[String; 3]>,
}

#[derive(Serialize)]
pub(crate) struct Picture {
    width: u32,
    height: u32,
    corners: [[f64; 2]; 2],
    description: String,
}

/// An area is its left, top, right and bottom, as shares of a picture's width and height.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Marking {
    difference: Option<String>,
    line: Option<u32>,
    target_corners: Option<[[f64; 2]; 2]>,
    in_target: Vec<[f64; 4]>,
    in_attempt: Vec<[f64; 4]>,
}

impl Ran {
    pub(crate) fn mark(&mut self, verdict: Verdict, target: &Outcome, attempt: &Outcome) {
        self.verdict = match verdict {
            Verdict::Solved => Some(Marking::new(None, target, attempt)),
            Verdict::Differs(difference) => Some(Marking::new(Some(difference), target, attempt)),
            _ => None,
        };
    }

    pub(crate) fn describe(&mut self, outcome: &Outcome, source: &str) {
        self.failed = outcome.failed();
        let (shown, rest) =
            outcome.printed.split_at(outcome.printed.floor_char_boundary(MOST_PRINTED_BYTES));
        self.printed = format!("{shown}{}", if rest.is_empty() { "" } else { "…" });
        // Warnings can wait until the errors are mended.
        let urgent = outcome.diagnostics.iter().filter(|found| found.is_error() == self.failed);
        let source = Source::new(source);
        self.messages =
            urgent.take(MOST_MESSAGES).map(|found| source.report(found).into()).collect();
    }
}

impl From<Report> for Message {
    fn from(report: Report) -> Self {
        let Report { severity, line, column, message, hints, fix, excerpt } = report;
        Self { severity: severity.name(), line, column, message, hints, fix, excerpt }
    }
}

impl Picture {
    pub(crate) fn new(scene: &Scene, pixels: &Pixels) -> Self {
        let Pixels { width, height, .. } = *pixels;
        Self { width, height, corners: corners(scene), description: scene.describe() }
    }
}

impl Marking {
    fn new(difference: Option<Difference>, target: &Outcome, attempt: &Outcome) -> Self {
        let [in_target, in_attempt] = [target, attempt].map(|outcome| {
            let areas = difference.iter().flat_map(|difference| &difference.areas);
            areas.filter_map(|area| shares(*area, outcome.scene.as_ref()?.view())).collect()
        });
        Self {
            line: difference.as_ref().and_then(|difference| difference.line),
            difference: difference.map(|difference| difference.message),
            target_corners: target.scene.as_ref().map(corners),
            in_target,
            in_attempt,
        }
    }
}

/// The top left and bottom right corners, as the program would write them.
fn corners(scene: &Scene) -> [[f64; 2]; 2] {
    let Bounds { min, max } = scene.view();
    [min, max].map(|corner| scene.to_program(corner)).map(|at| [at.x, at.y])
}

fn shares(area: Bounds, view: Bounds) -> Option<[f64; 4]> {
    let across = |x: f64| ((x - view.min.x) / view.width()).clamp(0.0, 1.0);
    let down = |y: f64| ((y - view.min.y) / view.height()).clamp(0.0, 1.0);
    let shares = [across(area.min.x), down(area.min.y), across(area.max.x), down(area.max.y)];
    area.overlaps(view).then_some(shares)
}
