//! The page that shows a teacher what changed. It is one file, so that it can be mailed or uploaded.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use nini_engine::Color;
use nini_engine::message::{code_spans, count};
use nini_lessons::course::Course;
use nini_lessons::error::Error;
use nini_lessons::output;
use serde_json::{Value, json};
use similar::{ChangeTag, TextDiff};
use tera::{Context, Tera};

use super::pixels::{Change, Patch};
use super::snapshots::review::Difference;

/// A build leaves out a folder whose name starts with `_`.
const FOLDER: &str = "_check";
const PAGE: &str = "report.html";
const IGNORE: (&str, &str) = (".gitignore", "/.gitignore\n/report.html\n");
const TEMPLATE: &str = include_str!("report.html");
/// How a page of ours begins. No other is replaced or removed.
const OPENING: &str = "<!doctype html><!-- nini check -->";

const LINES_AROUND_CHANGE: usize = 12;
const MOST_LINES: usize = 120;
const LONGEST_LINE: usize = 300;

/// Writes the report into the course, or among the temporary files if it cannot go there.
pub(super) fn write(
    course: &Course,
    differences: &[Difference],
    command: &str,
) -> Result<PathBuf, Error> {
    let path = course.root().join(FOLDER).join(PAGE);
    let page = page(differences, command).map_err(io::Error::other);
    let written =
        page.and_then(|page| write_in_course(&path, &page).or_else(|_| write_elsewhere(&page)));
    written.map_err(Error::io("write", &path))
}

/// Takes away a report that is no longer true.
pub(super) fn remove(course: &Course) {
    let folder = course.root().join(FOLDER);
    if is_ours(&folder.join(PAGE)) && fs::remove_file(folder.join(PAGE)).is_ok() {
        if fs::read_to_string(folder.join(IGNORE.0)).is_ok_and(|text| text == IGNORE.1) {
            let _ = fs::remove_file(folder.join(IGNORE.0));
        }
        let _ = fs::remove_dir(folder);
    }
}

fn write_in_course(path: &Path, page: &str) -> io::Result<PathBuf> {
    if path.symlink_metadata().is_ok() && !is_ours(path) {
        return Err(io::ErrorKind::AlreadyExists.into());
    }
    let ignore = path.with_file_name(IGNORE.0);
    if ignore.symlink_metadata().is_err() {
        output::write(&ignore, IGNORE.1.as_bytes())?;
    }
    output::write(path, page.as_bytes()).map(|()| path.to_owned())
}

fn write_elsewhere(page: &str) -> io::Result<PathBuf> {
    let mut builder = tempfile::Builder::new();
    let mut file = builder.prefix("nini-report-").suffix(".html").tempfile_in(env::temp_dir())?;
    file.write_all(page.as_bytes())?;
    Ok(file.keep()?.1)
}

fn is_ours(path: &Path) -> bool {
    let mut start = [0; OPENING.len()];
    path.symlink_metadata().is_ok_and(|about| about.is_file())
        && fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == OPENING.as_bytes()
}

fn page(differences: &[Difference], command: &str) -> tera::TeraResult<String> {
    let new = differences.iter().filter(|difference| difference.before.is_none()).count();
    let phrase = |number, one, many| {
        let verb = if number == 1 { one } else { many };
        (number > 0).then(|| format!("{} {verb}", count(number, "block")))
    };
    let changed = phrase(differences.len() - new, "has changed", "have changed");
    let title: Vec<_> = changed.into_iter().chain(phrase(new, "is new", "are new")).collect();
    let lesson = |found: &[Difference]| {
        json!({
            "title": found[0].lesson.title,
            "file": found[0].block.file.to_string_lossy(),
            "blocks": found.iter().map(card).collect::<Vec<_>>(),
        })
    };
    let lessons = differences.chunk_by(|a, b| std::ptr::eq(a.lesson, b.lesson)).map(lesson);
    let all = json!({
        "title": title.join(", and "),
        "command": command,
        "lessons": lessons.collect::<Vec<_>>(),
    });
    Ok(OPENING.to_owned() + &Tera::one_off(TEMPLATE, &Context::from_serialize(&all)?, true)?)
}

fn card(difference: &Difference) -> Value {
    let Difference { block, before, after, change, message, .. } = difference;
    let options = &block.cell.options;
    let names = [&options.exercise, &options.caption, &options.label];
    let earlier = &before.as_ref().unwrap_or(after).record;
    let is_printed_same = earlier.printed == after.record.printed;
    json!({
        "name": names.into_iter().flatten().find(|name| !name.is_empty()).map(|name| code_spans(name)),
        "place": block.place.in_words(),
        "message": code_spans(message),
        "is_new": before.is_none(),
        "before": before.as_ref().and_then(|before| before.png.as_deref()).map(base64),
        "after": after.png.as_deref().map(base64),
        "patch": if let Some(Change::Pixels(pixels)) = change { patch(pixels) } else { Value::Null },
        "is_code_same": difference.is_code_same(),
        "code": lines(&earlier.code, &after.record.code),
        "printed": (before.is_none() || !is_printed_same).then(|| lines(&earlier.printed, &after.record.printed)),
    })
}

fn base64(png: &[u8]) -> String {
    STANDARD.encode(png)
}

fn patch(Patch { size, edges: [left, top, right, bottom], example, map, .. }: &Patch) -> Value {
    let share =
        |pixels: u32, side: u32| format!("{:.2}", 100.0 * f64::from(pixels) / f64::from(side));
    json!({
        "map": base64(map),
        "size": size,
        "left": share(*left, size[0]),
        "top": share(*top, size[1]),
        "right": share(size[0] - right, size[0]),
        "bottom": share(size[1] - bottom, size[1]),
        "colors": example.map(Color::hex),
    })
}

/// The lines that differ and those around them; or, if none does, the first lines.
fn lines(before: &str, after: &str) -> Vec<Value> {
    let line = |kind: &str, text: &str| {
        let text = text.trim_end_matches('\n');
        let cut = text.floor_char_boundary(LONGEST_LINE);
        json!({"kind": kind, "text": format!("{}{}", &text[..cut], if cut < text.len() { "…" } else { "" })})
    };
    let diff = TextDiff::configure().timeout(Duration::from_millis(200)).diff_lines(before, after);
    let groups = diff.grouped_ops(LINES_AROUND_CHANGE);
    let changes = groups.iter().flat_map(|group| {
        let gap =
            group.first().filter(|first| first.old_range().start > 0).map(|_| line("gap", "…"));
        let changes = group.iter().flat_map(|step| diff.iter_changes(step).take(MOST_LINES / 2));
        gap.into_iter().chain(changes.map(|change| match change.tag() {
            ChangeTag::Equal => line("same", change.value()),
            ChangeTag::Delete => line("old", change.value()),
            ChangeTag::Insert => line("new", change.value()),
        }))
    });
    let unchanged = after.lines().filter(|_| groups.is_empty()).map(|text| line("same", text));
    let mut lines: Vec<_> = changes.chain(unchanged).take(MOST_LINES + 1).collect();
    if let Some(last) = lines.get_mut(MOST_LINES) {
        *last = line("gap", "…");
    }
    lines
}
