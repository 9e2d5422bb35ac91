//! A site can be copied to a Windows computer, or its author is told why not.

use crate::fixture::{DOT, assert_faults, assert_has, built, course};

#[test]
fn no_picture_gets_a_name_that_windows_refuses() {
    let labelled = DOT.replace("paper", "#| label: con\npaper");
    let site = built(&[("Wait....md", DOT), ("Space .md", DOT), ("pros.md", &labelled)]);
    let pictures = site.files("_site/_pictures");
    for part in pictures.keys().flat_map(|name| name.split(['/', '\\'])) {
        assert!(!part.ends_with(['.', ' ']) && !part.starts_with("con."), "{part}");
    }
    for (page, folder) in
        [("Wait....html", "wait-"), ("Space .html", "space-"), ("pros.html", "pros")]
    {
        let is_its_own = |name: &&String| name.starts_with(folder) && name.ends_with(".svg");
        let picture = pictures.keys().find(is_its_own).unwrap().replace('\\', "/");
        assert_has(&site.article(page), &[&format!("_pictures/{picture}")]);
    }
}

#[cfg(unix)]
#[test]
fn each_name_that_windows_refuses_gets_one_warning_and_keeps_its_address() {
    let site = course(&[
        ("1: Shapes/a.md", DOT),
        ("1: Shapes/b.md", DOT),
        ("AUX.txt", "An asset."),
        ("console.md", DOT),
        ("Why?.md", DOT),
    ]);
    let expected =
        [("1: Shapes/a.md", "`1: Shapes`"), ("Why?.md", "`Why?.md`"), ("AUX.txt", "`AUX.txt`")];
    assert_faults(&site.faults(), &expected);
    assert_has(&site.article("Why?.html"), &["_pictures/Why%3F/"]);
}
