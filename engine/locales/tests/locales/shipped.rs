//! The catalogues that come with nini.

use std::collections::{BTreeSet, HashMap};

use nini_engine::message::translation::key;
use nini_engine::tr;
use nini_locales::{Layer, MESSAGES, Part, SHIPPED, Shipped, Translation, template};

use crate::tag;

#[test]
fn each_has_every_entry_and_none_that_is_broken() {
    for shipped in &SHIPPED {
        let (layer, problems) = Layer::read(shipped.po, None);
        assert_eq!(problems, [], "{}", shipped.tag);
        let is_lacking = |&(index, _): &(usize, _)| !layer.has(index);
        let lacking = MESSAGES.iter().enumerate().filter(is_lacking).map(|(_, message)| message);
        let lacking: Vec<_> = lacking.filter(|message| message.part != Part::Scripts).collect();
        assert!(lacking.is_empty(), "po/{}.po lacks {lacking:#?}", shipped.tag);
    }
}

#[test]
fn each_says_who_translated_it_and_so_does_a_copy() {
    for shipped in &SHIPPED {
        let tag = tag(shipped.tag);
        let copy = template::complete("", &tag, &Translation::shipped(&tag), false).text;
        for text in [shipped.po, &copy] {
            let (opening, _) = text.split_once("msgid \"\"").unwrap();
            assert!(opening.contains("model-translated. No native speaker has reviewed"));
        }
        let mut translation = Translation::shipped(&tag);
        assert_eq!(translation.add(&copy), []);
        assert_eq!(translation.own_packed(), "", "an untouched copy changes nothing");
    }
}

#[test]
fn code_in_a_translation_is_the_code_of_its_english() {
    let code = |line: &str| -> BTreeSet<String> {
        line.split('`').skip(1).step_by(2).map(str::to_lowercase).collect()
    };
    for shipped in &SHIPPED {
        let mut english = "";
        for line in shipped.po.lines() {
            if line.starts_with("msgid") {
                english = line;
            } else if line.starts_with("msgstr") {
                assert_eq!(code(line), code(english), "{}: {line}", shipped.tag);
            }
        }
    }
}

#[test]
fn no_two_messages_have_one_key() {
    let mut seen = HashMap::new();
    for message in MESSAGES {
        let other = seen.insert(key(&message.key()), message);
        assert!(other.is_none(), "reword {message:?} or {other:?}");
    }
}

#[test]
fn a_tag_falls_back_to_a_wider_one_but_not_to_another_script() {
    let rows = "pt-BR pt, PT_br.UTF-8 pt, es-419 es, ar-EG ar, fr_CA@euro fr, zh zh-Hans, \
        zh-CN zh-Hans, zh-hans-TW zh-Hans, zh-TW -, zh-Hant -, est -, en-GB -";
    for (written, served) in rows.split(", ").map(|row| row.split_once(' ').unwrap()) {
        assert_eq!(Shipped::find(&tag(written)).map_or("-", |it| it.tag), served, "{written}");
    }
}

#[test]
fn arabic_keeps_code_and_values_apart_with_no_mark_inside_code() {
    let _speaking = Translation::shipped(&tag("ar")).locale().speak();
    let hint = tr!("Did you mean `{word}`?", word = "circle");
    assert!(hint.contains("\u{2066}`circle`\u{2069}"), "{hint:?}");
    let size = tr!("Use a scale of {number} or less.", number = -2);
    assert!(size.contains("\u{2068}-2\u{2069}"), "{size:?}");
}
