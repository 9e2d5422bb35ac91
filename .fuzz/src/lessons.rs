//! One lesson on its own: read, converted, and made into a pupil's notebook.

use std::path::Path;
use std::sync::LazyLock;

use nini_gallery::{Course, Lesson, markdown_to_notebook};
use nini_lessons::convert::{self, Target};

use crate::courses::Folder;

pub(crate) fn markdown(text: &str) {
    read("a.md", text);
    read("a.ipynb", &markdown_to_notebook(text, &|_| None));
}

pub(crate) fn notebook(text: &str) {
    if read("a.ipynb", text).faults.iter().all(|fault| !fault.is_error()) {
        let folder = Folder::holding(&[("a.ipynb", text.as_bytes())]);
        // An attachment's name may be one that no file can have.
        let _ = convert::convert(&folder.path("a.ipynb"), &folder.path("a.md"));
    }
}

fn read(name: &str, text: &str) -> Lesson {
    let folder = Path::new("no-such-folder");
    let lesson = Lesson::parse(&folder.join(name), text);
    for fault in &lesson.faults {
        assert!(fault.render(false).contains(name));
    }
    download(&lesson);
    lesson
}

pub(crate) fn download(lesson: &Lesson) {
    static PLAIN: LazyLock<Course> = LazyLock::new(|| Folder::holding(&[]).course());
    // A build stops at an error.
    if lesson.faults.iter().all(|fault| !fault.is_error()) {
        let config = &PLAIN.config;
        let text = convert::download(lesson, "a.html", config, &|_| None, &|_| Target::default());
        assert!(text.starts_with("{\n \"cells\""));
    }
}
