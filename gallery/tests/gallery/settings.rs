//! `course.toml` and `_theme`.

use crate::fixture::*;

#[test]
fn settings_reach_the_pages() {
    let settings = "title = 'رسم'\nlanguage = 'ar'\naccent = '#0B7285'\norder = ['u', 'b.md', 'u/z']\nexclude = ['notes.md']\n[words]\nnext = 'التالي'";
    let site = built(&[
        ("course.toml", settings),
        ("a.md", ""),
        ("b.md", ""),
        ("u/y.md", ""),
        ("u/z.md", ""),
        ("notes.md", ""),
    ]);
    let page = site.page("b.html");
    assert_has(&page, &["lang=\"ar\" dir=\"rtl\"", "<title>B · رسم</title>", "التالي"]);
    assert_eq!(
        between(between(&page, "id=\"Lessons\"", "</nav>")[0], "href=\"", "\""),
        ["u/index.html", "u/z.html", "u/y.html", "b.html", "a.html"]
    );
    assert_has(&site.page("_static/style.css"), &["--accent:#0b7285"]);
    assert!(!site.path("_site/course.toml").exists());
}

#[test]
fn settings_pasted_from_a_word_processor_are_understood() {
    for settings in ["title\u{a0}= \"Art\"", "title = “Art”"] {
        let site = built(&[("course.toml", settings), ("a.md", "---\ntitle:\u{a0}Hi\n---")]);
        assert_has(&site.page("a.html"), &["<title>Hi · Art</title>"]);
    }
    let site = built(&[("course.toml", "title = \"“Art”\""), ("a.md", "")]);
    assert_has(&site.page("a.html"), &["“Art”"]);
}

#[test]
fn a_bad_setting_gets_its_line_and_cure() {
    for (settings, place, words) in [
        ("\ntitle = My course", "course.toml:2:9: error", "in quotes"),
        ("accent = 'red; x'", "course.toml:1:10: error", "accent = \"#"),
        ("direction = 'up'", "course.toml:1:13: error", "rtl"),
        ("language = 'French'", "course.toml:1:12: error", "en-GB"),
        ("titel = 'x'", "course.toml:1:1: warning", "Did you mean `title`?"),
        ("order = [\n'a',\n'gone.md']", "course.toml:3:1: warning", "`gone.md`"),
        ("[words]\nnxet = 'x'", "course.toml:2:1: warning", "Did you mean `next`?"),
        ("[words]\ntitle = 'x'", "course.toml:2:1: warning", "above the line"),
    ] {
        assert_faults(
            &course(&[("course.toml", settings), ("a.md", "")]).faults(),
            &[(place, words)],
        );
    }
}

#[test]
fn a_course_can_replace_or_extend_templates_and_add_styles() {
    let base =
        "{% extends \"nini/base.html\" %}{% block footer %}<footer>Room 5</footer>{% endblock %}";
    let site = built(&[
        ("a.md", DOT),
        ("_theme/base.html", base),
        ("_theme/block.html", "[{{ cell.picture.width }}]"),
        ("_theme/extra.css", "h1{color:red}"),
        ("_theme/logo.svg", "<svg/>"),
    ]);
    assert_has(&site.page("a.html"), &["<footer>Room 5</footer>", "<article>[40]</article>"]);
    assert!(
        site.page("_static/style.css").ends_with("h1{color:red}")
            && site.page("_static/logo.svg") == "<svg/>"
    );
}

#[test]
fn a_mistake_in_a_template_gets_its_line() {
    for template in ["\n{{ cell.anchor ", "\n{{ cell.nothing }}", "\n{{ 1 | nothing }}"] {
        let faults = course(&[("a.md", DOT), ("_theme/block.html", template)]).faults();
        assert_faults(&faults, &[("_theme/block.html:2:", "error: This template has a mistake")]);
    }
}
