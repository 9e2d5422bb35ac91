//! Cell options and solution markers.

use nini_engine::{Cell, languages};

use crate::support::{messages, pixels, run, scene};

fn read(source: &str) -> Cell {
    Cell::read(source, languages::default())
}

#[test]
fn options_are_read_in_quartos_spellings() {
    let cell = read(
        "\n#| label: sun # name\n//| fig-cap: \"A \\\"red\\\": sun\"\n// | echo: False\n//| hint: Use #f00\n//| hint: 'It''s round'\n\
         //| exercise: |\n//|   Add a\n//|   moon: white\n//| seed: 7\n//| tags: [remove-output]\npaper size 9 9",
    );
    let options = &cell.options;
    assert_eq!(cell.diagnostics(), []);
    assert_eq!(
        (options.label.as_deref(), options.caption.as_deref()),
        (Some("sun"), Some("A \"red\": sun"))
    );
    assert_eq!(
        (options.echo, options.output, options.eval, options.seed),
        (false, false, true, Some(7))
    );
    assert_eq!(options.exercise.as_deref(), Some("Add a moon: white"));
    assert_eq!(options.hints, ["Use #f00", "It's round"]);
    assert_eq!(cell.shown(), "paper size 9 9");
}

#[test]
fn faults_in_options_and_markers_name_their_line_and_cure() {
    let cases = [
        ("//| gird: true", "Try: //| grid: true"),
        (
            "//| label: a\n//| echo: perhaps",
            "Line 2: error: The option `echo` must be `true` or `false`",
        ),
        ("pen size 1\n//| grid: true", "Line 2: warning"),
        ("// BEGIN SOLUTION\npen size 1", "Line 1: error: This `BEGIN SOLUTION` marker has no"),
        ("pen size 1\n// END SOLUTION", "Line 2: error: This `END SOLUTION` marker has no"),
        ("#| label: é\ndrw box", "Line 2: error"),
    ];
    for (source, words) in cases {
        assert!(messages(source, &run(source)).contains(words), "{source}");
    }
}

#[test]
fn the_starter_is_what_stands_outside_the_markers() {
    let cell = read(
        "//| exercise: Go\npaper size 9 9\n### BEGIN SOLUTION\npen size 2\n### END SOLUTION\npen size 3",
    );
    assert_eq!(
        (cell.starter().as_str(), cell.gaps()),
        ("paper size 9 9\npen size 3", vec![(1, "")])
    );
    assert_eq!(cell.shown(), "paper size 9 9\npen size 2\npen size 3");
    assert_eq!(read("//| exercise: Go\npen size 2").starter(), "");
    assert_eq!(
        read("repeat 2\n// BEGIN SOLUTION\n  pen size 2\n// END SOLUTION").gaps(),
        [(1, "  ")]
    );
}

#[test]
fn the_grid_lies_over_the_picture_and_is_no_part_of_it() {
    let (plain, gridded) = ("paint circle [100,60] 20", "//| grid: true\npaint circle [100,60] 20");
    assert_eq!(scene(plain).shapes, scene(gridded).shapes);
    assert!(pixels(plain) != pixels(gridded));
    assert_eq!(
        scene(plain).describe(),
        "A picture, 800 by 400, on white paper: a black circle in the middle."
    );
}
