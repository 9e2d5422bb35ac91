//! Everything that can be translated, as `build.rs` found it.

use std::collections::HashMap;
use std::sync::LazyLock;

use nini_engine::message::translation::END_OF_CONTEXT;

/// In the order of the template.
pub static MESSAGES: &[Message] = include!(concat!(env!("OUT_DIR"), "/messages.rs"));

/// Where a message is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The site's and the editor's words, which `[words]` can change.
    Words,
    /// The engine, with its first language.
    Nini,
    /// The kernel, the JupyterLab extension and the command line, which no browser needs.
    Native,
    /// The other languages.
    Scripts,
}

/// One text in English. What it lacks is empty.
#[derive(Debug)]
pub struct Message {
    /// Where it is shown.
    pub part: Part,
    /// What tells it from another with the same text.
    pub context: &'static str,
    /// The text, or its singular.
    pub english: &'static str,
    /// The text for any number but 1.
    pub plural: &'static str,
    /// Advice for translators.
    pub note: &'static str,
}

impl Message {
    /// What the engine looks it up by.
    pub fn key(&self) -> String {
        match self.context {
            "" => self.english.to_owned(),
            context => format!("{context}{END_OF_CONTEXT}{}", self.english),
        }
    }

    /// Its name under `[words]`, if it is one of the interface's.
    pub(crate) fn word(&self) -> Option<&'static str> {
        self.context.strip_prefix("words.").filter(|_| self.part == Part::Words)
    }

    /// Whether it is the `radius` of `draw circle [x,y] radius`, or the like.
    pub(crate) fn stands_in_code(&self) -> bool {
        self.context == "value's name"
    }

    /// Whether it is only digits, whose parts run left to right in every language.
    pub(crate) fn is_number(&self) -> bool {
        self.context == "large number"
    }

    /// The form that names every placeholder.
    pub(crate) fn fullest(&self) -> &'static str {
        if self.plural.is_empty() { self.english } else { self.plural }
    }
}

/// The indices of the messages with this English text, whatever their contexts.
pub(crate) fn with_text(english: &str) -> &'static [usize] {
    static BY_TEXT: LazyLock<HashMap<&str, Vec<usize>>> = LazyLock::new(|| {
        let mut by_text: HashMap<&str, Vec<usize>> = HashMap::new();
        for (index, message) in MESSAGES.iter().enumerate() {
            by_text.entry(message.english).or_default().push(index);
        }
        by_text
    });
    BY_TEXT.get(english).map_or(&[], Vec::as_slice)
}
