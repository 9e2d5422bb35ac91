//! The command line: arguments in, exit code out.

mod arguments;
mod build;
mod check;
mod convert;
mod failure;
mod fonts;
mod install;
mod kernel;
mod lab;
mod mark;
mod new;
mod run;
mod serve;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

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
    /// Make a small course to start from
    New(new::Arguments),
    /// Turn a Markdown lesson into a notebook, or back
    Convert(convert::Arguments),
    /// Open JupyterLab with the kernel ready, installing it if need be
    Lab(lab::Arguments),
    /// Register the kernel and its highlighting with Jupyter
    Install(install::Arguments),
    /// Remove what `install` wrote
    Uninstall(install::Arguments),
    /// Be a Jupyter kernel (Jupyter runs this for you)
    Kernel(kernel::Arguments),
}

fn main() -> ExitCode {
    let result = match CommandLine::parse().command {
        Command::Run(arguments) => run::main(arguments),
        Command::Build(arguments) => build::main(arguments),
        Command::Serve(arguments) => serve::main(arguments),
        Command::Check(arguments) => check::main(arguments),
        Command::Mark(arguments) => mark::main(arguments),
        Command::New(arguments) => new::main(arguments),
        Command::Convert(arguments) => convert::main(arguments),
        Command::Lab(arguments) => lab::main(arguments),
        Command::Install(arguments) => install::install(arguments),
        Command::Uninstall(arguments) => install::uninstall(arguments),
        Command::Kernel(arguments) => kernel::main(arguments),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
