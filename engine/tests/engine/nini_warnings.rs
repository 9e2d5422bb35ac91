//! Legal programs that cannot have been meant, and good ones that look like them.

use std::fs;

use nini_engine::render::{self, Pixels};
use nini_engine::{Cell, Host, Outcome, Session, Source, languages};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::support::{cases, messages, scene};

/// Runs the cells of `program`, which `||` divides and in which `;` ends a line. Gives the last.
fn run_cells(program: &str, is_last: bool) -> (String, Outcome) {
    let nini = languages::default();
    let mut session = Session::new(nini);
    let program = program.replace("; ", "\n");
    let cells: Vec<&str> = program.split(" || ").collect();
    let (last, above) = cells.split_last().unwrap();
    for source in above {
        let outcome = session.run(&Cell::read(source, nini), &Host::default());
        assert_eq!(messages(source, &outcome), "", "{program}");
    }
    let mut cell = Cell::read(last, nini);
    cell.is_last = is_last;
    ((*last).to_owned(), session.run(&cell, &Host::default()))
}

fn told(program: &str, is_last: bool) -> String {
    let (source, outcome) = run_cells(program, is_last);
    messages(&source, &outcome)
}

/// Each row is a program, the line of its one warning, and words of that warning.
#[track_caller]
fn assert_warned(table: &str, is_last: bool) {
    for row in table.trim().lines() {
        let (program, expected) = row.split_once(" => ").unwrap();
        let (line, words) = expected.split_once(' ').unwrap();
        let (source, outcome) = run_cells(program, is_last);
        let text = messages(&source, &outcome);
        assert!(outcome.scene.is_some() && outcome.diagnostics.len() == 1, "{row}\n{text}");
        assert!(text.starts_with(&format!("Line {line}: warning")), "{row}\n{text}");
        assert!(text.contains(words), "{row}\n{text}");
    }
}

