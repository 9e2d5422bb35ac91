//! What came of running one program, cut down to what the page shows.

use nini_engine::scene::Bounds;
use nini_engine::{Diagnostic, DiagnosticKind, Outcome, Report, Scene, Source, Verdict};
use nini_lessons::names::digest;
use serde::Serialize;

use super::pictures::Picture;

const PRINTED_BYTES: usize = 1500;
const MOST_RINGS: usize = 3;
/// Differences whose edges lie within about this many pixels of each other are in one place.
const PLACE_PIXELS: f64 = 10.0;

#[derive(Default)]
pub(super) struct Judgement {
    pub(super) standing: Standing,
    /// How it differs from the target, in the words that the pupil saw.
    pub(super) difference: Option<String>,
    /// The line that the verdict or the error points at, from 1.
    pub(super) line: Option<usize>,
    /// The first error.
    pub(super) error: Option<Box<Report>>,
    pub(super) mistake: Option<Mistake>,
    pub(super) picture: Option<Picture>,
    pub(super) printed: String,
    /// Where it differs, in the scenes' coordinates.
    pub(super) areas: Vec<Bounds>,
}

/// The best first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Standing {
    Solved,
    /// It runs, and has no target.
    Open,
    Differs,
    Failed,
    /// The exercise's own solution fails, so there is nothing to mark it by.
    #[default]
    Unmarked,
}

/// The same for the answers to one exercise that went wrong in the same way.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mistake {
    OutOfTime,
    /// An error that points at this code.
    Error(String),
    /// The picture is wrong within these edges.
    Place([i64; 4]),
    /// Something is wrong that has no place: a digest of the paper and the printed text.
    Whole(String),
}

impl Judgement {
    /// `verdict` is nothing where there is no target. The picture is the caller's to add.
    pub(super) fn new(
        text: &str,
        outcome: &Outcome,
        verdict: Option<Result<Verdict, Diagnostic>>,
    ) -> Self {
        let mut judgement =
            Self { printed: cut(&outcome.printed, PRINTED_BYTES), ..Self::default() };
        match (outcome.diagnostics.iter().find(|it| it.is_error()), verdict) {
            (Some(error), _) => judgement.fail(text, error),
            (None, Some(Err(error))) => judgement.fail(text, &error),
            (None, None) => judgement.standing = Standing::Open,
            (None, Some(Ok(Verdict::Solved))) => judgement.standing = Standing::Solved,
            (None, Some(Ok(Verdict::Differs(difference)))) => {
                judgement.standing = Standing::Differs;
                judgement.mistake = Some(Mistake::in_result(outcome, &difference.areas));
                judgement.line = difference.line.map(|line| line as usize);
                judgement.difference = Some(difference.message);
                judgement.areas = difference.areas.into_iter().take(MOST_RINGS).collect();
            }
            (None, Some(Ok(_))) => judgement.standing = Standing::Failed,
        }
        judgement
    }

    pub(super) fn fail(&mut self, text: &str, error: &Diagnostic) {
        self.standing = Standing::Failed;
        let report = Source::new(text).report(error);
        self.line = Some(report.line);
        self.error = Some(Box::new(report));
        self.mistake = Some(match error.kind {
            DiagnosticKind::Stopped => Mistake::OutOfTime,
            _ => Mistake::Error(digest(culprit(text, error).to_lowercase())),
        });
    }
}

impl Mistake {
    fn in_result(outcome: &Outcome, areas: &[Bounds]) -> Self {
        if let (Some(scene), Some(Bounds { min, max })) = (&outcome.scene, areas.first()) {
            let step = |edge: f64| (edge * scene.zoom / PLACE_PIXELS).round() as i64;
            return Self::Place([min.x, min.y, max.x, max.y].map(step));
        }
        let paper = |scene: &Scene| (scene.width, scene.height, scene.background);
        Self::Whole(digest(format!("{:?} {}", outcome.scene.as_ref().map(paper), outcome.printed)))
    }
}

/// The code that `error` points at, or the word before it when something is missing.
fn culprit<'a>(text: &'a str, error: &Diagnostic) -> &'a str {
    match error.span.text(text).trim() {
        "" => {
            let before = text.get(..error.span.start).unwrap_or_default();
            before.split_whitespace().next_back().unwrap_or_default()
        }
        code => code,
    }
}

/// `text`, with an ellipsis for whatever lies beyond `bytes`.
pub(super) fn cut(text: &str, bytes: usize) -> String {
    let text = text.trim_end();
    let kept = &text[..text.floor_char_boundary(bytes)];
    if kept.len() < text.len() { format!("{kept}…") } else { text.to_owned() }
}
