//! What the editor must know of each block, and which blocks can hold a pupil's work.
//! The other side of these types is `browser/scripts/types.d.ts`.

use std::collections::HashMap;

use nini_engine::CellOptions;
use nini_lessons::course::{Course, Entry};
use nini_lessons::identity::BlockNamer;
use nini_lessons::lesson::{Block, Lesson};
use nini_lessons::names::{self, Unique};
use nini_lessons::starter::starter_with_gaps;
use nini_lessons::url;
use serde::Serialize;

use super::context::Site;
use super::scripts::{literal, payload};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct LessonData<'a> {
    path: &'a str,
    former_name: &'a str,
    url: String,
    title: &'a str,
    blocks: &'a str,
    spots: &'a [SpotData<'a>],
}

/// What other pages need to know of one page's blocks.
#[derive(Default)]
pub(super) struct Listing<'a> {
    /// The name of the script that holds them; empty if there are none.
    pub(super) script: String,
    /// Those that can hold work.
    spots: Vec<SpotData<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct BlockData<'a> {
    #[serde(flatten)]
    spot: SpotData<'a>,
    session: usize,
    source: &'a str,
    seed: Option<String>,
    runs: bool,
    grid: bool,
    start: String,
    goal: Option<String>,
    shows_result: bool,
    settings: String,
    answer: Option<Answer>,
}

/// Code that a lesson does not show unasked.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Answer {
    code: String,
    /// Whether the lesson shows it to whoever asks.
    is_offered: bool,
}

#[derive(Serialize)]
struct SpotData<'a> {
    anchor: &'a str,
    kind: Option<Kind>,
    language: &'static str,
    title: &'a str,
    names: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Exercise,
    Task,
    Example,
}

/// Each lesson that can hold work, in reading order.
pub(super) fn all_lessons<'a>(site: &'a Site) -> Vec<LessonData<'a>> {
    let course = site.course;
    let mut lessons = Vec::new();
    for item in &site.outline.items {
        let Some(index) = item.entry else { continue };
        let entry = &course.entries()[index];
        let Listing { script, spots } = &site.listings[index];
        if spots.is_empty() {
            continue;
        }
        lessons.push(LessonData {
            path: names::stem(&entry.page),
            former_name: &site.editor.former_names[&entry.page],
            url: url::encode(&entry.page),
            title: &item.title,
            blocks: script,
            spots,
        });
    }
    lessons
}

/// What version 1 of the stored work called the lesson of each page, which must not change.
pub(super) fn former_names(entries: &[Entry]) -> HashMap<String, String> {
    let unnumbered = |entry: &Entry| {
        let parts = names::stem(&entry.page).split('/').map(|part| {
            let words = part.trim_start_matches(|c: char| c.is_ascii_digit() || "-_. ".contains(c));
            if words.is_empty() { part } else { words }
        });
        parts.collect::<Vec<_>>().join("/")
    };
    let mut taken = Unique::default();
    entries.iter().map(|entry| (entry.page.clone(), taken.claim(&unnumbered(entry)))).collect()
}

/// The listing of the page at `path`, and the text of its script, if it has any blocks.
pub(super) fn list<'a>(
    course: &Course,
    path: &str,
    lessons: &[&'a Lesson],
) -> Option<(Listing<'a>, String)> {
    let blocks = describe(course, lessons);
    if blocks.is_empty() {
        return None;
    }
    let text = payload(&literal(&blocks));
    // Named by its contents, so that a page from before a change cannot get the blocks from after.
    let script = format!("blocks/{}.js", names::digest([path, &text].concat()));
    let mut spots = Vec::with_capacity(blocks.len());
    spots.extend(blocks.into_iter().map(|block| block.spot).filter(|spot| spot.kind.is_some()));
    Some((Listing { script, spots }, text))
}

/// The blocks of one page. Each of its `lessons` runs apart from the others.
fn describe<'a>(course: &Course, lessons: &[&'a Lesson]) -> Vec<BlockData<'a>> {
    let prompt = &course.config.words["your_code"];
    let mut namer = BlockNamer::default();
    let mut described = Vec::new();
    for (session, lesson) in lessons.iter().enumerate() {
        for (block, is_needed) in lesson.blocks.iter().zip(lesson.needed_blocks()) {
            let Block { cell, language, anchor, .. } = block;
            let options = &cell.options;
            let (names, kind) = (namer.names(block), kind(options));
            if !is_needed {
                continue;
            }
            let goal = names.first().filter(|_| kind == Some(Kind::Exercise)).cloned();
            let title = [&options.exercise, &options.task, &options.caption];
            let title = title.into_iter().flatten().next().map_or("", String::as_str);
            described.push(BlockData {
                spot: SpotData { anchor, kind, language: language.info().name, title, names },
                session,
                source: cell.source(),
                seed: options.seed.map(|seed| seed.to_string()),
                runs: options.eval,
                grid: options.grid,
                start: match options.exercise {
                    Some(_) => starter_with_gaps(cell, *language, prompt),
                    None => cell.shown(),
                },
                goal,
                shows_result: options.include && options.output,
                settings: settings(options),
                answer: (options.exercise.is_some() || block.is_folded).then(|| Answer {
                    code: cell.shown(),
                    is_offered: options.include && options.echo,
                }),
            });
        }
    }
    described
}

/// The options that change what a block draws, as the first lines of a program.
fn settings(options: &CellOptions) -> String {
    let seed = options.seed.map(|seed| format!("//| seed: {seed}\n"));
    let extra = options.extra.iter().map(|extra| format!("//| {}: {}\n", extra.key, extra.value));
    seed.into_iter().chain(extra).collect()
}

/// None if the block has no editor.
fn kind(options: &CellOptions) -> Option<Kind> {
    if !options.include {
        None
    } else if options.exercise.is_some() {
        // With nothing run there is no target.
        Some(if options.eval { Kind::Exercise } else { Kind::Example })
    } else if options.task.is_some() {
        Some(Kind::Task)
    } else {
        options.echo.then_some(Kind::Example)
    }
}
