//! What is read only as a file in a course's folder.

use std::fs;
use std::path::PathBuf;

use nini_engine::{Fonts, Severity};
use nini_gallery::{Check, Course, Runner};
use tempfile::TempDir;

use crate::lessons;

macro_rules! sample {
    ($name:literal) => {
        include_bytes!(concat!("../../tests/cases/snapshots/version-1/", $name))
    };
}

const PART: &[u8] = b"(part)=\n## Part\n\n![](dot.png)\n\n```nini\npaint circle [0,0] 9\n```\n";

/// A temporary one.
pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn holding(files: &[(&str, &[u8])]) -> Self {
        let folder = Self(TempDir::new().expect("there should be a place for temporary files"));
        for (name, bytes) in files {
            folder.write(name, bytes);
        }
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn course(&self) -> Course {
        Course::open(self.0.path()).expect("the folder should be readable")
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        let path = self.path(name);
        let made = path.parent().map_or(Ok(()), fs::create_dir_all);
        made.and_then(|()| fs::write(path, bytes)).expect("the folder should be writable");
    }

    fn check(&self, bless: bool) {
        static FONTS: Fonts = Fonts::bundled();
        let runner = Runner { fonts: &FONTS, seconds: 10.0, strict: false };
        let path = self.0.path();
        let check = Check { path, runner, bless, deny_warnings: false, progress: &|_, _| {} };
        check.run().expect("a bad snapshot should be a fault").json();
    }
}

/// A lesson among files that it can include and link to. Its length picks the course's kind.
pub(crate) fn dialects(bytes: &[u8]) {
    let mark: (&str, &[u8]) = match bytes.len() % 3 {
        0 => ("myst.yml", b""),
        1 => ("course.toml", b"raw-html = true"),
        _ => ("course.toml", b""),
    };
    let files = [mark, ("a.qmd", bytes), ("b.md", PART), ("_part.md", PART), ("dot.png", b"")];
    let folder = Folder::holding(&files);
    let mut course = folder.course();
    course.leave_out_drafts();
    course.leave_out_hidden_lessons();
    course.leave_out_hidden_files();
    course.check_order();
    for entry in course.entries() {
        let links = course.link_faults(entry, Severity::Warning);
        for fault in course.lesson(entry).faults.iter().chain(&links) {
            assert!(fault.report.line > 0 && !fault.render(false).is_empty());
        }
        lessons::download(course.lesson(entry));
    }
}

/// As `course.toml`, and as the files in which other tools keep a course's order.
pub(crate) fn settings(bytes: &[u8]) {
    let names = ["course.toml", "SUMMARY.md", "_quarto.yml"];
    let files = [&names.map(|name| (name, bytes))[..], &[("a.md", PART), ("b.md", PART)]].concat();
    for fault in Folder::holding(&files).course().faults() {
        assert!(fault.report.line > 0 && !fault.render(false).is_empty());
    }
}

/// As a snapshot's picture if it starts like one, and otherwise as its record.
pub(crate) fn snapshot(bytes: &[u8]) {
    let lesson = String::from_utf8_lossy(sample!("sample.md"));
    let first_block = lesson.split_inclusive("```\n").next().unwrap_or_default();
    let folder = Folder::holding(&[
        ("a.md", first_block.as_bytes()),
        ("_snapshots/a/every-shape.toml", sample!("_snapshots/sample/every-shape.toml")),
        ("_snapshots/a/every-shape.png", sample!("_snapshots/sample/every-shape.png")),
    ]);
    let extension = if bytes.starts_with(b"\x89PNG") { "png" } else { "toml" };
    folder.write(&format!("_snapshots/a/every-shape.{extension}"), bytes);
    folder.check(false);
    folder.check(true);
}
