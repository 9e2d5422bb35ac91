//! Choosing a language, and adding one.

use std::fs;

use nini_locales::SHIPPED;

use crate::support::{Folder, in_checkout};

const SLIP: &str = "paint cirle [0,0] 9";
const LESSON: &str = "# Sun\n\n```nini\n//| error: true\npaint cirle [0,0] 9\n```\n\n```nini\npaint circle [0,0] 9\n```\n";

fn welsh() -> String {
    fs::read_to_string(in_checkout("tests/cases/locales/cy.po")).unwrap()
}

fn text(folder: &Folder, name: &str) -> String {
    String::from_utf8(folder.read(name)).unwrap()
}

#[test]
fn the_flag_or_the_variable_chooses_and_the_computer_does_not() {
    let folder = Folder::new().with("a.nini", SLIP).with("cy.po", welsh());
    let spanish = folder.nini("run a.nini --locale es").expect(1, "a.nini:1:7: error: ").stderr;
    assert!(spanish.contains("¿") && !spanish.contains("Try:"), "{spanish}");
    for command in
        ["NINI_LOCALE=es_MX.UTF-8 $NINI run a.nini", "NINI_LOCALE=fr $NINI run a.nini --locale ES"]
    {
        assert_eq!(folder.shell(command).stderr, spanish);
    }
    for command in [
        "LANG=es_ES.UTF-8 LC_ALL=es_ES LANGUAGE=es NINI_LOCALE= $NINI run a.nini",
        "NINI_LOCALE=es $NINI run a.nini --locale en-GB",
    ] {
        folder.shell(command).expect(1, "Did you mean `circle`?");
    }
    folder.nini("run a.nini --locale cy.po").expect(1, "Oeddet ti'n golygu `circle`?");
    folder.nini("run a.nini --locale spanish").expect(2, "es (Spanish)");
    folder
        .shell("NINI_LOCALE=xx $NINI run a.nini")
        .expect(1, "NINI_LOCALE is")
        .expect(1, "Did you mean");
}

#[test]
fn each_starter_course_passes_its_check_and_draws_what_the_english_one_does() {
    let folder = Folder::new();
    let code = |course: &str| {
        let lessons = ["01-first-picture.md", "02-patterns.md"]
            .map(|name| text(&folder, &format!("{course}/{name}")));
        let blocks = lessons.iter().flat_map(|lesson| lesson.split("```").skip(1).step_by(2));
        let lines = blocks.flat_map(str::lines).filter(|line| !line.starts_with("//|"));
        lines.map(str::to_owned).collect::<Vec<_>>()
    };
    folder.nini("new en").expect(0, "Made a course");
    for tag in SHIPPED.iter().map(|it| it.tag).chain(["pt-BR"]) {
        folder.nini(&format!("new {tag} --locale {tag}")).expect(0, "02-patterns.md");
        folder.nini(&format!("check {tag} --deny-warnings")).expect(0, "");
        let settings = text(&folder, &format!("{tag}/course.toml"));
        assert!(settings.contains(&format!("\nlanguage = \"{tag}\"\n")), "{settings}");
        assert!(settings.contains("model-translated") && !settings.contains("My course"));
        assert_eq!(code(tag), code("en"));
        assert!(!text(&folder, &format!("{tag}/02-patterns.md")).contains("Patterns"));
    }
    folder.nini("new de --locale de").expect(2, "nini translate");
    folder.nini("new whole --locale es --full").expect(2, "only in English");
}

#[test]
fn a_teacher_adds_a_language_step_by_step() {
    let folder = Folder::new().with("a.md", LESSON).with("course.toml", "");
    folder.nini("translate CY").expect(0, "Wrote _locales/cy.po").expect(0, "language = \"cy\"");
    folder.nini("build").expect(0, "This translation is not used");
    let folder = folder.with("course.toml", "language = \"cy-GB\"");
    folder.nini("check --deny-warnings").expect(0, "");

    let broken = welsh() + "\nmsgid \"Line {number}\"\nmsgstr \"Llinell {rhif}\"\n";
    let folder = folder.with("_locales/cy.po", &broken);
    let checked = folder.nini("check --deny-warnings").expect(1, "_locales/cy.po:36:1: warning: ");
    checked.expect(1, "“Line {number}” has `{rhif}`");
    folder.nini("translate cy").expect(0, "at the end of");
    folder.nini("translate cy").expect(0, "every entry already");
    assert!(text(&folder, "_locales/cy.po").starts_with(&broken));
    folder.nini("build").expect(0, "has `{rhif}`");
    assert!(text(&folder, "_site/a.html").contains("golygu <code>circle</code>"));
    assert!(!folder.path("_site/_locales").exists());
}

#[test]
fn a_rebuild_follows_the_language_and_snapshots_do_not() {
    let folder = Folder::new().with("a.md", format!("{LESSON}\n```nini\nhelp repeat\n```\n"));
    folder.nini("check --bless").expect(0, "");
    folder.nini("build").expect(0, "");
    let settings = "language = \"es\"\n[words]\nmistake = \"Ojo\"";
    let mend = "msgid \"Did you mean `{word}`?\"\nmsgstr \"<i>`{word}`\"\n\nmsgid \"The computer says\"\nmsgstr \"No\"";
    let mut folder = folder;
    for (name, contents, shown) in
        [("course.toml", settings, "¿"), ("_locales/es.po", mend, "&lt;i&gt;<code>circle")]
    {
        folder = folder.with(name, contents);
        folder.shell("NINI_LOCALE=fr $NINI check --deny-warnings").expect(0, "");
        folder.shell("NINI_LOCALE=fr $NINI build && $NINI build -o _cold").expect(0, "");
        let page = text(&folder, "_site/a.html");
        assert!(
            page.contains(shown) && page.contains(">Ojo<") && !page.contains("A picture"),
            "{page}"
        );
        assert_eq!(page, text(&folder, "_cold/a.html"));
    }
}

#[test]
fn a_file_in_the_wrong_place_or_encoding_is_named_and_kept() {
    let folder = Folder::new().with("a.md", LESSON).with("course.toml", "language = \"fr\"");
    let latin = b"msgid \"Next\"\nmsgstr \"Le\xe7on d'apr\xe8s\"\n";
    let folder =
        folder.with("fr.po", "").with("_locales/french.po", "").with("_locales/FR.po.txt", latin);
    let folder = folder.with("_locales/fr/LC_MESSAGES/nini.po", "");
    folder.nini("check").expect(0, "Move it straight into `_locales`");
    let checked = folder.nini("check").expect(0, "Move it into a folder called `_locales`");
    checked.expect(0, "Name it after its language").expect(0, "not in UTF-8");
    folder.nini("translate fr").expect(2, "left as it is");
    assert_eq!(folder.read("_locales/FR.po.txt"), latin);
}
