//! The course round a lesson, as far as reading the lesson needs it.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use percent_encoding::percent_decode_str;

use super::format::Format;
use crate::paths::{from_top, on_disk};
use crate::{names, url};

/// Where other tools keep the files that lessons include.
const INCLUDE_FOLDERS: [&str; 2] = ["", "_includes"];

#[derive(Default)]
pub(crate) struct Library {
    root: PathBuf,
    /// The course's files, from its top.
    files: Vec<String>,
    /// Indices into `files`, under each file's own folded name, and a lesson's without its extension.
    by_name: OnceLock<HashMap<String, Vec<usize>>>,
    pub(crate) words: BTreeMap<String, String>,
    pub(crate) raw_html: bool,
    /// Whether the course was written for MyST or Jupyter Book.
    pub(crate) is_myst: bool,
}

impl Library {
    pub(crate) fn new(root: &Path, files: Vec<String>) -> Self {
        Self { root: root.to_owned(), files, ..Self::default() }
    }

    /// For a lesson on its own, whose folder stands for the course.
    pub(crate) fn beside(lesson: &Path) -> Self {
        Self::new(lesson.parent().unwrap_or(Path::new("")), Vec::new())
    }

    pub(crate) fn word(&self, key: &str) -> String {
        self.words.get(key).cloned().unwrap_or_else(|| names::title(key))
    }

    /// The path from the top of the file whose path ends in `name`. The one nearest `lesson` wins.
    pub(crate) fn find_by_name(&self, name: &str, lesson: &Path) -> Option<String> {
        let folder = self.folder_of(lesson);
        let beside = from_top(&folder, name)?;
        let wanted =
            names::fold(if name.starts_with('.') { &beside } else { name.trim_start_matches('/') });
        let ends_so = |file: &&String| {
            let (file, end) = (format!("/{}", names::fold(file)), format!("/{wanted}"));
            file.ends_with(&end) || names::stem(&file).ends_with(&end)
        };
        let indices = self.index().get(names::split_folder(&wanted).1).into_iter().flatten();
        let rank = |file: &&String| {
            let is_notebook = Format::of(Path::new(file)) == Some(Format::Notebook);
            (names::split_folder(file).0 != folder, file.matches('/').count(), is_notebook)
        };
        let listed = indices.map(|&index| &self.files[index]).filter(ends_so).min_by_key(rank);
        // A lone lesson's neighbours have not been listed.
        let unlisted = || {
            let mut choices = [format!("{beside}.md"), beside.clone()].into_iter();
            choices.find(|file| !name.is_empty() && self.root.join(file).is_file())
        };
        listed.cloned().or_else(unlisted)
    }

    /// Whether there is a file or a folder at `path`, seen from `lesson`.
    pub(crate) fn has_file(&self, path: &str, lesson: &Path) -> bool {
        let exists = |name: String| {
            [format!("{name}.md"), name].iter().any(|name| self.root.join(name).exists())
        };
        from_top(&self.folder_of(lesson), path).is_some_and(exists)
    }

    /// How `lesson` links to the file at `path` from the top.
    pub(crate) fn address(&self, path: &str, lesson: &Path) -> String {
        url::relative(&names::join(&self.folder_of(lesson), "lesson"), path)
    }

    /// How `lesson` links to what `address` names beside `writer`, a file in another folder. Other
    /// tools mean such an address from the lesson, so it stays unless a published file is there.
    pub(crate) fn readdress(&self, address: &str, writer: &Path, lesson: &Path) -> Option<String> {
        let (path, fragment) = address.split_at(address.find('#').unwrap_or(address.len()));
        if writer.parent() == lesson.parent() || path.is_empty() || path.contains(':') {
            return None;
        }
        let path = percent_decode_str(path).decode_utf8_lossy();
        let name = from_top(&self.folder_of(writer), &path)?;
        let is_published = !name.split('/').any(|part| part.starts_with(['.', '_']));
        (is_published && self.has_file(&path, writer))
            .then(|| self.address(&name, lesson) + fragment)
    }

    /// Where a file that `includer` calls `name` may be, best first. Tools differ in where they look.
    pub(crate) fn places_to_include(
        &self,
        name: &str,
        includer: &Path,
        lesson: &Path,
    ) -> Vec<PathBuf> {
        let own = [includer, lesson].map(|file| self.folder_of(file));
        let shared = INCLUDE_FOLDERS.into_iter().filter(|_| !name.starts_with(".."));
        let mut places = Vec::new();
        for folder in own.iter().map(String::as_str).chain(shared) {
            let place = from_top(folder, name).map(|name| self.root.join(name));
            places.extend(place.filter(|place| !places.contains(place)));
        }
        places
    }

    /// Where `path` really is, unless that is outside the course, or in a place such as `.git`.
    pub(crate) fn real_path_within(&self, path: &Path) -> Option<PathBuf> {
        let (root, real) = (on_disk(&self.root).canonicalize().ok()?, path.canonicalize().ok()?);
        let mut parts = real.strip_prefix(root).ok()?.iter();
        let is_public = parts.all(|part| !part.as_encoded_bytes().starts_with(b"."));
        is_public.then_some(real)
    }

    fn folder_of(&self, file: &Path) -> String {
        let folder = file.strip_prefix(&self.root).ok().and_then(Path::parent);
        let parts: Vec<_> =
            folder.into_iter().flatten().map(|part| part.to_string_lossy()).collect();
        parts.join("/")
    }

    fn index(&self) -> &HashMap<String, Vec<usize>> {
        self.by_name.get_or_init(|| {
            let mut by_name: HashMap<String, Vec<usize>> = HashMap::new();
            for (index, file) in self.files.iter().enumerate() {
                let name = names::fold(names::split_folder(file).1);
                if Format::of(Path::new(&name)).is_some() {
                    by_name.entry(names::stem(&name).to_owned()).or_default().push(index);
                }
                by_name.entry(name).or_default().push(index);
            }
            by_name
        })
    }
}
