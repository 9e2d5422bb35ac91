//! `nini build`: lessons to a site.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use nini_engine::message::count;
use nini_gallery::{Build, Built, Runner};

use crate::arguments::Timeout;
use crate::failure::{Failure, tell, tell_faults};
use crate::{browser, fonts};

/// A quicker build would only flash its progress bar.
const QUIET_START: Duration = Duration::from_millis(300);

#[derive(Args)]
pub(crate) struct Arguments {
    /// The folder of lessons
    #[arg(value_name = "DIR", default_value = ".")]
    course: PathBuf,
    /// Where the site goes [default: DIR/_site]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Show the site in your browser
    #[arg(long)]
    open: bool,
    #[command(flatten)]
    timeout: Timeout,
}

pub(crate) fn main(arguments: Arguments) -> Result<(), Failure> {
    let runner =
        Runner { fonts: &fonts::system(), seconds: arguments.timeout.seconds, strict: false };
    let progress = progress_bar();
    let build = Build {
        course: &arguments.course,
        output: arguments.output.as_deref(),
        runner,
        progress: &progress,
    };
    let built = build.run()?;
    show(&built);
    if built.failed() {
        return Err(Failure::Faults);
    }
    let page = build.folder().join("index.html");
    tell(&format!("Open {} to see it.\n", page.display()));
    if arguments.open {
        browser::open_file(&page);
    }
    Ok(())
}

/// Shows on a terminal, once a build has taken a moment, and goes when the last lesson is drawn.
pub(crate) fn progress_bar() -> impl Fn(usize, usize) + Sync {
    labelled_progress_bar("Drawing {bar:30} {pos}/{len} lessons")
}

pub(crate) fn labelled_progress_bar(template: &'static str) -> impl Fn(usize, usize) + Sync {
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::hidden().with_style(style);
    move |done, total| {
        if done == 0 {
            bar.set_draw_target(ProgressDrawTarget::hidden());
            bar.reset();
        } else if done == total {
            return bar.finish_and_clear();
        } else if bar.is_hidden() && bar.elapsed() > QUIET_START {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    }
}

/// The faults, and a line that sums up.
pub(crate) fn show(built: &Built) {
    tell_faults(&built.faults);
    let errors = built.faults.iter().filter(|fault| fault.is_error()).count();
    let warnings = match built.faults.len() - errors {
        0 => String::new(),
        warnings => format!(", with {}", count(warnings, "warning")),
    };
    tell(&match errors {
        0 => format!(
            "Built {} and {}{warnings}.\n",
            count(built.lessons, "lesson"),
            count(built.pictures, "picture")
        ),
        _ => format!("The site was not updated, because of {}.\n", count(errors, "error")),
    });
    if errors == 0 && built.drafts > 0 {
        tell(&format!(
            "Left out {}, which only `nini serve` shows.\n",
            count(built.drafts, "draft")
        ));
    }
}
