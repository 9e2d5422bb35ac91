//! Where snapshots are kept, and reading them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::{fs, io};

use nini_lessons::course::{Course, Entry, ROOT_MARKS};
use nini_lessons::error::Error;
use nini_lessons::fault::{Fault, Place};
use nini_lessons::paths::on_disk;
use nini_lessons::{names, portable, text};

use super::record::{Record, Unusable};
use super::snapshot::{Png, Snapshot};
use crate::check::rows;

const FOLDER: &str = "_snapshots";
/// Room for a block's code and printed text at their limits, with every character escaped.
const LARGEST_RECORD: usize = 160 << 20;

/// The snapshots of the lessons that are being checked.
pub(in crate::check) struct Store {
    /// Each `_snapshots` folder, whether or not it exists. A unit may have its own.
    pub(super) tops: Vec<PathBuf>,
    /// One for each lesson.
    pub(in crate::check) folders: Vec<Folder>,
    /// Those whose lessons have gone.
    pub(in crate::check) abandoned: Vec<Folder>,
    /// The folders under which all lessons are being checked.
    scopes: Vec<PathBuf>,
}

/// The folder of one lesson's snapshots.
#[derive(Clone)]
pub(in crate::check) struct Folder {
    pub(super) path: PathBuf,
    /// Where they are now: `path`, unless the lesson has been renamed since the last bless.
    pub(super) found_at: PathBuf,
    /// Whether its course has been blessed.
    pub(in crate::check) is_in_use: bool,
    /// The names of its records and pictures, without their extensions.
    pub(super) names: BTreeSet<String>,
}

/// What a [`Folder`] holds.
#[derive(Default)]
pub(in crate::check) struct Stored {
    pub(super) folder: PathBuf,
    /// With their names.
    pub(super) snapshots: Vec<(String, Snapshot)>,
    /// The names of records that cannot be understood, and of pictures that have lost theirs.
    pub(super) damaged: Vec<String>,
    pub(in crate::check) too_new: Option<Fault>,
}

/// The folders in one `_snapshots`, under their paths from there.
type Listing = BTreeMap<String, BTreeSet<String>>;

impl Store {
    /// `asked` is the lesson or the folder that stands for `entries`.
    pub(in crate::check) fn open(
        course: &Course,
        entries: &[&Entry],
        asked: &Path,
    ) -> Result<Self, Error> {
        let mut homes: BTreeMap<&str, Vec<(usize, String)>> = BTreeMap::new();
        for (index, entry) in entries.iter().enumerate() {
            let (home, inner) = home_of(course, entry.name());
            let parts: Vec<_> = names::stem(inner).split('/').map(portable::name).collect();
            homes.entry(home).or_default().push((index, parts.join("/")));
        }
        let (mut tops, mut folders, mut abandoned) = (Vec::new(), BTreeMap::new(), Vec::new());
        let mut scopes = Vec::new();
        for (home, lessons) in homes {
            let home = course.root().join(home);
            let top = home.join(FOLDER);
            let is_in_use = top.is_dir();
            let mut listing = if is_in_use { list(&top)? } else { Listing::new() };
            let folder = |name: &str, names| Folder {
                path: top.join(name),
                found_at: top.join(name),
                is_in_use,
                names,
            };
            // Some systems change a name's case or its accents' encoding, and some let git miss that.
            let folded: HashMap<_, _> =
                listing.keys().map(|name| (names::fold(name), name.clone())).collect();
            for (index, wanted) in lessons {
                let alike = folded.get(&names::fold(&wanted));
                let name = alike.filter(|_| !listing.contains_key(&wanted)).unwrap_or(&wanted);
                folders.insert(index, folder(name, listing.remove(name).unwrap_or_default()));
            }
            scopes.extend(scope(&home, asked).map(|scope| top.join(scope)));
            for (name, names) in listing.into_iter().filter(|(name, _)| !has_lesson(&home, name)) {
                abandoned.extend(folder(&name, names).only_ours()?);
            }
            tops.push(top);
        }
        Ok(Self { tops, folders: folders.into_values().collect(), abandoned, scopes })
    }

    /// Forgets the abandoned folders that lie outside what is being checked.
    pub(in crate::check) fn narrow(&mut self) {
        let is_inside = |folder: &Folder| {
            self.scopes.iter().any(|scope| folder.path.starts_with(scope) && folder.path != *scope)
        };
        let is_replaced = |folder: &Folder| self.folders.iter().any(|own| own.path == folder.path);
        self.abandoned.retain(|folder| is_inside(folder) || is_replaced(folder));
    }
}

impl Folder {
    pub(in crate::check) fn read(&self) -> Result<Stored, Error> {
        let mut stored = Stored { folder: self.found_at.clone(), ..Stored::default() };
        for name in &self.names {
            let [path, picture] = files(&self.found_at, name);
            match read_record(&path)? {
                Some(Ok(record)) => {
                    let png = if record.scene.is_some() { read_picture(&picture)? } else { None };
                    stored.snapshots.push((name.clone(), Snapshot { record, png }));
                }
                Some(Err(Unusable::TooNew)) => {
                    let message = "This snapshot was made by a newer nini, in a form that this one cannot read.";
                    let fault = Fault::error(&path, Place::START, message);
                    stored.too_new.get_or_insert(fault.hint("Install the latest nini."));
                }
                Some(Err(Unusable::Damaged)) => stored.damaged.push(name.clone()),
                Some(Err(Unusable::Unmarked)) if picture.is_file() => {
                    stored.damaged.push(name.clone());
                }
                _ if is_made_up(name) => stored.damaged.push(name.clone()),
                // It may be the teacher's own file.
                _ => {}
            }
        }
        Ok(stored)
    }

