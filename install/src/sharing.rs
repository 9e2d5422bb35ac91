//! An installation that every user of the computer can use.

use std::path::{Path, PathBuf};

use crate::disk::write_file;
use crate::error::Error;

// What the mode of a file grants to all other users.
const READ: u32 = 0o4;
const ENTER_OR_RUN: u32 = 0o1;

/// Writes `folder/name` for all to read, whatever the umask. Of the folders above `folder`, only
/// those that this makes are opened.
pub(crate) fn write_for_everyone(folder: &Path, name: &str, bytes: &[u8]) -> Result<(), Error> {
    let file = folder.join(name);
    let is_ours = |above: &&Path| above.starts_with(folder) || !above.exists();
    let folders: Vec<&Path> = file.ancestors().skip(1).take_while(is_ours).collect();
    write_file(&file, bytes)?;
    set_mode(&file, 0o644);
    for folder in folders {
        set_mode(folder, 0o755);
    }
    Ok(())
}

/// What keeps other users from running `program` or reading `folders`, each with its cure.
pub(crate) fn obstacles(program: &Path, folders: &[&Path]) -> Vec<String> {
    let mut warnings = Vec::new();
    if let Some(closed) = first_closed(program) {
        warnings.push(format!(
            "Other users cannot run {}, because {} is closed to them, so their kernels will not \
             start. Copy the program with `sudo install -m 755` to /usr/local/bin, and install \
             again with that copy.",
            program.display(),
            closed.display(),
        ));
    }
    for folder in folders {
        // Jupyter lists the folder above, to find what is installed.
        let unlisted = folder.parent().filter(|list| !grants(list, READ)).map(Path::to_owned);
        let Some(closed) = first_closed(folder).or(unlisted) else { continue };
        let warning = format!(
            "Other users will not find what was installed, because {} is closed to them. Open it \
             with `chmod a+rx`, or choose another --prefix.",
            closed.display(),
        );
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }
    warnings
}

/// The topmost step on the way to `path`, or to where its links lead, that others may not take.
fn first_closed(path: &Path) -> Option<PathBuf> {
    let real = path.canonicalize().unwrap_or_default();
    let steps = path.ancestors().chain(real.ancestors());
    steps.filter(|step| !grants(step, ENTER_OR_RUN)).last().map(Path::to_owned)
}

#[cfg(unix)]
fn grants(path: &Path, right: u32) -> bool {
    use std::os::unix::fs::PermissionsExt;
    std::fs::metadata(path).ok().is_none_or(|file| file.permissions().mode() & right != 0)
}

/// Some file systems have no modes to set. If that shuts others out, [`obstacles`] says so.
#[cfg(unix)]
fn set_mode(path: &Path, mode: u32) {
    use std::os::unix::fs::PermissionsExt;
    let _ = std::fs::set_permissions(path, std::fs::Permissions::from_mode(mode));
}

/// On Windows a file takes its rights from its folder.
#[cfg(not(unix))]
fn grants(_: &Path, _: u32) -> bool {
    true
}

#[cfg(not(unix))]
fn set_mode(_: &Path, _: u32) {}
