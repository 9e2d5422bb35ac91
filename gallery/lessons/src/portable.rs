//! Names that every system takes for a file. Windows is the strictest.

use std::collections::HashSet;

use crate::course::CourseFile;
use crate::fault::{Fault, Place, quote};
use crate::names;

/// `wanted` if every system takes it, and otherwise a stand-in. Stored snapshots have these names.
pub fn name(wanted: &str) -> String {
    if is_refused(wanted) {
        return format!("{}-{}", names::slug(wanted), &names::digest(wanted)[..8]);
    }
    wanted.to_owned()
}

/// A picture's path in a site. Good names can make a bad one, as `Wait....md` makes `Wait...`.
/// A barred character is the author's own, and stays so that links do.
pub fn picture_path(path: &str) -> String {
    let mended = |part: &str| if part.contains(is_barred) { part.to_owned() } else { name(part) };
    path.split('/').map(mended).collect::<Vec<_>>().join("/")
}

/// One for each file or folder whose name Windows refuses.
pub(crate) fn warnings<'a>(files: impl Iterator<Item = &'a CourseFile>) -> Vec<Fault> {
    let mut told = HashSet::new();
    let mut faults = Vec::new();
    for file in files {
        for (name, path) in file.name.rsplit('/').zip(file.path.ancestors()) {
            if is_refused(name) && told.insert(path) {
                let message = format!(
                    "Windows does not allow the name {}, so neither the course nor its site can be \
                     copied to a Windows computer.",
                    quote(name)
                );
                let hint = "Rename it. A name cannot hold any of `<>:\"\\|?*`, end in a dot or a \
                    space, or be CON, PRN, AUX, NUL, or COM or LPT with a digit.";
                faults.push(Fault::warning(&file.path, Place::START, message).hint(hint));
            }
        }
    }
    faults
}

fn is_refused(name: &str) -> bool {
    let base = name.split('.').next().unwrap_or_default().trim_end().to_ascii_lowercase();
    let is_device = match base.as_bytes() {
        [b'c', b'o', b'm', digit] | [b'l', b'p', b't', digit] => digit.is_ascii_digit(),
        other => matches!(other, b"con" | b"prn" | b"aux" | b"nul"),
    };
    is_device || name.is_empty() || name.ends_with(['.', ' ']) || name.contains(is_barred)
}

fn is_barred(character: char) -> bool {
    character.is_control() || "<>:\"\\|?*".contains(character)
}
