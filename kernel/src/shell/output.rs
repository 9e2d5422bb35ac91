//! Pictures and diagnostics, as notebooks show them.

use base64::prelude::{BASE64_STANDARD, Engine};
use nini_engine::{Cell, Diagnostic, Host, Outcome, Scene, Severity, Source, render, tr};
use serde_json::json;

use crate::protocol::{Bundle, ErrorContent, Output, Stream, half_character_warning};

/// The name of an error that lies in the user's program.
pub(super) const MISTAKE: &str = "Error";
/// Larger paper keeps all its pixels, and is shown smaller.
const LARGEST_SHOWN: (f64, f64) = (1600.0, 1000.0);

/// All that a cell shows after what it printed, whether someone ran it or it was redrawn. Fails if
/// the cell has no mistake and yet its picture cannot be finished.
pub(super) fn outputs(
    cell: &Cell,
    outcome: &Outcome,
    host: &Host,
) -> Result<Vec<Output>, ErrorContent> {
    if !cell.options.eval {
        let why = tr!(
            "This cell was not run, because it says `eval: false` or has the tag `skip-execution`."
        );
        return Ok(vec![Output::Stream { name: Stream::Stdout, text: why + "\n" }]);
    }
    let mut outputs = Vec::new();
    let all_warnings =
        [half_character_warning(cell.source()), warnings(cell, &outcome.diagnostics)];
    let text: String = all_warnings.into_iter().flatten().collect();
    if !text.is_empty() {
        outputs.push(Output::Stream { name: Stream::Stderr, text });
    }
    if let Some(scene) = &outcome.scene {
        match picture(scene, cell, host) {
            Ok(picture) => outputs.push(Output::DisplayData(picture)),
            // The cell's own error says more than that its picture is missing.
            Err(_) if outcome.failed() => {}
            Err(error) => return Err(unfinished(error, host)),
        }
    }
    outputs.extend(errors(cell, &outcome.diagnostics, host).map(Output::Error));
    Ok(outputs)
}

fn picture(scene: &Scene, cell: &Cell, host: &Host) -> Result<Bundle, Diagnostic> {
    let png = render::png(scene, 1.0, host)?;
    let words = cell.options.alt.clone().unwrap_or_else(|| scene.describe());
    let [width, height] = shown_size(scene);
    let mut metadata =
        vec![("image/png", json!({ "width": width, "height": height, "alt": words }))];
    if scene.background.alpha < u8::MAX {
        // Or black lines on clear paper would vanish in a dark theme.
        metadata.push(("needs_background", json!("light")));
    }
    let data = [("image/png", BASE64_STANDARD.encode(png)), ("text/plain", words)];
    Ok(Bundle { data: data.into(), metadata: metadata.into_iter().collect() })
}

fn shown_size(scene: &Scene) -> [u32; 2] {
    let [width, height] = [scene.width, scene.height].map(f64::from);
    let scale = (LARGEST_SHOWN.0 / width).min(LARGEST_SHOWN.1 / height).min(1.0);
    [width, height].map(|side| (side * scale).round().max(1.0) as u32)
}

fn warnings(cell: &Cell, diagnostics: &[Diagnostic]) -> Option<String> {
    Some(reports(cell, diagnostics, Severity::Warning).concat()).filter(|text| !text.is_empty())
}

pub(super) fn errors(cell: &Cell, diagnostics: &[Diagnostic], host: &Host) -> Option<ErrorContent> {
    let first = diagnostics.iter().find(|diagnostic| diagnostic.is_error())?;
    let text = reports(cell, diagnostics, Severity::Error).join("\n");
    let traceback = text.lines().map(str::to_owned).collect();
    Some(ErrorContent { ename: error_name(host), evalue: first.message.clone(), traceback })
}

/// The error of a run or a picture that did not finish, for which no one line is to blame.
pub(super) fn unfinished(error: Diagnostic, host: &Host) -> ErrorContent {
    let mut content = ErrorContent::plain(error_name(host), error.message);
    content.traceback.extend(error.hints);
    content
}

fn error_name(host: &Host) -> &'static str {
    if (host.stop)().is_some() { "Interrupted" } else { MISTAKE }
}

fn reports(cell: &Cell, diagnostics: &[Diagnostic], severity: Severity) -> Vec<String> {
    let source = Source::new(cell.source());
    let wanted = diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity);
    wanted.map(|shown| source.report(shown).render(None, true)).collect()
}
