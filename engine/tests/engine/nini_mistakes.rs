//! What a child reads when a line is wrong.

use nini_engine::Source;

use crate::support::{json_cases, messages, run};

#[test]
fn every_conformance_mistake_fails_at_its_line_and_says_the_cure() {
    for case in json_cases("nini/mistakes.json") {
        let source = case["source"].as_str().unwrap();
        let outcome = run(source);
        let [error] = &outcome.diagnostics[..] else { panic!("{}", messages(source, &outcome)) };
        let mut report = Source::new(source).report(error);
        assert!(error.is_error() && report.line == case["line"], "{case}");
        // The faulty line itself must not be what satisfies the case.
        report.excerpt = None;
        let text = report.render(None, false).to_lowercase();
        for words in case["says"].as_array().unwrap() {
            assert!(text.contains(&words.as_str().unwrap().to_lowercase()), "{case}\n{text}");
        }
    }
}

/// Each line is a mistake, then `=>`, then the lines to suggest with `|` between them.
const REPAIRS: &str = r#"
circle(0,0,50) => draw circle [0,0] 50
drw cirlce (0,0) 50px; => draw circle [0,0] 50
pant trinagle [0,0] 5 5 => paint triangle [0,0] 5 5
draw square [0,0] 50 => draw box [0,0] 50 50
draw oval [0,0] 50 20 => draw arc [0,0] [50,20] [0,100]
fillRect 0 0 40 20 => paint box [0,0] 40 20
draw a circle [0,0] 5 => draw circle [0,0] 5
paint circle [0,0] 5 red => brush color red|paint circle [0,0] 5
draw circle 0 0 50 => draw circle [0,0] 50
draw circle 50 [1,2] => draw circle [1,2] 50
draw circle [1;2], 50 => draw circle [1,2] 50
draw circle {-1,2} $r => draw circle [-1,2] $r
draw circle [1,2,50] => draw circle [1,2] 50
draw circle [1 -2] 50 => draw circle [1,-2] 50
draw circle [0,0] radius=50 => draw circle [0,0] 50
paint circle [$TL] 40 => paint circle $TL 40
draw circle [0,0] r => draw circle [0,0] $r
draw circle [0,0] $R => draw circle [0,0] $r
draw circle [0,0] ten => draw circle [0,0] 10
draw circle [0,0] 5O => draw circle [0,0] 50
draw circle [0,0] 1,000 => draw circle [0,0] 1000
draw circle [$r+5,0] ($r / 2) => draw circle [calc($r+5),0] calc($r / 2)
draw circle [0,0] $r -2 => draw circle [0,0] calc($r -2)
draw circle [0,0] calc 10 + 5 => draw circle [0,0] calc(10 + 5)
draw circle [0,0] clac(2(3 x 4)) => draw circle [0,0] calc(2 * (3 * 4))
draw circle [0,0] sqr(4) => draw circle [0,0] calc(sqrt(4))
draw box [0,0] [50,20] 45° => draw box [0,0] 50 20 45
draw box [0,0] 50 x 20 => draw box [0,0] 50 20
draw line [0,0] to [5,5] => draw line [0,0] [5,5]
draw triangle [0,0] [5,5] => draw triangle [0,0] [5,5] [40,60]
paper 200x100 => paper size 200 100
canvas size 200, 100 => paper size 200 100
background red => paper color red
pen_color = "red" => pen color red
color pen rgb(255,0,0) => pen color rgb(255,0,0)
set pen width 3 => pen size 3
pen color # ff0000 => pen color #ff0000
pen color dark-blue => pen color darkblue
fill #red => brush color red
- pen size -3 => pen size 3
turn 45 => - rotate 45
- center 10 20 => - center [10,20]
1. draw circle [0,0] 5 => draw circle [0,0] 5
/* hello */ => // hello
let x = 5 * 2 => data $x calc(5 * 2)
$r += 1 => data $r calc($r + 1)
data $my-size 5 => data $my_size 5
data $spot (1,2) => data $spot [1,2]
sign light blue Ada => sign lightblue Ada
repeat 5 times: => repeat 5
repeat 5 [draw circle [0,0] 5] => repeat 5|draw circle [0,0] 5
write hello => sign black hello
sign "Made by Sam" => sign black Made by Sam
sign color red Anna => sign red Anna
pen color light brown => pen color tan
pen color (255,0,0) => pen color rgb(255, 0, 0)
pen size 3 # thick pen => pen size 3 // thick pen
paint circle [0,0] 50 #head => paint circle [0,0] 50 // head
paint circle [0,0] 50 - the sun => paint circle [0,0] 50 // the sun
draw circle [0,0] 5 (the head) => draw circle [0,0] 5 // the head
draw line (0,0,100,100) => draw line [0,0] [100,100]
draw arc [0,0] 50 [0,50] => draw arc [0,0] [50,50] [0,50]
paint ellipse [0,0] 130 28 45 => paint arc [0,0] [130,28] [0,100] 45
draw circle [$r -10,0] 50 => draw circle [calc($r -10),0] 50
data $y $r -5 => data $y calc($r -5)
$r++ => data $r calc($r + 1)
paper size 800*600 => paper size 800 600
draw circle [0,0] calc(10//2) => draw circle [0,0] calc(10/2)
"#;

#[test]
fn a_suggestion_mends_every_slip_in_its_line() {
    let program = |line: &str| format!("data $r 5\n{line}\npaint box [0,0] 9 9");
    for (mistake, mended) in REPAIRS.trim().lines().map(|line| line.split_once(" => ").unwrap()) {
        let mended = &*mended.replace('|', "\n");
        let outcome = run(&program(mistake));
        let fixes: Vec<_> = outcome.diagnostics.iter().map(|error| error.fix.as_deref()).collect();
        assert_eq!(fixes, [Some(mended)], "{}", messages(&program(mistake), &outcome));
        assert!(!run(&program(mended)).failed(), "{mended}");
    }
}

fn lines_of(source: &str) -> Vec<usize> {
    let text = Source::new(source);
    run(source).diagnostics.iter().map(|diagnostic| text.report(diagnostic).line).collect()
}

#[test]
fn every_bad_line_is_reported_and_no_good_one() {
    assert_eq!(
        lines_of("drw box\npen color rde\n\npaint circle [0,0] $no\ndraw circle [0,0] 5"),
        [1, 2, 4]
    );
    for broken in [
        "data $r = 5",
        "r = 5",
        "dta $r 5",
        "data r 5",
        "data $r calc(1 / 0)",
        "data $r $no",
        "data $r",
    ] {
        assert_eq!(
            lines_of(&format!("{broken}\ndata $s $r\ndraw circle [$s,0] calc($r * 2)")),
            [1],
            "{broken}"
        );
    }
    for broken in ["repaet 5", "repeat -1", "repeat", "repeat $no", "for i in range(5):"] {
        assert_eq!(lines_of(&format!("{broken}\ndraw circle [0,0] calc(10 / #)")), [1], "{broken}");
        assert_eq!(lines_of(&format!("{broken}\ndraw circle [0,0] $oops")), [1, 2], "{broken}");
    }
    assert_eq!(lines_of("repeat 3\ndrw circle [0,0] #"), [2]);
}

#[test]
fn the_one_message_names_the_real_cause() {
    let cases = [
        ("repeat 4 paint circle [0,0] 20", "Start a new line"),
        ("repeat 2.5", "whole number"),
        ("data $r 50px\ndraw circle [0,0] $r\ndraw circle [1,1] $r", "Try: data $r 50"),
        ("data $c gren\nbrush color $c", "Try: data $c green"),
        ("data $my-size 5\ndraw circle [0,0] $my-size", "data $my_size 5"),
        ("paint box [0,0] 5 5\ndraw circle [0,0] 900", "too big"),
        ("- center [300,9]\ndraw circle [150,0] 5", "[450,9]"),
    ];
    for (source, words) in cases {
        let outcome = run(source);
        let text = messages(source, &outcome);
        assert!(outcome.diagnostics.len() == 1 && text.contains(words), "{source}\n{text}");
    }
}

#[test]
fn a_mistake_in_a_repeat_names_its_round_once() {
    let source = "repeat 9\ndraw circle [0,0] calc(10 / (# % 4 - 3))";
    let text = messages(source, &run(source));
    assert_eq!(text.matches("error").count(), 1);
    assert!(text.contains("when `#` is 3"), "{text}");
}

#[test]
fn a_puzzling_program_gets_one_warning_and_its_picture() {
    let cases = [
        (
            "paint box [0,0] 5 5\ndraw circle [900,0] 20",
            "Line 2: warning: This circle is off the paper",
        ),
        ("paint box [0,0] 5 5\ndraw circle [0,0] 900", "off the paper"),
        ("paint box [0,0] 5 5\ndraw line [300,400] [600,100]", "off the paper"),
        ("repeat 50\npaint circle [calc(# * 100),0] 5", "When `#` is 5"),
        ("paint circle [900,0] 5", "The picture is blank"),
        ("brush color white\npaint circle [0,0] 20", "same colour as the paper"),
        ("paper color black\ndraw circle [0,0] 20", "same colour as the paper"),
        ("pen size 0\ndraw circle [0,0] 20", "blank"),
        ("pen color transparent\ndraw circle [0,0] 20", "see-through"),
        ("paint circle [0,0] 5\nbrush color white\npaint box [0,0] $PW $PH", "covers everything"),
        ("brush color red\ndraw circle [0,0] 20", "`draw` uses the pen"),
        ("pen color red\npaint circle [0,0] 20", "`paint` uses the brush"),
        ("data $w $PW\npaper size 100 100\npaint box [0,0] 5 5", "before `paper size`"),
        ("sign black 画", "No font"),
        ("draw arc [0,0] [9,9] [90,270]", "Try: draw arc [0,0] [9,9] [25,75]"),
        ("//| colour: red\npaint box [0,0] 5 5", "no cell option"),
    ];
    for (source, words) in cases {
        let outcome = run(source);
        let text = messages(source, &outcome);
        assert!(
            outcome.scene.is_some() && outcome.diagnostics.len() == 1 && text.contains(words),
            "{source}\n{text}"
        );
    }
    for source in [
        "paint circle [410,0] 20",
        "paint box [0,0] 90 90\nbrush color white\npaint circle [0,0] 9",
        "draw line $TL $TR",
        "paper size 9 9",
    ] {
        assert_eq!(messages(source, &run(source)), "");
    }
    let no_paper = run("paper size 0 100\npaint circle [0,0] 5");
    assert!(no_paper.scene.is_none() && !no_paper.failed() && no_paper.diagnostics.len() == 1);
}
