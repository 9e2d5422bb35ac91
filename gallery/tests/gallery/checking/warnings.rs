//! Warnings that depend on whether a later block adds to the picture.

use super::{circle, sheet};
use crate::fixture::{assert_faults, course};

fn block(code: &str) -> String {
    format!("```nini\n{code}\n```\n")
}

#[test]
fn a_colour_set_last_is_told_only_if_no_block_carries_on() {
    let ready = sheet("paint box [0,0] 9 9\nbrush color red");
    let carries_on = block("paint circle [9,0] 5");
    let fails = block("//| error: true\npaper size 9 9\ndrw");
    let not_run = block("//| eval: false\npaper size 9 9");
    let other_language = "```oblivion\nprint(1)\n```\n";
    let fixture = course(&[
        ("1.md", &ready),
        ("2.md", &format!("{ready}{}{carries_on}", circle(2))),
        ("3.md", &format!("{ready}{other_language}")),
        ("4.md", &format!("{ready}{carries_on}")),
        ("5.md", &format!("{ready}{other_language}{not_run}{fails}{carries_on}")),
        ("6.md", &ready.replacen('\n', "\n//| task: Add a sun\n", 1)),
    ]);
    assert_faults(
        &fixture.check(""),
        &[
            ("1.md:4:1: warning", "no shape comes after it"),
            ("2.md:4:1: warning", "no shape comes after it"),
            ("3.md:4:1: warning", "no shape comes after it"),
        ],
    );
}
