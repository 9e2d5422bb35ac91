//! The command line: arguments in, exit code out.

mod arguments;
mod failure;
mod fonts;
mod output;
mod run;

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
}

fn main() -> ExitCode {
    let result = match CommandLine::parse().command {
        Command::Run(arguments) => run::main(arguments),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
