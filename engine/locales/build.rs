//! Gathers every message from the source, so that the translators' template is never out of date.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

const WORDS: &str = "words.toml";
/// Each folder's messages, in the order of the template. A message belongs to the first that has it.
const FOLDERS: [(&str, &str); 4] = [
    ("../src", "Nini"),
    ("../../kernel/src", "Native"),
    ("../../src", "Native"),
    ("../../gallery/lessons/src", "Native"),
];
const SCRIPT_FOLDERS: [&str; 5] = ["drawson", "nilang", "ninkasi", "oblivion", "script"];
const NOTE: &str = "// Translators:";

#[derive(Default)]
struct Message {
    part: &'static str,
    context: String,
    english: String,
    plural: String,
    note: String,
}

fn main() -> io::Result<()> {
    let mut messages = words()?;
    let mut files = Vec::new();
    for (folder, part) in FOLDERS {
        println!("cargo::rerun-if-changed={folder}");
        for file in rust_files(Path::new(folder))? {
            let is_script = file.iter().any(|name| SCRIPT_FOLDERS.iter().any(|it| name == *it));
            files.push((if is_script { "Scripts" } else { part }, file));
        }
    }
    files.sort_by_key(|(part, _)| *part == "Scripts");
    for (part, file) in files {
        for found in marked(&fs::read_to_string(&file)?) {
            add(&mut messages, Message { part, ..found });
        }
    }
    let mut table = String::from("&[\n");
    for Message { part, context, english, plural, note } in messages {
        let texts = format!("context: {context:?}, english: {english:?}, plural: {plural:?}");
        let _ = writeln!(table, "Message {{ part: Part::{part}, {texts}, note: {note:?} }},");
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    fs::write(folder.join("messages.rs"), table + "]")
}

/// The interface's words. A comment at the end of a line is a note for translators.
fn words() -> io::Result<Vec<Message>> {
    println!("cargo::rerun-if-changed={WORDS}");
    let mut words = Vec::new();
    for line in fs::read_to_string(WORDS)?.lines() {
        let note = line.split_once("\" # ").map_or("", |(_, note)| note);
        for (key, value) in line.parse::<toml::Table>().map_err(io::Error::other)? {
            let english = value.as_str().unwrap_or_default().to_owned();
            let (context, note) = (format!("words.{key}"), note.to_owned());
            words.push(Message { part: "Words", context, english, note, ..Message::default() });
        }
    }
    Ok(words)
}

fn rust_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for item in fs::read_dir(folder)? {
        let path = item?.path();
        if path.is_dir() {
            paths.extend(rust_files(&path)?);
        } else if path.extension().is_some_and(|it| it == "rs") && !path.ends_with("tests.rs") {
            paths.push(path);
        }
    }
    paths.sort();
    Ok(paths)
}

fn add(messages: &mut Vec<Message>, new: Message) {
    let is_same = |old: &&mut Message| old.context == new.context && old.english == new.english;
    let Some(old) = messages.iter_mut().find(is_same) else { return messages.push(new) };
    assert_eq!(old.plural, new.plural, "{:?} has two plurals", new.english);
    if old.note.is_empty() {
        old.note = new.note;
    }
}

/// Each use of the three macros in `source`, outside comments and tests.
fn marked(source: &str) -> Vec<Message> {
    let source = source.replace("\r\n", "\n");
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    let mut messages = Vec::new();
    for (at, opening) in code.match_indices("!(") {
        let (above, line) = code[..at].rsplit_once('\n').unwrap_or_default();
        let name = line.rsplit(|it: char| !it.is_alphanumeric() && it != '_').next();
        if !matches!(name, Some("tr" | "trn" | "phrase")) || line.trim_start().starts_with("//") {
            continue;
        }
        let Some((first, rest)) = literal(&code[at + opening.len()..]) else { continue };
        let second = |joint: &str| Some(literal(rest.trim_start().strip_prefix(joint)?)?.0);
        let message = match (second("=>"), second(",")) {
            (Some(english), _) => Message { context: first, english, ..Message::default() },
            (_, plural) => {
                Message { english: first, plural: plural.unwrap_or_default(), ..Message::default() }
            }
        };
        messages.push(Message { note: note(above), ..message });
    }
    messages
}

/// The note for translators that ends `above`, or stands over the statement that `above` ends in.
fn note(above: &str) -> String {
    let is_open = |line: &&str| line.ends_with(['(', '=', '{']) && !line.starts_with("//");
    let lines = above.lines().rev().map(str::trim).skip_while(is_open);
    let mut comment: Vec<&str> = lines.take_while(|line| line.starts_with("//")).collect();
    comment.reverse();
    let comment = comment.join("\n");
    comment.split_once(NOTE).map_or(String::new(), |(_, note)| note.trim().replace("\n//", ""))
}

/// The value of the string literal that starts `code`, and the code after it.
fn literal(code: &str) -> Option<(String, &str)> {
    let mut rest = code.trim_start().strip_prefix('"')?;
    let mut value = String::new();
    loop {
        let end = rest.find(['"', '\\'])?;
        value.push_str(&rest[..end]);
        let Some(escape) = rest[end..].strip_prefix('\\') else {
            return Some((value, &rest[end + 1..]));
        };
        rest = escape.get(1..)?;
        match escape.as_bytes()[0] {
            b'\n' => rest = rest.trim_start(),
            b'n' => value.push('\n'),
            b't' => value.push('\t'),
            b'u' => {
                let (digits, after) = rest.strip_prefix('{')?.split_once('}')?;
                value.push(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?);
                rest = after;
            }
            plain @ (b'"' | b'\'' | b'\\') => value.push(char::from(plain)),
            other => panic!("a message cannot use the escape \\{}", char::from(other)),
        }
    }
}
