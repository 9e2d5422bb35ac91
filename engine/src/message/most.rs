//! The limit on how many diagnostics one cell gives.

use super::diagnostic::{Diagnostic, DiagnosticKind, Severity};
use crate::{limits, tr, trn};

/// The first errors and the first warnings of `diagnostics`. The last one kept of each says how
/// many more there were.
pub fn first_few<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> Vec<Diagnostic> {
    let mut kept = Vec::new();
    let (mut errors, mut warnings) = (0, 0);
    for diagnostic in diagnostics {
        let seen = if diagnostic.is_error() { &mut errors } else { &mut warnings };
        *seen += usize::from(!is_vital(diagnostic));
        if *seen <= limits::DIAGNOSTICS || is_vital(diagnostic) {
            kept.push(diagnostic.clone());
        }
    }
    for (severity, seen) in [(Severity::Error, errors), (Severity::Warning, warnings)] {
        if seen > limits::DIAGNOSTICS
            && let Some(last) =
                kept.iter_mut().rfind(|last| last.severity == severity && !is_vital(last))
        {
            let were_all_sought = severity == Severity::Warning || seen < limits::ERRORS_SOUGHT / 2;
            last.hints.push(match were_all_sought {
                true => trn!(
                    "And {count} more. Mend these first, then run it again.",
                    "And {count} more. Mend these first, then run it again.",
                    count = seen - limits::DIAGNOSTICS
                ),
                false => tr!("And thousands more. Mend these first, then run it again."),
            });
        }
    }
    kept
}

/// These are about the whole run, which has at most one of each.
fn is_vital(diagnostic: &Diagnostic) -> bool {
    matches!(diagnostic.kind, DiagnosticKind::Stopped | DiagnosticKind::BlankPicture)
}
