//! Moving and removing files that another program may hold.
//!
//! Windows refuses both while the file is open, and a virus scanner, a search indexer or a sync
//! program opens every new file for a moment.

use std::path::Path;
use std::time::Duration;
use std::{fs, io, thread};

use tempfile::NamedTempFile;

/// Windows' "access is denied" and "sharing violation".
const HELD: [i32; 2] = [5, 32];
/// The waits between tries, in milliseconds.
const PAUSES: [u64; 10] = [5, 10, 20, 50, 100, 200, 400, 700, 1000, 1500];

/// Puts a finished `draft` in place of `path`. If that fails, the draft is removed.
pub fn replace(draft: NamedTempFile, path: &Path) -> io::Result<()> {
    let mut draft = draft.into_temp_path();
    rename(&draft, path)?;
    draft.disable_cleanup(true);
    Ok(())
}

/// As [`fs::rename`].
pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    retry(is_held, || fs::rename(from, to))
}

/// As [`fs::remove_file`].
pub fn remove_file(path: &Path) -> io::Result<()> {
    retry(is_held, || fs::remove_file(path))
}

/// Whether `error` may mean only that another program has the file open.
pub fn is_held(error: &io::Error) -> bool {
    cfg!(windows) && error.raw_os_error().is_some_and(|code| HELD.contains(&code))
}

fn retry(
    may_pass: fn(&io::Error) -> bool,
    mut attempt: impl FnMut() -> io::Result<()>,
) -> io::Result<()> {
    for pause in PAUSES {
        match attempt() {
            Err(error) if may_pass(&error) => thread::sleep(Duration::from_millis(pause)),
            result => return result,
        }
    }
    attempt()
}

#[cfg(test)]
mod tests {
    use io::ErrorKind::{NotFound, ResourceBusy};

    use super::*;

    #[test]
    fn only_a_held_file_is_tried_again() {
        for (failures, expected, unused) in [
            (&[ResourceBusy, ResourceBusy][..], Ok(()), 0),
            (&[ResourceBusy, NotFound, ResourceBusy], Err(NotFound), 1),
        ] {
            let mut failures = failures.iter();
            let attempt = || failures.next().map_or(Ok(()), |&kind| Err(kind.into()));
            let result = retry(|error| error.kind() == ResourceBusy, attempt);
            assert_eq!((result.map_err(|error| error.kind()), failures.len()), (expected, unused));
        }
    }
}
