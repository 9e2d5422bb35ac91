//! nbgrader keeps the teacher's own files in folders beside those of the pupils' work.

use std::collections::HashSet;
use std::path::PathBuf;

use super::contents::Findings;
use crate::mark::hand_in::Location;

const PUPILS_FOLDERS: [&str; 2] = ["submitted", "autograded"];
const TEACHERS_FOLDERS: [&str; 3] = ["source", "release", "feedback"];

/// A work file is kept wherever it lies, since nbgrader never makes one.
pub(super) fn pass_over_teachers_files(findings: &mut Findings) {
    let notebooks = findings.hand_ins.iter().filter(|hand_in| hand_in.work.is_notebook);
    let files = notebooks.map(|hand_in| &hand_in.location).chain(&findings.left_out);
    let courses: HashSet<&[String]> =
        files.clone().flat_map(|file| parents_of(&PUPILS_FOLDERS, file)).collect();
    let is_teachers = |file: &&Location| {
        parents_of(&TEACHERS_FOLDERS, file).any(|parent| courses.contains(parent))
    };
    let paths: HashSet<PathBuf> = files.filter(is_teachers).map(|file| file.path.clone()).collect();
    findings.hand_ins.retain(|hand_in| !paths.contains(&hand_in.location.path));
    findings.left_out.retain(|file| !paths.contains(&file.path));
    findings.faults.retain(|fault| !paths.contains(&fault.file));
}

/// Each folder in the path of `file` from which it goes on through one of `names`.
fn parents_of<'a>(names: &'a [&str], file: &'a Location) -> impl Iterator<Item = &'a [String]> {
    let depths = 0..file.parts.len().saturating_sub(1);
    depths.filter(|&depth| names.contains(&&*file.parts[depth])).map(|depth| &file.parts[..depth])
}
