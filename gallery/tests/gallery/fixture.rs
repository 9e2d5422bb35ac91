//! A course in a temporary folder, so that a test is a few lines long.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use nini_engine::Fonts;
use nini_gallery::{Build, Built, Error, Fault, Runner};
use serde_json::{Value, json};
use tempfile::TempDir;

pub(crate) const DOT: &str = "```nini\npaper size 40 30\npaint circle [0,0] 9\n```\n";

pub(crate) fn runner() -> Runner<'static> {
    static FONTS: Fonts = Fonts::bundled();
    Runner { fonts: &FONTS, seconds: 60.0, strict: false }
}

pub(crate) fn case(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases/lessons").join(name)
}

/// The text of a Nini notebook with these cells.
pub(crate) fn notebook(cells: Value) -> String {
    json!({"cells": cells, "metadata": {"kernelspec": {"name": "nini"}}, "nbformat": 4, "nbformat_minor": 5}).to_string()
}

pub(crate) struct Fixture(TempDir);

pub(crate) fn course(files: &[(&str, &str)]) -> Fixture {
    let fixture = Fixture(TempDir::new().unwrap());
    for (name, text) in files {
        fixture.write(name, text);
    }
    fixture
}

/// A course that has been built with no fault at all.
#[track_caller]
pub(crate) fn built(files: &[(&str, &str)]) -> Fixture {
    let fixture = course(files);
    assert_eq!(fixture.faults(), [""; 0]);
    fixture
}

impl Fixture {
    /// A path in the course. There is room for files beside the course too, under `..`.
    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join("my-course").join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    #[track_caller]
    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn build_into(&self, output: &str) -> Result<Built, Error> {
        Build {
            course: &self.path(""),
            output: Some(&self.path(output)),
            runner: runner(),
            progress: &|_, _| {},
        }
        .run()
    }

    #[track_caller]
    pub(crate) fn build(&self) -> Built {
        self.build_into("_site").unwrap()
    }

    /// Builds, and gives each fault's text.
    #[track_caller]
    pub(crate) fn faults(&self) -> Vec<String> {
        self.build().faults.iter().map(|fault| self.shown(fault)).collect()
    }

    pub(crate) fn shown(&self, fault: &Fault) -> String {
        fault.render(false).replace(&*self.path("").to_string_lossy(), "")
    }

    #[track_caller]
    pub(crate) fn page(&self, name: &str) -> String {
        self.read(&format!("_site/{name}"))
    }

    /// The lesson's own part of a page.
    #[track_caller]
    pub(crate) fn article(&self, name: &str) -> String {
        between(&self.page(name), "<article>", "</article>")[0].to_owned()
    }

    /// Every file under `folder`.
    pub(crate) fn files(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let (mut files, mut pending) = (BTreeMap::new(), vec![self.path(folder)]);
        while let Some(path) = pending.pop() {
            match fs::read_dir(&path) {
                Ok(listing) => pending.extend(listing.map(|item| item.unwrap().path())),
                Err(_) => {
                    let name = path
                        .strip_prefix(self.path(folder))
                        .unwrap()
                        .to_string_lossy()
                        .into_owned();
                    files.insert(name, fs::read(&path).unwrap());
                }
            }
        }
        files
    }
}

/// Each stretch of `text` from a `start` to the next `end`.
pub(crate) fn between<'a>(text: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    text.split(start).skip(1).filter_map(|rest| Some(rest.split_once(end)?.0)).collect()
}

/// What a reader sees of some HTML, still escaped.
pub(crate) fn without_tags(html: &str) -> String {
    between(&format!(">{html}<"), ">", "<").concat()
}

#[track_caller]
pub(crate) fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

#[track_caller]
pub(crate) fn assert_lacks(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(!text.contains(part), "{part:?} is in:\n{text}");
    }
}

/// There are just these faults: each starts with the first of its pair, and holds the second.
#[track_caller]
pub(crate) fn assert_faults(faults: &[String], expected: &[(&str, &str)]) {
    let matches = |(fault, (start, part)): (&String, &(&str, &str))| {
        fault.starts_with(start) && fault.contains(part)
    };
    assert!(
        faults.len() == expected.len() && faults.iter().zip(expected).all(matches),
        "{}",
        faults.concat()
    );
}
