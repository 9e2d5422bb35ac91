//! The examples in the README and the manual run, and the language page keeps up with the engine.

use std::fs;

use nini_engine::{Fonts, languages};
use nini_gallery::{Lesson, Runner};

use crate::support::in_checkout;

#[test]
fn every_example_runs_without_a_fault() {
    let pages = fs::read_dir(in_checkout("docs")).unwrap().map(|entry| entry.unwrap().path());
    let runner = Runner { fonts: &Fonts::bundled(), seconds: 60.0, strict: false };
    let mut examples = 0;
    for path in pages.chain([in_checkout("README.md")]).filter(|path| path.is_file()) {
        let lesson = Lesson::parse(&path, &fs::read_to_string(&path).unwrap());
        for ran in runner.run(&lesson) {
            assert_eq!(ran.faults.iter().map(|fault| fault.render(false)).collect::<String>(), "");
            examples += 1;
        }
    }
    assert!(examples >= 5, "only {examples} examples were found");
}

#[test]
fn the_language_page_has_every_instruction() {
    let page = fs::read_to_string(in_checkout("docs/language.md")).unwrap();
    let instructions =
        languages::default().topics().iter().filter(|topic| topic.forms[0].starts_with(topic.name));
    for topic in instructions {
        assert!(page.contains(&format!("`{}", topic.forms[0])), "{}", topic.forms[0]);
    }
}
