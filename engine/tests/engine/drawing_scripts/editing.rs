//! Topics, completion, help and completeness.

use nini_engine::{Completeness, Host, Language, Session, languages};

use super::{drawson, oblivion, run, run_cleanly, run_in};

pub(crate) fn session_after(language: &'static dyn Language, source: &str) -> Session {
    let mut session = Session::new(language);
    assert!(!run_in(&mut session, source, &Host::default()).failed());
    session
}

pub(crate) fn offers(session: &Session, code: &str) -> String {
    session
        .complete(code, code.len())
        .items
        .into_iter()
        .map(|item| item.text)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn every_topic_has_an_example_that_shows_something() {
    for &language in &languages::all()[1..] {
        for topic in language.topics() {
            let outcome = run_cleanly(language, topic.example);
            assert!(outcome.scene.is_some() || !outcome.printed.is_empty(), "{}", topic.name);
            assert!(run(language, &format!("help {}", topic.name)).printed.contains(topic.summary));
        }
    }
}

#[test]
fn every_word_of_a_language_has_help() {
    for &language in &languages::all()[1..] {
        let syntax = language.syntax();
        for word in syntax.keywords.iter().chain(&syntax.builtins).chain(&syntax.constants) {
            assert!(
                Session::new(language)
                    .inspect(word, 0)
                    .is_some_and(|help| help.text.contains(word)),
                "{word}"
            );
        }
    }
}

#[test]
fn drawson_completes_by_context() {
    let session = session_after(drawson(), "let width = 4;");
    let rows = [
        ("w", "width while"),
        ("fill ", "circle rect"),
        ("set t", "thickness"),
        ("for step in 1 2 { st", "step"),
        ("/* dr", ""),
        ("set color #f", ""),
    ];
    for (code, expected) in rows {
        assert_eq!(offers(&session, code), expected, "{code}");
    }
}

#[test]
fn oblivion_completes_names_and_colours() {
    let session = session_after(oblivion(), "radius = 4 print(rare)");
    for (code, expected) in [
        ("ra", "radius range"),
        ("draw #b", "#black #blue #brown"),
        ("def twig(tall) tip = t", "twig tall tip true"),
    ] {
        assert_eq!(offers(&session, code), expected, "{code}");
    }
}

#[test]
fn help_shows_values_colours_and_operators() {
    let numbers = session_after(drawson(), "let size = 4;");
    let values = session_after(oblivion(), "xs = range(9999) def f(a b) _ len = 3");
    let rows = [
        (&numbers, "size*2", 4, "size = 4"),
        (&numbers, "set paint #ff0000;", 13, "red"),
        (&numbers, "a && b", 3, "means and"),
        (&values, "xs", 1, "…"),
        (&values, "f(", 2, "def f(a, b)"),
        (&values, "len(xs)", 1, "How many"),
        (&values, "a *> b", 3, "solid shape"),
        (&values, "#tan", 2, "tan"),
    ];
    for (session, code, cursor, words) in rows {
        assert!(
            session.inspect(code, cursor).is_some_and(|help| help.text.contains(words)),
            "{code}"
        );
    }
    assert_eq!(values.inspect("stranger", 2), None);
}

#[test]
fn a_console_waits_only_when_another_line_can_help() {
    let waiting = |indent: &str| Completeness::Incomplete { indent: indent.into() };
    let rows = [
        (drawson(), "//| grid: true\nclear; /* { */", Completeness::Complete),
        (drawson(), "for i in 1 2 {\n  while (true) {", waiting("    ")),
        (drawson(), "/* more", waiting("")),
        (drawson(), "draw circle 1 2 3", waiting("")),
        (drawson(), "draw circle 1 2 3\n", Completeness::Invalid),
        (drawson(), "clear; }", Completeness::Invalid),
        (drawson(), "help", Completeness::Invalid),
        (oblivion(), "if 1 if 2 print(3) __", Completeness::Complete),
        (oblivion(), "def f()\n  if 1", waiting("    ")),
        (oblivion(), "xs = [1", waiting("  ")),
        (oblivion(), "draw (0, 0) ->", waiting("")),
        (oblivion(), "print(1]", Completeness::Invalid),
        (oblivion(), "help", Completeness::Invalid),
    ];
    for (language, code, expected) in rows {
        assert_eq!(language.completeness(code), expected, "{code}");
    }
}
