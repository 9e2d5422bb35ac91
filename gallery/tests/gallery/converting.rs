//! Markdown to notebook and back.

use std::fs;

use nini_gallery::convert;
use serde_json::{Value, json};

use crate::fixture::*;

#[track_caller]
fn converted(site: &Fixture, from: &str, to: &str) -> String {
    assert_eq!(convert(&site.path(from), &site.path(to)).unwrap(), []);
    site.read(to)
}

fn cells(notebook: &str) -> Vec<(String, String)> {
    let notebook: Value = serde_json::from_str(notebook).unwrap();
    let source = |cell: &Value| {
        cell["source"].as_array().unwrap().iter().map(|line| line.as_str().unwrap()).collect()
    };
    notebook["cells"]
        .as_array()
        .unwrap()
        .iter()
        .map(|cell| (cell["cell_type"].as_str().unwrap().to_owned(), source(cell)))
        .collect()
}

#[test]
fn tidy_markdown_comes_back_byte_for_byte() {
    let text = "---\ntitle: Hi # there\nauthor: [a, b]\n---\n\n# Hi\n\n![a](cat.png) and  \n`code`\n\n```python\nx\n```\n\n```nini\n//| error: true\n\n  drw\n```\n\n````nini name=\"a b\" tags=[\"exercise\"]\n// ```\n````\n\nEnd\n";
    let site = course(&[("a.md", text), ("cat.png", "cat")]);
    let notebook = converted(&site, "a.md", "b.ipynb");
    assert_eq!(
        cells(&notebook).iter().map(|(kind, _)| kind).collect::<Vec<_>>(),
        ["raw", "markdown", "code", "code", "markdown"]
    );
    assert_has(&notebook, &["\"raises-exception\"", "\"name\": \"nini\""]);
    assert_eq!(converted(&site, "b.ipynb", "c.md"), text);
    assert_has(&converted(&site, "b.ipynb", "c.qmd"), &["```{nini}\n//| error"]);
}

#[test]
fn a_notebook_comes_back_with_its_cells_tags_and_images() {
    let site = course(&[("a.ipynb", &fs::read_to_string(case("notebook.ipynb")).unwrap())]);
    let markdown = converted(&site, "a.ipynb", "out/b c.md");
    assert_has(&markdown, &["![pic](b%20c_files/image.png)"]);
    assert_eq!(
        fs::read(site.path("out/b c_files/image.png")).unwrap(),
        fs::read(case("nbconvert_files/image.png")).unwrap()
    );
    let notebook = converted(&site, "out/b c.md", "out/c.ipynb");
    // Left bare, the two variables would be a formula in JupyterLab.
    assert_eq!(
        cells(&notebook),
        cells(&site.read("a.ipynb").replace("$width and $", r"\\\\$width and \\\\$"))
    );
    assert_has(&notebook, &["iVBORw0KGgo", "\"hint\"", "\"my box\"", "\"hide-input\""]);
    assert_eq!(converted(&site, "out/c.ipynb", "out/b c.md"), markdown);
}

#[test]
fn myst_converts_to_the_notebook_that_it_came_from() {
    let site = course(&[("a.md", &fs::read_to_string(case("jupytext-myst.md")).unwrap())]);
    assert_eq!(
        cells(&converted(&site, "a.md", "a.ipynb")),
        cells(&fs::read_to_string(case("notebook.ipynb")).unwrap())
    );
}

#[test]
fn images_of_one_name_stay_apart_and_overwrite_nothing() {
    let cell = |data| json!({"cell_type": "markdown", "source": "<img src=\"attachment:../image.png\">", "attachments": {"../image.png": {"image/png": data}}});
    let site = course(&[
        ("a.ipynb", &notebook(json!([cell("b25l"), cell("dHdv")]))),
        ("a_files/image.png", "mine"),
    ]);
    let markdown = converted(&site, "a.ipynb", "a.md");
    assert_eq!(
        between(&markdown, "src=\"", "\"").iter().map(|name| site.read(name)).collect::<Vec<_>>(),
        ["one", "two"]
    );
    assert_eq!(site.read("a_files/image.png"), "mine");
}

#[test]
fn a_notebook_for_another_folder_takes_its_images_along() {
    let site = course(&[("a.md", "![cat.png](cat.png \"A cat\")"), ("cat.png", "cat")]);
    assert_has(
        &converted(&site, "a.md", "far/a.ipynb"),
        &["![cat.png](attachment:cat.png \\\"A cat", "Y2F0"],
    );
}

#[test]
fn a_broken_lesson_or_a_wrong_name_writes_nothing() {
    let site = course(&[("a.ipynb", "{"), ("a.md", "mine")]);
    assert!(convert(&site.path("a.ipynb"), &site.path("a.md")).unwrap()[0].is_error());
    for output in ["a.md", "b.qmd", "b.txt"] {
        assert_has(
            &convert(&site.path("a.md"), &site.path(output)).unwrap_err().to_string(),
            &[".ipynb"],
        );
    }
    assert_eq!((site.read("a.md"), site.files("").len()), ("mine".to_owned(), 2));
}

#[test]
fn a_second_language_survives_in_a_notebook_and_its_solutions_stay_hidden() {
    let other = nini_engine::languages::all()[1].info().name;
    let exercise = format!("```{other}\n//| exercise: Try\n//| eval: false\nanswer\n```\n");
    let text = format!("{DOT}\n{exercise}");
    let site = course(&[("_a.md", &text)]);
    converted(&site, "_a.md", "a.ipynb");
    assert_eq!(converted(&site, "a.ipynb", "_b.md"), text);
    assert_eq!(site.faults(), [""; 0]);
    assert_has(&site.article("a.html"), &["class=\"exercise\"", "answer"]);
    assert_lacks(&site.page("a.ipynb"), &["answer"]);
}
