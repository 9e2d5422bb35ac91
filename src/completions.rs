//! `nini completions`: a script with which a shell completes commands and flags.

use clap::{Args, Command};
use clap_complete::Shell;

use crate::failure::{Failure, print};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The shell that you use
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub(crate) fn main(arguments: Arguments, mut command_line: Command) -> Result<(), Failure> {
    // Not straight to standard output: the library panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command_line, "nini", &mut script);
    print(&script)
}
