//! What a child reads when a line is wrong.

use nini_engine::Source;

use crate::support::{json_cases, messages, run};

#[test]
fn every_conformance_mistake_fails_at_its_line_and_says_the_cure() {
    for case in json_cases("nini/mistakes.json") {
        let source = case["source"].as_str().unwrap();
        let outcome = run(source);
        let [error] = &outcome.diagnostics[..] else { panic!("{}", messages(source, &outcome)) };
        let mut report = Source::new(source).report(error);
        assert!(error.is_error() && report.line == case["line"], "{case}");
        // The faulty line itself must not be what satisfies the case.
        report.excerpt = None;
        let text = report.render(None, false).to_lowercase();
        for words in case["says"].as_array().unwrap() {
            assert!(text.contains(&words.as_str().unwrap().to_lowercase()), "{case}\n{text}");
        }
    }
}
