//! The in-page editor: its scripts, the engine's modules, the lessons' blocks, the playground and
//! My work. Its files are in one folder, of which a page loads only `page.js` unasked.

use base64::prelude::{BASE64_STANDARD, Engine};
use nini_browser::files::{FONT, NINI, Packed, SCRIPTED, SIGNING, STORE_PAGE};
use nini_engine::{Language, languages};
use nini_lessons::course::Extra;
use nini_lessons::error::Error;
use nini_lessons::lesson::Lesson;
use nini_lessons::names;
use serde::Serialize;
use serde_json::json;

use super::context::Site;
use super::error::PageError;
use super::languages::used_languages;
use super::scripts::{literal, payload};
use super::spots;

const FOLDER: &str = "_editor";

/// What one page tells `page.js`.
#[derive(Serialize)]
pub(super) struct Work {
    lesson: String,
    /// The script that holds its blocks; empty if it has none.
    blocks: String,
}

pub(super) fn write(site: &Site) -> Result<(), PageError> {
    let used = used_languages(site.course);
    let is_default =
        |language: &&dyn Language| language.info().name == languages::default().info().name;
    let scripted = (!used.iter().all(is_default)).then_some(SCRIPTED);
    for Packed { name, gzip, .. } in [NINI, SIGNING, FONT].into_iter().chain(scripted) {
        let text = format!("\"{}\"", BASE64_STANDARD.encode(gzip));
        write_file(site, &format!("{name}.js"), &payload(&text))?;
    }
    for (name, script) in &site.editor.scripts {
        write_file(site, &format!("{name}.js"), script)?;
    }
    write_file(site, "store.html", STORE_PAGE)?;
    let lessons = spots::all_lessons(site);
    write_file(site, "blocks/all.js", &payload(&literal(&lessons)))?;
    write_playground(site, &used)?;

    let path = site.course.extra(Extra::MyWork);
    let context = site.context(path, &site.course.config.words["my_work"], 0);
    site.write_page(path, "my-work.html", &context)
}

fn write_playground(site: &Site, used: &[&dyn Language]) -> Result<(), PageError> {
    let path = site.course.extra(Extra::Playground);
    let mut context = site.context(path, &site.course.config.words["playground"], 0);
    let choice = |language: &&dyn Language| json!({"name": language.info().name, "title": language.info().display_name});
    context.insert("languages", &used.iter().map(choice).collect::<Vec<_>>());
    context.insert("wide", &true);
    context.insert("work", &Work { lesson: "_playground".to_owned(), blocks: String::new() });
    site.write_page(path, "playground.html", &context)
}

/// Writes the blocks of the page at `path`. Each of its `lessons` runs apart from the others.
pub(super) fn work(site: &Site, path: &str, lessons: &[&Lesson]) -> Result<Work, Error> {
    let is_ours = path.starts_with('_') || path == site.course.extra(Extra::Reference);
    let lesson = format!("{}{}", if is_ours { "_" } else { "" }, names::stem(path));
    let blocks = spots::describe(site.course, lessons);
    if blocks.is_empty() {
        return Ok(Work { lesson, blocks: String::new() });
    }
    let (name, script) = spots::blocks_script(path, &blocks);
    write_file(site, &name, &script)?;
    Ok(Work { lesson, blocks: name })
}

fn write_file(site: &Site, name: &str, text: &str) -> Result<(), Error> {
    site.output.write(&format!("{FOLDER}/{name}"), text.as_bytes()).map(drop)
}
