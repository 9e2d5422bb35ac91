//! `nini install` and `nini uninstall`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use nini_engine::{Language, languages};
use nini_install::{Change, Place};

use crate::failure::Failure;

#[derive(Args)]
pub(crate) struct Arguments {
    /// For every Jupyter that you start (the default)
    #[arg(long, group = "place")]
    user: bool,
    /// For the Jupyter in the active Python environment
    #[arg(long, group = "place")]
    sys_prefix: bool,
    /// For the Jupyter under this folder, such as a JupyterHub's /usr/local
    #[arg(long, value_name = "P", group = "place")]
    prefix: Option<PathBuf>,
    /// The kernels of all the languages, not only Nini's
    #[arg(long)]
    all_languages: bool,
}

pub(crate) fn install(arguments: Arguments) -> Result<(), Failure> {
    let place = arguments.place();
    let changes = nini_install::install(&place, &arguments.languages())?;
    list("Wrote", &changes);
    for warning in nini_install::warnings(&place, &changes)? {
        let _ = writeln!(io::stderr(), "warning: {warning}");
    }
    say(
        "\nNext: run `nini lab`, or start JupyterLab yourself (reload it if it is open) and choose Nini.",
    );
    Ok(())
}

pub(crate) fn uninstall(arguments: Arguments) -> Result<(), Failure> {
    let (removed, kept) = nini_install::uninstall(&arguments.place(), &arguments.languages())?;
    list("Removed", &removed);
    list("Kept", &kept);
    if !kept.is_empty() {
        say("To remove those too, add --all-languages.");
    } else if removed.is_empty() {
        say(
            "Nothing to remove there. If you installed with --sys-prefix or --prefix, give the same flag.",
        );
    }
    Ok(())
}

impl Arguments {
    fn place(&self) -> Place {
        match &self.prefix {
            Some(prefix) => Place::Prefix(prefix.clone()),
            None if self.sys_prefix => Place::SysPrefix,
            None => Place::User,
        }
    }

    fn languages(&self) -> Vec<&'static dyn Language> {
        if self.all_languages { languages::all().to_vec() } else { vec![languages::default()] }
    }
}

fn list(verb: &str, changes: &[Change]) {
    for change in changes {
        say(&format!("{verb} {}: {}", change.what, change.folder.display()));
    }
}

pub(crate) fn say(line: &str) {
    // The work is done whether or not anybody reads about it.
    let _ = writeln!(io::stdout(), "{line}");
}

impl From<nini_install::Error> for Failure {
    fn from(error: nini_install::Error) -> Self {
        Self::Trouble(error.to_string())
    }
}
