//! `course.toml`.

use std::collections::{BTreeMap, HashMap};
use std::io;
use std::path::Path;

use nini_engine::Color;
use nini_locales::{Shipped, Translation};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::locales;
use crate::fault::{Fault, Locator, Place, did_you_mean, quote, unreadable};
use crate::lesson::format::Format;
use crate::{names, text};

/// The file of a course's settings.
pub const CONFIG_FILE: &str = "course.toml";

const LIMIT_BYTES: usize = 1 << 20;
const RIGHT_TO_LEFT: [&str; 10] = ["ar", "ckb", "dv", "fa", "he", "ps", "sd", "ug", "ur", "yi"];

/// Each setting, with a right value to show when its value is wrong.
const SETTINGS: [(&str, &str); 9] = [
    ("title", r#""Drawing with code""#),
    ("description", r#""A first course for year 5""#),
    ("language", r#""en-GB""#),
    ("direction", r#""rtl""#),
    ("accent", r##""#0b7285""##),
    ("order", r#"["welcome.md", "shapes"]"#),
    ("exclude", r#"["notes.md", "drafts"]"#),
    ("raw-html", "true"),
    ("words", r#"{ next = "Suivant" }"#),
];

/// A course's settings, with defaults for whatever it leaves out.
#[derive(Debug, Default)]
pub struct Config {
    /// The course's name.
    pub title: Option<String>,
    /// A line about the course.
    pub description: Option<String>,
    /// The tag of the language that the lessons are written in, such as `en-GB`.
    pub language: String,
    right_to_left: Option<bool>,
    /// The site's main colour.
    pub accent: Option<Color>,
    /// Under folded paths, without a lesson's extension.
    pub(super) order: HashMap<String, Listed>,
    exclude: Vec<String>,
    /// Whether HTML in lessons is trusted as it stands.
    pub raw_html: bool,
    /// The interface's words, by key.
    pub words: BTreeMap<String, String>,
    /// All that a pupil reads, in the course's language.
    pub translation: Translation,
}

/// A name in `order`.
#[derive(Debug)]
pub(super) struct Listed {
    pub(super) rank: usize,
    written: String,
    place: Place,
}

impl Listed {
    pub(super) fn not_found(&self, file: &Path) -> Fault {
        Fault::warning(
            file,
            self.place,
            format!("There is no lesson or unit called {}.", quote(&self.written)),
        )
        .hint("Write its path from the top of the course, such as `shapes/circles.md`.")
    }
}

impl Config {
    pub(super) fn read(root: &Path, faults: &mut Vec<Fault>) -> Self {
        let mut config = Self { language: "en".to_owned(), ..Self::default() };
        let file = root.join(CONFIG_FILE);
        match text::read(&file, LIMIT_BYTES) {
            Ok(text) => {
                let first = faults.len();
                let source = as_meant(text.content);
                let locator = Locator::new(&source, Place::START);
                Reader { file: &file, locator, faults, config: &mut config }.read(&source);
                faults[first..].sort_by_key(Fault::place);
            }
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
                ) => {}
            Err(error) => faults.push(Fault::error(&file, Place::START, unreadable(&error))),
        }
        config.translation = locales::read(root, &config.language, faults);
        let chosen = std::mem::replace(&mut config.words, config.translation.words());
        config.words.extend(chosen);
        config
    }

    /// `ltr` or `rtl`.
    pub fn direction(&self) -> &'static str {
        let language = self.language.split('-').next().unwrap_or_default().to_lowercase();
        if self.right_to_left.unwrap_or(RIGHT_TO_LEFT.contains(&language.as_str())) {
            "rtl"
        } else {
            "ltr"
        }
    }

    pub(super) fn has_exclusions(&self) -> bool {
        !self.exclude.is_empty()
    }

    pub(super) fn excludes(&self, name: &str) -> bool {
        !self.exclude.is_empty() && self.exclude.contains(&path_key(name))
    }
}

/// Undoes a word processor's curly quotes and no-break spaces, if they are what spoils the TOML.
fn as_meant(source: String) -> String {
    let spaced = source.replace('\u{a0}', " ");
    let quoted = spaced.replace(['“', '”', '„'], "\"");
    let mended = [&source, &spaced, &quoted].into_iter().find(|text| DeTable::parse(text).is_ok());
    mended.unwrap_or(&source).clone()
}

/// The same for every way of writing the path of one lesson or unit.
fn path_key(written: &str) -> String {
    let path = written.trim().replace('\\', "/");
    let path = path.trim_start_matches("./").trim_matches('/');
    names::fold(if Format::of(Path::new(path)).is_some() { names::stem(path) } else { path })
}

struct Reader<'a> {
    file: &'a Path,
    locator: Locator<'a>,
    faults: &'a mut Vec<Fault>,
    config: &'a mut Config,
}

impl Reader<'_> {
    fn read(&mut self, source: &str) {
        let table = match DeTable::parse(source) {
            Ok(table) => table.into_inner(),
            Err(error) => {
                let place = self.locator.place(error.span().map_or(0, |span| span.start));
                let fault = Fault::error(
                    self.file,
                    place,
                    format!("This is not valid TOML: {}.", error.message()),
                );
                let hint = r#"Write one setting a line, with text in quotes: title = "My course""#;
                return self.faults.push(fault.hint(hint));
            }
        };
        for (key, value) in &table {
            let name = key.get_ref().to_lowercase().replace('_', "-");
            let Some((name, example)) = SETTINGS.into_iter().find(|(known, _)| *known == name)
            else {
                let known = SETTINGS.map(|(name, _)| name);
                let hint = did_you_mean(&name, known.into_iter())
                    .unwrap_or(format!("The settings are: {}.", known.join(", ")));
                self.unknown(key, "setting", hint);
                continue;
            };
            if self.set(name, value.get_ref()).is_none() {
                let place = self.locator.place(value.span().start);
                let fault = Fault::error(
                    self.file,
                    place,
                    format!("The setting `{name}` cannot have this value."),
                );
                let mut fault = fault.hint(format!("Write it like this: {name} = {example}"));
                if name == "language" {
                    fault = fault.hint(format!(
                        "The languages that come with nini are {}.",
                        Shipped::all_in_words()
                    ));
                }
                self.faults.push(fault);
            }
        }
    }

    /// Fails if the value does not suit the setting.
    fn set(&mut self, name: &str, value: &DeValue) -> Option<()> {
        let text = || value.as_str().map(|text| text.trim().to_owned());
        match name {
            "title" => self.config.title = Some(text()?).filter(|title| !title.is_empty()),
            "description" => self.config.description = Some(text()?),
            "language" => {
                self.config.language =
                    Some(text()?.replace('_', "-")).filter(|tag| is_language_tag(tag))?
            }
            "direction" => {
                let direction = text()?.to_lowercase();
                self.config.right_to_left =
                    Some(["ltr", "rtl"].iter().position(|known| *known == direction)? == 1);
            }
            "accent" => {
                let color = text()?.to_lowercase();
                self.config.accent = Some(
                    Color::named(&color)
                        .or_else(|| Color::from_hex(color.trim_start_matches('#')))?,
                );
            }
            "raw-html" => self.config.raw_html = value.as_bool()?,
            "exclude" => {
                let paths =
                    value.as_array()?.iter().map(|item| item.get_ref().as_str().map(path_key));
                self.config.exclude = paths.collect::<Option<_>>()?;
            }
            "order" => {
                for (rank, item) in value.as_array()?.iter().enumerate() {
                    let (written, place) = (
                        item.get_ref().as_str()?.to_owned(),
                        self.locator.place(item.span().start),
                    );
                    self.config.order.entry(path_key(&written)).or_insert(Listed {
                        rank,
                        written,
                        place,
                    });
                }
            }
            _ => self.set_words(value.as_table()?)?,
        }
        Some(())
    }

    fn set_words(&mut self, table: &DeTable) -> Option<()> {
        let english = Translation::default().words();
        for (key, value) in table {
            let name = key.get_ref().to_lowercase().replace('-', "_");
            if english.contains_key(&name) {
                self.config.words.insert(name, value.get_ref().as_str()?.to_owned());
            } else if SETTINGS.iter().any(|(setting, _)| setting.replace('-', "_") == name) {
                self.unknown(key, "word", "Move this setting above the line `[words]`.".to_owned());
            } else {
                let known: Vec<&str> = english.keys().map(String::as_str).collect();
                let hint = did_you_mean(&name, known.iter().copied())
                    .unwrap_or(format!("The words are: {}.", known.join(", ")));
                self.unknown(key, "word", hint);
            }
        }
        Some(())
    }

    fn unknown(&mut self, key: &Spanned<impl AsRef<str>>, what: &str, hint: String) {
        let message = format!("There is no {what} called {}.", quote(key.get_ref().as_ref()));
        self.faults.push(
            Fault::warning(self.file, self.locator.place(key.span().start), message).hint(hint),
        );
    }
}

fn is_language_tag(tag: &str) -> bool {
    let is_plain = |part: &str| {
        (1..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    tag.split('-').all(is_plain)
        && tag.split('-').next().is_some_and(|language| (2..=3).contains(&language.len()))
}
