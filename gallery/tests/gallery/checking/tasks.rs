//! Open tasks, whose blocks are starters and not results.

use super::{blessed, circle};
use crate::fixture::{assert_faults, assert_has, assert_lacks, built, course};

fn task(starter: &str) -> String {
    format!("```nini\n//| task: Draw <b>your</b> `house`\n{starter}```\n")
}

#[test]
fn a_starter_that_draws_nothing_is_fine_and_needs_no_snapshot() {
    let paper = "```nini\n//| output: false\npaper size 9 9\n```\n";
    for starter in ["", "// your code goes here\n", "paper size 40 30\n"] {
        let fixture = blessed(&[("a.md", &circle(5))]);
        let before = fixture.files("_snapshots");
        fixture.write("a.md", circle(5) + &task(starter));
        assert_eq!(fixture.check(""), [""; 0]);
        fixture.bless("");
        assert_eq!(fixture.files("_snapshots"), before);
        assert_eq!(course(&[("a.md", &(paper.to_owned() + &task(starter)))]).check(""), [""; 0]);
    }
}

#[test]
fn bare_paper_may_wait_for_a_task() {
    let lesson = "```nini\npaper size 9 9\n```\n".to_owned() + &task("");
    assert_eq!(course(&[("a.md", &lesson)]).check(""), [""; 0]);
}

#[test]
fn a_mistake_in_a_starter_is_a_fault() {
    let fixture = course(&[("a.md", &task("paper size 9 9\npaint cirlce [0,0] 3\n"))]);
    assert_faults(&fixture.check(""), &[("a.md:4:", "circle")]);
}

#[test]
fn a_block_is_not_both_an_exercise_and_a_task() {
    let lesson = task("//| exercise: Copy\npaper size 9 9\npaint circle [0,0] 3\n");
    assert_faults(&course(&[("a.md", &lesson)]).faults(), &[("a.md:1:", "cannot be both")]);
}

#[test]
fn the_page_shows_the_starter_and_no_target() {
    let lesson = task("//| hint: A box\n//| echo: false\npaper size 9 9\npaint circle [0,0] 3\n");
    let article = built(&[("a.md", &lesson)]).article("a.html");
    assert_has(&article, &["Make it yours", "<code>house</code>", "circle", "A box"]);
    assert_lacks(&article, &["<img", "<b>", "solution"]);
}
