//! Marking an exercise of a pupil's downloaded notebook, whose cell carries its target.

use base64::prelude::{BASE64_STANDARD, Engine};
use nini_engine::message::{code_spans, escape_markup};
use nini_engine::{Cell, Exercise, Host, Outcome, Session, Verdict, tr};
use serde::Deserialize;

use super::output;
use crate::protocol::{Bundle, ErrorContent, Metadata, Output, Stream};

const GREEN: &str = "#2e8540";
const AMBER: &str = "#d98300";

/// What `nini build` puts under `nini` in the metadata of an exercise's cell.
#[derive(Deserialize)]
pub(super) struct Task {
    target: String,
    /// In the course's own words.
    well_done: String,
    not_yet: String,
}

impl Task {
    pub(super) fn of(metadata: &Metadata) -> Option<Self> {
        Self::deserialize(metadata.get("nini")?).ok()
    }

    /// `start` is the session above the cell, in which an answer takes the place of `cell_id`.
    pub(super) fn marker(self, start: Session, cell_id: Option<String>) -> Marker {
        let bytes = BASE64_STANDARD.decode(&self.target).unwrap_or_default();
        let exercise = Exercise::from_stored(&String::from_utf8_lossy(&bytes), start, cell_id);
        Marker { exercise, task: self }
    }
}

pub(super) struct Marker {
    task: Task,
    /// Missing if the target cannot be read.
    exercise: Option<Exercise>,
}

/// All that `cell` shows after what it printed, with a verdict at the end if it has a `marker`.
pub(super) fn outputs(
    cell: &Cell,
    outcome: &Outcome,
    marker: Option<&Marker>,
    host: &Host,
) -> Result<Vec<Output>, ErrorContent> {
    let Some(Marker { task, exercise }) = marker.filter(|_| cell.options.eval && !outcome.failed())
    else {
        return output::outputs(cell, outcome, host);
    };
    let Some(exercise) = exercise else {
        let mut outputs = output::outputs(cell, outcome, host)?;
        let why = tr!(
            "This exercise cannot be marked here: its target is too large, damaged, or from a newer \
             nini. Try your answer on the lesson's page."
        );
        outputs.push(Output::Stream { name: Stream::Stderr, text: why + "\n" });
        return Ok(outputs);
    };
    // The picture must be the one that is marked, which is drawn under the teacher's options.
    let quiet = Host { print: &|_| {}, ..*host };
    let attempt = exercise.attempt(cell.source(), &quiet);
    let mut outputs = output::outputs(cell, &attempt.outcome, host)?;
    match exercise.verdict(&attempt, &quiet).map_err(|stop| output::unfinished(stop, host))? {
        Verdict::Solved => outputs.push(verdict(GREEN, &task.well_done, "")),
        Verdict::Differs(found) => outputs.push(verdict(AMBER, &task.not_yet, &found.message)),
        _ => {}
    }
    Ok(outputs)
}

fn verdict(color: &str, heading: &str, message: &str) -> Output {
    let joint = if message.is_empty() { "" } else { ": " };
    let style = format!("border-inline-start: 4px solid {color}; padding: 6px 10px; margin: 4px 0");
    let html = format!(
        "<div dir=\"auto\" style=\"{style}\"><b>{}</b>{joint}{}</div>",
        escape_markup(heading),
        code_spans(message)
    );
    let mut bundle = Bundle::text(format!("{heading}{joint}{message}"));
    bundle.data.insert("text/html", html);
    Output::DisplayData(bundle)
}
