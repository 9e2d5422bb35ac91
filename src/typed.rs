//! Slips in typing a command that the parser would misread, or would not explain.

use std::ffi::OsString;
use std::path::Path;

use clap::Command;
use clap::error::{ContextKind, ErrorKind};
use nini_engine::languages;
use nini_gallery::for_shell;

use crate::failure::{Failure, tell};

/// In one name.
const MOST_WORDS: usize = 20;

/// Fails on words that would be obeyed, but not as they were meant.
pub(crate) fn check(words: &[OsString], command_line: &Command) -> Result<(), Failure> {
    let command = words.get(1).and_then(|name| command_line.find_subcommand(name));
    let flags = || command.into_iter().flat_map(Command::get_arguments);
    for word in words.iter().take_while(|word| *word != "--").map(|word| word.to_string_lossy()) {
        // PowerShell's Tab key ends a folder's name with `\`, which then swallows the closing quote.
        if cfg!(windows) && word.contains('"') {
            return Err(Failure::Trouble(format!(
                "Windows passed on this as one name: {word}\n  \
                 Leave off the \\ at the end of the folder's name, and try again."
            )));
        }
        // `-open` would be `-o pen`.
        if let Some(name) = word.strip_prefix('-')
            && flags().any(|flag| flag.get_long() == Some(name))
        {
            return Err(Failure::Trouble(format!("{word} needs two dashes: -{word}")));
        }
    }
    Ok(())
}

/// Tells of a `mistake` that the parser found, with a cure where it has none.
pub(crate) fn explain(mistake: &clap::Error, words: &[OsString], command_line: &Command) {
    if let Some(message) = dropped(words, command_line) {
        Failure::Trouble(message).report();
        return;
    }
    let _ = mistake.print();
    let spare_word = mistake.get(ContextKind::InvalidArg).map(ToString::to_string);
    if mistake.kind() == ErrorKind::UnknownArgument
        && spare_word.is_some_and(|word| !word.starts_with('-'))
    {
        let otherwise = "If a name has spaces, put quotes round it, like this: \"Year 5 art\"";
        tell(&format!("\n{}\n", unquoted(words).as_deref().unwrap_or(otherwise)));
    }
}

/// What to say of a file or folder that stands in place of a command, as after a drop on the program.
fn dropped(words: &[OsString], command_line: &Command) -> Option<String> {
    let word = words.get(1).filter(|word| command_line.find_subcommand(word).is_none())?;
    let (path, name) = (Path::new(word), for_shell(&word.to_string_lossy()));
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let advice = match extension.as_str() {
        _ if !path.exists() => return None,
        _ if path.is_dir() => format!("To see it as a course, run: nini serve {name} --open"),
        "md" | "qmd" | "ipynb" => format!("To check this lesson, run: nini check {name}"),
        _ if languages::by_extension(&extension).is_some() => {
            format!("To draw it, run: nini run {name}")
        }
        _ => format!("To mark it as pupils' work, run: nini mark COURSE {name}"),
    };
    Some(format!("A command must come before {}.\n  {advice}", path.display()))
}

/// The cure, if some of `words` together are the name of a file or folder.
pub(crate) fn unquoted(words: &[OsString]) -> Option<String> {
    let words: Vec<_> = words.iter().skip(1).map(|word| word.to_string_lossy()).collect();
    let mut runs = (2..=words.len().min(MOST_WORDS)).rev().flat_map(|length| words.windows(length));
    let name = runs.find_map(|run| Some(run.join(" ")).filter(|name| Path::new(name).exists()))?;
    Some(format!("Put quotes round a name that has spaces: {}", for_shell(&name)))
}
