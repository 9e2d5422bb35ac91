//! Drawson and Oblivion, through the public API.

mod drawson;
mod drawson_messages;
pub(crate) mod editing;
pub(crate) mod limits;
mod oblivion;
mod oblivion_messages;
pub(crate) mod properties;

use std::fs;
use std::path::{Path, PathBuf};

use nini_engine::{Cell, Host, Language, Outcome, Session, Source, languages};

fn drawson() -> &'static dyn Language {
    languages::by_name("drawson").unwrap()
}

fn oblivion() -> &'static dyn Language {
    languages::by_name("oblivion").unwrap()
}

pub(crate) fn run(language: &'static dyn Language, source: &str) -> Outcome {
    run_in(&mut Session::new(language), source, &Host::default())
}

pub(crate) fn run_in(session: &mut Session, source: &str, host: &Host) -> Outcome {
    session.run(&Cell::read(source, session.language()), host)
}

/// Runs a program that must give no error or warning.
pub(crate) fn run_cleanly(language: &'static dyn Language, source: &str) -> Outcome {
    let outcome = run(language, source);
    assert_eq!(outcome.diagnostics, [], "{source}");
    outcome
}

/// Every diagnostic of `outcome` as a person would see it.
pub(crate) fn messages(source: &str, outcome: &Outcome) -> String {
    outcome
        .diagnostics
        .iter()
        .map(|diagnostic| Source::new(source).report(diagnostic).render(Some(""), false))
        .collect()
}

/// Each row is a program, the `line:column` of its one error, some words of it and the corrected line.
pub(crate) fn assert_mistakes(
    language: &'static dyn Language,
    rows: &[(&str, &str, &str, Option<&str>)],
) {
    let is_right = |&(source, place, words, fix): &(&str, &str, &str, Option<&str>)| {
        let outcome = run(language, source);
        let shown = messages(source, &outcome);
        let fits = matches!(&outcome.diagnostics[..], [error] if error.fix.as_deref() == fix && (fix.is_some() || !error.hints.is_empty()));
        (fits && shown.starts_with(&format!(":{place}: error")) && shown.contains(words))
            .then_some(())
            .ok_or(format!("{source:?}\n{shown}"))
    };
    let wrong: Vec<String> = rows.iter().filter_map(|row| is_right(row).err()).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// The path and text of each conformance program of `language`.
pub(crate) fn cases(language: &dyn Language) -> Vec<(PathBuf, String)> {
    let folder =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases").join(language.info().name);
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| {
        path.extension().is_some_and(|extension| extension == language.info().extension)
    });
    paths.sort();
    assert!(paths.len() > 20);
    paths.into_iter().map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}
