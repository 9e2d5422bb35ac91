//! The files that Jupyter needs, made from the engine's list of languages.

use nini_engine::{Cell, Diagnostic, Host, Language, Session, languages, render};
use serde_json::{Value, json};

use crate::Error;

/// The extension's folder under `labextensions`.
pub(crate) const EXTENSION: &str = "nini-jupyterlab";
/// The key in a kernelspec's metadata that marks it as ours, and holds the version of its form.
pub(crate) const MARK: &str = "nini_kernelspec";

/// The logo's background for each language in turn.
const SKIES: [&str; 5] = ["#2563eb", "#0f766e", "#7e22ce", "#334155", "#15803d"];

/// Paths within one folder, and their contents.
pub(crate) type Files = Vec<(&'static str, Vec<u8>)>;

/// A kernel's folder. `program` is the start of the command that runs `nini`.
pub(crate) fn kernel(language: &dyn Language, program: &[&str]) -> Result<Files, Error> {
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

/// The folder of the extension for JupyterLab and Notebook.
pub(crate) fn extension() -> Files {
    macro_rules! as_in_wheel {
        ($name:literal) => {{
            let bytes = include_bytes!(concat!(
                "../wheel/data/share/jupyter/labextensions/nini-jupyterlab/",
                $name
            ));
            ($name, bytes.to_vec())
        }};
    }
    let lines: Vec<_> = languages::all().iter().map(|&each| syntax(each).to_string()).collect();
    vec![
        ("static/languages.json", format!("[\n{}\n]\n", lines.join(",\n")).into()),
        as_in_wheel!("static/remoteEntry.js"),
        as_in_wheel!("package.json"),
    ]
}

fn syntax(language: &dyn Language) -> Value {
    let (info, syntax) = (language.info(), language.syntax());
    json!({
        "name": info.name,
        "displayName": info.display_name,
        "extension": info.extension,
        "keywords": syntax.keywords,
        "builtins": syntax.builtins,
        "constants": syntax.constants,
        "ignoreCase": syntax.ignore_case,
        "lineComment": syntax.line_comment,
        "blockComment": syntax.block_comment,
        "strings": syntax.strings,
        "variablePrefix": syntax.variable_prefix,
        "hashColors": syntax.hash_colors,
        "textKeyword": syntax.text_keyword,
    })
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;

    /// Jupyter puts its own Python in place of `python`. The flags make that start sooner.
    const LAUNCHER: &[&str] = &["python", "-I", "-S", "{resource_dir}/launch.py"];

    #[test]
    fn the_wheel_holds_what_install_writes() {
        let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("wheel/data/share/jupyter");
        for (folder, files) in [
            (data.join("kernels/nini"), kernel(languages::default(), LAUNCHER).unwrap()),
            (data.join("labextensions").join(EXTENSION), extension()),
        ] {
            for (name, bytes) in files {
                let path = folder.join(name);
                let is_current = || std::fs::read(&path).is_ok_and(|stored| stored == bytes);
                if std::env::var_os("NINI_BLESS").is_some() && !is_current() {
                    std::fs::write(&path, &bytes).unwrap();
                }
                assert!(is_current(), "{name} is stale: NINI_BLESS=1 cargo test --workspace wheel");
            }
        }
    }
}
