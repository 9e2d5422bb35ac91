//! The language in which a command speaks to a pupil. The computer's own has no say, since scripts
//! read our output.

use std::env;
use std::path::Path;

use clap::Args;
use nini_engine::message::Locale;
use nini_gallery::locales;
use nini_locales::{Shipped, Tag, Translation};

use crate::failure::{tell, tell_faults};

const VARIABLE: &str = "NINI_LOCALE";

#[derive(Args)]
pub(crate) struct Choice {
    /// Give messages in this language, such as es, or from this PO file [default: $NINI_LOCALE, or English]
    #[arg(long, value_name = "TAG", value_parser = read)]
    locale: Option<Locale>,
}

impl Choice {
    /// A bad variable gets only a warning: it must not keep a whole class from drawing.
    pub(crate) fn locale(&self) -> Locale {
        if let Some(locale) = &self.locale {
            return locale.clone();
        }
        let wanted = env::var_os(VARIABLE).unwrap_or_default();
        let wanted = wanted.to_string_lossy();
        if wanted.trim().is_empty() {
            return Locale::ENGLISH;
        }
        read(wanted.trim()).unwrap_or_else(|why| {
            tell(&format!(
                "warning: {VARIABLE} is {wanted:?}, so messages are in English: {why}\n"
            ));
            Locale::ENGLISH
        })
    }
}

fn read(text: &str) -> Result<Locale, String> {
    if !text.to_lowercase().ends_with(".po") {
        let tag = shipped(text).map_err(|why| format!("{why}; or name a PO file of your own"))?;
        return Ok(Translation::shipped(&tag).locale());
    }
    let path = Path::new(text);
    if !path.is_file() {
        return Err("there is no such file".to_owned());
    }
    let mut translation = locales::for_file(path);
    tell_faults(&locales::add_file(&mut translation, path));
    Ok(translation.locale())
}

/// A language that comes with nini.
pub(crate) fn shipped(text: &str) -> Result<Tag, String> {
    let is_known = |tag: &Tag| tag.is_english() || Shipped::find(tag).is_some();
    let unknown = || format!("the languages that come with nini are {}", Shipped::all_in_words());
    Tag::read(text).filter(is_known).ok_or_else(unknown)
}

/// Any language.
pub(crate) fn tag(text: &str) -> Result<Tag, String> {
    Tag::read(text).ok_or_else(|| {
        "write the language's short tag first, such as de for German or pt-BR for Brazil's Portuguese"
            .to_owned()
    })
}
