//! Knowing the files that hold pupils' names and work, so that no site publishes them.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::fault::{Fault, Place};

/// How a work file begins.
pub const WORK_OPENING: &str = "Nini work, version";
/// How the page of a marking begins.
pub const PAGE_OPENING: &str = "<!doctype html><!-- nini mark, version 1, sheet ";
const SHEET_OPENING: &str = "\u{feff}Name,Solved";
const EXTENSIONS: [&str; 3] = ["txt", "html", "csv"];
/// Enough for a work file's opening in UTF-32.
const HEAD_BYTES: u64 = 256;
pub(crate) const KEEP_APART: &str =
    "Keep pupils' work outside the course, or in a folder whose name starts with `_`.";

/// Whether a file that starts with `head` is the page or the sheet of a marking.
pub fn is_marks(head: &[u8]) -> bool {
    [PAGE_OPENING, SHEET_OPENING].iter().any(|opening| head.starts_with(opening.as_bytes()))
}

/// Without its zeros and its byte-order mark, ASCII is the same in every encoding.
pub fn ascii_of(head: &[u8]) -> String {
    head.iter()
        .filter(|byte| byte.is_ascii() && **byte != 0)
        .map(|&byte| char::from(byte))
        .collect()
}

/// Why the file at `path` is left out of the site, if it is a work file or a marking's.
pub(crate) fn left_out(path: &Path) -> Option<Fault> {
    let extension = path.extension()?;
    EXTENSIONS.iter().find(|known| extension.eq_ignore_ascii_case(known))?;
    let mut head = Vec::new();
    File::open(path).ok()?.take(HEAD_BYTES).read_to_end(&mut head).ok()?;
    let is_pupils = is_marks(&head) || ascii_of(&head).trim_start().starts_with(WORK_OPENING);
    let message = "This file is left out, because it holds pupils' work or marks.";
    is_pupils.then(|| Fault::warning(path, Place::START, message).hint(KEEP_APART))
}
