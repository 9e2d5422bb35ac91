//! Finding JupyterLab, or installing a private one.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::disk::write_file;
use crate::error::Error;
use crate::place::Place;
use crate::programs::{on_path, program_in, this_program};
use crate::python::{self, ask, pythons};

const PROGRAM: &str = "jupyter-lab";
/// The extension is written for JupyterLab 4.
const REQUIREMENT: &str = "jupyterlab>=4,<5";
/// Written last, so that an installation that was cut short is done again.
const FINISHED: &str = "nini-finished";

pub(super) fn find_or_install(say: &dyn Fn(&str)) -> Result<Command, Error> {
    let private = Place::User.data_folder()?.join("nini-lab");
    let beside_us = this_program()?.parent().and_then(|folder| program_in(folder, PROGRAM));
    if let Some(program) = beside_us.or_else(|| on_path(PROGRAM)).or_else(|| ready(&private)) {
        say(&format!("Using the JupyterLab at {}.", program.display()));
        return Ok(python::program(&program));
    }
    if let Some(python) = python_where("bool(importlib.util.find_spec('jupyterlab'))") {
        say(&format!("Using the JupyterLab of {}.", python.display()));
        return Ok(python::module(&python, "jupyterlab"));
    }
    install_privately(&private, say)?;
    Ok(python::program(&programs(&private).join(PROGRAM)))
}

/// An upgrade of the system's Python can leave a venv's link to it dangling.
fn ready(venv: &Path) -> Option<PathBuf> {
    let works = venv.join(FINISHED).exists() && program_in(&programs(venv), "python").is_some();
    program_in(&programs(venv), PROGRAM).filter(|_| works)
}

fn install_privately(venv: &Path, say: &dyn Fn(&str)) -> Result<(), Error> {
    let python = python_where("sys.version_info >= (3, 9)").ok_or_else(|| {
        Error::Unavailable(
            "JupyterLab needs Python 3.9 or later, and this computer seems to have none. Install \
             it from https://www.python.org/downloads/ and run `nini lab` again."
                .into(),
        )
    })?;
    say(&format!(
        "JupyterLab is not installed, so a private copy will go in {}.\n\
         This happens once, needs the internet and takes a few minutes.\n\
         Step 1 of 2: making a Python environment...",
        venv.display()
    ));
    step(
        python::program(&python).args(["-I", "-m", "venv", "--clear"]).arg(venv),
        "Could not make a Python environment. On Debian or Ubuntu, install python3-venv",
    )?;
    say("Step 2 of 2: downloading and installing JupyterLab...");
    step(
        python::program(&programs(venv).join("python")).args([
            "-I",
            "-m",
            "pip",
            "install",
            "--disable-pip-version-check",
            REQUIREMENT,
        ]),
        "Could not install JupyterLab. Check the internet connection and the room on the disk",
    )?;
    write_file(&venv.join(FINISHED), b"")
}

/// The command writes its own progress, and its own reason for failing.
fn step(command: &mut Command, trouble: &str) -> Result<(), Error> {
    match command.status() {
        Ok(status) if status.success() => Ok(()),
        _ => Err(Error::Unavailable(format!("{trouble}, then run `nini lab` again."))),
    }
}

fn python_where(condition: &str) -> Option<PathBuf> {
    pythons().find(|python| ask(python, condition).as_deref() == Some("True"))
}

fn programs(venv: &Path) -> PathBuf {
    venv.join(if cfg!(windows) { "Scripts" } else { "bin" })
}
