//! `nini new`: a working course to start from.

use std::path::PathBuf;

use clap::Args;
use nini_gallery::{for_shell, new_course_in, new_course_of};
use nini_locales::Tag;

use crate::failure::{Failure, tell};
use crate::{locale, welcome};

#[derive(Args)]
pub(crate) struct Arguments {
    /// A new or empty folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Copy the whole course that comes with nini, to use or adapt
    #[arg(long)]
    full: bool,
    /// Write the course in this language, such as es
    #[arg(long, value_name = "TAG", value_parser = starter_language)]
    locale: Option<Tag>,
}

pub(crate) fn main(Arguments { folder, full, locale }: Arguments) -> Result<(), Failure> {
    let written = match (full, locale) {
        (true, Some(tag)) if !tag.is_english() => {
            return Err(Failure::Trouble(format!(
                "The lessons of the whole course are only in English.\n  Leave out --full for a short \
                 course in your language. Or leave out --locale, and put language = \"{tag}\" in \
                 course.toml, which translates all but the lessons."
            )));
        }
        (true, _) => new_course_of(&folder, nini_install::COURSE)?,
        (false, tag) => new_course_in(&folder, tag.as_ref())?,
    };
    let mut listed: Vec<&str> = written.into_iter().map(unit_or_file).collect();
    listed.dedup();
    let folder = folder.to_string_lossy();
    tell(&format!(
        "Made a course in {folder}:\n  {}\n\nTo see it, run: {} serve {} --open\n",
        listed.join("\n  "),
        welcome::program_name(),
        for_shell(&folder)
    ));
    Ok(())
}

fn starter_language(text: &str) -> Result<Tag, String> {
    let cure = "for another, leave out --locale and then run `nini translate`";
    locale::shipped(text).map_err(|why| format!("{why}; {cure}"))
}

/// A unit's folder stands for all its lessons.
fn unit_or_file(name: &str) -> &str {
    match name.find('/') {
        Some(end) if !name.starts_with('.') => &name[..=end],
        _ => name,
    }
}
