//! Following **Try:** leads to what was meant, and a cure always runs and keeps what was written.

use nini_engine::{Diagnostic, Host, Outcome, Source};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::support::{json_cases, messages, run, run_with, scene};

fn line_of(source: &str, diagnostic: &Diagnostic) -> usize {
    Source::new(source).report(diagnostic).line
}

fn first_error(outcome: &Outcome) -> Option<&Diagnostic> {
    outcome.diagnostics.iter().find(|diagnostic| diagnostic.is_error())
}

/// `source` with the cure of `error` in place of its line.
fn cured(source: &str, error: &Diagnostic) -> Option<String> {
    let mut lines: Vec<&str> = source.split('\n').collect();
    let at = line_of(source, error) - 1;
    lines.splice(at..=at, error.fix.as_deref()?.lines());
    Some(lines.join("\n"))
}

/// The program that comes of taking the first cure each time; `None` if an error has none.
fn followed(source: &str) -> Option<String> {
    let mut source = source.to_owned();
    for _ in 0..8 {
        match first_error(&run(&source)) {
            Some(error) => source = cured(&source, error)?,
            None => return Some(source),
        }
    }
    panic!("the cures never end:\n{source}");
}

/// The cases are model-written and model-labelled. `meant` is null where no cure is offered.
#[test]
fn following_the_cures_reaches_the_picture_that_was_meant() {
    for case in [json_cases("nini/cures.json"), json_cases("nini/slips.json")].concat() {
        let source = case["source"].as_str().unwrap();
        if let (Some(error), Some(line)) = (first_error(&run(source)), case["line"].as_u64()) {
            assert_eq!(line_of(source, error) as u64, line, "{case}");
        }
        let reached = followed(source);
        let is_meant = reached.as_deref().map(scene) == case["meant"].as_str().map(scene);
        assert!(is_meant, "{case}\n{reached:?}");
    }
}

#[test]
fn no_cure_is_better_than_one_that_loses_work_or_fails() {
    for source in [
        "paint circle [0,0] 50 45",
        "brush color red blue",
        "brush color cmyk(0,100,50,0)",
        "paint 3 circles [0,0] 50",
        "paint semicircle [0,0] 50",
        "draw line [0,0] 50 up",
        "draw line [0,0] 50 left",
        "draw line [0,0] 50 down",
        "paint triangle [0,0] 80 40 upside down",
        "paint box [0,0] 80 40 tilted",
        "paint half circle [0,0] 50",
        "draw thick line [0,0] 50",
        "drw thick line [0,0] 50",
        "paint the sky blue",
        "draw a boy",
        "tree",
        "brush color grass",
        "brush color brick",
        "paint circle [y=30,x=20] 50",
        "paint circle [30 up, 20 across] 50",
        "draw line [x=0,y=0] [y=30,x=20]",
        "paint box [-40,20] [40,-20]",
        "paint box (10,10) (90,50)",
        "paint cirlce [0,0] $never",
        "paint circle [0,0] big",
        "repaet 5",
        "brsh { tomato color",
        "circle = [11,-23] 37",
        "paint triangle [0,0] 37 calc(5 * )",
        "repeat 200\ndrw circle [0,0] calc(# * 100)",
        "repeat 5\npen size calc(# + 1)\ndraw circle [0,0] calc(# * 10)",
        "for i in range(1, 6):\n  draw circle [0,0] calc(i * 10)",
    ] {
        let outcome = run(source);
        assert_eq!(first_error(&outcome).unwrap().fix, None, "{}", messages(source, &outcome));
    }
}

#[test]
fn a_cure_changes_only_what_was_wrong() {
    for (source, meant) in [
        ("papper color sky blue", "paper color skyblue"),
        ("paint box [0,0] 1,000 40", "paint box [0,0] 1000 40"),
        ("paint box [5,100] 40 1,500", "paint box [5,100] 40 1500"),
        ("paint box [0,0] 5,100", "paint box [0,0] 5 100"),
        (
            "brush color blue; paint circle [-60,0] 20 red; paint circle [0,0] 50",
            "brush color blue; brush color red; paint circle [-60,0] 20; brush color blue; paint circle [0,0] 50",
        ),
        (
            "pen size 2; draw circle [0,0] 9 thickness 5; repeat 2; draw line [#,0] 50",
            "pen size 2; pen size 5; draw circle [0,0] 9; pen size 2; repeat 2; draw line [#,0] 50",
        ),
        (
            "brush color blue; paint circle [0,0] 9 red; draw line [0,0] 9; brush color tan; paint circle [0,0] 5",
            "brush color blue; brush color red; paint circle [0,0] 9; draw line [0,0] 9; brush color tan; paint circle [0,0] 5",
        ),
    ] {
        assert_eq!(followed(&source.replace("; ", "\n")), Some(meant.replace("; ", "\n")));
    }
}

#[test]
fn a_hint_shows_a_lone_value_by_example() {
    for source in ["repeat 5 times", "repeat 5 times\npaint circle [#,0] 9"] {
        let told = messages(source, &run(source));
        assert!(told.contains("like this: `repeat ") && !told.contains("`repeat times`"), "{told}");
    }
}

