//! What the extension asks while someone types: a cell's mistakes, and its outputs afresh.

use std::time::{Duration, Instant};

use nini_engine::{Cell, Diagnostic, Host, Outcome, Source, Stop, phrase, tr};

use super::Shell;
use super::exercise::{self, Marker};
use super::queue::Job;
use crate::protocol::{ErrorContent, Mark, Output, Question, Reply, Stream};

/// Nobody asked for this work and nothing shows that it goes on, so it must end by itself.
const LONGEST_WORK: Duration = Duration::from_secs(5);
/// A half-typed loop in a script often never ends.
const LONGEST_TRIAL: Duration = Duration::from_millis(500);
const MOST_PRINTED_BYTES: usize = 256 * 1024;

impl Shell {
    pub(super) fn check(&mut self, job: &Job, question: &Question) -> Result<Reply, ErrorContent> {
        self.in_background(job, question, |cell, outcome, _, _| {
            let source = Source::new(cell.source());
            let marks =
                outcome.diagnostics.iter().map(|diagnostic| mark(&source, diagnostic)).collect();
            Reply::Checked { marks, failed: outcome.failed() && !cell.options.error }
        })
    }

    pub(super) fn redraw(&mut self, job: &Job, question: &Question) -> Result<Reply, ErrorContent> {
        self.in_background(job, question, |cell, outcome, marker, host| {
            if outcome.printed.len() > MOST_PRINTED_BYTES {
                return unfinished();
            }
            let mut outputs = exercise::outputs(cell, outcome, marker, host)
                .unwrap_or_else(|error| vec![Output::Error(error)]);
            if !outcome.printed.is_empty() {
                let text = outcome.printed.clone();
                outputs.insert(0, Output::Stream { name: Stream::Stdout, text });
            }
            Reply::Redrawn { outputs }
        })
    }

    /// Runs the cell in `question` and answers from its outcome, unless anything else needs doing.
    fn in_background(
        &mut self,
        job: &Job,
        question: &Question,
        answer: impl FnOnce(&Cell, &Outcome, Option<&Marker>, &Host) -> Reply,
    ) -> Result<Reply, ErrorContent> {
        let follows_text = self.follows_text();
        let found = self.notebooks.find(&job.request.client(), &question.cell);
        let (notebook, place) = found.ok_or_else(not_listed)?;
        let time = if follows_text { LONGEST_WORK } else { LONGEST_TRIAL };
        let (deadline, waiting) = (Instant::now() + time, &self.queue.waiting);
        let must_end = || job.watch.is_raised() || Instant::now() > deadline;
        let stop = || (waiting.any() || must_end()).then_some(Stop::Interrupted);
        let host = Host { stop: &stop, fonts: &self.fonts, ..Host::default() };

        let cell = notebook.cell(place);
        let outcome = if stop().is_some() {
            None
        } else if follows_text {
            notebook.run(place, &cell, &host).ok().map(|(outcome, _)| outcome)
        } else {
            notebook.try_out(place, &cell, &host).ok()
        };
        let marker = notebook.marker(place, &host).ok().flatten();
        let reply = outcome.map(|outcome| answer(&cell, &outcome, marker.as_ref(), &host));
        Ok(match reply {
            Some(reply) if stop().is_none() => reply,
            _ if must_end() => unfinished(),
            _ => Reply::Postponed,
        })
    }
}

fn unfinished() -> Reply {
    let note =
        phrase!("This may be out of date: it is too much work to redraw by itself. Run the cell.");
    Reply::Unfinished { note: Some(note.to_string()).filter(|text| text != note.english()) }
}

fn mark(source: &Source, diagnostic: &Diagnostic) -> Mark {
    let report = source.report(diagnostic);
    let is_deletion = report.fix.as_deref() == Some("");
    Mark {
        place: tr!("Line {number}", number = report.line),
        offer: if is_deletion { tr!("Try: delete this line.") } else { tr!("Try:") },
        from: (report.line, report.column),
        to: source.position(diagnostic.span.end),
        severity: report.severity.name(),
        message: report.message,
        hints: report.hints,
        fix: report.fix,
    }
}

fn not_listed() -> ErrorContent {
    let message = "This cell is not in the client's latest `nini_cells` message.";
    ErrorContent::plain("NotListed", message.to_owned())
}
