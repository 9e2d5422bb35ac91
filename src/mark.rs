//! `nini mark`: a class's hand-ins to a page and a sheet of marks.

use std::path::{Path, PathBuf};

use clap::Args;
use nini_engine::message::count;
use nini_gallery::{Fault, Mark, Runner};

use crate::arguments::positive;
use crate::build::labelled_progress_bar;
use crate::failure::{Failure, tell, tell_faults};
use crate::{browser, fonts};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The folder of lessons, or only one unit or lesson
    #[arg(value_name = "COURSE")]
    course: PathBuf,
    /// Work files and notebooks, or folders and zips of them
    #[arg(value_name = "HANDINS", required = true)]
    hand_ins: Vec<PathBuf>,
    /// The folder for index.html and marks.csv
    #[arg(short, long, value_name = "OUT", default_value = "_marks")]
    output: PathBuf,
    /// Show the class's page in your browser
    #[arg(long)]
    open: bool,
    /// Give up on an answer after this many seconds
    #[arg(long, value_name = "SECONDS", default_value_t = 5.0, value_parser = positive)]
    timeout: f64,
}

pub(crate) fn main(arguments: Arguments) -> Result<(), Failure> {
    let Arguments { course, hand_ins, output, open, timeout } = &arguments;
    let hand_ins = &hand_ins.iter().map(|it| matching(it)).collect::<Result<Vec<_>, _>>()?.concat();
    let runner = Runner { fonts: &fonts::system(), seconds: *timeout, strict: false };
    let progress = &labelled_progress_bar("Marking {bar:30} {pos}/{len} answers");
    let marked = Mark { course, hand_ins, output, runner, progress }.run()?;
    tell_faults(&marked.faults);
    if marked.pupils == 0 {
        let message = "There is no work to mark, so nothing was written. Name the pupils' work \
                       files or notebooks, or a folder or zip that holds them.";
        return Err(Failure::Trouble(message.to_owned()));
    }
    tell(&format!(
        "Marked {} from {}.\nOpen {} to see their work, and {} for the marks.\n",
        count(marked.pupils, "pupil"),
        count(marked.files, "file"),
        marked.page.display(),
        marked.sheet.display()
    ));
    if *open {
        browser::open_file(&marked.page);
    }
    match marked.faults.iter().any(Fault::is_error) {
        true => Err(Failure::Faults),
        false => Ok(()),
    }
}

/// The files that `*` and `?` in `path` stand for. Windows leaves that to each program, and no shell
/// does it between quotes.
fn matching(path: &Path) -> Result<Vec<PathBuf>, Failure> {
    let Some(text) = path.to_str().filter(|text| text.contains(['*', '?']) && !path.exists())
    else {
        return Ok(vec![path.to_owned()]);
    };
    let options = glob::MatchOptions { case_sensitive: !cfg!(windows), ..Default::default() };
    let found = glob::glob_with(&text.replace('[', "[[]"), options);
    let paths: Vec<PathBuf> = found.into_iter().flatten().flatten().collect();
    if paths.is_empty() {
        return Err(Failure::Trouble(format!(
            "No file matches {text}. Name their folder instead."
        )));
    }
    Ok(paths)
}
