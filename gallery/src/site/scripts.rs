//! The editor's own script, and the names under which it keeps pupils' work.

use std::collections::{BTreeMap, HashMap};

use nini_browser::files::{FONT, NINI, PAGE_SCRIPT, Packed, SCRIPTED, SCRIPTS, SIGNING, STYLES};
use nini_engine::languages;
use nini_lessons::course::{Course, Entry};
use nini_lessons::names::{self, Unique};
use serde::Serialize;
use serde_json::json;

/// What the pages of one site share.
pub(super) struct Editor {
    pub(super) script: String,
    /// In a script's address, it keeps a browser from using an old copy.
    pub(super) version: String,
    /// For each lesson's page, the name under which pupils' work is kept.
    pub(super) storage_names: HashMap<String, String>,
}

impl Editor {
    pub(super) fn new(course: &Course) -> Self {
        // A gzip file ends with its checksum and its length.
        let address = |Packed { name, gzip, .. }| {
            (name, format!("{name}.js?{}", names::short_hex(&gzip[gzip.len() - 8..])))
        };
        let site = json!({
            "words": course.config.words,
            "packed": BTreeMap::from([NINI, SIGNING, FONT, SCRIPTED].map(address)),
            "firstLanguage": languages::default().info().name,
            "styles": STYLES,
        });
        let site = literal(&site);
        let script = payload(&format!(
            "(page) => {{\n\"use strict\";\nconst site = {site};\n{SCRIPTS}return main();\n}}"
        ));
        let version = names::digest([&script, PAGE_SCRIPT].concat())[..8].to_owned();
        Self { script, version, storage_names: storage_names(course.entries()) }
    }
}

/// Lessons are often renumbered, so the numbers in front of their names are left out.
fn storage_names(entries: &[Entry]) -> HashMap<String, String> {
    let unnumbered = |entry: &Entry| {
        let parts = names::stem(&entry.page).split('/').map(|part| {
            let words = part.trim_start_matches(|c: char| c.is_ascii_digit() || "-_. ".contains(c));
            if words.is_empty() { part } else { words }
        });
        parts.collect::<Vec<_>>().join("/")
    };
    let mut taken = Unique::default();
    let name = |entry: &Entry| (entry.page.clone(), taken.claim(&unnumbered(entry)));
    entries.iter().map(name).collect()
}

/// JSON in which users' text holds no tag, whatever reads the file.
pub(super) fn literal(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default().replace('<', "\\u003c")
}

/// A script that hands `value` to whoever loaded it.
pub(super) fn payload(value: &str) -> String {
    format!("document.currentScript.payload = {value};\n")
}
