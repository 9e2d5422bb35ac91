//! The other files that come along with lessons.

use crate::fixture::*;

#[test]
fn another_tools_order_is_told_of_with_the_line_that_gives_it() {
    for (name, list) in [
        ("SUMMARY.md", "- [Z](z.md)\n  - [B](u/b%20c.md)\n- [A](./a.md)"),
        ("_toc.yml", "root: index\nchapters:\n- file: z\n- file: u/b c\n- file: a"),
        (
            "_quarto.yml",
            "book:\n  chapters:\n    - z.md\n    - part: \"a\"\n      chapters:\n      - u/b c.md\n    - a.md # last",
        ),
        ("mkdocs.yml", "nav:\n  - 'Z: z': z.md\n  - U:\n    - 'u/b c.md'\n  - A: a.md"),
    ] {
        let site =
            course(&[("index.md", ""), ("a.md", ""), ("u/b c.md", ""), ("z.md", ""), (name, list)]);
        let order = r#"order = ["z.md", "u", "u/b c.md", "a.md"]"#;
        assert_faults(&site.faults(), &[(name, order)]);
        site.write("course.toml", order);
        assert_eq!(site.faults(), [""; 0]);
    }
    built(&[("a.md", ""), ("b.md", ""), ("_toc.yml", "chapters:\n- file: a\n- file: b")]);
}

#[test]
fn another_tools_list_of_drafts_is_told_of() {
    let site = course(&[("a.md", ""), ("b.md", ""), ("_quarto.yml", "website:\n  drafts: [b.md]")]);
    assert_faults(&site.faults(), &[("_quarto.yml:2:1: warning", "exclude = [")]);
    site.write("course.toml", "exclude = ['b.md']");
    assert_eq!(site.faults(), [""; 0]);
}

#[test]
fn a_misnamed_lesson_is_told_of_and_not_copied() {
    for name in ["b.md.txt", "b.ipynb.json", "a.md.bak", "b.Rmd", "b.mdx", "_index.md"] {
        let site = course(&[("a.md", ""), (name, "SECRET")]);
        assert_faults(&site.faults(), &[(name, "left out")]);
        site.assert_site_lacks("SECRET");
    }
}

#[test]
fn a_second_version_of_a_lesson_is_told_of() {
    for name in
        ["a.sync-conflict-20260302-101010-ABC.md", "a-LAPTOP-9F2.md", "a (1).md", "a - Copy.md"]
    {
        assert_faults(&course(&[("a.md", ""), (name, "")]).faults(), &[(name, "second version")]);
    }
    built(&[
        ("a.md", ""),
        ("a-2.md", ""),
        ("b (1).md", ""),
        ("my-desktop-picture.md", ""),
        ("notes.txt", ""),
    ]);
}

#[test]
fn settings_under_a_name_in_capitals_are_read_or_told_of() {
    let site = course(&[("a.md", ""), ("Course.TOML", "title = 'Art club'")]);
    // Windows and macOS do not tell the names apart.
    if site.path("course.toml").exists() {
        site.build();
        assert_has(&site.page("a.html"), &["Art club"]);
    } else {
        assert_faults(&site.faults(), &[("Course.TOML:1:1: warning", "Rename it")]);
    }
}

#[test]
fn an_order_in_front_matter_is_told_of_once_if_it_differs() {
    for key in ["weight", "sidebar_position", "nav_order", "order"] {
        let at = |number: u32| format!("---\n{key}: {number}\n---\n");
        let site =
            built(&[("a.md", &at(2)), ("b.md", &at(10)), ("c.md", ""), ("index.md", &at(5))]);
        for (name, number) in [("u/index.md", 1), ("u/x.md", 2), ("u/y.md", 1)] {
            site.write(name, at(number));
        }
        let order = r#"order = ["u", "a.md", "b.md", "c.md", "u/y.md", "u/x.md"]"#;
        assert_faults(&site.faults(), &[("u/index.md:2:1: warning", order)]);
        site.write("course.toml", order);
        assert_eq!(site.faults(), [""; 0]);
    }
}
