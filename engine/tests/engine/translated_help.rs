//! Help speaks the pupil's language, and what must be typed stays the same.

use std::collections::BTreeSet;

use nini_engine::languages::guide::Part;
use nini_engine::message::Locale;
use nini_engine::message::translation::{Catalogue, END_OF_CONTEXT, END_OF_ENTRY, key};
use nini_engine::{Session, Topic, languages};

use crate::support::{json_cases, run};

/// A language that has these `texts` in capitals, and any word of Nini's forms as a value's name.
fn shouting<'a>(texts: impl IntoIterator<Item = &'a str>) -> Locale {
    let forms = languages::default().topics().iter().flat_map(|topic| &topic.forms);
    let words = forms.flat_map(|form| form.split([' ', '[', ']', '(', ')', ',', '$']));
    let names: BTreeSet<&str> = words.chain(["a note"]).collect();
    let named = names.iter().map(|name| format!("value's name{END_OF_CONTEXT}{name}"));
    let (mut keys, mut entries) = (String::new(), String::new());
    for text in texts.into_iter().map(str::to_owned).chain(named) {
        keys += &format!("{:08x}", key(&text));
        entries.push(END_OF_ENTRY);
        entries += &text.rsplit(END_OF_CONTEXT).next().unwrap().to_uppercase();
    }
    Locale::of(Catalogue::unpack(&format!("{END_OF_ENTRY}{keys}{entries}")))
}

fn topic(name: &str) -> &'static Topic {
    languages::default().topics().iter().find(|topic| topic.name == name).unwrap()
}

#[test]
fn every_value_has_a_translated_name_and_no_keyword_has() {
    let _speaking = shouting([]).speak();
    let syntax = languages::default().syntax();
    for topic in languages::default().topics() {
        for (form, translated) in topic.forms.iter().zip(topic.translated_forms()) {
            assert!(translated.eq_ignore_ascii_case(form), "{translated}");
            assert_eq!(translated.starts_with(topic.name), form.starts_with(topic.name), "{form}");
            let values = translated.strip_prefix(topic.name).unwrap_or(&translated);
            for word in values.split(|character: char| !character.is_ascii_lowercase()) {
                let is_function = values.starts_with(&format!("{word}("));
                let is_code = ["", "x", "y", "pi", "tomato"].contains(&word)
                    || (is_function && syntax.builtins.contains(&word));
                assert!(is_code, "`{word}` is left out in `{translated}`");
            }
        }
    }
    assert_eq!(topic("paper size").translated_forms(), ["paper size WIDTH HEIGHT"]);
    assert_eq!(topic("paint text").translated_forms(), ["paint text [x,y] SIZE WORDS"]);
    assert_eq!(topic("paint text").forms, ["paint text [x,y] size words"]);
}

#[test]
fn the_other_languages_keep_their_forms() {
    let _speaking = shouting([]).speak();
    for topic in languages::all()[1..].iter().flat_map(|language| language.topics()) {
        assert_eq!(topic.translated_forms(), topic.forms);
    }
}

#[test]
fn help_is_asked_for_in_english_and_answers_in_translation() {
    let comments = topic("comments");
    let heading = format!("topic{END_OF_CONTEXT}comments");
    let _speaking = shouting([comments.group, comments.summary, &heading, "Example:"]).speak();
    let answer = run("help comments").printed;
    let start = format!("// A NOTE\n\n{}\n\nEXAMPLE:\n", comments.summary.to_uppercase());
    assert!(answer.starts_with(&start) && answer.contains("    // the sun\n"), "{answer}");
    let overview = run("help").printed;
    for line in ["COLOURS AND COMMENTS", "  COMMENTS (help comments)", "    repeat TIMES"] {
        assert!(overview.lines().any(|own| own == line), "{line}\n{overview}");
    }
}

#[test]
fn an_editor_shows_translations_and_inserts_english() {
    let _speaking = shouting(["`false` hides the code.", "The square root."]).speak();
    let session = Session::new(languages::default());
    for (code, text, detail) in [
        ("paper si", "size", "paper size WIDTH HEIGHT"),
        ("pen color rg", "rgb", "rgb(RED, GREEN, BLUE)"),
        ("pen size calc(sq", "sqrt", "sqrt(NUMBER)"),
        ("//| ech", "echo", "`FALSE` HIDES THE CODE."),
    ] {
        let first = &session.complete(code, code.len()).items[0];
        assert_eq!((&*first.text, &*first.detail), (text, detail));
    }
    let inspection = session.inspect("pen size calc(sqrt(4))", 16).unwrap();
    assert_eq!(inspection.text, "sqrt(NUMBER)\n\nTHE SQUARE ROOT.");
    for (code, name) in [("paint text [0,0] ", "SIZE"), ("pen color rgb(1, ", "GREEN")] {
        let guide = languages::default().guide(code, code.len());
        assert!(guide.forms[0].contains(&(name.to_owned(), Part::Marked)), "{guide:?}");
    }
}

#[test]
fn a_cure_is_the_same_in_every_language() {
    let mut translated = 0;
    for case in [json_cases("nini/cures.json"), json_cases("nini/slips.json")].concat() {
        let source = case["source"].as_str().unwrap();
        let english = run(source).diagnostics;
        let texts = english.iter().flat_map(|one| one.hints.iter().chain([&one.message]));
        let _speaking = shouting(texts.map(String::as_str)).speak();
        let other = run(source).diagnostics;
        assert_eq!(other.len(), english.len(), "{source}");
        for (other, english) in other.iter().zip(&english) {
            assert_eq!((other.span, &other.fix), (english.span, &english.fix), "{source}");
            translated += usize::from(other.message != english.message);
        }
    }
    assert!(translated >= 20, "only {translated} messages were translated");
}
