//! Seeded property tests of Nini and the renderer.

use nini_engine::{Cell, Host, Session, languages, render};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::nini_notebook::Notebook;
use crate::support::{decode_png, messages, run, run_with, scene};

const WORDS: &str = "paper size color pen brush draw paint line box circle arc triangle sign data repeat help - - order rotate \
    center calc( calc sin( min( pi ( ) [ ] [0,0] , , # #f00 #1 $a $TL $PW $ 0 1 2.5 -3 99999 + * ** / % ^ = ; : // //| red light \
    rgb( hsl( random( random text polygon star square fill let for { } \" 5px é 画 ［ − \u{202e} \u{301} \0 \n \n \n \r";

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn word_soup() -> impl Strategy<Value = String> {
    let start = select(vec![
        "",
        "",
        "draw box ",
        "paint arc [0,0] ",
        "data $a ",
        "pen color ",
        "sign ",
        "paint text ",
        "text ",
        "draw polygon [0,0] ",
        "pen color rgb(1,",
        "pen size random",
        "pen size calc(",
    ]);
    let word = (select(WORDS.split(' ').collect::<Vec<_>>()), select(vec!["", " ", " "]));
    (start, prop::collection::vec(word, 0..10)).prop_map(|(start, words)| {
        words.into_iter().fold(start.to_owned(), |text, (word, gap)| text + word + gap)
    })
}

/// A legal instruction, with its `repeat` if it has one. `@` stands for any number, `~` for a size.
fn instruction() -> impl Strategy<Value = String> {
    let forms = vec![
        "pen size ~",
        "pen color #0008",
        "brush color gold",
        "paper color transparent",
        "paper color teal",
        "- order @",
        "- rotate @",
        "- center [@,@]",
        "data $a @",
        "draw line [@,@] [@,@]",
        "draw line [$a,@] @ @",
        "draw box [@,@] @ @ @",
        "paint box [@,$a] @ @",
        "draw circle [@,@] @",
        "paint circle $TL @",
        "draw arc [@,@] [@,@] [@,@] @",
        "paint arc [@,@] [@,@] [@,@]",
        "draw triangle [@,@] @ @",
        "draw triangle [@,@] [@,@] [@,@] @",
        "paint triangle [@,@] @ @ @",
        "repeat 3\ndraw circle [#,@] $a",
        "sign red Jo $a",
        "draw polygon [@,@] [@,@] [$a,@] [0,0] @",
        "paint polygon [@,@] [@,@] [@,@] [@,$a]",
        "paint text [@,@] ~ Jo $a",
        "brush color hsl(@ + random(0, 99), 80, 60, 50)",
        "repeat random(1, 3)\ndraw circle [random(-30, 30),@] 5",
    ];
    let number = prop_oneof![
        3 => (-60..60).prop_map(f64::from),
        1 => -60.0..60.0,
        2 => select(vec![0.0, 0.0, 1.0, 0.5, 1e-9, 100.0, 9999.0, -9999.0]),
    ];
    (select(forms), prop::collection::vec(number, 8)).prop_map(|(form, numbers)| {
        numbers.iter().fold(form.replace('~', &numbers[7].abs().to_string()), |text, number| {
            text.replacen('@', &number.to_string(), 1)
        })
    })
}

const OPENING: &str = "paper size 61 47\ndata $a 9";

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn no_text_panics(source in prop_oneof![9 => word_soup(), 1 => ".{0,30}"], cursor in 0..60usize, strict: bool) {
        let nini = languages::default();
        let outcome = run_with(&source, &Host { strict, ..Host::default() });
        prop_assert!(outcome.diagnostics.iter().all(|diagnostic| source.get(diagnostic.span.range()).is_some()));
        prop_assert_eq!(messages(&source, &outcome).is_empty(), outcome.diagnostics.is_empty());
        let session = Session::new(nini);
        prop_assert!(source.get(session.complete(&source, cursor).span.range()).is_some());
        session.inspect(&source, cursor);
        nini.completeness(&source);
        prop_assert_eq!(Cell::read(&source, nini).code().len(), source.len());
        prop_assert!(nini.syntax().highlight(&source).iter().all(|(span, _)| source.get(span.range()).is_some()));
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn any_drawing_renders_at_any_scale(
        lines in prop::collection::vec(instruction(), 1..12),
        (paper, scale) in select(vec![("61 47", 1.0), ("61 47", 0.01), ("9 300", 1.7), ("1 1", 300.0), ("9999 3", 1.0)]),
        grid: bool,
    ) {
        let scene = scene(&format!("//| grid: {grid}\n{OPENING}\npaper size {paper}\n{}", lines.join("\n")));
        let host = Host::default();
        prop_assert!(decode_png(&render::png(&scene, scale, &host).unwrap()) == render::pixels(&scene, scale, &host).unwrap());
        prop_assert!(!render::svg(&scene, scale, &host).unwrap().contains("NaN"));
    }

    #[test]
    fn cells_end_in_the_picture_of_the_whole(lines in prop::collection::vec((instruction(), any::<bool>()), 0..14), with_ids: bool) {
        let cuts = lines.iter().map(|(line, cut)| format!("{}{line}", if *cut { "|" } else { "\n" }));
        let program = format!("{OPENING}{}\npaint box [0,0] 1 1", cuts.collect::<String>());
        let mut notebook = Notebook::new();
        let id = |index: usize| if with_ids { index.to_string() } else { String::new() };
        let shown: Vec<_> = program.split('|').enumerate().map(|(index, cell)| notebook.run(&id(index), cell).scene).collect();
        prop_assert_eq!(shown.last().unwrap(), &run(&program.replace('|', "\n")).scene);
    }

    #[test]
    fn after_any_edits_a_cell_shows_what_run_all_shows(edits in prop::collection::vec((1..6usize, prop_oneof![5 => instruction(), 1 => Just("paper size 30 30".to_owned())]), 1..20)) {
        let mut cells = [OPENING, "", "", "", "", ""].map(str::to_owned);
        let mut notebook = Notebook::new();
        for (index, cell) in cells.iter().enumerate() {
            notebook.run(&index.to_string(), cell);
        }
        for (index, text) in edits {
            cells[index] = text;
            let mut fresh = Notebook::new();
            let from_the_top: Vec<_> = cells[..=index].iter().map(|cell| fresh.run("", cell)).collect();
            prop_assert_eq!(&notebook.run(&index.to_string(), &cells[index]), &from_the_top[index]);
        }
    }
}
