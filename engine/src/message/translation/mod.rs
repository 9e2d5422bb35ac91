//! Messages in the pupil's language.
//!
//! English stays in the code and is the key. `nini-locales` gathers every use of [`tr!`](crate::tr),
//! [`trn!`](crate::trn) and [`phrase!`](crate::phrase) into the translators' template, with any
//! `// Translators:` comment on the lines just above.
//!
//! A message is a whole sentence with named placeholders. `{Shape}` stands for the value `shape`
//! with a capital letter. Any other brace is plain text.

mod catalogue;
mod macros;
pub mod placeholders;

use std::cell::RefCell;
use std::fmt::{self, Display};
use std::sync::Arc;

pub use catalogue::{Catalogue, END_OF_ENTRY, END_OF_FORM, END_OF_LAYER, key};

/// In a key, it parts the context from the English text, as in gettext.
pub const END_OF_CONTEXT: char = '\u{4}';

thread_local! {
    static SPOKEN: RefCell<Locale> = const { RefCell::new(Locale::ENGLISH) };
}

/// A language to speak to the pupil.
#[derive(Clone, Debug, Default)]
pub struct Locale(Option<Arc<Catalogue>>);

impl Locale {
    /// The messages as they stand in the code.
    pub const ENGLISH: Self = Self(None);

    /// Speaks from `catalogue`, and English where it has no entry.
    pub fn of(catalogue: Catalogue) -> Self {
        Self(Some(Arc::new(catalogue)))
    }

    /// What this thread speaks, to hand to another.
    pub fn current() -> Self {
        SPOKEN.with_borrow(Self::clone)
    }

    /// This thread speaks it until the result is dropped.
    #[must_use]
    pub fn speak(&self) -> Speaking {
        Speaking { before: SPOKEN.replace(self.clone()) }
    }
}

/// While it lives, its thread speaks a [`Locale`].
pub struct Speaking {
    before: Locale,
}

impl Drop for Speaking {
    fn drop(&mut self) {
        SPOKEN.set(self.before.clone());
    }
}

/// A message with no placeholders, which a table can hold. It is translated when it is displayed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phrase(&'static str);

impl Phrase {
    /// For a text that [`phrase!`](crate::phrase) has marked elsewhere.
    pub const fn marked(key: &'static str) -> Self {
        Self(key)
    }

    /// As it stands in the code.
    pub const fn english(self) -> &'static str {
        english(self.0)
    }
}

impl Display for Phrase {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&say(self.0))
    }
}

impl From<Phrase> for String {
    fn from(phrase: Phrase) -> Self {
        say(phrase.0)
    }
}

const fn english(key: &str) -> &str {
    let mut at = 0;
    while at < key.len() {
        if key.as_bytes()[at] == END_OF_CONTEXT as u8 {
            return key.split_at(at + 1).1;
        }
        at += 1;
    }
    key
}

/// Whether this thread's language has the message with this key.
pub fn is_translated(key: &str) -> bool {
    Locale::current().0.is_some_and(|catalogue| catalogue.find(key, "").is_some())
}

/// The message with this key, which has no placeholders.
#[inline(never)]
pub fn say(key: &str) -> String {
    say_with(key, &[])
}

/// The message with this key. `values` are in the order in which the English first names them.
#[inline(never)]
pub fn say_with(key: &str, values: &[&dyn Display]) -> String {
    let locale = Locale::current();
    let translation = locale.0.as_ref().and_then(|catalogue| catalogue.find(key, ""));
    let english = english(key);
    placeholders::fill(translation.unwrap_or(english), &placeholders::names(english), values)
}

/// As [`say_with`], in the form that suits the value called `count`.
#[inline(never)]
pub fn say_counting(key: &str, plural: &str, values: &[&dyn Display]) -> String {
    let names = placeholders::names(plural);
    let count = placeholders::fill("{count}", &names, values);
    let locale = Locale::current();
    let translation = locale.0.as_ref().and_then(|catalogue| catalogue.find(key, &count));
    let english = if count == "1" { english(key) } else { plural };
    placeholders::fill(translation.unwrap_or(english), &names, values)
}
