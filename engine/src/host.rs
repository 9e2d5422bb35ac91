//! What the caller lends to the engine for one run.

use crate::message::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::render::fonts::Fonts;
use crate::{limits, tr, trn};

/// Why the caller wants a run to end early.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    /// Somebody pressed stop.
    Interrupted,
    /// The run has had all its time.
    TimedOut {
        /// The time that it was given.
        seconds: f64,
    },
}

impl Stop {
    /// The error to show, pointing at what was running.
    pub fn at(self, span: Span) -> Diagnostic {
        let error = match self {
            Self::Interrupted => {
                Diagnostic::error(span, tr!("The program was interrupted before it finished."))
            }
            Self::TimedOut { seconds } => {
                let message = trn!(
                    "This ran out of time: it was still going after {count} second.",
                    "This ran out of time: it was still going after {count} seconds.",
                    count = seconds
                );
                Diagnostic::error(span, message)
                    .hint(tr!("Look for a loop that never ends, or repeat fewer times."))
            }
        };
        error.of_kind(DiagnosticKind::Stopped)
    }
}

/// The caller's clock, fonts and settings. Start from `Host::default()` and set what you need.
#[derive(Clone, Copy)]
pub struct Host<'a> {
    /// Asked often while running and rendering, from any thread. It must be quick.
    pub stop: &'a (dyn Fn() -> Option<Stop> + Sync),
    /// Receives printed text as it comes. The outcome holds all of it too.
    pub print: &'a (dyn Fn(&str) + Sync),
    /// The fonts for text in pictures.
    pub fonts: &'a Fonts,
    /// Refuses what a language's official tools would not take.
    pub strict: bool,
    /// Prints each action of a program whose language [traces](crate::Language::traces).
    pub trace: bool,
    /// Seeds random numbers in a cell that has no `seed` option. Nini's `random` takes no notice of
    /// it, since it must give the same picture at every run.
    pub seed: u64,
    /// Bytes of values that a script may hold.
    pub memory_limit: usize,
}

impl Default for Host<'_> {
    fn default() -> Self {
        static FONTS: Fonts = Fonts::bundled();
        Self {
            stop: &|| None,
            print: &|_| {},
            fonts: &FONTS,
            strict: false,
            trace: false,
            seed: 0,
            memory_limit: limits::SCRIPT_MEMORY_BYTES,
        }
    }
}

impl Host<'_> {
    /// Fails, pointing at `span`, if the caller wants the run to end.
    pub(crate) fn check(&self, span: Span) -> Result<(), Diagnostic> {
        (self.stop)().map_or(Ok(()), |stop| Err(stop.at(span)))
    }

    /// Adds `text` to what a cell has `printed` and passes it on, unless that passes the limit.
    pub(crate) fn write(
        &self,
        printed: &mut String,
        text: &str,
        span: Span,
    ) -> Result<(), Diagnostic> {
        if printed.len() + text.len() > limits::PRINTED_BYTES {
            let megabytes = limits::PRINTED_BYTES >> 20;
            return Err(Diagnostic::error(
                span,
                tr!("This prints more than the limit of {megabytes} MB of text.", megabytes),
            )
            .hint(tr!("Look for a loop that never ends, or print less.")));
        }
        printed.push_str(text);
        (self.print)(text);
        Ok(())
    }
}
