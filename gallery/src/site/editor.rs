//! The in-page editor: its scripts, the engine's modules, the lessons' blocks, the playground and
//! My work. Its files are in one folder, of which a page loads only `page.js` unasked.

use base64::prelude::{BASE64_STANDARD, Engine};
use nini_browser::files::{FONT, LATIN, NINI, Packed, SCRIPTED, SIGNING, STORE_PAGE};
use nini_engine::{Language, languages};
use nini_lessons::course::{Course, Extra};
use nini_lessons::error::Error;
use nini_lessons::lesson::Lesson;
use nini_lessons::names;
use serde::Serialize;
use serde_json::json;

use super::context::Site;
use super::error::PageError;
use super::languages::used_languages;
use super::output::Output;
use super::scripts::{literal, payload};
use super::spots::{self, Listing};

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
    for Packed { name, gzip, .. } in [NINI, SIGNING, LATIN, FONT].into_iter().chain(scripted) {
        let text = format!("\"{}\"", BASE64_STANDARD.encode(gzip));
        write_file(site.output, &format!("{name}.js"), &payload(&text))?;
    }
    for (name, script) in &site.editor.scripts {
        write_file(site.output, &format!("{name}.js"), script)?;
    }
    write_file(site.output, "store.html", STORE_PAGE)?;
    let lessons = spots::all_lessons(site);
    write_file(site.output, "blocks/all.js", &payload(&literal(&lessons)))?;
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
pub(super) fn write_blocks<'a>(
    course: &Course,
    output: &Output,
    path: &str,
    lessons: &[&'a Lesson],
) -> Result<Listing<'a>, Error> {
    let Some((listing, text)) = spots::list(course, path, lessons) else {
        return Ok(Listing::default());
    };
    write_file(output, &listing.script, &text)?;
    Ok(listing)
}

pub(super) fn work(site: &Site, path: &str, listing: &Listing) -> Work {
    let is_ours = path.starts_with('_') || path == site.course.extra(Extra::Reference);
    let lesson = format!("{}{}", if is_ours { "_" } else { "" }, names::stem(path));
    Work { lesson, blocks: listing.script.clone() }
}

fn write_file(output: &Output, name: &str, text: &str) -> Result<(), Error> {
    output.write(&format!("{FOLDER}/{name}"), text.as_bytes()).map(drop)
}
