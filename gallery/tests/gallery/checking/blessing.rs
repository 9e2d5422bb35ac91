//! What `--bless` writes, removes and leaves alone.

use std::fs;

use super::{blessed, circle, labelled, sheet};
use crate::fixture::{assert_faults, assert_has, course};

#[test]
fn git_sees_only_the_block_that_changed() {
    let fixture = blessed(&[("a.md", &[circle(1), circle(2), circle(3)].concat())]);
    let before = fixture.files("_snapshots");
    let commented = sheet("// Big\npaint circle [0,0] 3");
    fixture.write("a.md", [commented, circle(9), circle(1)].concat());
    assert_has(&fixture.bless(""), &["Snapshots: 0 new, 1 changed, 0 removed."]);
    let after = fixture.files("_snapshots");
    assert!(before.keys().eq(after.keys()));
    let changed: Vec<_> = after.iter().filter(|(name, now)| before[*name] != **now).collect();
    let [(_, picture), (_, record)] = changed[..] else { panic!("{changed:?}") };
    assert!(picture.starts_with(b"\x89PNG"));
    assert_has(&String::from_utf8_lossy(record), &["\npaint circle [0,0] 9\n"]);
}

#[test]
fn snapshots_with_no_block_are_reported_and_removed() {
    let kept = labelled("kept", &circle(1));
    let fixture = blessed(&[
        ("a.md", &(labelled("old", &circle(2)) + &kept)),
        ("unit/gone.md", &labelled("sun", &circle(3))),
    ]);
    fixture.write("a.md", kept);
    fs::remove_dir_all(fixture.path("unit")).unwrap();
    for own in ["a/photo.png", "a/notes.toml", "holiday/photo.png"] {
        fixture.write(&format!("_snapshots/{own}"), "mine");
    }
    assert_faults(
        &fixture.check(""),
        &[
            ("_snapshots/unit/gone/sun.toml:1:1: warning", "no lesson"),
            ("_snapshots/a/old.toml:1:1: warning", "no block"),
        ],
    );
    assert_has(&fixture.bless(""), &["0 new, 0 changed, 2 removed."]);
    assert_eq!(
        fixture.snapshot_names(),
        ["a/kept.png", "a/kept.toml", "a/notes.toml", "a/photo.png", "holiday/photo.png"]
    );
    assert!(!fixture.path("_snapshots/unit").exists());
}

#[test]
fn one_file_or_unit_leaves_the_rest_alone() {
    let names = ["gone.md", "unit.md", "unit/a.md", "unit/b.md"];
    let dot = circle(1);
    let fixture = blessed(&names.map(|name| (name, dot.as_str())));
    for name in names {
        fixture.write(name, circle(2));
    }
    fs::remove_file(fixture.path("gone.md")).unwrap();
    assert_faults(&fixture.check("unit/a.md"), &[("unit/a.md:1:1", "changed")]);
    fixture.bless("unit/a.md");
    assert_faults(&fixture.check("unit"), &[("unit/b.md:1:1", "changed")]);
    fixture.bless("unit");
    assert_faults(
        &fixture.check(""),
        &[("_snapshots/gone/", "no lesson"), ("unit.md:1:1", "changed")],
    );
}

#[test]
fn a_lesson_blessed_alone_is_still_compared_in_its_course() {
    let fixture = course(&[("a.md", &circle(1)), ("unit/b.md", &(circle(1) + "[a](../a.md)"))]);
    fixture.bless("unit/b.md");
    fixture.write("unit/b.md", circle(2));
    assert_faults(&fixture.check(""), &[("unit/b.md:1:1", "changed")]);
}

#[test]
fn snapshots_above_a_repository_are_not_its_own() {
    let fixture = blessed(&[("a.md", &circle(1))]);
    fixture.write("art/b.md", circle(1));
    assert_faults(&fixture.check("art"), &[("art/b.md:1:1", "no snapshot")]);
    fixture.write("art/.git/HEAD", "");
    assert_faults(&fixture.check("art"), &[]);
}

#[test]
fn a_lesson_that_is_left_out_for_now_keeps_its_snapshots() {
    let fixture = blessed(&[("a.md", &circle(1)), ("draft.md", &circle(2))]);
    let before = fixture.files("_snapshots");
    fixture.write("course.toml", "exclude = [\"draft.md\"]");
    fixture.bless("");
    assert_eq!(fixture.files("_snapshots"), before);
}

#[test]
fn a_course_with_a_fault_is_not_blessed() {
    let fixture = course(&[("a.md", &circle(1)), ("b.md", &sheet("drw"))]);
    assert_has(&fixture.try_bless("").unwrap().summary(), &["No snapshot was changed"]);
    assert!(!fixture.path("_snapshots").exists());
    fixture.write("b.md", circle(1));
    fixture.bless("");
    fixture.write("a.md", circle(2));
    fixture.write("b.md", sheet("drw"));
    let before = fixture.files("");
    assert!(fixture.try_bless("").unwrap().failed());
    assert_eq!(fixture.files(""), before);
}

#[test]
fn a_bless_that_fails_half_way_puts_everything_back() {
    let fixture = blessed(&[("a.md", &circle(1))]);
    for name in ["a.md", "b/c.md", "z.md"] {
        fixture.write(name, circle(2));
    }
    fixture.write("_snapshots/z", "a file where a folder must go");
    let before = fixture.files("");
    assert_has(&fixture.try_bless("").unwrap_err().to_string(), &["Cannot write", "_snapshots/z"]);
    assert_eq!(fixture.files(""), before);
    assert!(!fixture.path("_snapshots/b").exists());
}

#[cfg(unix)]
#[test]
fn names_are_safe_on_every_system() {
    let labels = ["../../up", "NUL", "a:b", "?", "日の出", &"x".repeat(300)];
    let lesson: String = labels.iter().map(|label| labelled(label, &circle(1))).collect();
    let fixture = blessed(&[("why?.md", &lesson), ("con/dots...md", &circle(1))]);
    let names = fixture.snapshot_names();
    assert_eq!(names.len(), 14);
    for part in names.iter().flat_map(|name| name.split('/')) {
        let base = part.split('.').next().unwrap();
        assert!(!part.contains(['?', ':']) && !part.ends_with('.') && part.len() < 200, "{part}");
        assert!(!["con", "nul", ""].contains(&base), "{part}");
    }
}

#[test]
fn snapshots_follow_a_change_of_case_or_label() {
    let fixture = blessed(&[("Sun.md", &(labelled("Big", &circle(9)) + &circle(1)))]);
    fs::remove_file(fixture.path("Sun.md")).unwrap();
    fixture.write("sun.qmd", labelled("big", &circle(9)) + &labelled("small", &circle(1)));
    assert_faults(&fixture.check(""), &[]);
    assert_has(&fixture.bless(""), &["0 new, 0 changed, 0 removed."]);
    assert_eq!(
        fixture.snapshot_names(),
        ["Sun/big.png", "Sun/big.toml", "Sun/small.png", "Sun/small.toml"]
    );
}

#[cfg(unix)]
#[test]
fn nothing_is_written_through_a_link() {
    let fixture = blessed(&[("a.md", &circle(1))]);
    fixture.write("../outside/dot.toml", "mine");
    fixture.write("b.md", labelled("dot", &circle(1)));
    std::os::unix::fs::symlink("../../outside", fixture.path("_snapshots/b")).unwrap();
    assert_has(&fixture.try_bless("").unwrap_err().to_string(), &["link", "_snapshots/b"]);
    assert_eq!(fixture.read("../outside/dot.toml"), "mine");
}
