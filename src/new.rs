//! `nini new`: a small working course to start from.

use std::path::PathBuf;

use clap::Args;

use crate::failure::{Failure, tell};

#[derive(Args)]
pub(crate) struct Arguments {
    /// A new or empty folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub(crate) fn main(arguments: Arguments) -> Result<(), Failure> {
    let files = nini_gallery::new_course(&arguments.folder)?.join("\n  ");
    let folder = arguments.folder.display().to_string();
    let quote = if folder.contains(' ') { "\"" } else { "" };
    tell(&format!(
        "Made a course in {folder}:\n  {files}\n\nTo see it, run: nini serve {quote}{folder}{quote}\n"
    ));
    Ok(())
}