#[test]
fn a_wrong_value_is_told_once_at_its_data_line_and_a_wrong_use_at_the_use() {
    for (source, line) in [
        ("data $r big\npaint circle [0,0] $r\ndraw circle [0,0] $r", 1),
        ("data $c red\ndata $c blurple\npen color $c", 2),
        ("data $x 1O\npaint circle [$x,0] calc($x * 2)", 1),
        ("data $c red\npaint circle [0,0] $c", 2),
        ("data $name Maya\npaint circle [0,0] $name\nsign red $name", 2),
    ] {
        let lines: Vec<_> =
            run(source).diagnostics.iter().map(|error| line_of(source, error)).collect();
        assert_eq!(lines, [line], "{source}");
    }
}

#[test]
fn a_strict_cure_is_one_that_the_official_editor_takes() {
    let (source, strict) =
        ("Paint circle [٠,٠] 5 red // sun", Host { strict: true, ..Host::default() });
    let cure = run_with(source, &strict).diagnostics.remove(0).fix;
    assert_eq!(cure.as_deref(), Some("brush color red\n// sun\npaint circle [0,0] 5"));
}

#[test]
fn a_misspelt_variable_is_found_among_very_many() {
    let made: String = (0..2000).map(|number| format!("data $a{number} 1\n")).collect();
    let outcome = run(&format!("{made}data $width 5\n{}", "pen size $widht\n".repeat(2000)));

    assert_eq!(outcome.diagnostics[0].fix.as_deref(), Some("pen size $width"));
}

const OPENING: &str = "data $wide 31\ndata $ink navy\n";
const CLOSING: &str = "\npaint box [0,0] 9 9";

/// No number here is part of another, or of one that a cure fills in.
const GOOD: &[&str] = &[
    "paint circle [11,-23] 37",
    "draw box [11,23] $wide 37 79 // roof",
    "draw line [11,23] [37,79]",
    "paint arc [11,23] [37,79] [13,97]",
    "paint triangle [11,23] 37 calc($wide * 2)",
    "repeat 7\ndraw circle [11,23] calc(# * 13 + 37)",
    "brush color tomato",
    "pen color $ink",
    "pen size 13",
    "paper size 311 223",
    "- rotate 37",
    "- center [11,23]",
    "data $tall 79\ndraw line [11,23] $tall",
    "sign tomato Maya 97",
];
const PRECIOUS: [&str; 15] = [
    "11", "23", "37", "79", "13", "97", "311", "223", "67", "tomato", "gold", "$wide", "$ink",
    "roof", "Maya",
];
const STRAYS: &[&str] = &[
    "67",
    "gold",
    "$wide",
    "$ink",
    "the",
    "x",
    "fifty",
    "banana",
    "size",
    "color",
    "repeat 67",
    "pen size 67",
    "times",
    ",",
    ";",
    "=",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "-",
    "*",
    "#",
    "\"",
    "\n",
    "%",
    "rojo",
    "£",
];

/// One careless edit of `words`, of the given `kind`.
fn mutate(words: &mut Vec<String>, (kind, place, letter, stray): (u8, Index, Index, &str)) {
    let at = place.index(words.len());
    let mut letters: Vec<char> = words[at].chars().collect();
    match kind {
        0 | 1 => words.insert(at + 1, stray.to_owned()),
        2 => words[at].push_str(stray),
        3 => words.swap(at, at.saturating_sub(1)),
        4 if words.len() > 1 => drop(words.remove(at)),
        5 => words[at] = words[at].replace('[', "(").replace(']', ")"),
        _ if letters.len() > 1 => {
            letters.remove(letter.index(letters.len()));
            words[at] = letters.into_iter().collect();
        }
        _ => {}
    }
}

fn mutated_program() -> impl Strategy<Value = String> {
    let edit = (0..8u8, any::<Index>(), any::<Index>(), select(STRAYS));
    (select(GOOD), prop::collection::vec(edit, 1..4)).prop_map(|(good, edits)| {
        let mut words: Vec<String> = good.split(' ').map(str::to_owned).collect();
        edits.into_iter().for_each(|edit| mutate(&mut words, edit));
        format!("{OPENING}{}{CLOSING}", words.join(" "))
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn a_cure_runs_and_drops_nothing(source in mutated_program(), strict: bool) {
        let host = Host { strict, ..Host::default() };
        let outcome = run_with(&source, &host);
        let Some(error) = first_error(&outcome) else { return Ok(()) };
        let Some(after) = cured(&source, error) else { return Ok(()) };

        let below_cure = line_of(&source, error) + error.fix.iter().flat_map(|fix| fix.lines()).count();
        // The lines below the cure may have mistakes of their own.
        let own_lines: Vec<&str> = after.split('\n').take(below_cure - 1).collect();
        let own = own_lines.join("\n") + CLOSING;
        let outcome = run_with(&own, &host);
        prop_assert!(!outcome.failed(), "{}\n\n{}", after, messages(&own, &outcome));

        let words = |text: &str| -> Vec<String> {
            text.split(|mark: char| !mark.is_alphanumeric() && mark != '$').map(str::to_owned).collect()
        };
        let faulty = source.split('\n').nth(line_of(&source, error) - 1).unwrap();
        let rest = after.strip_prefix(OPENING).unwrap();
        let in_hex = error.fix.as_deref().is_some_and(|fix| fix.contains("color #"));
        for word in words(faulty).iter().filter(|word| PRECIOUS.contains(&word.as_str())) {
            prop_assert!(rest.contains(word) || in_hex, "{} is lost in\n{}", word, after);
        }
    }
}
