//! The accounts that schools' systems write into paths, when a teacher downloads a class's work.

use super::name::Name;

const TEAMS_FOLDERS: [&str; 2] = ["Submitted files", "Working files"];
const NBGRADER_FOLDER: &str = "submitted";

/// A pupil, as a system knows them.
pub(super) struct Account {
    pub(super) name: Name,
    /// Empty if the system gives none.
    pub(super) id: String,
    /// How many of the path's parts lead to the folder that holds the whole class.
    pub(super) depth: usize,
    /// Whether a teacher might have given folders of their own the same names.
    pub(super) is_doubtful: bool,
}

pub(super) fn account(parts: &[String]) -> Option<Account> {
    let numbered = parts.iter().enumerate().find_map(|(depth, part)| {
        let (name, id) = moodle(part).or_else(|| canvas(part))?;
        Some(Account { name: Name::new(&name)?, id: id.to_owned(), depth, is_doubtful: false })
    });
    numbered.or_else(|| {
        let depth = class_folder(parts)? + 1;
        let is_doubtful = !TEAMS_FOLDERS.contains(&&*parts[depth - 1]);
        Some(Account { name: Name::new(&parts[depth])?, id: String::new(), depth, is_doubtful })
    })
}

/// The N of Teams' `Version N` folder.
pub(super) fn version(parts: &[String]) -> Option<u64> {
    parts.iter().rev().find_map(|part| part.strip_prefix("Version ")?.parse().ok())
}

/// `Full Name_ID_assignsubmission_file`, as a folder or in front of a file's name.
fn moodle(part: &str) -> Option<(String, &str)> {
    let (name, id) = part.split_once("_assignsubmission_")?.0.rsplit_once('_')?;
    Some((name.to_owned(), id))
}

/// `lastfirst[_LATE]_USERID_FILEID_name`, or `[LATE_]anon_ID_…`.
fn canvas(part: &str) -> Option<(String, &str)> {
    let fields: Vec<&str> =
        part.split('_').filter(|field| !field.eq_ignore_ascii_case("late")).collect();
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    match fields[..] {
        ["anon", id, _, ..] => Some((format!("anon {id}"), id)),
        [name, user, file, rest, ..] if is_number(user) && is_number(file) => {
            let is_date = file.len() <= 2 && rest.starts_with(|first: char| first.is_ascii_digit());
            let is_login = !name.contains(|letter: char| letter.is_uppercase() || letter == ' ');
            (is_login && !is_date && part.contains('.')).then(|| (name.to_owned(), user))
        }
        _ => None,
    }
}

/// Teams' `Submitted files/PUPIL/ASSIGNMENT/…` and nbgrader's `submitted/PUPIL/ASSIGNMENT/…`.
fn class_folder(parts: &[String]) -> Option<usize> {
    let above_assignments = &parts[..parts.len().saturating_sub(3)];
    let is_known = |part: &String| {
        let name = part.strip_suffix(".zip").unwrap_or(part);
        TEAMS_FOLDERS.contains(&name) || name == NBGRADER_FOLDER
    };
    // A teacher may rename the top folder, but `Version N` still tells where the pupil stands.
    let by_version = || parts.iter().rposition(|part| part.starts_with("Version "))?.checked_sub(3);
    above_assignments.iter().rposition(is_known).or_else(by_version)
}
