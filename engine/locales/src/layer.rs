//! The sound entries of one PO file.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;

use nini_engine::message::translation::{END_OF_ENTRY, END_OF_FORM, key};

use crate::messages::{self, MESSAGES, Part};
use crate::plurals::{self, Plurals};
use crate::po::{self, Entry};
use crate::problem::{Problem, named};
use crate::{direction, vetting};

/// What one file translates.
#[derive(Clone, Debug, Default)]
pub struct Layer {
    pub(crate) plurals: Plurals,
    /// Each translation's plural forms, under its message's index.
    pub(crate) entries: BTreeMap<usize, Vec<String>>,
    is_right_to_left: bool,
}

impl Layer {
    /// Reads a PO file. Where it gives no rule for plurals, that of the layer `below` holds.
    pub fn read(text: &str, below: Option<&Self>) -> (Self, Vec<Problem>) {
        let plurals = below.map(|layer| layer.plurals.clone()).unwrap_or_default();
        let mut layer = Self { plurals, ..Self::default() };
        let (mut problems, mut lines) = (Vec::new(), HashMap::new());
        let mut entries = po::read(text);
        entries.sort_by_key(|entry| !is_header(entry));
        for entry in entries {
            problems.extend(layer.take(entry, &mut lines).err());
        }
        problems.sort_by_key(|problem| problem.line);
        let mut forms = layer.entries.values().flatten();
        layer.is_right_to_left = forms.any(|form| direction::is_right_to_left(form));
        (layer, problems)
    }

    /// Whether it translates the message with this index.
    pub fn has(&self, index: usize) -> bool {
        self.entries.contains_key(&index)
    }

    /// `lines` says where each message was translated.
    fn take(&mut self, entry: Entry, lines: &mut HashMap<usize, usize>) -> Result<(), Problem> {
        if let Some(problem) = entry.problem {
            return Err(problem);
        }
        if is_header(&entry) {
            return self.take_header(&entry);
        }
        let indices = meant(&entry);
        let is_translated = !entry.is_fuzzy && entry.forms.iter().any(|form| !form.is_empty());
        if indices.is_empty() && is_translated {
            return Err(unknown(&entry));
        }
        for index in indices {
            let forms = vetting::forms(&entry, &MESSAGES[index], &self.plurals)?;
            if forms.is_empty() {
                continue;
            }
            // The later one is likelier to be the teacher's mend, pasted at the end.
            self.entries.insert(index, forms);
            if let Some(earlier) = lines.insert(index, entry.line) {
                let english = named(MESSAGES[index].english);
                let message = format!("{english} is translated again on line {}.", entry.line);
                return Err(Problem::new(
                    earlier,
                    message,
                    "That one is used. Delete one of the two.",
                ));
            }
        }
        Ok(())
    }

    fn take_header(&mut self, header: &Entry) -> Result<(), Problem> {
        let mut lines = header.forms.iter().flat_map(|form| form.lines());
        let Some(rule) = lines.find_map(|line| line.strip_prefix("Plural-Forms:")) else {
            return Ok(());
        };
        self.plurals = Plurals::read(rule).ok_or_else(|| {
            let cure = format!("For English it is: Plural-Forms: {}", plurals::ENGLISH);
            Problem::new(header.line, "The rule after `Plural-Forms` cannot be read.", cure)
        })?;
        Ok(())
    }

    /// The interface's words that it has, each with its name.
    pub(crate) fn words(&self) -> impl Iterator<Item = (&'static str, String)> {
        self.entries.iter().filter_map(|(&index, forms)| {
            let (name, text) = (MESSAGES[index].word()?, forms.first()?);
            Some((name, if self.is_right_to_left { direction::word(text) } else { text.clone() }))
        })
    }

    /// Its `wanted` messages as the engine unpacks them; nothing, if it has none of them.
    pub(crate) fn pack(&self, wanted: impl Fn(usize) -> bool) -> Option<String> {
        let (mut keys, mut texts) = (String::new(), String::new());
        for (&index, forms) in &self.entries {
            if MESSAGES[index].part == Part::Words || !wanted(index) {
                continue;
            }
            let _ = write!(keys, "{:08x}", key(&MESSAGES[index].key()));
            for (place, form) in forms.iter().enumerate() {
                texts.push(if place == 0 { END_OF_ENTRY } else { END_OF_FORM });
                match self.is_right_to_left && !MESSAGES[index].is_number() {
                    true => texts += &direction::message(form, MESSAGES[index].stands_in_code()),
                    false => texts += form,
                }
            }
        }
        (!keys.is_empty()).then(|| format!("{}{END_OF_ENTRY}{keys}{texts}", self.plurals.table))
    }
}

fn is_header(entry: &Entry) -> bool {
    entry.english.as_deref() == Some("") && entry.context.is_none()
}

/// The indices of the messages that `entry` translates. With no context, it may mean several.
pub(crate) fn meant(entry: &Entry) -> Vec<usize> {
    let candidates = messages::with_text(entry.english.as_deref().unwrap_or_default());
    let context = entry.context.as_deref().unwrap_or_default();
    match candidates.iter().find(|&&index| MESSAGES[index].context == context) {
        Some(&index) => vec![index],
        None if context.is_empty() => candidates.to_vec(),
        None => Vec::new(),
    }
}

fn unknown(entry: &Entry) -> Problem {
    let english = entry.english.as_deref().unwrap_or_default();
    let cure = match messages::with_text(english).first().map(|&index| MESSAGES[index].context) {
        Some("") => "Delete the `msgctxt` line of this entry.".to_owned(),
        Some(context) => {
            format!("The line above its `msgid` must be: msgctxt {}", po::quoted(context))
        }
        None => "The English after `msgid` must stay as it was. If a newer nini has reworded it, \
                 `nini translate` adds the new entry, and this one can go."
            .to_owned(),
    };
    Problem::new(entry.line, format!("nini has no text {}.", named(english)), cure)
}
