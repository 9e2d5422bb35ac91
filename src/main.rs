//! The command line: arguments in, exit code out.

mod arguments;
mod browser;
mod build;
mod check;
mod completions;
mod convert;
mod failure;
mod fonts;
mod install;
mod kernel;
mod lab;
mod locale;
mod mark;
mod new;
mod run;
mod serve;
mod translate;
mod typed;
mod welcome;

use std::ffi::OsString;
use std::process::ExitCode;
use std::{env, panic, thread};

use clap::{CommandFactory, Parser, Subcommand};

use failure::Failure;

/// What Linux and macOS give the main thread. Windows gives it 1 MB.
const STACK_BYTES: usize = 8 << 20;

/// Teach programming through drawing.
#[derive(Parser)]
#[command(name = "nini", version, propagate_version = true)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run one program and save its picture
    Run(run::Arguments),
    /// Make a folder of lessons into a site
    Build(build::Arguments),
    /// Preview a course in the browser, following each save
    Serve(serve::Arguments),
    /// Check that every drawing and exercise still works, and looks the same
    Check(check::Arguments),
    /// Mark the work that a class has handed in
    Mark(mark::Arguments),
    /// Make a course to start from
    New(new::Arguments),
    /// Write a PO file in which to add or mend a translation
    Translate(translate::Arguments),
    /// Turn a Markdown lesson into a notebook, or back
    Convert(convert::Arguments),
    /// Open JupyterLab with the kernel ready, installing it if need be
    Lab(lab::Arguments),
    /// Register the kernel and its highlighting with Jupyter
    Install(install::Arguments),
    /// Remove what `install` wrote
    Uninstall(install::Arguments),
    /// Print a script with which your shell completes nini's commands
    Completions(completions::Arguments),
    /// Be a Jupyter kernel (Jupyter runs this for you)
    Kernel(kernel::Arguments),
}

fn main() -> ExitCode {
    match thread::Builder::new().stack_size(STACK_BYTES).spawn(parse_and_obey) {
        Ok(worker) => worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
        Err(_) => parse_and_obey(),
    }
}

fn parse_and_obey() -> ExitCode {
    let words: Vec<OsString> = env::args_os().collect();
    if let Err(failure) = typed::check(&words, &CommandLine::command()) {
        return failure.report();
    }
    let mistake = match CommandLine::try_parse_from(&words) {
        Ok(line) => {
            let Err(failure) = obey(line.command) else { return ExitCode::SUCCESS };
            return failure.with_cure(|| typed::unquoted(&words)).report();
        }
        Err(help) if !help.use_stderr() => help.exit(),
        Err(mistake) => mistake,
    };
    if words.len() <= 1 {
        welcome::tell_first_steps();
    } else {
        typed::explain(&mistake, &words, &CommandLine::command());
    }
    welcome::keep_window_open();
    ExitCode::from(2)
}

fn obey(command: Command) -> Result<(), Failure> {
    match command {
        Command::Run(arguments) => run::main(arguments),
        Command::Build(arguments) => build::main(arguments),
        Command::Serve(arguments) => serve::main(arguments),
        Command::Check(arguments) => check::main(arguments),
        Command::Mark(arguments) => mark::main(arguments),
        Command::New(arguments) => new::main(arguments),
        Command::Translate(arguments) => translate::main(arguments),
        Command::Convert(arguments) => convert::main(arguments),
        Command::Lab(arguments) => lab::main(arguments),
        Command::Install(arguments) => install::install(arguments),
        Command::Uninstall(arguments) => install::uninstall(arguments),
        Command::Completions(arguments) => completions::main(arguments, CommandLine::command()),
        Command::Kernel(arguments) => kernel::main(arguments),
    }
}
