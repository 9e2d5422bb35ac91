//! Notices when the Jupyter that started the kernel has gone.

use std::ffi::{OsStr, OsString};
use std::time::Duration;

use sysinfo::{
    Pid, Process, ProcessRefreshKind, ProcessStatus, ProcessesToUpdate, System, UpdateKind,
};

const VARIABLE: &str = "JPY_PARENT_PID";
const CHECK_EVERY: Duration = Duration::from_millis(500);
const MOST_LAUNCHERS: usize = 8;

/// Ends when Jupyter does; never, if Jupyter did not ask for that.
pub(crate) async fn ended() {
    let Ok(mut system) = System::new() else { return std::future::pending().await };
    let jupyter = std::env::var_os(VARIABLE).and_then(|value| find_jupyter(&mut system, &value));
    let Some((pid, started)) = jupyter else { return std::future::pending().await };
    // The start time tells Jupyter from a later process that is given the same number.
    let is_jupyter = |process: &Process| {
        process.start_time() == started && process.status() != ProcessStatus::Zombie
    };
    while look_up(&mut system, pid).is_some_and(is_jupyter) {
        tokio::time::sleep(CHECK_EVERY).await;
    }
}

fn find_jupyter(system: &mut System, value: &OsStr) -> Option<(Pid, u64)> {
    // On Windows the value is a handle, and in a container it may be the id of no process.
    let named = value.to_str().and_then(|text| text.parse().ok()).filter(|_| !cfg!(windows));
    let pid = named.filter(|&pid| look_up(system, pid).is_some());
    let pid = pid.or_else(|| first_ancestor_without(system, value))?;
    Some((pid, look_up(system, pid)?.start_time()))
}

/// Launchers between Jupyter and the kernel carry the variable too, and Jupyter does not.
fn first_ancestor_without(system: &mut System, value: &OsStr) -> Option<Pid> {
    let entry: OsString = [OsStr::new(VARIABLE), value].join(OsStr::new("="));
    let mut pid = Pid::from_u32(std::process::id());
    for _ in 0..MOST_LAUNCHERS {
        pid = look_up(system, pid)?.parent()?;
        if !look_up(system, pid)?.environ().contains(&entry) {
            return Some(pid);
        }
    }
    None
}

fn look_up(system: &mut System, pid: Pid) -> Option<&Process> {
    let wanted = ProcessRefreshKind::nothing().with_environ(UpdateKind::OnlyIfNotSet);
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), true, wanted);
    system.process(pid)
}
