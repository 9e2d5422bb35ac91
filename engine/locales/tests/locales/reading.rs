//! PO files as teachers leave them.

use nini_engine::tr;
use nini_locales::{Translation, template};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{own, tag};

const SAMPLE: &str = include_str!("../../../../tests/cases/locales/cy.po");
const GUESS: &str = "msgid \"Did you mean `{word}`?\"\n";
const NEXT: &str = "msgctxt \"words.next\"\nmsgid \"Next\"\nmsgstr \"Nesaf\"\n";

fn guess(translation: &Translation) -> String {
    let _speaking = translation.locale().speak();
    tr!("Did you mean `{word}`?", word = "{word} <b>")
}

#[test]
fn a_stored_file_is_read_with_any_line_ends() {
    for text in [SAMPLE.to_owned(), SAMPLE.replace('\n', "\r\n"), format!("\u{feff}{SAMPLE}")] {
        let (translation, problems) = own(&text);
        assert_eq!(problems, [""; 0]);
        assert_eq!(guess(&translation), "Oeddet ti'n golygu `{word} <b>`?");
        let words = translation.words();
        assert_eq!(
            [&words["next"], &words["previous"], &words["hint"]],
            ["Nesaf", "Previous", "Hint"]
        );
    }
}

#[test]
fn a_broken_entry_is_named_and_shows_english_and_spoils_no_other() {
    let rows = [
        ("msgstr \"`{gair}`?\"", "has `{gair}`, which the English has not. Keep `{word}`"),
        ("msgstr \"Beth?\"", "lacks `{word}`"),
        ("msgstr \"`{word}` {\"", "has a brace that belongs to no name"),
        ("msgstr \"`{word}?\"", "has a backtick with no partner"),
        ("msgstr \"`{word}`\u{1e}\"", "has a control character"),
        ("msgstr \"`{word}`", "does not start and end with a straight quote"),
        ("msgstr \"", "does not start and end with a straight quote"),
        ("msgstr “`{word}`”", "does not start and end with a straight quote"),
        ("msgstr \"\" `{word}`", "goes on after its closing quote"),
        ("msgstr \"a \"`{word}`\"?\"", "goes on after its closing quote"),
        ("msgstr \"`{word}`\\\\\\q\"", "a lone backslash"),
        ("mgsstr \"`{word}`\"", "no part of a PO file"),
        ("msgstr[1] \"`{word}`\"", "repeated or out of order"),
    ];
    for (line, complaint) in rows {
        for gap in ["\n", "\n\n"] {
            let (translation, problems) = own(&format!("{GUESS}{line}{gap}{NEXT}"));
            let is_told = |it: &str| {
                it.starts_with("2: ") && it.contains("Did you mean") && it.contains(complaint)
            };
            assert!(problems.len() == 1 && is_told(&problems[0]), "{line}: {problems:?}");
            assert_eq!(guess(&translation), "Did you mean `{word} <b>`?");
            assert_eq!(translation.words()["next"], "Nesaf", "{line}");
        }
    }
}

#[test]
fn entries_that_match_nothing_come_twice_or_translate_code_are_named() {
    let rows = [
        ("msgid \"Nesaf\"\nmsgstr \"Nesaf\"", "2: nini has no text “Nesaf”. The English after"),
        ("msgctxt \"next\"\nmsgid \"Next\"\nmsgstr \"N\"", "must be: msgctxt \"words.next\""),
        (
            "msgid \"Put a line such as `repeat 10` straight above it.\"\nmsgstr \"`repetir 10`\"",
            "has `repetir` in its code, in place of `repeat`",
        ),
        (GUESS, "1: The entry for “Did you mean `{word}`?” is broken. It lacks a line."),
        (&NEXT.repeat(2), "3: “Next” is translated again on line 6."),
    ];
    for (text, complaint) in rows {
        let (_, problems) = own(text);
        assert!(problems.len() == 1 && problems[0].contains(complaint), "{problems:?}");
    }
}

#[test]
fn a_word_needs_no_context() {
    assert_eq!(own("msgid \"Next\"\nmsgstr \" Nesaf\\n\"").0.words()["next"], "Nesaf");
}

#[test]
fn a_teachers_file_mends_a_shipped_one_and_travels_without_it() {
    let shipped = Translation::shipped(&tag("es"));
    let mut mended = shipped.clone();
    mended.add(&format!("{GUESS}msgstr \"`{{Word}}`!\"\n\nmsgid \"Next\"\nmsgstr \"{{\""));
    assert_eq!(guess(&mended), "`{word} <b>`!");
    assert_eq!(mended.words(), shipped.words());
    let own = mended.own_packed();
    assert!(own.len() < 300, "{own}");
    let _speaking = shipped.locale_under(&own).speak();
    assert_eq!(tr!("Did you mean `{word}`?", word = "élan"), "`Élan`!");
    assert_ne!(tr!("Try:"), "Try:");
}

#[test]
fn completing_a_file_keeps_it_and_adds_each_entry_once() {
    let existing = format!("{SAMPLE}\nmsgid \"Try:\"\nmsgstr \"oops");
    let complete =
        |text: &str, all| template::complete(text, &tag("cy"), &Translation::default(), all);
    let first = complete(&existing, false);
    assert!(first.text.starts_with(&existing) && first.added > 900);
    assert_eq!(own(&first.text).1, own(&existing).1);
    assert!(first.text.contains("msgstr[3] \"\""), "the file's own rule has four forms");
    assert_eq!(complete(&first.text, false).added, 0);
    assert!(complete(&first.text, true).added > 500);
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(19), failure_persistence: None, ..Config::default() })]

    #[test]
    fn damage_to_one_line_loses_only_its_entry(at in 0..GUESS.len() + 18, damage in "[\"\\\\{}`#é\\[\n ]{0,3}", cut in 0..4usize) {
        let mut entry = format!("{GUESS}msgstr \"`{{word}}`?\"");
        entry.replace_range(at..(at + cut).min(entry.len()), &damage);
        let (translation, _) = own(&format!("{entry}\n\n{NEXT}"));
        prop_assert_eq!(&translation.words()["next"], "Nesaf");
        prop_assert_eq!(guess(&translation).matches("<b>").count(), 1);
    }
}
