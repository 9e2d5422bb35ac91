//! `nini check`: does every drawing and exercise still work, and look the same?

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use nini_gallery::{Check, Runner};

use crate::arguments::Timeout;
use crate::build::progress_bar;
use crate::failure::{Failure, print, tell, tell_faults};
use crate::fonts;

#[derive(Args)]
pub(crate) struct Arguments {
    /// A folder of lessons, or one lesson
    #[arg(value_name = "DIR or FILE", default_value = ".")]
    path: PathBuf,
    /// Record today's pictures and printed text as right, in _snapshots
    #[arg(long)]
    bless: bool,
    /// Also refuse what the official Nini editor would not take
    #[arg(long)]
    strict: bool,
    /// Fail on warnings too
    #[arg(long)]
    deny_warnings: bool,
    /// What to write to standard output
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    #[command(flatten)]
    timeout: Timeout,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// Nothing: messages for people always go to standard error
    Human,
    /// One JSON object
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// JUnit XML, for GitLab, Jenkins and others
    Junit,
}

pub(crate) fn main(arguments: Arguments) -> Result<(), Failure> {
    let Arguments { path, bless, strict, deny_warnings, format, timeout } = arguments;
    let runner = Runner { fonts: &fonts::system(), seconds: timeout.seconds, strict };
    let checked =
        Check { path: &path, runner, bless, deny_warnings, progress: &progress_bar() }.run()?;
    tell_faults(&checked.faults().cloned().collect::<Vec<_>>());
    tell(&checked.summary());
    let text = match format {
        Format::Human => String::new(),
        Format::Json => checked.json(),
        Format::Github => checked.github(),
        Format::Junit => checked.junit(),
    };
    print(text.as_bytes())?;
    if checked.failed() { Err(Failure::Faults) } else { Ok(()) }
}
