//! `nini lab`

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use clap::Args;

use crate::failure::Failure;
use crate::install::say;

#[derive(Args)]
pub(crate) struct Arguments {
    /// A folder or a notebook to open [default: the course, written into ./nini-course]
    #[arg(value_name = "DIR")]
    target: Option<PathBuf>,
    /// Passed on to JupyterLab
    #[arg(last = true, value_name = "JUPYTER ARGS")]
    jupyter: Vec<OsString>,
}

pub(crate) fn main(arguments: Arguments) -> Result<(), Failure> {
    let mut command =
        nini_install::prepare_lab(arguments.target.as_deref(), &arguments.jupyter, &say)?;
    let error = become_command(&mut command);
    Err(Failure::io("start", Path::new(command.get_program()), &error))
}

/// Ctrl-C and the exit code are then JupyterLab's own.
#[cfg(unix)]
fn become_command(command: &mut Command) -> io::Error {
    std::os::unix::process::CommandExt::exec(command)
}

#[cfg(not(unix))]
fn become_command(command: &mut Command) -> io::Error {
    match command.status() {
        Ok(status) => std::process::exit(status.code().unwrap_or(2)),
        Err(error) => error,
    }
}
