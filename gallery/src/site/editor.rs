//! The in-page editor: its scripts, the engine's modules, what it must know of each lesson, and
//! the playground. All of it is in one folder, of which a page loads only `page.js` unasked.

use base64::prelude::{BASE64_STANDARD, Engine};
use nini_browser::files::{FONT, NINI, PAGE_SCRIPT, Packed, SCRIPTED, SIGNING};
use nini_engine::{Language, languages};
use nini_lessons::course::{Entry, Extra};
use nini_lessons::error::Error;
use nini_lessons::identity::BlockNamer;
use nini_lessons::lesson::{Block, Lesson};
use nini_lessons::names;
use nini_lessons::starter::starter_with_gaps;
use nini_lessons::url;
use serde::Serialize;
use serde_json::json;

use super::context::Site;
use super::error::PageError;
use super::languages::used_languages;
use super::scripts::{literal, payload};

const FOLDER: &str = "_editor";

/// What one page tells `page.js`.
#[derive(Serialize)]
pub(super) struct Work {
    lesson: String,
    /// The script that holds its blocks; empty if it has none.
    blocks: String,
}

/// See `BlockData` in `browser/scripts/types.d.ts`.
#[derive(Serialize)]
struct BlockData<'a> {
    anchor: &'a str,
    language: &'static str,
    session: usize,
    source: &'a str,
    seed: Option<String>,
    runs: bool,
    grid: bool,
    start: String,
    names: Vec<String>,
    goal: Option<String>,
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
    write_file(site, "page.js", PAGE_SCRIPT)?;
    write_file(site, "editor.js", &site.editor.script)?;
    write_file(site, "goals.js", &payload(&literal(&goals(site))))?;

    let path = site.course.extra(Extra::Playground);
    let mut context = site.context(path, &site.course.config.words["playground"], 0);
    let choice = |language: &&dyn Language| json!({"name": language.info().name, "title": language.info().display_name});
    context.insert("languages", &used.iter().map(choice).collect::<Vec<_>>());
    context.insert("work", &Work { lesson: "_playground".to_owned(), blocks: String::new() });
    site.write_page(path, "playground.html", &context)
}

/// For each lesson that has exercises: its address, its name in storage and their goals.
fn goals<'a>(site: &'a Site) -> Vec<(String, &'a str, Vec<String>)> {
    let of_lesson = |entry: &'a Entry| {
        let blocks = describe(site, &[site.course.lesson(entry)]);
        let goals: Vec<String> = blocks.into_iter().filter_map(|block| block.goal).collect();
        let name = site.editor.storage_names[&entry.page].as_str();
        (!goals.is_empty()).then(|| (url::encode(&entry.page), name, goals))
    };
    site.course.entries().iter().filter_map(of_lesson).collect()
}

/// Writes the blocks of the page at `path`. Each of its `lessons` runs apart from the others.
pub(super) fn work(site: &Site, path: &str, lessons: &[&Lesson]) -> Result<Work, Error> {
    let known = site.editor.storage_names.get(path);
    let lesson = known.cloned().unwrap_or_else(|| format!("_{}", names::stem(path)));
    let blocks = describe(site, lessons);
    if blocks.is_empty() {
        return Ok(Work { lesson, blocks: String::new() });
    }
    let script = payload(&literal(&blocks));
    // Named by its contents, so that a page from before a change cannot get the blocks from after.
    let name = format!("blocks/{}.js", names::digest([path, &script].concat()));
    write_file(site, &name, &script)?;
    Ok(Work { lesson, blocks: name })
}

fn describe<'a>(site: &Site, lessons: &[&'a Lesson]) -> Vec<BlockData<'a>> {
    let mut namer = BlockNamer::default();
    let mut described = Vec::new();
    for (session, lesson) in lessons.iter().enumerate() {
        for (block, is_needed) in lesson.blocks.iter().zip(lesson.needed_blocks()) {
            let Block { cell, language, anchor, .. } = block;
            let options = &cell.options;
            let names = namer.names(block);
            if !is_needed {
                continue;
            }
            let has_target = options.exercise.is_some() && options.eval && options.include;
            let prompt = &site.course.config.words["your_code"];
            described.push(BlockData {
                anchor,
                language: language.info().name,
                session,
                source: cell.source(),
                seed: options.seed.map(|seed| seed.to_string()),
                runs: options.eval,
                grid: options.grid,
                start: match options.exercise {
                    Some(_) => starter_with_gaps(cell, *language, prompt),
                    None => cell.shown(),
                },
                goal: names.first().filter(|_| has_target).cloned(),
                names,
            });
        }
    }
    described
}

fn write_file(site: &Site, name: &str, text: &str) -> Result<(), Error> {
    site.output.write(&format!("{FOLDER}/{name}"), text.as_bytes()).map(drop)
}
