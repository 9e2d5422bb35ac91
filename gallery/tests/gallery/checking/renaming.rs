//! Snapshots follow a lesson that is renamed or moved.

use std::fs;

use super::{blessed, circle, labelled};
use crate::fixture::*;

fn rename(fixture: &Fixture, from: &str, to: &str) {
    fixture.write(to, fixture.read(from));
    fs::remove_file(fixture.path(from)).unwrap();
}

#[test]
fn a_check_finds_them_and_a_bless_moves_them() {
    for asked in ["", "unit", "unit/star.md"] {
        let fixture = blessed(&[("a.md", &circle(1)), ("sun.md", &labelled("sun", &circle(2)))]);
        rename(&fixture, "sun.md", "unit/star.md");
        let before = fixture.files("_snapshots");
        assert_faults(&fixture.check(asked), &[]);
        assert_eq!(fixture.files("_snapshots"), before);
        assert_has(&fixture.bless(asked), &["1 renamed lesson", "0 new, 0 changed, 0 removed."]);
        assert_eq!(fixture.snapshot_names()[2..], ["unit/star/sun.png", "unit/star/sun.toml"]);
    }
}

#[test]
fn a_change_made_with_the_renaming_is_still_caught() {
    let fixture = blessed(&[("1-sun.md", &circle(1)), ("b.md", &(circle(2) + &circle(3)))]);
    fs::remove_file(fixture.path("1-sun.md")).unwrap();
    fs::remove_file(fixture.path("b.md")).unwrap();
    fixture.write("2-sun.md", circle(5));
    fixture.write("c.md", circle(2) + &circle(4));
    assert_faults(&fixture.check(""), &[("2-sun.md:1:1", "changed"), ("c.md:5:1", "changed")]);
}

#[test]
fn a_run_of_lessons_can_be_renumbered() {
    let dot = |radius| labelled("dot", &circle(radius));
    let fixture = blessed(&[("1.md", &dot(1)), ("2.md", &dot(2))]);
    rename(&fixture, "2.md", "3.md");
    rename(&fixture, "1.md", "2.md");
    fixture.write("1.md", circle(9));
    assert_faults(&fixture.check(""), &[("1.md:1:1", "no snapshot")]);
    assert_has(&fixture.bless(""), &["1 new, 0 changed, 0 removed."]);
    rename(&fixture, "2.md", "1.md");
    rename(&fixture, "3.md", "2.md");
    assert_has(&fixture.bless(""), &["0 new, 0 changed, 1 removed."]);
    assert_eq!(fixture.snapshot_names(), ["1/dot.png", "1/dot.toml", "2/dot.png", "2/dot.toml"]);
}

#[test]
fn a_copy_does_not_take_the_originals() {
    let fixture = blessed(&[("b.md", &circle(1))]);
    fixture.write("a.md", circle(1));
    assert_faults(&fixture.check(""), &[("a.md:1:1", "no snapshot")]);
}

#[test]
fn a_draft_is_checked_only_when_it_is_named_and_keeps_its_snapshots() {
    let fixture = blessed(&[("a.md", &circle(1)), ("b.md", &circle(2))]);
    let before = fixture.files("_snapshots");
    fixture.write("b.md", format!("---\ndraft: true\n---\n{}", circle(3)));
    fixture.bless("");
    assert_eq!(fixture.files("_snapshots"), before);
    assert_faults(&fixture.check("b.md"), &[("b.md:4:1", "changed")]);
}

#[test]
fn two_lessons_can_swap_names() {
    for label in [str::to_owned, |block: &str| labelled("dot", block)] {
        let (one, two) = (label(&circle(1)), label(&circle(2)));
        let fixture = blessed(&[("1.md", &one), ("2.md", &two)]);
        fixture.write("1.md", &two);
        fixture.write("2.md", &one);
        assert_faults(&fixture.check(""), &[]);
        assert_has(&fixture.bless(""), &["2 renamed lessons", "0 new, 0 changed, 0 removed."]);
        assert_faults(&fixture.check("1.md"), &[]);
        assert_eq!(fixture.snapshot_names().len(), 4);
    }
}

#[test]
fn a_renamed_draft_takes_its_snapshots_along() {
    let fixture = blessed(&[("a.md", &circle(1)), ("b.md", &labelled("dot", &circle(2)))]);
    let before = fixture.files("_snapshots/b");
    fixture.write("b.md", format!("---\ndraft: true\n---\n{}", labelled("dot", &circle(2))));
    rename(&fixture, "b.md", "c.md");
    assert_faults(&fixture.check(""), &[]);
    // Even if another lesson takes its old name.
    fixture.write("b.md", labelled("dot", &circle(3)));
    assert_has(&fixture.bless(""), &["1 new, 0 changed, 0 removed."]);
    assert_eq!(fixture.files("_snapshots/c"), before);
    rename(&fixture, "c.md", "unit/d.md");
    fixture.bless("");
    assert_eq!(fixture.files("_snapshots/unit/d"), before);
    assert_faults(&fixture.check("unit/d.md"), &[]);
}
