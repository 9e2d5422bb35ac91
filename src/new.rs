//! `nini new`: a working course to start from.

use std::path::PathBuf;

use clap::Args;
use nini_gallery::{for_shell, new_course, new_course_of};

use crate::failure::{Failure, tell};
use crate::welcome;

#[derive(Args)]
pub(crate) struct Arguments {
    /// A new or empty folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Copy the whole course that comes with nini, to use or adapt
    #[arg(long)]
    full: bool,
}

pub(crate) fn main(Arguments { folder, full }: Arguments) -> Result<(), Failure> {
    let written =
        if full { new_course_of(&folder, nini_install::COURSE) } else { new_course(&folder) }?;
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

/// A unit's folder stands for all its lessons.
fn unit_or_file(name: &str) -> &str {
    match name.find('/') {
        Some(end) if !name.starts_with('.') => &name[..=end],
        _ => name,
    }
}