    pub(in crate::check) fn has_moved(&self) -> bool {
        self.found_at != self.path
    }

    pub(super) fn records(&self) -> Result<Vec<Record>, Error> {
        let mut records = Vec::new();
        for name in &self.names {
            records.extend(read_record(&files(&self.found_at, name)[0])?.and_then(Result::ok));
        }
        Ok(records)
    }

    /// With no lesson to vouch for the folder, only a record shows that a file is ours to remove.
    pub(super) fn only_ours(self) -> Result<Option<Self>, Error> {
        let mut names = BTreeSet::new();
        for name in self.names {
            if let Some(Ok(_)) = read_record(&files(&self.path, &name)[0])? {
                names.insert(name);
            }
        }
        Ok((!names.is_empty()).then_some(Self { names, ..self }))
    }
}

/// The record and the picture of the snapshot called `name`.
pub(super) fn files(folder: &Path, name: &str) -> [PathBuf; 2] {
    ["toml", "png"].map(|extension| folder.join(format!("{name}.{extension}")))
}

/// The name for a new snapshot of a block that has no label.
pub(super) fn make_up_name(record: &Record) -> String {
    format!("block-{}", &names::digest(&record.code)[..8])
}

fn is_made_up(name: &str) -> bool {
    let digits = name.strip_prefix("block-").and_then(|rest| rest.get(..8));
    digits.is_some_and(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
}

/// A lesson's name, cut after the folder that would be the course's top if the lesson were checked
/// alone. It thus has the same snapshots however it is reached.
fn home_of<'a>(course: &Course, name: &'a str) -> (&'a str, &'a str) {
    let is_top = |(home, _): &(&str, &str)| {
        ROOT_MARKS.iter().any(|mark| course.root().join(home).join(mark).exists())
    };
    let mut cuts = name.rmatch_indices('/').map(|(at, _)| (&name[..at], &name[at + 1..]));
    cuts.find(is_top).unwrap_or(("", name))
}

/// How the names of the lessons in `asked` begin, seen from `home`; nothing if `asked` is one file.
fn scope(home: &Path, asked: &Path) -> Option<String> {
    let asked = asked.canonicalize().ok().filter(|asked| asked.is_dir())?;
    let inner = asked.strip_prefix(on_disk(home).canonicalize().ok()?).unwrap_or(Path::new(""));
    Some(inner.iter().map(|part| portable::name(&part.to_string_lossy()) + "/").collect())
}

/// A draft that the course leaves out for now keeps its snapshots.
fn has_lesson(home: &Path, name: &str) -> bool {
    let extensions = ["md", "qmd", "markdown", "ipynb"];
    extensions.iter().any(|extension| home.join(format!("{name}.{extension}")).is_file())
}

/// Hidden files are passed over.
fn list(top: &Path) -> Result<Listing, Error> {
    let (mut listing, mut pending) = (Listing::new(), vec![(String::new(), top.to_owned())]);
    while let Some((folder, path)) = pending.pop() {
        // Through a link, a bless could replace files anywhere.
        if path.is_symlink() {
            let cure = "Put the real folder in its place.";
            let message =
                format!("Snapshots cannot be kept in the link {}. {cure}", path.display());
            return Err(Error::Usage(message));
        }
        let items: io::Result<Vec<_>> = fs::read_dir(&path).and_then(Iterator::collect);
        for item in items.map_err(Error::io("read", &path))? {
            let Ok(name) = item.file_name().into_string() else { continue };
            if name.starts_with('.') {
                continue;
            }
            if item.path().is_dir() {
                pending.push((names::join(&folder, &name), item.path()));
            } else if let Some((stem, "toml" | "png")) = name.rsplit_once('.') {
                listing.entry(folder.clone()).or_default().insert(stem.to_owned());
            }
        }
    }
    Ok(listing)
}

fn read_record(path: &Path) -> Result<Option<Result<Record, Unusable>>, Error> {
    if !path.is_file() {
        return Ok(None);
    }
    match text::read(path, LARGEST_RECORD) {
        Ok(text) => Ok(Some(Record::parse(&text.content))),
        Err(error) => match error.kind() {
            io::ErrorKind::InvalidData | io::ErrorKind::FileTooLarge => {
                Ok(Some(Err(Unusable::Unmarked)))
            }
            _ => Err(Error::io("read", path)(error)),
        },
    }
}

fn read_picture(path: &Path) -> Result<Option<Png>, Error> {
    let bytes = path.is_file().then(|| fs::read(path)).transpose();
    Ok(bytes.map_err(Error::io("read", path))?.filter(|png| rows::is_sound(png)).map(Png::from))
}
