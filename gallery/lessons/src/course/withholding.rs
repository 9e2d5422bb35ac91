//! Keeping from pupils the drafts, and the files that only hidden text names.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::OnceLock;

use super::entry::Entry;
use super::links::Target;
use super::{Course, targets};
use crate::fault::{Fault, Place};
use crate::lesson::Link;
use crate::names;

impl Course {
    /// Takes out the lessons that are drafts, and returns how many. It reads every lesson.
    #[doc(hidden)]
    pub fn leave_out_drafts(&mut self) -> usize {
        self.withhold(|course, entry| course.lesson(entry).is_draft)
    }

    /// Takes out, with a warning, each lesson that hidden text includes and no page shows or links to.
    #[doc(hidden)]
    pub fn leave_out_hidden_lessons(&mut self) {
        let all = self.entries.iter().chain(&self.drafts);
        let mut hidden: HashSet<PathBuf> =
            all.flat_map(|entry| self.lesson(entry).included_in_hiding.clone()).collect();
        if hidden.is_empty() {
            return;
        }
        for path in self.entries.iter().flat_map(|entry| &self.lesson(entry).included_on_show) {
            hidden.remove(path);
        }
        let public = self.entries.iter().filter(|entry| !hidden.contains(entry.path()));
        let linked: HashSet<&str> = public.flat_map(|entry| self.linked_pages(entry)).collect();
        let is_hidden =
            |entry: &&Entry| hidden.contains(entry.path()) && !linked.contains(entry.page.as_str());
        let paths: Vec<PathBuf> =
            self.entries.iter().filter(is_hidden).map(|entry| entry.path().to_owned()).collect();
        for path in &paths {
            let message = "This file has no page, because only hidden text includes it.";
            let hint = "If that is right, start its name with `_`, here and where it is included. \
                If it is a lesson, link to it from another.";
            self.faults.push(Fault::warning(path, Place::START, message).hint(hint));
        }
        self.withhold(|_, entry| paths.iter().any(|path| path == entry.path()));
    }

    /// The lessons that have been taken out.
    #[doc(hidden)]
    pub fn drafts(&self) -> &[Entry] {
        &self.drafts
    }

    /// Returns how many lessons it took out.
    fn withhold(&mut self, is_withheld: impl Fn(&Self, &Entry) -> bool) -> usize {
        let entries = std::mem::take(&mut self.entries).into_iter();
        let withheld: Vec<Entry>;
        (withheld, self.entries) = entries.partition(|entry| is_withheld(self, entry));
        let count = withheld.len();
        if count > 0 {
            self.drafts.extend(withheld);
            self.targets = targets::index(&self.entries, &self.assets, &self.extras);
            self.labels = OnceLock::new();
        }
        count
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

    fn linked_pages<'a>(&'a self, entry: &'a Entry) -> impl Iterator<Item = &'a str> {
        let page = move |link: &'a Link| match self.resolve(entry, &link.url, link.is_embedded) {
            Target::Page(page, _) => Some(page),
            _ => None,
        };
        self.lesson(entry).links.iter().filter_map(page)
    }

    fn linked_files(&self, entry: &Entry) -> impl Iterator<Item = PathBuf> {
        let file = move |link: &Link| match self.resolve(entry, &link.url, link.is_embedded) {
            Target::Asset(file, _) => Some(file.path.clone()),
            _ => None,
        };
        self.lesson(entry).links.iter().filter_map(file)
    }
}
