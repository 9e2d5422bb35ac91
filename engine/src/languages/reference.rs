//! A language's reference, and the `help` that prints it.

use std::fmt::Write;

use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::message::{Phrase, suggest};

/// One entry of a language's reference.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Topic {
    /// What follows `help`, such as `draw arc`.
    pub name: &'static str,
    /// The heading that it stands under.
    pub group: &'static str,
    /// The ways to write it.
    pub forms: Vec<String>,
    /// What it does, in a few sentences, with code in backticks.
    pub summary: &'static str,
    /// A whole program that shows it.
    pub example: &'static str,
}

impl Topic {
    pub(crate) fn new(
        name: &'static str,
        group: Phrase,
        forms: &[&str],
        summary: Phrase,
        example: &'static str,
    ) -> Self {
        Self {
            name,
            group: group.english(),
            forms: forms.iter().map(|&form| form.to_owned()).collect(),
            summary: summary.english(),
            example,
        }
    }

    /// The entry as plain text.
    pub fn text(&self) -> String {
        let example: String = self.example.lines().map(|line| format!("    {line}\n")).collect();
        format!("{}\n\n{}\n\nExample:\n{example}", self.forms.join("\n"), self.summary)
    }
}

/// The text for `help QUERY`: an overview if the query is empty, else each topic that it names.
pub(crate) fn help(topics: &[Topic], query: &str, span: Span) -> Result<String, Diagnostic> {
    let wanted = words(query);
    if wanted.is_empty() {
        return Ok(overview(topics));
    }
    let exact = topics.iter().find(|topic| words(topic.name) == wanted);
    let names_it = |topic: &&Topic| wanted.iter().all(|word| words(topic.name).contains(word));
    let uses_it =
        |topic: &&Topic| wanted.iter().all(|word| words(&topic.forms.join(" ")).contains(word));
    let mut found: Vec<&Topic> =
        exact.map_or_else(|| topics.iter().filter(names_it).collect(), |topic| vec![topic]);
    if found.is_empty() {
        found = topics.iter().filter(uses_it).collect();
    }
    if !found.is_empty() {
        return Ok(found.iter().map(|topic| topic.text()).collect::<Vec<_>>().join("\n"));
    }
    let error = Diagnostic::error(span, format!("There is no help about {}.", quote(query.trim())))
        .hint("Write `help` by itself to see everything.");
    let names = topics.iter().flat_map(|topic| topic.name.split(' ').chain([topic.name]));
    // In `draw text` the last word says what is meant, if just one topic has it.
    let mut sharing = topics.iter().filter(|topic| words(topic.name).last() == wanted.last());
    let only = sharing.next().filter(|_| sharing.next().is_none()).map(|topic| topic.name);
    Err(match only.or_else(|| suggest::closest(query.trim(), names)) {
        Some(name) => error.fix(format!("help {name}")),
        None => error,
    })
}

fn words(text: &str) -> Vec<String> {
    let plain = text.to_lowercase().replace("colour", "color").replace("centre", "center");
    let is_gap = |character: char| character.is_whitespace() || "()[],;".contains(character);
    plain
        .split(is_gap)
        .map(|word| word.trim_start_matches('-'))
        .filter(|word| !word.is_empty())
        .map(Into::into)
        .collect()
}

fn overview(topics: &[Topic]) -> String {
    let mut out = String::new();
    for group in topics.chunk_by(|a, b| a.group == b.group) {
        let _ = writeln!(out, "{}", group[0].group);
        for form in group.iter().flat_map(|topic| &topic.forms) {
            let _ = writeln!(out, "    {form}");
        }
    }
    if let Some(topic) = topics.first() {
        let _ = writeln!(
            out,
            "\nTo read about one of these, write its name after `help`, like this: help {}",
            topic.name
        );
    }
    out
}
