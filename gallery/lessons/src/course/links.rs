//! What a lesson's links and images lead to.

use std::collections::HashMap;

use nini_engine::Severity;
use percent_encoding::percent_decode_str;

use super::Course;
use super::discover::{CourseFile, is_private};
use super::entry::Entry;
use super::targets::Known;
use crate::fault::{Fault, did_you_mean, quote};
use crate::lesson::format::Format;
use crate::lesson::html::SAFE_SCHEMES;
use crate::lesson::library::Library;
use crate::lesson::notebook::{ATTACHMENT, Attachment};
use crate::lesson::{Lesson, Link};
use crate::{names, paths};

/// Where an address leads.
pub enum Target<'a> {
    /// Not into the course: it stays as it was written.
    Outside,
    /// An image on another host, which a page must not fetch.
    Remote,
    /// A page, by its path from the top of the site, and an anchor in it.
    Page(&'a str, Option<String>),
    /// A file that is copied, and the `#…` that followed it.
    Asset(&'a CourseFile, &'a str),
    /// An image kept inside the notebook.
    Attachment(&'a Attachment),
    /// Nowhere.
    Broken(Broken<'a>),
}

/// Why an address leads nowhere.
pub struct Broken<'a> {
    message: String,
    hint: Option<String>,
    /// The page, when only the anchor is wrong.
    pub page: Option<&'a str>,
}

fn broken<'a>(message: String, hint: &str) -> Target<'a> {
    Target::Broken(Broken { message, hint: Some(hint.to_owned()), page: None })
}

impl Course {
    /// A fault for each link or image in a lesson that leads nowhere, at `severity`.
    pub fn link_faults(&self, entry: &Entry, severity: Severity) -> Vec<Fault> {
        let fault = |link: &Link| match self.resolve(entry, &link.url, link.is_embedded) {
            Target::Broken(Broken { message, hint, .. }) => Some(hint.into_iter().fold(
                Fault::new(severity, &link.spot.file, link.spot.place, message),
                Fault::hint,
            )),
            Target::Remote => {
                let message = format!(
                    "{} is on another site, so the page links to it and does not show it.",
                    quote(&link.url)
                );
                Some(
                    link.spot
                        .warning(message)
                        .hint("Save a copy beside the lesson, and name that."),
                )
            }
            _ => None,
        };
        self.lesson(entry).links.iter().filter_map(fault).collect()
    }

    /// Where `url`, written in the lesson `from`, leads. A browser fetches what `is_embedded` unasked.
    #[doc(hidden)]
    pub fn resolve<'a>(&'a self, from: &'a Entry, url: &'a str, is_embedded: bool) -> Target<'a> {
        let url = url.trim();
        if let Some(name) = url.strip_prefix(ATTACHMENT) {
            let message = format!("There is no attached image called {}.", quote(name));
            let missing =
                || broken(message, "Save the image beside the lesson, and name that file.");
            return self
                .lesson(from)
                .attachments
                .get(name)
                .map_or_else(missing, Target::Attachment);
        }
        if let Some(target) = self.resolve_scheme(url, is_embedded) {
            return target;
        }
        let (path, fragment) = url.split_at(url.find('#').unwrap_or(url.len()));
        if path.is_empty() && !is_embedded {
            return match self.anchor(&from.page, self.lesson(from), fragment) {
                broken @ Target::Broken(_) => self.labelled(&fragment[1..]).unwrap_or(broken),
                target => target,
            };
        }
        // A `?` or a `#` may be part of the file's name.
        let bare = path.split('?').next().unwrap_or_default();
        let find = |(path, fragment)| Some((self.find_known(from, path)?, fragment));
        match [(path, fragment), (url, ""), (bare, fragment)].into_iter().find_map(find) {
            Some((Known::Asset(index), fragment)) => Target::Asset(&self.assets[*index], fragment),
            Some((Known::Lesson(index), fragment)) if !is_embedded => self.anchor(
                &self.entries[*index].page,
                self.lesson(&self.entries[*index]),
                fragment,
            ),
            Some((Known::Page(page), fragment)) if !is_embedded => {
                Target::Page(page, fragment.get(1..).map(decode))
            }
            _ => {
                let may_be_label = !is_embedded && !url.contains(['.', '/']);
                let labelled = may_be_label.then(|| self.labelled(url)).flatten();
                labelled.unwrap_or_else(|| self.missing(from, &decode(bare), fragment))
            }
        }
    }

    /// The words for a link that has none: the heading or the title of what it leads to.
    #[doc(hidden)]
    pub fn link_words(&self, from: &Entry, url: &str) -> Option<String> {
        let Target::Page(page, anchor) = self.resolve(from, url, false) else {
            return Some(decode(url.trim_start_matches('#')));
        };
        let Known::Lesson(index) = self.targets.get(&names::fold(page))? else { return None };
        let lesson = self.lesson(&self.entries[*index]);
        Some(anchor.map_or_else(|| lesson.title.clone(), |anchor| lesson.words_at(anchor)))
    }

    /// MyST's and Quarto's labels are known in every lesson of a course.
    fn labelled(&self, label: &str) -> Option<Target<'_>> {
        let gather = || {
            let mut labels = HashMap::new();
            for (index, entry) in self.entries.iter().enumerate().rev() {
                labels.extend(self.lesson(entry).labels.iter().map(|label| (label.clone(), index)));
            }
            labels
        };
        let (label, index) = self.labels.get_or_init(gather).get_key_value(&decode(label))?;
        Some(Target::Page(&self.entries[*index].page, Some(label.clone())))
    }

    fn resolve_scheme<'a>(&self, url: &str, is_embedded: bool) -> Option<Target<'a>> {
        let is_scheme = |scheme: &&str| {
            scheme.starts_with(|character: char| character.is_ascii_alphabetic())
                && scheme
                    .chars()
                    .all(|character| character.is_ascii_alphanumeric() || "+-".contains(character))
        };
        let scheme = if url.starts_with("//") {
            "https"
        } else {
            url.split(':').next().filter(|_| url.contains(':')).filter(is_scheme)?
        };
        let scheme = scheme.to_ascii_lowercase();
        Some(match scheme.as_str() {
            _ if scheme == "file" || scheme.len() == 1 => broken(
                format!("{} is on this computer only, so pupils cannot reach it.", quote(url)),
                "Copy the file into the course, and write its path from the lesson.",
            ),
            _ if self.config.raw_html => Target::Outside,
            "data" if is_embedded && url[scheme.len()..].starts_with(":image/") => Target::Outside,
            safe if SAFE_SCHEMES.contains(&safe) && is_embedded => Target::Remote,
            safe if SAFE_SCHEMES.contains(&safe) => Target::Outside,
            _ => broken(
                format!(
                    "The address {} was removed, because one that starts with `{scheme}:` is not safe.",
                    quote(url)
                ),
                "If you trust it, put `raw-html = true` in course.toml.",
            ),
        })
    }

    fn find_known(&self, from: &Entry, written: &str) -> Option<&Known> {
        [decode(written), written.to_owned()].iter().find_map(|path| {
            let name = from_top(from, path)?;
            let folded = names::fold(&name);
            [name, names::join(&folded, "index.html"), folded]
                .iter()
                .find_map(|name| self.targets.get(name))
        })
    }

    fn anchor<'a>(&self, page: &'a str, lesson: &Lesson, fragment: &str) -> Target<'a> {
        let wanted = decode(fragment.get(1..).unwrap_or_default());
        // Jupyter's anchors keep a heading's capitals and punctuation.
        match [&wanted, &names::slug(&wanted)]
            .into_iter()
            .find(|anchor| lesson.anchors.binary_search(anchor).is_ok())
        {
            Some(anchor) => Target::Page(page, Some(anchor.clone())),
            None if wanted.is_empty() || wanted == "top" => Target::Page(page, None),
            None => Target::Broken(Broken {
                message: format!(
                    "This link is broken: the lesson {} has no heading or label {}.",
                    quote(&lesson.title),
                    quote(&format!("#{wanted}"))
                ),
                hint: did_you_mean(&wanted, lesson.anchors.iter().map(String::as_str)),
                page: Some(page),
            }),
        }
    }

    fn missing<'a>(&'a self, from: &'a Entry, path: &str, fragment: &str) -> Target<'a> {
        if self.is_lone_file
            && let Some(target) = self.on_disk(from, path, fragment)
        {
            return target;
        }
        let message = format!("This link is broken: the course has no file {}.", quote(path));
        let Some(name) = from_top(from, path) else {
            return broken(message, "It lies outside the course's folder. Copy it in.");
        };
        let stems = [name.as_str(), names::stem(&name)].map(names::fold);
        if self.drafts.iter().any(|draft| stems.contains(&names::fold(names::stem(draft.name())))) {
            let message =
                format!("This link is broken: {} is a draft, so it is not published.", quote(path));
            return broken(
                message,
                "Take away the link, or take `draft: true` out of that lesson.",
            );
        }
        if name.split('/').any(is_private) {
            return broken(message, "Names that start with `.` or `_` are not published.");
        }
        let known = self
            .entries
            .iter()
            .map(Entry::name)
            .chain(self.assets.iter().map(|asset| asset.name.as_str()));
        let (folder, file) = names::split_folder(&name);
        let known = known.take(2000).map(names::split_folder);
        let beside = known.clone().filter(|(other, _)| *other == folder);
        let moved = known.clone().find(|(_, other)| *other == file).map(|(folder, _)| {
            format!("It may have moved: the course has {}.", quote(&names::join(folder, file)))
        });
        let otherwise = "If it was renamed, write its new name. If it is gone, take away the link.";
        let hint = did_you_mean(file, beside.map(|(_, file)| file)).or(moved);
        broken(message, hint.as_deref().unwrap_or(otherwise))
    }

    /// A lone lesson's neighbours have not been listed.
    fn on_disk<'a>(&self, from: &'a Entry, path: &str, fragment: &str) -> Option<Target<'a>> {
        let folder = std::path::absolute(from.path()).ok()?.parent()?.to_owned();
        let tops = folder.ancestors().take(if path.starts_with('/') { usize::MAX } else { 1 });
        let file =
            tops.map(|top| top.join(path.trim_start_matches('/'))).find(|file| file.exists())?;
        Some(match Format::of(&file).filter(|_| !fragment.is_empty() && file.is_file()) {
            Some(_) => self.anchor(
                &from.page,
                &Lesson::read(&file, None, &Library::beside(&file)),
                fragment,
            ),
            None => Target::Outside,
        })
    }
}

/// The path from the top of the course of what `from` calls `path`, unless it climbs out.
fn from_top(from: &Entry, path: &str) -> Option<String> {
    paths::from_top(names::split_folder(from.name()).0, path)
}

fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}
