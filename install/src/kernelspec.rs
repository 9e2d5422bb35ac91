//! The files of a kernel's folder, made from the engine's list of languages.

use nini_engine::{Cell, Diagnostic, Host, Language, Session, languages, render};
use serde_json::json;

use crate::disk::Files;
use crate::error::Error;

/// The key in a kernelspec's metadata that marks it as ours, and holds the version of its form.
pub(crate) const MARK: &str = "nini_kernelspec";

/// The logo's background for each language in turn.
const SKIES: [&str; 5] = ["#2563eb", "#0f766e", "#7e22ce", "#334155", "#15803d"];

/// A kernel's folder. `program` is the start of the command that runs `nini`.
pub(crate) fn files(language: &dyn Language, program: &[&str]) -> Result<Files, Error> {
    let info = language.info();
    let argv = [program, &["kernel", "-f", "{connection_file}", "--language", info.name]].concat();
    let spec = json!({
        "argv": argv,
        "display_name": info.display_name,
        "language": info.name,
        "interrupt_mode": "message",
        "metadata": { "debugger": false, MARK: 1 },
    });
    let mut files = logos(info.name)
        .map_err(|error| Error::Unavailable(format!("Cannot draw the logo. {}", error.message)))?;
    // Last, so that Jupyter never lists a kernel that was only partly written.
    files.push(("kernel.json", format!("{spec:#}\n").into()));
    Ok(files)
}

fn logos(name: &str) -> Result<Files, Diagnostic> {
    let index = languages::all().iter().position(|language| language.info().name == name);
    let sky = SKIES[index.unwrap_or_default() % SKIES.len()];
    let source = format!("data $sky {sky}\n{}", include_str!("../logo.nini"));
    let (nini, host) = (languages::default(), Host::default());
    let outcome = Session::new(nini).run(&Cell::read(&source, nini), &host);
    if let Some(diagnostic) = outcome.diagnostics.into_iter().next() {
        return Err(diagnostic);
    }
    let scene = outcome.scene.unwrap_or_else(|| nini.blank());
    Ok(vec![
        ("logo-32x32.png", render::png(&scene, 0.5, &host)?),
        ("logo-64x64.png", render::png(&scene, 1.0, &host)?),
        ("logo-svg.svg", render::svg(&scene, 1.0, &host)?.into()),
    ])
}
