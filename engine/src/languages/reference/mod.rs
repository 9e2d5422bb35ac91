//! A language's reference, and the `help` that prints it.

mod names;

pub(crate) use names::value_names;

use std::fmt::Write;

use super::interface::Language;
use super::nini::Nini;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::message::{Phrase, suggest};
use crate::tr;

/// One entry of a language's reference. Its fields are in English.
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
        debug_assert!(
            [group, summary].iter().all(|&phrase| Phrase::marked(phrase.english()) == phrase),
            "the English alone is the key of a topic's texts, so they can have no context"
        );
        Self {
            name,
            group: group.english(),
            forms: forms.iter().map(|&form| form.to_owned()).collect(),
            summary: summary.english(),
            example,
        }
    }

    /// Its name in the pupil's language, unless that is a keyword. Only `name` works after `help`.
    #[doc(hidden)]
    pub fn translated_heading(&self) -> String {
        names::heading(self.name)
    }

    /// Its group, in the pupil's language.
    #[doc(hidden)]
    pub fn translated_group(&self) -> String {
        Phrase::marked(self.group).into()
    }

    /// Its summary, in the pupil's language.
    #[doc(hidden)]
    pub fn translated_summary(&self) -> String {
        Phrase::marked(self.summary).into()
    }

    /// Its forms. In Nini's, the values have their names in the pupil's language.
    #[doc(hidden)]
    pub fn translated_forms(&self) -> Vec<String> {
        // Elsewhere, one of these names may be a keyword.
        if !Nini.topics().contains(self) {
            return self.forms.clone();
        }
        let translated = |form: &String| match form.strip_prefix(self.name) {
            Some(values) => self.name.to_owned() + &value_names(values),
            None => value_names(form),
        };
        self.forms.iter().map(translated).collect()
    }

    /// The entry as plain text, in the pupil's language.
    pub fn text(&self) -> String {
        let example: String = self.example.lines().map(|line| format!("    {line}\n")).collect();
        let (forms, summary) = (self.translated_forms().join("\n"), self.translated_summary());
        // Translators: it stands above a short program.
        let heading = tr!("Example:");
        format!("{forms}\n\n{summary}\n\n{heading}\n{example}")
    }
}

/// The text for `help QUERY`: an overview if the query is empty, else each topic that it names.
/// Only the English is searched, so that a program works in every language or in none.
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
    let message = tr!("There is no help about {word}.", word = quote(query.trim()));
    let error =
        Diagnostic::error(span, message).hint(tr!("Write `help` by itself to see everything."));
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
        let _ = writeln!(out, "{}", group[0].translated_group());
        for topic in group {
            // Nobody could guess the English name from its translation.
            let heading = topic.translated_heading();
            if heading != topic.name {
                let _ = writeln!(out, "  {heading} (help {})", topic.name);
            }
            for form in topic.translated_forms() {
                let _ = writeln!(out, "    {form}");
            }
        }
    }
    if let Some(topic) = topics.first() {
        let advice = tr!(
            "To read about one of these, write its name after `help`, like this: {code}",
            code = format!("help {}", topic.name)
        );
        let _ = writeln!(out, "\n{advice}");
    }
    out
}
