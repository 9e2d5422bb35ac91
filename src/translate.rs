//! `nini translate`: a PO file in which to add or mend a language.

use std::path::PathBuf;

use clap::Args;
use nini_gallery::{Written, write_template};
use nini_locales::Tag;

use crate::failure::{Failure, tell};
use crate::{locale, welcome};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The language's tag, such as cy or pt-BR
    #[arg(value_name = "TAG", value_parser = locale::tag)]
    tag: Tag,
    /// The course's folder
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
    /// Include the messages of the four other programming languages
    #[arg(long)]
    all: bool,
}

pub(crate) fn main(Arguments { tag, folder, all }: Arguments) -> Result<(), Failure> {
    let Written { path, is_new, added, is_in_use } = write_template(&folder, &tag, all)?;
    let (path, entries) = (path.display(), if added == 1 { "entry" } else { "entries" });
    tell(&match added {
        0 => format!("{path} has every entry already.\n"),
        _ if is_new => format!("Wrote {path}, with {added} {entries}.\n"),
        _ => format!("Added {added} {entries} at the end of {path}.\n"),
    });
    let program = welcome::program_name();
    tell(&format!("Edit it in Poedit or a text editor. `{program} check` names any slips.\n"));
    if !is_in_use {
        tell(&format!("To use it, put this at the top of course.toml: language = \"{tag}\"\n"));
    }
    Ok(())
}
