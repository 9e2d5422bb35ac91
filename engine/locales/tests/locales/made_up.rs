//! In a language that has only Greek letters, any Latin one outside code is English left behind.

use std::path::Path;
use std::{fs, thread};

use nini_engine::message::Locale;
use nini_engine::{Cell, Exercise, Host, Session, Source, Stop, Verdict, languages, render};
use nini_locales::{Translation, template};
use serde_json::Value;

use crate::{own, tag};

fn greek() -> Locale {
    let mut po = String::new();
    let mut english = "";
    for line in template::complete("", &tag("el"), &Translation::default(), true).text.lines() {
        let (keyword, text) = line.split_once(' ').unwrap_or_default();
        if keyword.starts_with("msgid") {
            english = text;
        }
        po += &match keyword.starts_with("msgstr") {
            true => format!("{keyword} {}\n", in_greek(english)),
            false => format!("{line}\n"),
        };
    }
    let (translation, problems) = own(&po);
    assert_eq!(problems, [""; 0]);
    translation.locale()
}

fn in_greek(text: &str) -> String {
    let (mut is_code, mut is_name, mut is_escaped) = (false, false, false);
    let mut out = String::new();
    for character in text.chars() {
        is_code ^= character == '`';
        is_name =
            character == '{' || (is_name && (character.is_ascii_alphabetic() || character == '_'));
        let is_kept = is_code || is_name || is_escaped || !character.is_ascii_alphabetic();
        out.push(if is_kept { character } else { 'λ' });
        is_escaped = character == '\\';
    }
    out
}

fn cases(name: &str) -> Vec<Value> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases/nini").join(name);
    serde_json::from_str(&fs::read_to_string(path).unwrap()).unwrap()
}

/// Code stands between backticks, and a picture's own words between curly quotes.
#[track_caller]
fn assert_no_english(text: &str, about: &str) {
    let pieces = text.split('`').step_by(2).flat_map(|prose| prose.split(['“', '”']).step_by(2));
    let is_code_point = |word: &&str| word.starts_with("U+");
    let prose: String =
        pieces.flat_map(str::split_whitespace).filter(|it| !is_code_point(it)).collect();
    assert!(!prose.contains(|it: char| it.is_ascii_alphabetic()), "{text}\nfor\n{about}");
}

#[test]
fn no_mistake_is_told_in_english_and_each_keeps_its_place_and_cure() {
    let nini = languages::default();
    let greek = greek();
    let mut messages = 0;
    for case in
        ["cures.json", "mistakes.json", "slips.json", "typed.json"].into_iter().flat_map(cases)
    {
        let source = case["source"].as_str().or(case["typed"].as_str()).unwrap();
        for strict in [false, true] {
            let mut cell = Cell::read(source, nini);
            cell.is_last = true;
            let run = || Session::new(nini).run(&cell, &Host { strict, ..Host::default() });
            let english = run();
            let _speaking = greek.speak();
            let outcome = run();
            assert_eq!(outcome.diagnostics.len(), english.diagnostics.len(), "{source}");
            for (found, same) in outcome.diagnostics.iter().zip(&english.diagnostics) {
                assert_eq!(
                    (found.span, &found.fix, found.hints.len()),
                    (same.span, &same.fix, same.hints.len())
                );
                let mut report = Source::new(source).report(found);
                (report.excerpt, report.fix) = (None, found.fix.as_ref().map(|_| String::new()));
                assert_no_english(&report.render(None, false), source);
                messages += 1;
            }
            outcome.scene.inspect(|scene| assert_no_english(&scene.describe(), source));
        }
    }
    assert!(messages > 900, "{messages}");
}

#[test]
fn no_verdict_or_picture_is_told_in_english() {
    let (nini, host) = (languages::default(), Host::default());
    let _speaking = greek().speak();
    let mut verdicts = 0;
    for case in cases("marking.json") {
        let [target, answer] = ["target", "attempt"].map(|key| case[key].as_str().unwrap());
        let exercise = Exercise::new(nini, &[], &Cell::read(target, nini), &host);
        for (index, answer) in [answer.to_owned()].into_iter().chain(slips_in(target)).enumerate() {
            let attempt = exercise.attempt(&answer, &host);
            let verdict = exercise.verdict(&attempt, &host).unwrap();
            if index == 0 {
                assert_eq!(matches!(verdict, Verdict::Solved), case["passes"] == true, "{answer}");
            }
            if let Verdict::Differs(difference) = verdict {
                assert_no_english(&difference.message, &answer);
                verdicts += 1;
            }
            attempt.outcome.scene.inspect(|scene| assert_no_english(&scene.describe(), &answer));
        }
    }
    assert!(verdicts > 80, "{verdicts}");
}

/// Wrong answers, each of which changes the end of `target`.
fn slips_in(target: &str) -> Vec<String> {
    let (above, last) = target.rsplit_once('\n').unwrap();
    let changes = [("0", "9"), ("[", "[1"), ("draw", "paint"), ("paint", "draw")];
    let mut ends = changes.map(|(right, wrong)| last.replacen(right, wrong, 1)).to_vec();
    ends.extend(["0", " 30", "\npaint circle [90,70] 9"].map(|more| format!("{last}{more}")));
    ends.push(String::new());
    ends.push(format!("pen color tan\nbrush color tan\n{last}"));
    ends.iter().map(|end| format!("{above}\n{end}")).collect()
}

#[test]
fn a_picture_that_is_stopped_on_another_thread_is_not_told_of_in_english() {
    let nini = languages::default();
    let poster = Cell::read("paper size 2000 2000\npaint circle [0,0] 9", nini);
    let scene = Session::new(nini).run(&poster, &Host::default()).scene.unwrap();
    let caller = thread::current().id();
    let stop = || (thread::current().id() != caller).then_some(Stop::Interrupted);
    let _speaking = greek().speak();
    let error = render::png(&scene, 1.0, &Host { stop: &stop, ..Host::default() }).unwrap_err();
    assert_no_english(&error.message, "a poster");
}

#[test]
fn no_reference_is_in_english() {
    let _speaking = greek().speak();
    for topic in languages::all().iter().flat_map(|language| language.topics()) {
        assert_no_english(&(topic.translated_group() + &topic.translated_summary()), topic.name);
    }
}
