//! Keeping from pupils the drafts, and the files that only hidden text names.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::OnceLock;

use super::entry::Entry;
use super::links::Target;
use super::{Course, targets};
use crate::lesson::Link;
use crate::names;

impl Course {
    /// Takes out the lessons that are drafts, and returns how many. It reads every lesson.
    #[doc(hidden)]
    pub fn leave_out_drafts(&mut self) -> usize {
        let entries = std::mem::take(&mut self.entries).into_iter();
        (self.drafts, self.entries) = entries.partition(|entry| self.lesson(entry).is_draft);
        if !self.drafts.is_empty() {
            self.targets = targets::index(&self.entries, &self.assets, &self.extras);
            self.labels = OnceLock::new();
        }
        self.drafts.len()
    }

    /// Stops copying each file that a draft or hidden text names, unless a page links to it too.
    #[doc(hidden)]
    pub fn leave_out_hidden_files(&mut self) {
        let mut hidden: HashSet<String> = HashSet::new();
        for entry in self.entries.iter().chain(&self.drafts) {
            hidden.extend(self.lesson(entry).hidden_names.iter().cloned());
        }
        let mut unwanted = HashSet::new();
        for draft in &self.drafts {
            let lesson = self.lesson(draft);
            unwanted.extend(self.linked_files(draft).chain(lesson.included.iter().cloned()));
        }
        if !hidden.is_empty() {
            let is_named = |name: &str| hidden.contains(&names::fold(names::split_folder(name).1));
            let named = self.assets.iter().filter(|asset| is_named(&asset.name));
            unwanted.extend(named.map(|asset| asset.path.clone()));
        }
        if unwanted.is_empty() {
            return;
        }
        for file in self.entries.iter().flat_map(|entry| self.linked_files(entry)) {
            unwanted.remove(&file);
        }
        self.leave_out(|path| unwanted.contains(path));
    }

    fn linked_files(&self, entry: &Entry) -> impl Iterator<Item = PathBuf> {
        let file = move |link: &Link| match self.resolve(entry, &link.url, link.is_embedded) {
            Target::Asset(file, _) => Some(file.path.clone()),
            _ => None,
        };
        self.lesson(entry).links.iter().filter_map(file)
    }
}