const MISTAKEN_ANYWHERE: &str = "
repeat 5;   pen color red;   draw circle [0,0] 20 => 3 Move `pen color red` above the `repeat`
repeat 5; \tdraw circle [#,0] 20; \tdraw box [0,0] 9 9; \tdraw box [9,0] 9 9 => 3 a `repeat` of its own
repeat 4;   draw line [0,0] 90;   - rotate 90; draw circle [0,0] 5 => 3 is not repeated
data $x 0; repeat 4;   data $x calc($x + 30);   // next;   draw circle [$x,0] 9 => 5 use `#`
repeat 2;   repeat 3;     draw circle [#,0] 9;   draw box [0,0] 5 5 => 4 is not repeated
repeat 5; paint circle [0,0] 20 => 1 the same circle 5 times
repeat 2; repeat 3; draw box [calc(# * 0),0] 20 20 => 1 the same box 6 times
repeat 12; - rotate 30; draw line [0,0] 90 => 1 `- rotate` is not repeated
repeat 3; sign red Jo => 1 take away the `repeat`
repeat 5; brush color red; paint circle [0,0] 20 => 1 repeats only `brush color red`
pen color red; paint circle [0,0] 50 => 1 Try: brush color red
Brush colour red // sun; draw circle [0,0] 50 => 1 Try: pen color red // sun
draw circle [0,0] 60; draw line [20,20] [20,20] => 2 starts and ends at the same point
draw circle [0,0] 60; pen size 9; draw line $TC $TC => 3 For a dot
draw circle [0,0] 60; draw line [0,0] 0 45 => 2 a length of 0
draw line [5,5] [5,5] => 1 The picture is blank
brush color gold; paint circle [0,0] 50; brush color skyblue; paint box [0,0] 800 400; brush color green; paint box [0,-150] 800 100 => 4 hides everything that `paint circle [0,0] 50`
repeat 300; paint circle [#,0] 2; draw line [-900,9] [900,9]; brush color navy; paint box [0,0] $PW $PH => 5 This box hides
paint circle [0,0] 30; brush color red; paint circle [0,0] 30 => 3 New paint covers old paint
paint circle [0,0] 10; paint circle [0,0] 30 => 2 the same colour too
brush color gold; paint circle [0,0] 90; brush color black; paint circle [30,30] 5; brush color white; paint circle [30,30] 15 => 6 hides
draw arc [0,0] [30,20] [0,50]; brush color pink; paint arc [0,0] [90,60] [0,100] 20 => 3 This oval hides
paint box [0,-20] 20 20; brush color red; paint triangle [0,0] 200 -200 => 3 This triangle hides
paint circle [0,-30] 9; brush color red; paint arc [0,0] [80,80] [0,50] => 3 This arc hides
- order 1; brush color red; paint box [0,0] 90 90; - order 0; brush color blue; paint circle [0,0] 9 => 3 a lower `- order`
sign red Jo; brush color tan; paint box [0,0] 900 900 => 3 hides everything that `sign red Jo`
brush color tan; paint box [0,0] 90 90 || - order -1; paint circle [0,0] 9 => 2 of an earlier cell
paint box [0,0] 200 200; repeat 5; draw line [0,calc(# * 9)] 50 => 3 another `pen color`
";

const MISTAKEN_AT_THE_END: &str = "
brush color red; paint circle [0,0] 80; paint circle [20,20] 9 => 3 same colour as the circle behind it
paint box [0,0] 200 200 || paint circle [0,0] 9 => 1 same colour as the box behind it
paint circle [0,0] 50; brush color red => 2 To change `paint circle [0,0] 50`, move it above
draw box [0,0] 9 9; paint circle [90,0] 5; pen size 5; sign red Jo => 3 To change `draw box [0,0] 9 9`
draw box [0,0] 9 9; pen color red; pen color blue => 2 This `pen color` does nothing
draw box [0,0] 9 9; - rotate 45 => 2 This `- rotate` does nothing
draw circle [0,0] 9; - rotate 45 => 2 Add a shape below it
draw box [0,0] 9 9; - center [9,9]; // the end => 2 no shape comes after it
draw box [0,0] 9 9; - order 2 => 2 This `- order` does nothing
draw box [0,0] 9 9; brush color red => 2 `draw` uses the pen
pen color red; brush color blue; draw box [0,0] 90 90 => 2 `draw` uses the pen
paint circle [-90,0] 30; brush color white; paint circle [90,0] 30 => 3 same colour as the paper
paper color black; brush color gold; paint circle [-90,0] 30; draw line [0,0] 50 => 4 same colour as the paper
paint box [0,0] 90 90; - order 2; paint circle [0,0] 9 => 3 same colour as the box
";

const GOOD: &str = "
repeat 5;   draw circle [0,0] calc(# * 9 + 9); draw box [0,0] 200 200
  repeat 5;   draw circle [#,0] 9;   draw box [0,0] 90 90
repeat 3;   - center [9,9];   repeat 4;     draw circle [#,0] 9; draw box [0,0] 90 90
repeat 3;   draw circle [#,0] 9;   // that was the last; draw box [0,0] 90 90
brush color #f003; repeat 5; paint circle [0,0] 20
repeat 1; paint circle [0,0] 20
data $on 1; repeat $on; brush color red; paint circle [0,0] 20
data $x 1; repeat 5; data $x calc($x * 2); paint circle [0,0] $x
repeat 9; paint circle [0,0] calc(# * 9)
repeat 9; paint circle [0,0] calc(90 - # * 9)
repeat 9; draw line [0,0] calc(# * 9) calc(# * 40)
data $votes 0; draw circle [0,0] 60; draw line [0,0] $votes
paint circle [0,0] 1; pen size 5; draw line [9,9] 0.1
paint circle [0,0] 60; brush color white; paint circle [30,0] 50
paint circle [-90,0] 9; paint circle [90,0] 9; brush color white; paint box [90,0] 40 40
brush color tan; paint box [0,0] 300 300; brush color red; paint circle [0,0] 9; brush color tan; paint box [0,0] 40 40
brush color blue; paint box [-60,0] 60 90; brush color white; paint box [0,0] 60 90; brush color red; paint box [60,0] 60 90
brush color white; paint circle [0,0] 40; draw circle [0,0] 40
brush color white; paint circle [0,0] 40; brush color black; paint circle [0,0] 9
brush color white; paint box [0,0] $PW $PH; draw line [0,0] 50
brush color red; paint box [0,0] 200 200; paint box [0,0] 40 80; draw box [0,0] 40 80
paint circle [0,0] 20; brush color #ffff0080; paint box [0,0] 90 90
brush color #f008; paint circle [0,0] 80; paint circle [0,0] 40
draw circle [0,0] 40; brush color red; paint circle [0,0] 40
paint box [0,0] 60 60; brush color red; paint circle [0,0] 40
paint circle [0,30] 9; brush color red; paint arc [0,0] [80,80] [0,50]
paint circle [0,0] 9; pen size 3; draw circle [0,0] 50
paint circle [0,0] 80; brush color red; paint circle [0,0] 50; brush color black; paint circle [0,0] 20
paint circle [-30,0] 30; paint circle [0,9] 40; paint circle [30,0] 30
paint circle [0,0] 9; brush color red; paint box [0,0] 90 90; brush color black; paint circle [0,0] 9
repeat 9; paint circle [calc(# * 20),0] 5; brush color red; paint box [0,0] 90 90
- order 1; brush color blue; paint circle [0,0] 9; - order 0; brush color red; paint box [0,0] 90 90
paint circle [0,0] 9; - order -1; brush color red
- rotate 9; - center [9,9]; - order 1; pen size 5; pen color red; draw box [0,0] 9 9; - rotate 0; - center [0,0]; - order 0; pen size 1; pen color black
draw box [0,0] 9 9; - order 1; sign red Jo
paper size 90 90; pen size 3; brush color red; - rotate 9
draw box [0,0] 9 9; paper color tan; data $later 5
paint circle [0,0] 9 || brush color red; paint box [0,0] 90 90
paint circle [0,0] 9 || paint circle [0,0] 9
brush color white; paint circle [0,0] 9; draw box [0,0] 5 5 || paper color navy
//| fig-cap: Five on top of each other; repeat 5; paint circle [0,0] 20; brush color red
";

#[test]
fn a_slip_gets_one_warning_whatever_follows() {
    assert_warned(MISTAKEN_ANYWHERE, true);
    assert_warned(MISTAKEN_ANYWHERE, false);
}

#[test]
fn what_a_later_cell_could_put_right_waits_for_the_last() {
    assert_warned(MISTAKEN_AT_THE_END, true);
    for row in MISTAKEN_AT_THE_END.trim().lines() {
        assert_eq!(told(row.split_once(" => ").unwrap().0, false), "", "{row}");
    }
}

#[test]
fn what_the_next_cell_may_use_is_quiet_if_there_is_one() {
    for (source, alone) in [
        ("pen color red\npaint circle [0,0] 40", "does not colour what you paint"),
        ("brush color red\ndraw circle [0,0] 40", "does not colour what you draw"),
        ("brush color white\npaint circle [0,0] 50", "The picture is blank"),
    ] {
        assert!(told(source, false).contains(alone), "{source}");
        let mut cell = Cell::read(source, languages::default());
        cell.is_continued = true;
        let outcome = Session::new(languages::default()).run(&cell, &Host::default());
        assert_eq!(messages(source, &outcome), "");
    }
}

#[test]
fn good_programs_are_left_in_peace() {
    for program in GOOD.trim_matches('\n').lines() {
        assert_eq!(told(program, true) + &told(program, false), "", "{program}");
    }
}

#[test]
fn every_colour_for_the_wrong_tool_gets_its_own_cure() {
    let program = "pen color red; paint circle [0,0] 9; pen color blue; paint circle [50,0] 9";
    let warnings = run_cells(program, false).1.diagnostics;
    let cures: Vec<_> = warnings.iter().map(|warning| warning.fix.as_deref()).collect();
    assert_eq!(cures, [Some("brush color red"), Some("brush color blue")]);
}

#[test]
fn the_reference_pictures_and_examples_are_good_programs() {
    let paths = fs::read_dir(cases("nini/pictures")).unwrap().map(|entry| entry.unwrap().path());
    let programs = paths
        .filter(|path| path.extension().unwrap() == "nini" && !path.ends_with("off-paper.nini"))
        .map(|path| fs::read_to_string(path).unwrap());
    let examples = languages::default().topics().iter().map(|topic| topic.example.to_owned());
    for program in programs.chain(examples) {
        assert_eq!(told(&program, true), "", "{program}");
    }
}

/// A colour and a shape, on two lines. `@` stands for a place and `~` for a size.
fn colored_shape() -> impl Strategy<Value = String> {
    let forms = vec![
        "paint circle [@,@] ~",
        "paint box [@,@] ~ ~ @",
        "paint triangle [@,@] ~ ~ ~",
        "paint triangle [@,@] ~ -~",
        "paint arc [@,@] [~,~] [~,~] ~",
        "paint arc [@,@] [~,~] [0,100] @",
        "draw circle [@,@] ~",
        "draw line [@,@] [@,@]",
        "draw box [@,@] ~ ~ @",
        "draw triangle [@,@] ~ ~",
        "draw arc [@,@] [~,~] [~,~] @",
    ];
    let colors = select(vec!["red", "red", "blue", "white", "#00f8"]);
    let sizes = prop::collection::vec(select(vec![3, 8, 15, 30, 45, 70, 95]), 5);
    let places = prop::collection::vec(-25..25, 4);
    (select(forms), colors, sizes, places).prop_map(|(form, color, sizes, places)| {
        let mut shape = form.to_owned();
        for (mark, numbers) in [('~', sizes), ('@', places)] {
            for number in numbers {
                shape = shape.replacen(mark, &number.to_string(), 1);
            }
        }
        let tool = if form.starts_with("draw") { "pen" } else { "brush" };
        format!("{tool} color {color}\n{shape}")
    })
}

fn pixels_of(lines: &[&str]) -> Pixels {
    render::pixels(&scene(&lines.join("\n")), 1.0, &Host::default()).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_shape_that_is_called_hidden_can_be_taken_away(
        shapes in prop::collection::vec(colored_shape(), 2..6),
        pen in select(vec![1, 6]),
    ) {
        let program = format!("paper size 120 120\npen size {pen}\n{}", shapes.join("\n"));
        let lines: Vec<&str> = program.lines().collect();
        for warning in run_cells(&program, true).1.diagnostics {
            let hidden = match warning.message.split('`').nth(1) {
                Some(quoted) => lines.iter().position(|line| *line == quoted).unwrap_or(0),
                None => Source::new(&program).position(warning.span.start).0 - 1,
            };
            if ["you cannot see", "hides"].iter().any(|words| warning.message.contains(words)) {
                let without = [&lines[..hidden], &lines[hidden + 1..]].concat();
                let (before, after) = (pixels_of(&lines).rgba, pixels_of(&without).rgba);
                // Only the soft edge of a shape that shares one may change.
                let worst = before.iter().zip(&after).map(|(a, b)| a.abs_diff(*b)).max();
                prop_assert!(worst <= Some(100), "{program}\n{}", warning.message);
            }
        }
    }
}
