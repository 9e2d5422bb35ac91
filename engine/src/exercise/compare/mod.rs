//! Does a pupil's program give what an exercise asks for?
//!
//! Pictures are compared by what shows, so that any route to the target passes. `pairing` and
//! `rounding` forgive rounded coordinates; `survey` looks at both pictures through `samples`, which
//! have none of the seams that anti-aliasing leaves; `blame` finds the shape at fault, and
//! `explain` says what is wrong with it.

mod blame;
mod chance;
mod contrast;
mod corners;
mod difference;
mod explain;
mod hiding;
mod likeness;
mod misfit;
mod mixes;
mod nearness;
mod pairing;
mod patch;
mod ring;
mod rounding;
mod samples;
mod survey;
mod text;
mod turning;
mod words;

pub use difference::Difference;

use super::spellings::Spellings;
use super::writing::Writing;
use crate::host::Host;
use crate::message::diagnostic::Diagnostic;
use crate::outcome::Outcome;
use crate::scene::Scene;
use crate::tr;
use explain::Explainer;

/// What is known of the two programs' texts.
#[derive(Clone, Copy)]
pub(super) struct Sources<'a> {
    /// The solution's colours.
    pub(super) spellings: &'a Spellings,
    pub(super) writing: Option<Writing<'a>>,
}

/// How `attempt` differs from `target`: in its picture, or in its printed text if the target has
/// no picture. Fails only if the host stops it. It names no line, as an
/// [`Exercise`](crate::Exercise) does.
pub fn outcomes(
    target: &Outcome,
    attempt: &Outcome,
    host: &Host,
) -> Result<Option<Difference>, Diagnostic> {
    explained(target, attempt, Sources { spellings: &Spellings::default(), writing: None }, host)
}

/// As [`outcomes`], in the words and lines of the `sources`.
pub(super) fn explained(
    target: &Outcome,
    attempt: &Outcome,
    sources: Sources,
    host: &Host,
) -> Result<Option<Difference>, Diagnostic> {
    match (&target.scene, &attempt.scene) {
        (Some(target), Some(attempt)) => scenes(target, attempt, sources, host),
        (Some(_), None) => Ok(Some(tr!("Your program draws nothing yet.").into())),
        (None, _) => Ok(text::difference(&target.printed, &attempt.printed).map(Difference::from)),
    }
}

/// How many of the target's shapes `attempt` has.
pub(super) fn shared_shapes(
    target: &Outcome,
    attempt: &Outcome,
    host: &Host,
) -> Result<usize, Diagnostic> {
    let (Some(target), Some(attempt)) = (&target.scene, &attempt.scene) else { return Ok(0) };
    let [wanted, _] = pairing::pair(target, attempt, host)?;
    Ok(wanted.shapes.len() - wanted.unshared().count())
}

fn scenes(
    target: &Scene,
    attempt: &Scene,
    Sources { spellings, writing }: Sources,
    host: &Host,
) -> Result<Option<Difference>, Diagnostic> {
    if target.is_paper && (target.width, target.height) != (attempt.width, attempt.height) {
        let message = tr!(
            "The paper should be {width} by {height}, but yours is {your_width} by {your_height}.",
            width = target.width,
            height = target.height,
            your_width = attempt.width,
            your_height = attempt.height
        );
        let line = writing.and_then(|writing| writing.line_of_paper_size(attempt));
        return Ok(Some(Difference::from(message).naming(line)));
    }
    let mut pictures = pairing::pair(target, attempt, host)?;
    let mended = rounding::undone(&pictures, target.zoom, host)?;
    for (side, index, shape) in &mended {
        pictures[*side].shapes[*index] = shape;
    }
    let joints = corners::joints(&pictures, target.zoom, host)?;
    let survey = survey::take(&pictures, &joints, target, host)?;
    if survey.wrong.is_empty() {
        return Ok(words::behind_boxes(&pictures, attempt, writing, host));
    }
    let own_words = writing.map(Writing::color_words).unwrap_or_default();
    let spellings = Spellings::from_words(spellings.words().chain(own_words));
    let explainer = Explainer {
        target,
        attempt,
        pictures: &pictures,
        survey: &survey,
        spellings,
        writing,
        host,
    };
    explainer.difference().map(Some)
}
