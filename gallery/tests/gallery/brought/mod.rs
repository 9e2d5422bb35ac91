//! Lessons that were written for other tools.

mod answers;
mod boxes;
mod cases;
mod courses;
mod hiding;
mod includes;
mod marks;
mod notebooks;
mod slips;

use serde_json::{Value, json};

use crate::fixture::*;

/// The page's own part for a lesson that has no fault, on one line.
#[track_caller]
fn html(markdown: &str) -> String {
    built(&[("a.md", markdown), ("cat.png", "cat")]).article("a.html").replace('\n', "")
}

fn faults(markdown: &str) -> Vec<String> {
    course(&[("a.md", markdown), ("cat.png", "cat")]).faults()
}

/// A notebook of these cells. Those that start with `paper` or `paint` are code.
fn cells(sources: &[&str]) -> String {
    let cell = |source: &&str| {
        let is_code = source.starts_with("paper") || source.starts_with("paint");
        json!({"cell_type": if is_code { "code" } else { "markdown" }, "source": source})
    };
    notebook(sources.iter().map(cell).collect())
}

/// `text` as the first item of a list, inside a quote.
fn nested(text: &str) -> String {
    format!("> 1. Step\n>\n>    {}\n", text.replace('\n', "\n>    "))
}

impl Fixture {
    /// The text of each cell of a downloaded notebook.
    fn downloaded(&self, name: &str) -> Vec<String> {
        let notebook: Value = serde_json::from_str(&self.page(name)).unwrap();
        let lines = |cell: &Value| cell["source"].as_array().unwrap().clone();
        let text = |cell| lines(cell).iter().map(|line| line.as_str().unwrap()).collect();
        notebook["cells"].as_array().unwrap().iter().map(text).collect()
    }

    #[track_caller]
    fn assert_site_lacks(&self, word: &str) {
        for (name, bytes) in self.files("_site") {
            let text = String::from_utf8_lossy(&bytes);
            assert!(!name.contains(word) && !text.contains(word), "{word} is in {name}:\n{text}");
        }
    }
}
