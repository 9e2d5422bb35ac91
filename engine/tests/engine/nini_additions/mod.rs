//! `paint text`, polygons, `rgb`, `hsl` and `random`. In these programs `; ` ends a line.

mod assisting;
mod colors;
mod mistakes;
mod random;
mod shapes;

use nini_engine::{Host, Scene};

use crate::support::{self, messages, run, run_with};

fn lines(program: &str) -> String {
    program.replace("; ", "\n")
}

fn scene(program: &str) -> Scene {
    support::scene(&lines(program))
}

fn told(program: &str) -> String {
    let source = lines(program);
    messages(&source, &run(&source))
}

fn printed(program: &str) -> String {
    assert_eq!(told(program), "");
    run(&lines(program)).printed.trim_end().replace('\n', " ")
}

/// The two sides of each `=>` in a table.
fn rows(table: &str) -> impl Iterator<Item = (&str, &str)> {
    table.trim().lines().map(|row| row.split_once(" => ").unwrap())
}

#[test]
fn strict_refuses_each_and_names_it() {
    let table = "
paint text [0,0] 20 Hi => `paint text`
draw polygon [0,0] [9,0] [9,9] [0,20] => `draw polygon`
paint polygon [0,0] [9,0] [9,9] => Try: paint triangle [0,0] [9,0] [9,9]
paper color rgb(255, 128, 0) => Try: paper color #FF8000
sign hsl(0, 100, 50) Jo => Try: sign #FF0000 Jo
data $ink HSL($PW, 100, 50) => `hsl`
pen color hsl(# * 10, 80, 60) => `hsl`
pen size random(1, 6) => `random`
data $spot [0,calc(1 + random(1, 6))] => `random`
repeat random(1, 6); pen size 1 => `random`";
    for (program, words) in rows(table) {
        let source = lines(program);
        assert!(!run(&source).failed(), "{program}");
        let text = messages(&source, &run_with(&source, &Host { strict: true, ..Host::default() }));
        assert!(text.contains("`--strict`") && text.contains(words), "{program}\n{text}");
    }
}

#[test]
fn the_new_words_stay_free_as_names_and_text() {
    let table = "
data $text 1; data $rgb 2; data $random calc($text + $rgb); sign red $random => 3
data $polygon text; data $hsl random; sign red $polygon $hsl => text random
sign red random(1, 6) rgb(1, 2, 3) => random(1, 6) rgb(1, 2, 3)
sign red paint text [0,0] 9 # => paint text [0,0] 9 #
data $a random (1,6); sign red $a => random (1,6)
data $a rgb (1, 2, 3); sign red $a => rgb (1, 2, 3)
data $a -random(1,6); sign red $a => -random(1,6)
data $a my hsl(1,2,3); sign red $a => my hsl(1,2,3)";
    for (program, signature) in rows(table) {
        assert!(scene(program).describe().contains(&format!("“{signature}”")), "{program}");
        let strict = run_with(&lines(program), &Host { strict: true, ..Host::default() });
        assert_eq!(strict.scene, Some(scene(program)), "{program}");
    }
}

#[test]
fn each_has_its_limits() {
    let corners = |count| " [1,2]".repeat(count);
    for (program, limit) in [
        (format!("paint text [0,0] 1 {}", "a".repeat(1001)), "1,000"),
        (format!("repeat 201; paint text [#,0] 1 {}", "a".repeat(1000)), "200,000"),
        (format!("draw polygon{}", corners(10_001)), "10,000"),
        (format!("repeat 9999; draw polygon{}", corners(201)), "2,000,000"),
        (format!("calc({}1{})", "random(1,".repeat(5000), ")".repeat(5000)), "256"),
    ] {
        assert!(told(&program).contains(limit), "{limit}");
    }
    for program in [
        format!("paint text [0,0] 1 {}", "a".repeat(1000)),
        format!("draw polygon{} 45", corners(10_000)),
    ] {
        assert!(!run(&program).failed());
    }
}
