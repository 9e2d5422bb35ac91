//! What `nini` says to somebody who has given it no command, or has double-clicked it.

use std::env;
use std::io::{self, IsTerminal};
use std::path::MAIN_SEPARATOR;

use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};

use crate::failure::tell;

const FIRST_STEPS: &str = "\
Teach programming through drawing. To begin, type these in a terminal:

  nini new my-course --full      copies the whole course into a folder
  nini serve my-course --open    shows it in your browser

Usage: nini <COMMAND>
`nini --help` lists the commands.
";

pub(crate) fn tell_first_steps() {
    tell(FIRST_STEPS);
    if nini_install::on_path("nini").is_none()
        && let Ok(program) = env::current_exe()
        && let Some(folder) = program.parent()
    {
        tell(&format!(
            "\nThe program is not on your PATH. Open the terminal in {}, and type \
             .{MAIN_SEPARATOR}nini in place of nini.\n",
            folder.display()
        ));
    }
}

/// `./nini`, for somebody who has had to type that.
pub(crate) fn program_name() -> String {
    let typed = env::args_os().next().unwrap_or_default();
    let here = format!(".{MAIN_SEPARATOR}nini");
    if typed.to_string_lossy().starts_with(&here) { here } else { "nini".to_owned() }
}

/// After a double click, Windows closes the window as soon as the program ends.
pub(crate) fn keep_window_open() {
    if cfg!(windows) && io::stdin().is_terminal() && is_started_by_explorer().unwrap_or(false) {
        tell("\nPress Enter to close this window.\n");
        let _ = io::stdin().read_line(&mut String::new());
    }
}

fn is_started_by_explorer() -> Option<bool> {
    let mut system = System::new().ok()?;
    system.refresh_processes_specifics(ProcessesToUpdate::All, true, ProcessRefreshKind::nothing());
    let parent = system.process(Pid::from_u32(std::process::id()))?.parent()?;
    Some(system.process(parent)?.name().eq_ignore_ascii_case("explorer.exe"))
}
