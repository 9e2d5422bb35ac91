//! What a verdict says is true, and names the pupil's line.

use std::sync::atomic::{AtomicU32, Ordering};

use nini_engine::{Host, Stop};

use super::{difference, exercise, nini, rows, said};

fn assert_verdicts(table: &str) {
    let wrong: Vec<String> = rows(table)
        .map(|row| (nini(row[0], row[1]), row))
        .filter(|(verdict, row)| verdict != row[2])
        .map(|(verdict, row)| format!("{} | {} | {verdict}", row[0], row[1]))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn turning_is_told_as_it_is() {
    assert_verdicts("
        paint box [0,0] 90 50 45 | paint box [0,0] 90 50 25 | The black box is not turned far enough. It comes from line 1.
        paint box [0,0] 90 50 -120 | paint box [0,0] 90 50 -10 | The black box is not turned far enough. It comes from line 1.
        paint box [0,0] 90 50 45 | paint box [0,0] 90 50 70 | The black box is turned too far. It comes from line 1.
        paint box [0,0] 90 50 30 | paint box [0,0] 90 50 -30 | The black box is turned the wrong way. It comes from line 1.
        paint box [0,0] 90 50 -30 | paint box [0,0] 90 50 | The black box needs to turn anticlockwise. It comes from line 1.
        paint box [0,0] 90 50 | paint box [0,0] 90 50 30 | The black box should not be turned. It comes from line 1.
        paint arc [0,0] [60,20] [0,100] 60 | paint arc [0,0] [60,20] [0,100] 30 | The black oval is not turned far enough. It comes from line 1.
        draw line [0,0] 90 60 | draw line [0,0] 90 30 | The black line is not turned far enough. It needs to go further clockwise. It comes from line 1.
        draw line [0,0] 90 -90 | draw line [0,0] 90 90 | The black line faces the wrong way. It comes from line 1.
        paint triangle [0,0] 40 70 45 | paint triangle [0,0] 40 70 20 | The black triangle needs to turn clockwise. It comes from line 1.
        draw arc [0,0] [60,60] [0,50] | draw arc [0,0] [60,60] [0,40] | The black arc does not go far enough round. It comes from line 1.
        draw arc [0,0] [60,60] [0,100] | draw arc [0,0] [60,60] [0,98] | The black arc does not go far enough round. It comes from line 1.
        draw arc [0,0] [60,60] [0,50] | draw circle [0,0] 60 | The black circle goes too far round. It comes from line 1.
        draw arc [0,0] [60,30] [0,50] | draw arc [0,0] [60,30] [50,100] | The black arc faces the wrong way. It comes from line 1.");
}

#[test]
fn a_hidden_shape_is_not_missing() {
    assert_verdicts("
        paint circle [0,0] 60; brush color red; paint box [0,0] 9 9 | brush color red; paint box [0,0] 9 9; brush color black; paint circle [0,0] 60 | The red box is hidden behind the black circle. It should be in front. It comes from line 2.
        paint box [0,0] 9 9; brush color red; paint circle [0,0] 60; brush color black; paint box [0,0] 9 9 | paint box [0,0] 9 9; brush color red; paint circle [0,0] 60 | The black box is hidden behind the red circle. It should be in front. It comes from line 1.
        paint circle [0,0] 60; brush color red; paint box [0,0] 9 9 | brush color red; paint box [0,0] 20 20; brush color black; paint circle [0,0] 60 | The red box is too big. It comes from line 2. It is also hidden behind the black circle.
        brush color red; paint circle [0,0] 40 | brush color red; paint circle [0,0] 30; brush color blue; paint box [0,0] 70 70; pen size 3; draw circle [0,0] 30 | The red circle is too small. It comes from line 2. It is also hidden behind the blue box.
        paint box [0,0] 9 9 | paint box [0,0] 9 9; brush color red; paint circle [0,0] 60 | There is an extra red circle in the middle. It comes from line 3. The black box is hidden behind it.
        paint box [0,0] 9 9; brush color #ff000080; paint circle [0,0] 60 | brush color #ff000080; paint circle [0,0] 60 | A black box is missing in the middle.");
}

#[test]
fn a_difference_is_placed_where_it_is() {
    assert_verdicts("
        pen size 8; draw box [0,0] 80 40 | pen size 8; draw line [-40,20] 80; draw line [-40,-20] 80; draw line [-40,20] 40 90; draw line [40,20] 40 90 | Separate lines leave notches at the corners of the black box. Draw it as one shape. The nearest piece comes from line 3.
        draw box [0,0] 80 40 | draw line [-40,20] 80; draw line [-40,-20] 80; draw line [-40,20] 40 90 | Part of the black box is missing, on its right. The nearest piece comes from line 2.
        paint box [0,0] 80 80 | paint circle [0,0] 40 | The black circle should be a box. It comes from line 1.
        draw line [0,0] [50,50] | draw line [0,0] [50,20] | One end of the black line needs to move up. It comes from line 1.
        paint triangle [0,0] [50,0] [0,50] | paint triangle [0,0] [50,0] [30,50] | One corner of the black triangle needs to move to the left. It comes from line 1.
        paint box [0,0] 80 20 80 | paint box [0,0] 60 20 80 | The black box is too short. It comes from line 1.
        paint box [0,0] 80 20 45 | paint box [0,0] 90 20 45 | The black box needs a smaller number for its width. It comes from line 1.
        pen size 3; draw line [-9,9] [9,-9]; draw line [9,9] [-9,-9] | draw line [-9,9] [9,-9]; draw line [9,9] [-9,-9] | The black line needs a thicker pen. It comes from line 1.
        paint circle [0,0] 40; paint circle [50,0] 40 | paint circle [0,0] 40 | A black circle is missing on the right.
        paint circle [0,0] 40 | paint circle [0,0] 40; paint circle [50,0] 40 | There is an extra black circle on the right. It comes from line 2.
        paper color pink | // sky; paper color red | The paper is the wrong colour. It should be `pink`. It comes from line 2.
        paper size 90 80 | // small; paper size 80 90 | The paper should be 90 by 80, but yours is 80 by 90. It comes from line 2.");
}

#[test]
fn a_piece_is_not_held_against_a_whole() {
    assert_verdicts("
        brush color red; paint circle [0,0] 60; brush color white; paint circle [0,0] 40; brush color red; paint circle [0,0] 20 | pen size 20; pen color red; draw circle [0,0] 50 | A red circle is missing in the middle.
        pen size 10; draw circle [0,0] 50 | paint circle [0,0] 54; brush color white; paint circle [0,0] 45 | Part of the black circle is missing, round its edge. The nearest piece comes from line 1.
        paint box [0,0] 120 40 | paint box [-30,0] 60 40; paint box [31,0] 60 40 | Part of the black box should not show, on its right. It comes from line 2.
        paint box [-30,0] 60 40; paint box [30,0] 60 40 | paint box [-1,0] 118 40 | Part of the black box is missing, on its right. The nearest piece comes from line 1.
        paint box [-30,0] 60 40; paint box [30,0] 60 40 | paint box [0,10] 120 20; paint box [0,-11] 120 22 | Part of the black box should not show, at its bottom. It comes from line 2.
        pen size 6; draw line [-40,0] 80 | paint box [0,0] 76 6 | Part of the black line is missing, on its left. The nearest piece comes from line 1.
        repeat 5; paint circle [calc(# * 40 - 80),0] 10 | repeat 5; paint circle [-80,0] 10 | The black circle needs to move to the right. It comes from line 2.");
}

#[test]
fn a_slanted_shape_is_told_which_number_is_wrong() {
    assert_verdicts("
        paint box [0,0] 80 40 30 | paint box [0,0] 40 80 30 | The black box needs a bigger width and a smaller height. It comes from line 1.
        paint box [0,0] 100 20 30 | paint box [0,0] 100 30 30 | The black box needs a smaller number for its height. It comes from line 1.
        paint box [0,0] 80 40 | paint box [0,0] 60 40 90 | The black box needs a bigger number for its width. It comes from line 1.");
}

#[test]
fn a_bots_scenery_is_not_blamed() {
    let walk = |steps| format!("#| light: [14,14]\n{}", "bot::Move$ dir::back\n".repeat(steps));
    let far = exercise("nilang", &[], &walk(4));
    for steps in [0, 1, 3, 5, 8] {
        let verdict = said(&far, &walk(steps));
        assert!(verdict.contains("blue line") || verdict.contains("red triangle"), "{verdict}");
    }
}

#[test]
fn a_near_answer_is_told_how_near() {
    assert_verdicts("
        draw line [0,0] 100 30 | draw line [0,0] 100 31 | The black line needs to turn anticlockwise. It is very near: it is out by only 1 degree. It comes from line 1.
        draw line [0,0] 100 30 | draw line [0,0] 100 34 | The black line needs to turn anticlockwise. It is very near: it is out by only 4 degrees. It comes from line 1.
        draw line [0,0] 100 30 | draw line [0,0] 100 35 | The black line needs to turn anticlockwise. It comes from line 1.
        paint triangle [0,0] 90 70 20 | paint triangle [0,0] 90 70 17 | The black triangle needs to turn clockwise. It is very near: it is out by only 3 degrees. It comes from line 1.
        paint box [0,0] $PW calc(231 / 3) | paint box [0,0] $PW calc(231 * 0.33) | The black box is too short. It is very near: its size is out by only 0.77. It comes from line 1.
        paint circle [calc(200 / 3),0] 20 | paint circle [calc(200 * 0.33),0] 20 | The black circle needs to move a little to the right. It is very near: it is out by only 0.67. It comes from line 1.
        paint box [0,0] 90 50 45 | paint box [0,0] 90 50 44 | The black box is not turned far enough. It is very near: it is out by only 1 degree. It comes from line 1.
        paint triangle [0,0] 40 40 | paint triangle [0,0] 41 40 | The black triangle is too wide. It is very near: its size is out by only 1. It comes from line 1.
        paint circle [0,0] 20 | paint circle [50,0] 21 | The black circle needs to move to the left. It comes from line 1.
        brush color snow; paint box [0,0] 9 9 | brush color ivory; paint box [0,0] 9 9 | The box is in the right place but the wrong colour. It should be `snow`. Yours is very near: it is out by only 10 in 255. It comes from line 2.");
    let third = exercise("oblivion", &[], "print(1 / 3)");
    assert!(said(&third, "print(0.33)").ends_with("out by only 0.0033."));
    assert!(!said(&exercise("oblivion", &[], "print(100)"), "print(101)").contains("near"));
}

#[test]
fn colours_are_named_as_the_solution_spells_them() {
    assert_verdicts("
        brush color cyan; paint box [0,0] 9 9 | | A cyan box is missing in the middle.
        brush color #ffe066; paint box [0,0] 9 9 | | A yellow box is missing in the middle.
        brush color #dcdcdc; paint box [0,0] 9 9 | | A light grey box is missing in the middle.
        brush color grey; paint box [0,0] 9 9 | paint box [0,0] 9 9 | The box is in the right place but the wrong colour. It should be `grey`. It comes from line 1.
        brush color #f00; paint box [0,0] 9 9 | paint box [0,0] 9 9 | The box is in the right place but the wrong colour. It should be `#f00`. It comes from line 1.
        paint box [0,0] 9 9 | paint box [0,0] 9 9; brush color magenta; paint circle [90,0] 9 | There is an extra magenta circle on the right. It comes from line 3.");
    let square = exercise("drawson", &[], "set paint #ff0000;\nfill rect 0 0 9 9;");
    let verdict = said(&square, "set paint #0000ff;\nfill rect 0 0 9 9;");
    assert!(verdict.ends_with("It should be `#ff0000`. It comes from line 2."), "{verdict}");
}

#[test]
fn only_the_pupils_own_lines_are_named() {
    let sun = exercise(
        "nini",
        &["\n\npaint circle [0,0] 9"],
        "- order 1\nbrush color red\npaint box [0,0] 40 40",
    );
    let line = |text| difference(&sun, text).unwrap().line;
    assert_eq!(line(""), None);
    assert_eq!(line("//| grid: true\r\n\r\nbrush color red\r\npaint box [0,0] 40 50"), Some(4));
    let under = "- order -1\nbrush color red\npaint box [0,0] 40 40";
    let halo = exercise("nini", &["brush color blue\npaint circle [0,0] 9"], under);
    assert_eq!(
        said(&halo, "brush color red\npaint box [0,0] 40 40"),
        "The blue circle is hidden behind the red box. It should be in front. The red box comes from line 2."
    );
}

#[test]
fn code_in_a_comment_is_pointed_out() {
    let note = |line| format!("The code on line {line} is inside a comment, so it does not run.");
    let dot = "brush color red; paint circle [0,0] 30";
    for (attempt, line) in [
        ("brush color red; // paint circle [0,0] 30", 2),
        ("// your code goes here paint circle [0,0] 20", 1),
        ("// your code goes herepaint circle [0,0] 20", 1),
        ("// brush color red; //paint circle [0,0] 30", 1),
        ("// brush color red; paint circle [0,0] 30", 1),
        ("brush color red // paint circle [0,0] 30", 1),
        ("// draw a red circle; // paint circle [0,0] 30", 2),
    ] {
        assert!(nini(dot, attempt).ends_with(&note(line)), "{attempt}: {}", nini(dot, attempt));
    }
    for attempt in [
        "// your code goes here",
        "// paint a red circle, 30 big",
        "// paint box [0,0] 9 9; brush color red; paint circle [0,0] 20",
    ] {
        assert!(!nini(dot, attempt).contains("comment"), "{attempt}");
    }
    for (language, solution, attempt) in [
        ("drawson", "fill rect 0 0 9 9;", "/* your code goes here fill rect 0 0 9 9; */"),
        ("ninkasi", "print(1);", "// print(1);"),
        ("nilang", "bot::Move$ dir::front", "# bot::Move$ dir::front"),
    ] {
        assert!(
            said(&exercise(language, &[], solution), attempt).ends_with(&note(1)),
            "{language}"
        );
    }
    let under = "brush color red; paint box [0,0] 9 9; - order -1; paint circle [0,0] 30";
    assert!(nini(under, &under.replace("- order", "// - order")).ends_with(&note(3)));
    let endless = said(&exercise("ninkasi", &[], "print(1);"), "// while(1) { }");
    assert_eq!(endless, "Your program prints nothing yet.");
}

#[test]
fn heavy_marking_stops_at_the_first_asking() {
    let pile = |radius| format!("repeat 9999\npaint circle [calc(# / 90),0] {radius}");
    let heavy = exercise("nini", &[], &pile(90));
    let attempt = heavy.attempt(&pile(91), &Host::default());
    for allowed in [0, 10, 100, 500] {
        let asked = AtomicU32::new(0);
        let stop =
            || (asked.fetch_add(1, Ordering::Relaxed) >= allowed).then_some(Stop::Interrupted);
        assert!(heavy.verdict(&attempt, &Host { stop: &stop, ..Host::default() }).is_err());
        assert_eq!(asked.into_inner(), allowed + 1);
    }
}
