//! Plural forms.

use nini_engine::trn;
use nini_locales::Translation;

use crate::{own, tag};

const ARABIC: &str = "nplurals=6; plural=(n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5);";
const POLISH: &str =
    "nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);";

fn file(rule: &str, forms: usize) -> String {
    let english = "\"And {count} more. Mend these first, then run it again.\"";
    let forms: String = (0..forms).map(|at| format!("msgstr[{at}] \"{at}:{{count}}\"\n")).collect();
    format!(
        "msgid \"\"\nmsgstr \"Plural-Forms: {rule}\\n\"\n\nmsgid {english}\nmsgid_plural {english}\n{forms}"
    )
}

fn counted(translation: &Translation, numbers: &str) -> String {
    let _speaking = translation.locale().speak();
    let say = |count| {
        trn!(
            "And {count} more. Mend these first, then run it again.",
            "And {count} more. Mend these first, then run it again.",
            count
        )
    };
    numbers.split(' ').map(say).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_number_takes_its_languages_form() {
    let rows = [
        (ARABIC, 6, "0:0 1:1 2:2 3:10 4:11 5:100 5:102 3:103 5:200 5:1001 4:20,011 5:1.5"),
        (POLISH, 3, "0:1 1:2 2:5 2:12 1:22 2:101 2:212 1:1234"),
        ("nplurals=1; plural=0;", 1, "0:1 0:2"),
        ("nplurals = 2; plural = !(n - 1 == 0)", 2, "0:1 1:0 1:2"),
    ];
    for (rule, forms, expected) in rows {
        let (translation, problems) = own(&file(rule, forms));
        assert_eq!(problems, [""; 0]);
        let numbers: Vec<&str> = expected.split(' ').map(|pair| &pair[2..]).collect();
        assert_eq!(counted(&translation, &numbers.join(" ")), expected);
    }
}

#[test]
fn a_rule_that_cannot_be_followed_is_named() {
    let deep = format!("nplurals=2; plural={}n{};", "(".repeat(99_999), ")".repeat(99_999));
    let rules = [
        "nplurals=INTEGER; plural=EXPRESSION;",
        "nplurals=2; plural=n;",
        "nplurals=2; plural=1/n;",
        "nplurals=0; plural=0;",
        "nplurals=2; plural=(n;",
        &deep,
    ];
    for rule in rules {
        let (_, problems) = own(&file(rule, 2));
        assert!(problems.len() == 1 && problems[0].starts_with("2: The rule"), "{problems:?}");
    }
}

#[test]
fn too_few_forms_show_english() {
    let (translation, problems) = own(&file(POLISH, 2));
    assert!(problems[0].contains("has 2 of its plural forms filled in, and needs 3"));
    assert!(counted(&translation, "1").starts_with("And 1 more."));
}

#[test]
fn each_layer_keeps_its_own_rule() {
    let mut translation = Translation::shipped(&tag("ar"));
    let before = counted(&translation, "1 2 5 11");
    translation.add("msgid \"\"\nmsgstr \"Plural-Forms: nplurals=1; plural=0;\"\n\nmsgid \"Try:\"\nmsgstr \"x\"");
    assert_eq!(counted(&translation, "1 2 5 11"), before);
}
