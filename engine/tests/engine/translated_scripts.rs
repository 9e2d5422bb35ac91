//! The script languages' messages, in a language other than English.

use nini_engine::message::Locale;
use nini_engine::message::translation::{Catalogue, END_OF_ENTRY, key};
use nini_engine::{Diagnostic, languages};

use crate::drawing_scripts::run;

/// The first diagnostic of `source`, with these pairs of key and translation.
fn translated(language: &str, source: &str, entries: &[(&str, &str)]) -> Diagnostic {
    let mut packed = END_OF_ENTRY.to_string();
    packed.extend(entries.iter().map(|(english, _)| format!("{:08x}", key(english))));
    packed.extend(entries.iter().map(|(_, text)| format!("{END_OF_ENTRY}{text}")));
    let _speaking = Locale::of(Catalogue::unpack(&packed)).speak();
    run(languages::by_name(language).unwrap(), source).diagnostics.remove(0)
}

#[test]
fn a_message_is_translated_but_its_cure_is_not() {
    let entries = [("A `;` is missing at the end of this instruction.", "Falta un `;`.")];
    for (language, source) in [("drawson", "clear"), ("ninkasi", "print(1)")] {
        let error = translated(language, source, &entries);
        assert_eq!(error.message, "Falta un `;`.");
        assert_eq!(error.fix.as_deref(), Some(&*format!("{source};")));
    }
}

#[test]
fn noun_phrases_are_translated_with_their_sentence() {
    let entries = [
        ("{Subject} needs {wanted}, but it got {value}.", "{Subject} lleva {wanted}, no {value}."),
        ("subject\u{4}a point", "un punto"),
        ("wanted\u{4}a number", "un número"),
        ("value\u{4}the list {list}", "la lista {list}"),
    ];
    let error = translated("oblivion", "p = ([1], 2)", &entries);
    assert_eq!(error.message, "Un punto lleva un número, no la lista `[1]`.");
}

#[test]
fn only_english_chooses_an_article_by_the_first_letter() {
    let english = translated("nilang", "Int n = True", &[]);
    assert_eq!(english.message, "`n` holds an `Int`, but `True` is a `Bool`.");
    let mixed = translated("nilang", "Int n = True", &[("type\u{4}a {name}", "un {name}")]);
    assert_eq!(mixed.message, "`n` holds un `Int`, but `True` is un `Bool`.");
}

#[test]
fn advice_does_not_depend_on_the_words_of_the_message() {
    let source = "Bool b = bot::GetLuminosity$ dir::front > 0";
    let entries = [(
        "Here `{operator}` needs {wanted}, but {code} is {found}.",
        "`{operator}` necesita {wanted}, pero {code} es {found}.",
    )];
    let error = translated("nilang", source, &entries);
    assert!(error.message.starts_with("`>` necesita"), "{}", error.message);
    assert!(error.hints[0].contains("whole rest of its line"), "{:?}", error.hints);
}
