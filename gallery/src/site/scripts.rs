//! The editor's scripts, with what they must know of the course.

use std::collections::{BTreeMap, HashMap};

use nini_browser::files::{
    Bundle, EDITOR, FONT, LATIN, MY_WORK, NINI, PAGE_SCRIPT, Packed, SCRIPTED, SHARED_SCRIPTS,
    SIGNING,
};
use nini_engine::languages;
use nini_lessons::course::{Course, Extra};
use nini_lessons::{names, url};
use serde::Serialize;
use serde_json::{Value, json};

use super::languages::{reference_page, used_languages};

/// What the pages of one site share.
pub(super) struct Editor {
    /// Each script's name and text.
    pub(super) scripts: Vec<(&'static str, String)>,
    /// In a script's address, it keeps a browser from using an old copy.
    pub(super) version: String,
    /// For each lesson's page, what version 1 of the stored work called it.
    pub(super) former_names: HashMap<String, String>,
}

impl Editor {
    /// `title` is the course's, unless its settings give one.
    pub(super) fn new(course: &Course, title: &str, former_names: HashMap<String, String>) -> Self {
        let mut site = about_site(course, title);
        let mut scripts = vec![("page", page_script(course))];
        let messages = course.config.translation.packed_for_site();
        if !messages.is_empty() {
            site["packed"]["messages"] =
                format!("messages.js?{}", &names::digest(&messages)[..8]).into();
            scripts.push(("messages", payload(&literal(&messages))));
        }
        scripts.push((EDITOR.name, join(EDITOR, site.clone())));
        scripts.push((MY_WORK.name, join(MY_WORK, site)));
        let all: String = scripts.iter().map(|(_, text)| text.as_str()).collect();
        Self { scripts, version: names::digest(all)[..8].to_owned(), former_names }
    }
}

/// See `site` in `browser/scripts/types.d.ts`.
fn about_site(course: &Course, title: &str) -> Value {
    // A gzip file ends with its checksum and its length.
    let address = |Packed { name, gzip, .. }| {
        (name, format!("{name}.js?{}", names::short_hex(&gzip[gzip.len() - 8..])))
    };
    let used: Vec<&str> = used_languages(course).iter().map(|used| used.info().name).collect();
    let playground = url::encode(course.extra(Extra::Playground));
    let mut other_pages = vec![playground.clone()];
    for (index, language) in used.iter().enumerate() {
        other_pages.push(url::encode(&reference_page(course, index, language)));
    }
    json!({
        "words": course.config.words,
        "packed": BTreeMap::from([NINI, SIGNING, LATIN, FONT, SCRIPTED].map(address)),
        "firstLanguage": languages::default().info().name,
        "languages": used,
        "title": course.config.title.as_deref().unwrap_or(title),
        "playground": playground,
        "otherPages": other_pages,
    })
}

/// A course's own `base.html` may be older than these settings, so they are not on the script's tag.
fn page_script(course: &Course) -> String {
    let words = &course.config.words;
    let settings = literal(&json!({
        "myWork": words["my_work"],
        "myWorkUrl": url::encode(course.extra(Extra::MyWork)),
        "answers": words["print_answers"],
    }));
    format!("Object.assign(document.currentScript.dataset, {settings});\n{PAGE_SCRIPT}")
}

fn join(Bundle { scripts, entry, styles, .. }: Bundle, mut site: Value) -> String {
    site["styles"] = styles.into();
    let start = format!("\"use strict\";\nconst site = {};", literal(&site));
    let body = [SHARED_SCRIPTS, scripts].map(without_comment_lines).concat();
    payload(&format!("(page) => {{\n{start}\n{body}return {entry}();\n}}"))
}

/// They are a quarter of the download. No string in our scripts runs over a line's end, so what
/// starts a line like a comment is one.
fn without_comment_lines(script: &str) -> String {
    let mut kept = String::new();
    let mut is_in_comment = false;
    for mut line in script.lines().map(str::trim_start) {
        if is_in_comment || line.starts_with("/*") {
            is_in_comment = !line.contains("*/");
            line = line.split_once("*/").map_or("", |(_, rest)| rest);
        }
        if !line.is_empty() && !line.starts_with("//") {
            kept.extend([line, "\n"]);
        }
    }
    kept
}

/// JSON in which users' text holds no tag, whatever reads the file.
pub(super) fn literal(value: &impl Serialize) -> String {
    let json = serde_json::to_string(value).unwrap_or_default();
    if json.contains('<') { json.replace('<', "\\u003c") } else { json }
}

/// A script that hands `value` to whoever loaded it.
pub(super) fn payload(value: &str) -> String {
    ["document.currentScript.payload = ", value, ";\n"].concat()
}
