//! What a check finds with no snapshots.

use serde_json::json;

use super::{circle, labelled, sheet};
use crate::fixture::{DOT, assert_faults, assert_has, course, notebook};

const HIDDEN: &str = "// BEGIN SOLUTION\npaint circle [0,0] 9\n// END SOLUTION";

fn exercise(code: &str) -> String {
    format!("```nini\n//| exercise: Try\n{code}\n```\n")
}

#[test]
fn all_faults_come_at_once_at_their_places_and_nothing_is_written() {
    let cells = json!([
        {"cell_type": "markdown", "source": "![](lost.png)"},
        {"cell_type": "code", "source": "paper size 9 9\npaint cirle [0,0] 2"},
    ]);
    let fixture = course(&[
        (
            "1.md",
            &format!("[a](none.md) [b](#nowhere)\n\n- item\n\n  ```nini\n  drw\n  ```\n{DOT}"),
        ),
        ("2.ipynb", &notebook(cells)),
        ("unit/3.md", &labelled("sun", DOT).repeat(2)),
        ("unit/4.md", "```oblivion\nprint(1 +)\n```\n```drawson\n)\n```\n"),
    ]);
    let before = fixture.files("");
    let checked = fixture.check_with("", |_| {}).unwrap();
    assert_faults(
        &fixture.texts(&checked),
        &[
            ("1.md:1:1: error", "none.md"),
            ("1.md:1:14: error", "nowhere"),
            ("1.md:6:3: error", "drw"),
            ("2.ipynb:cell 1:1:1: error", "lost.png"),
            ("2.ipynb:cell 2:2:7: error", "cirle"),
            ("unit/3.md:6:1: error", "already used"),
            ("unit/4.md:2:", "error"),
            ("unit/4.md:5:", "error"),
        ],
    );
    assert_eq!(checked.summary(), "Checked 7 blocks in 4 lessons: 8 errors.\n");
    assert_eq!(fixture.files(""), before);
}

#[test]
fn one_file_is_checked_within_its_course() {
    let fixture = course(&[
        ("course.toml", ""),
        ("a.md", "# Sun\n\n```nini\ndrw\n```\n"),
        ("A.qmd", ""),
        ("unit/b.md", "[fine](/a.md) [not](../a.md#moon)\n"),
    ]);
    assert_faults(&fixture.check("unit/b.md"), &[("unit/b.md:1:15: error", "moon")]);
    assert_has(&fixture.check("").concat(), &["would both become"]);
}

#[test]
fn a_block_that_is_meant_to_fail_must_fail() {
    let meant = |code| format!("```nini\n//| error: true\n{code}\n```\n");
    let fixture = course(&[("a.md", &(meant("drw") + &meant("paint circle [0,0] 9")))]);
    assert_faults(&fixture.check(""), &[("a.md:5:1: error", "meant to fail")]);
}

#[test]
fn an_exercise_needs_a_target_and_whole_markers() {
    let fixture = course(&[
        ("1.md", &exercise("data $a 1")),
        ("2.md", &exercise("paper size 40 30")),
        ("3.md", &exercise("// BEGIN SOLUTION\npaint circle [0,0] 9")),
        ("4.md", "```oblivion\n//| exercise: Count\nprint(1)\n```\n"),
        ("5.md", &exercise(&format!("paper size 40 30\n{HIDDEN}"))),
    ]);
    assert_faults(
        &fixture.check(""),
        &[
            ("1.md:1:1: error", "draws and prints nothing"),
            ("2.md:1:1: error", "draws and prints nothing"),
            ("3.md:3:1: error", "no `END SOLUTION`"),
        ],
    );
}

#[test]
fn a_starter_must_not_look_like_the_target() {
    let printing = "```oblivion\n//| exercise: Count\nprint(1)\n// BEGIN SOLUTION\na = 1\n// END SOLUTION\n```\n";
    let fixture = course(&[
        ("1.md", &exercise(&format!("paper size 40 30\n{HIDDEN}\npaint box [0,0] 28 28"))),
        ("2.md", &(circle(12) + &exercise(HIDDEN))),
        ("3.md", printing),
        ("4.md", &(circle(5) + &exercise(HIDDEN))),
        ("5.md", &exercise("// BEGIN SOLUTION\ndata $r 9\n// END SOLUTION\npaint circle [0,0] $r")),
    ]);
    let solved = "already gives the target";
    assert_faults(
        &fixture.check(""),
        &[("1.md:1:1: error", solved), ("2.md:5:1: error", solved), ("3.md:1:1: error", solved)],
    );
}

#[test]
fn warnings_fail_only_when_denied() {
    let fixture = course(&[("a.md", &sheet("paint circle [0,0] 3\npaint circle [500,0] 3"))]);
    let allowed = fixture.check_with("", |_| {}).unwrap();
    assert_faults(&fixture.texts(&allowed), &[("a.md:4:1: warning", "off the paper")]);
    assert!(!allowed.failed());
    assert!(fixture.check_with("", |check| check.deny_warnings = true).unwrap().failed());
}

#[test]
fn paper_that_stays_bare_is_told_once() {
    let (bare, other) = (sheet(""), "```oblivion\ndraw (0, 0) -> (9, 9)\n```\n");
    let fixture = course(&[
        ("1.md", &bare),
        ("2.md", &format!("{bare}```nini\npaper size 9 9\npaint circle [0,0] 3\n```\n")),
        ("3.md", &format!("{bare}{other}```nini\npaint circle [0,0] 3\n```\n")),
        ("4.md", &sheet("pen size 0\ndraw circle [0,0] 3")),
        ("5.md", "```nini\n//| output: false\npaper size 9 9\n```\n"),
    ]);
    assert_faults(
        &fixture.check(""),
        &[
            ("1.md:1:1: warning", "blank"),
            ("2.md:1:1: warning", "blank"),
            ("4.md:4:1: warning", "blank"),
        ],
    );
}

#[test]
fn what_the_next_block_carries_on_is_no_fault() {
    let two = |first, second| format!("{}```nini\n{second}\n```\n", sheet(first));
    let fixture = course(&[
        ("1.md", &two("pen color red\npaint circle [0,0] 4", "draw line [0,0] 9")),
        (
            "2.md",
            &two("paint box [0,0] 9 9\npaint circle [0,0] 2", "pen color red\ndraw circle [0,0] 2"),
        ),
        ("3.md", &two("brush color white\npaint circle [0,0] 4", "draw circle [0,0] 4")),
        (
            "4.md",
            &two("brush color white\npaint circle [0,0] 4", "paper size 9 9\ndraw circle [0,0] 4"),
        ),
    ]);
    assert_faults(&fixture.check(""), &[("4.md:4:1: warning", "blank")]);
}

#[test]
fn an_empty_folder_does_not_pass() {
    let error = course(&[("notes.txt", "")]).check_with("", |_| {}).unwrap_err();
    assert_has(&error.to_string(), &["no lessons"]);
}
