//! Does a pupil's program give what an exercise asks for?
//!
//! Pictures are compared by what shows, so that any route to the target passes. `pairing` forgives
//! rounded coordinates; `survey` looks at both pictures through `samples`, which have none of the
//! seams that anti-aliasing leaves; `explain` finds the shape to blame.

mod explain;
mod pairing;
mod samples;
mod survey;
mod text;

use crate::host::Host;
use crate::message::diagnostic::Diagnostic;
use crate::outcome::Outcome;
use crate::scene::{Bounds, Scene};

/// One thing that parts an attempt from its target.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Difference {
    /// What to change, in a child's words, with code in backticks.
    pub message: String,
    /// Where to look, in the scenes' coordinates.
    pub areas: Vec<Bounds>,
}

impl From<String> for Difference {
    fn from(message: String) -> Self {
        Self { message, areas: Vec::new() }
    }
}

/// How `attempt` differs from `target`: in its picture, or in its printed text if the target has
/// no picture. Fails only if the host stops it.
pub fn outcomes(
    target: &Outcome,
    attempt: &Outcome,
    host: &Host,
) -> Result<Option<Difference>, Diagnostic> {
    match (&target.scene, &attempt.scene) {
        (Some(target), Some(attempt)) => scenes(target, attempt, host),
        (Some(_), None) => Ok(Some("Your program draws nothing yet.".to_owned().into())),
        (None, _) => Ok(text::difference(&target.printed, &attempt.printed).map(Difference::from)),
    }
}

fn scenes(target: &Scene, attempt: &Scene, host: &Host) -> Result<Option<Difference>, Diagnostic> {
    if target.is_paper && (target.width, target.height) != (attempt.width, attempt.height) {
        let message = format!(
            "The paper should be {} by {}, but yours is {} by {}.",
            target.width, target.height, attempt.width, attempt.height
        );
        return Ok(Some(message.into()));
    }
    let pictures = pairing::pair(target, attempt);
    let survey = survey::take(&pictures, target, host)?;
    Ok(explain::difference(&pictures, &survey, target))
}
