//! A teacher's PO file, and the packed messages that a notebook carries.

use nini_engine::{Cell, Host, Session, Source, languages};
use nini_locales::{Tag, Translation, template};

const MISTAKE: &str = "paint cirle [0,0] 9";
/// With shapes of which there are one and many.
const PICTURE: &str = "repeat 3\ndraw box [#,0] 9 9\npaint circle [0,0] 4";

pub(crate) fn po(text: &str) {
    let mut translation = Translation::default();
    let problems = translation.add(text);
    assert!(problems.iter().all(|problem| problem.line > 0));
    assert!(!translation.words().values().any(String::is_empty));
    let tag = Tag::read("cy").expect("it is a tag");
    let completed = template::complete(text, &tag, &Translation::default(), false);
    assert!(text.trim().is_empty() || completed.text.starts_with(text));

    let _speaking = translation.locale_under(text).speak();
    let nini = languages::default();
    for source in [MISTAKE, PICTURE] {
        let outcome = Session::new(nini).run(&Cell::read(source, nini), &Host::default());
        for diagnostic in &outcome.diagnostics {
            let told = Source::new(source).report(diagnostic).render(Some("a"), false);
            assert!(told.starts_with("a:"));
        }
        outcome.scene.inspect(|scene| drop(scene.describe()));
    }
}
