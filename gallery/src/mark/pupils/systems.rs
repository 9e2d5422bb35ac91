//! The accounts that schools' systems write into paths, when a teacher downloads a class's work.

use nini_lessons::names::fold;

use super::name::{Name, words};

/// The folder of what pupils handed in, and the one beside it that has copies.
const TEAMS_FOLDERS: [&str; 2] = ["Submitted files", "Working files"];
const NBGRADER_FOLDERS: [&str; 2] = ["submitted", "autograded"];
/// What Canvas and Moodle call a pupil when marking is anonymous.
const ANONYMOUS: [&str; 2] = ["anon", "participant"];
const LATE: &str = "late";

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
        let is_doubtful = !TEAMS_FOLDERS.contains(&unzipped(&parts[depth - 1]));
        Some(Account { name: Name::new(&parts[depth])?, id: String::new(), depth, is_doubtful })
    })
}

/// The path of the folder that holds the whole class. A folder of copies goes by its original's.
pub(super) fn class(parts: &[String]) -> String {
    let mut folders: Vec<&str> = parts.iter().map(|part| original(part).unwrap_or(part)).collect();
    folders.dedup();
    folders.join("/")
}

/// Whether the file is a system's copy, and not what the pupil handed in.
pub(super) fn is_copy(parts: &[String]) -> bool {
    let folder = class_folder(parts).map(|depth| unzipped(&parts[depth]));
    folder.is_some_and(|name| original(name).is_some_and(|original| original != name))
}

pub(super) fn is_anonymous(account: &Name) -> bool {
    account.is_number() || words(&account.key).next().is_some_and(|it| ANONYMOUS.contains(&it))
}

/// Whether a folder's path says that it is for work that came late.
pub(super) fn is_late(folder: &str) -> bool {
    words(&fold(folder)).any(|word| word == LATE)
}

/// For one of a system's folders, the one that has what was handed in.
fn original(folder: &str) -> Option<&'static str> {
    let mut systems = [TEAMS_FOLDERS, NBGRADER_FOLDERS].into_iter();
    systems.find(|names| names.contains(&unzipped(folder))).map(|[original, _]| original)
}

fn unzipped(folder: &str) -> &str {
    folder.strip_suffix(".zip").unwrap_or(folder)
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
        part.split('_').filter(|field| !field.eq_ignore_ascii_case(LATE)).collect();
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
    let is_known = |part: &String| original(part).is_some();
    // A teacher may rename the top folder, but `Version N` still tells where the pupil stands.
    let by_version = || parts.iter().rposition(|part| part.starts_with("Version "))?.checked_sub(3);
    above_assignments.iter().rposition(is_known).or_else(by_version)
}
