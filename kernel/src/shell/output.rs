//! Pictures and diagnostics, as notebooks show them.

use base64::prelude::{BASE64_STANDARD, Engine};
use nini_engine::{Cell, Diagnostic, Host, Scene, Severity, Source, render};
use serde_json::json;

use crate::protocol::{Bundle, Failure};

/// The name of a failure that lies in the user's program.
pub(super) const MISTAKE: &str = "Error";
/// Larger paper keeps all its pixels, and is shown smaller.
const LARGEST_SHOWN: (f64, f64) = (1600.0, 1000.0);

pub(super) fn picture(scene: &Scene, cell: &Cell, host: &Host) -> Result<Bundle, Diagnostic> {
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

pub(super) fn warnings(cell: &Cell, diagnostics: &[Diagnostic]) -> Option<String> {
    Some(reports(cell, diagnostics, Severity::Warning).concat()).filter(|text| !text.is_empty())
}

pub(super) fn errors(cell: &Cell, diagnostics: &[Diagnostic], host: &Host) -> Option<Failure> {
    let first = diagnostics.iter().find(|diagnostic| diagnostic.is_error())?;
    let text = reports(cell, diagnostics, Severity::Error).join("\n");
    let traceback = text.lines().map(str::to_owned).collect();
    Some(Failure { ename: failure_name(host), evalue: first.message.clone(), traceback })
}

/// The failure of a picture that could not be drawn, for which no one line is to blame.
pub(super) fn unfinished(error: Diagnostic, host: &Host) -> Failure {
    let mut failure = Failure::plain(failure_name(host), error.message);
    failure.traceback.extend(error.hints);
    failure
}

fn failure_name(host: &Host) -> &'static str {
    if (host.stop)().is_some() { "Interrupted" } else { MISTAKE }
}

fn reports(cell: &Cell, diagnostics: &[Diagnostic], severity: Severity) -> Vec<String> {
    let source = Source::new(cell.source());
    let wanted = diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity);
    wanted.map(|shown| source.report(shown).render(None, true)).collect()
}
