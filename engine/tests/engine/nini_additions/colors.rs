//! `rgb` and `hsl`.

use super::{lines, printed, rows, scene, told};
use crate::nini_notebook::Notebook;

fn colors(program: &str) -> String {
    let hexes: Vec<String> = scene(program).shapes.iter().map(|shape| shape.color.hex()).collect();
    hexes.join(" ")
}

#[test]
fn numbers_give_colors() {
    let table = "
rgb(255, 128, 0) => #ff8000
RGB(0.4, 254.5, 2.55 * 100, 50) => #00ffff80
hsl(120, 100, 25) => #008000
hsl(-120, 100, 50) => #0000ff
hsl(420, 100, 50, 0) => #ffff0000
hsl(200, 80, 60) => #47b4eb
data $h 100; hsl($h * 2, calc(40 + 40), max(60, 1)) => #47b4eb
repeat 2; rgb(# * 255, 0, 0) => #000000 #ff0000";
    for (program, hex) in rows(table) {
        assert_eq!(printed(program), hex, "{program}");
    }
}

#[test]
fn they_go_wherever_a_color_does() {
    let program = "data $a @; paper color @; pen color @; draw box [0,0] 9 9; brush color $a; \
                   paint box [0,0] 5 5; sign @ Jo";
    for mixed in ["rgb(255, 165, 0)", "rgb(255, $PH - 235, 0)"] {
        assert_eq!(scene(&program.replace('@', mixed)), scene(&program.replace('@', "orange")));
    }
}

#[test]
fn a_tool_takes_the_counter_from_each_shape() {
    let table = "
brush color rgb(#, 0, 0); repeat 3; paint circle [#,0] 9 => #000000 #010000 #020000
pen color rgb(9 - #, 0, 0); repeat 2; draw circle [#,0] 9; draw box [0,0] 9 9 => #090000 #080000 #090000
pen color rgb(#, 0, 0); repeat 2; paint circle [#,0] 9 => #000000 #000000
pen color rgb(#, 0, 0); pen color red; repeat 2; draw circle [#,0] 9 => #ff0000 #ff0000
data $g 5; pen color rgb(#, $g, 0); data $g 6; repeat 2; draw circle [#,0] 9 => #000500 #010500
pen color rgb(#, random(1, 1000) % 256, 0); repeat 2; draw circle [#,0] 9 => #007400 #017400
repeat 2; draw circle [#,0] 9; - order -1; pen color rgb(#, 0, 0) => #000000 #010000
pen color rgb(#, 0, 0); repeat 2; repeat 2; draw circle [#,0] 9 => #000000 #010000 #000000 #010000
repeat 3; pen color rgb(#, 0, 0); repeat 2; draw circle [#,0] 9 => #020000 #020000
pen color rgb(# * 200, 0, 0); repeat 3; draw circle [#,0] 9 => #000000 #c80000 #c80000";
    for (program, expected) in rows(table) {
        assert_eq!(colors(program), expected, "{program}");
    }
}

#[test]
fn such_a_tool_lasts_into_the_next_cell() {
    let (tool, shapes) =
        ("// ink; brush color hsl(# * 90, 80, 60)", "repeat 4; paint box [#,0] 9 9");
    let mut notebook = Notebook::new();
    assert!(notebook.run("a", &lines(tool)).diagnostics.is_empty());
    let shown = notebook.run("b", &lines(shapes)).scene.unwrap();
    assert_eq!(shown.shapes, scene(&format!("{tool}; {shapes}")).shapes);
}

#[test]
fn a_color_that_cannot_be_meant_is_warned_of() {
    let table = "
pen color rgb(# * 200, 0, 0); repeat 9; draw circle [#,0] 9 => When `#` is 2, the `pen color`
pen color rgb(# * 200, 0, 0); repeat 9; draw circle [#,0] 9 => `# * 200` comes to 400
brush color hsl(9 / (# - 1), 9, 9); repeat 9; paint circle [#,0] 9 => divides by zero
brush color hsl(# * 10, 80, 60); paint circle [0,0] 9 => no shape below is repeated
repeat 9; brush color hsl(# * 10, 80, 60); paint circle [0,0] 9 => above the `repeat`
brush color rgb(255, 0, 0, 0.5); paint circle [0,0] 9 => Try: brush color rgb(255, 0, 0, 50)";
    for (program, words) in rows(table) {
        let text = told(program);
        assert!(text.contains(words) && text.matches(": warning").count() == 1, "{text}");
    }
    let fading_in =
        "paint box [0,0] 90 90; pen color hsl(0, 0, # * 10); repeat 9; draw circle [#,0] 9";
    assert_eq!(told(fading_in), "");
}
