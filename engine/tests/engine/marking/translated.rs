//! Shapes and colours in another language.

use nini_engine::message::Locale;
use nini_engine::message::translation::{Catalogue, END_OF_ENTRY, key};

use super::{difference, exercise};
use crate::support::{run, scene};

const OVAL: &str = "brush color gold; paint arc [0,0] [80,40] [0,100]";

fn portuguese() -> Locale {
    let entries = [
        ("colour\u{4}yellow", "amarelo"),
        ("colour\u{4}white", "branco"),
        ("place\u{4}in the middle", "no meio"),
        ("shape\u{4}the oval", "a elipse"),
        ("the {colour} oval", "a elipse em {colour}"),
        ("a {colour} oval", "a única elipse em {colour}"),
        ("{Shape} is too wide.", "{Shape} tem largura a mais."),
        ("{Shape} is missing {place}.", "Falta {shape} {place}."),
        ("There is {shape} too many {place}.", "Sobra {shape} {place}."),
        ("It comes from line {line}.", "Vem da linha {line}."),
        ("This draws {shape} {count} time, all in one place.", "Desenha {shape} {count} vezes."),
        (
            "A picture, {width} by {height}, on {colour} paper: {shapes}.",
            "Papel {colour}: {shapes}.",
        ),
    ];
    let keys = entries.map(|(english, _)| format!("{:08x}", key(english))).concat();
    let texts = entries.map(|(_, text)| format!("{END_OF_ENTRY}{text}")).concat();
    Locale::of(Catalogue::unpack(&format!("{END_OF_ENTRY}{keys}{texts}")))
}

fn verdict(solution: &str, attempt: &str) -> String {
    let [solution, attempt] = [solution, attempt].map(|lines| lines.replace("; ", "\n"));
    difference(&exercise("nini", &["paper size 240 200"], &solution), &attempt).unwrap().message
}

#[test]
fn sentences_take_a_shapes_phrase_whole() {
    let _speaking = portuguese().speak();
    let wide = "brush color gold; paint arc [0,0] [120,40] [0,100]";
    assert_eq!(verdict(OVAL, wide), "A elipse em amarelo tem largura a mais. Vem da linha 2.");
    assert_eq!(verdict(OVAL, ""), "Falta a única elipse em amarelo no meio.");
    let dot = "paint circle [90,80] 5";
    assert_eq!(
        verdict(dot, &format!("{dot}; {OVAL}")),
        "Sobra a única elipse em amarelo no meio. Vem da linha 3."
    );
    let warnings = run("repeat 3\npaint arc [0,0] [80,40] [0,100]").diagnostics;
    assert_eq!(warnings[0].message, "Desenha a elipse 3 vezes.");
    let description = scene(&OVAL.replace("; ", "\n")).describe();
    assert_eq!(description, "Papel branco: a única elipse em amarelo no meio.");
}

#[test]
fn what_has_no_translation_keeps_its_english_name_and_article() {
    let _speaking = portuguese().speak();
    assert_eq!(
        verdict("brush color orchid; paint box [0,0] 9 9", ""),
        "Falta an orchid box no meio."
    );
}

#[test]
fn what_is_stored_is_the_same_in_every_language() {
    let program = OVAL.replace("; ", "\n") + "\nsign black Ada";
    let stored = || {
        let mut meaning = Vec::new();
        scene(&program).write_meaning(&mut |bytes| meaning.extend_from_slice(bytes));
        (meaning, exercise("nini", &[], &program).stored().unwrap())
    };
    let in_english = stored();
    let _speaking = portuguese().speak();
    assert_eq!(stored(), in_english);
}
