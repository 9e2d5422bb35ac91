//! `nini convert`: a lesson between Markdown and a notebook.

use std::path::PathBuf;

use clap::Args;
use nini_gallery::Fault;

use crate::failure::{Failure, tell, tell_faults};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The lesson: a .md, .qmd or .ipynb file
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, in the other format
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
}

pub(crate) fn main(arguments: Arguments) -> Result<(), Failure> {
    let faults = nini_gallery::convert(&arguments.input, &arguments.output)?;
    tell_faults(&faults);
    if faults.iter().any(Fault::is_error) {
        return Err(Failure::Faults);
    }
    tell(&format!("Wrote {}\n", arguments.output.display()));
    Ok(())
}
