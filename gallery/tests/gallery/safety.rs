//! Users' text stays text, and a build harms nothing.

use std::fs;

use crate::fixture::*;

#[test]
fn titles_captions_code_and_names_stay_text() {
    const TRICK: &str = "\"'><x-trick a=`b`>&lt;";
    let code = format!(
        "//| fig-cap: {TRICK}\n//| fig-alt: {TRICK}\n//| label: {TRICK}\n//| exercise: {TRICK}\n//| hint: {TRICK}\npaper size 40 30\nsign red {TRICK}"
    );
    let lesson = format!(
        "---\ntitle: |\n  {TRICK}\n---\n## \\{}\n\n<b>raw</b>\n\n```nini\n{code}\n```\n```nini\n//| error: true\n{TRICK}\n```",
        &TRICK.replace('<', "\\<")
    );
    let settings = format!(
        "title = '''{TRICK}'''\ndescription = '''{TRICK}'''\n[words]\nlink = '''{TRICK}'''"
    );
    let site = course(&[(&format!("{TRICK}/{TRICK}.md"), &lesson), ("course.toml", &settings)]);
    assert!(!site.build().failed(), "{:?}", site.faults());
    let files = site.files("_site");
    assert!(files.keys().any(|name| name.ends_with(".svg") && name.contains("x-trick")));
    for (_, bytes) in files
        .iter()
        .filter(|(name, _)| [".html", ".svg", ".js"].iter().any(|end| name.ends_with(end)))
    {
        assert_lacks(&String::from_utf8_lossy(bytes), &["<x-trick"]);
    }
}

const RAW: &str = "<script>\nalert('<b>')\n</script>\n\nA <span onclick=\"alert(2)\" style=\"color: red; position: fixed\">b</span> <script>alert(3)</script> [c](JavaScript:alert(4))\n\n<iframe src=\"https://example.org\"></iframe>\n\n<div><a href=\"java\tscript:alert(5)\">d</a>";

#[test]
fn raw_html_is_sanitised_with_a_warning_for_each_loss() {
    let site = course(&[("a.md", &format!("{RAW}\n\n{DOT}"))]);
    let expected = [
        ("a.md:1:1: warning", "`<script>`"),
        ("a.md:5:3: warning", "`onclick`"),
        ("a.md:5:3: warning", "`position`"),
        ("a.md:5:73: warning", "`<script>`"),
        ("a.md:5:99: warning", "not safe"),
        ("a.md:7:1: warning", "`<iframe>`"),
        ("a.md:9:6: warning", "broken"),
    ];
    assert_faults(&site.faults(), &expected);
    let article = site.article("a.html");
    assert_lacks(&article, &["alert", "script", "iframe", "fixed", "nini-slot"]);
    assert_has(&article, &["<span style=\"color:red\">b</span>", "<img src=\"_pictures/"]);
    assert_eq!(article.matches("<div").count(), article.matches("</div>").count());
}

#[test]
fn a_course_can_allow_raw_html() {
    let site = course(&[("a.md", RAW), ("course.toml", "raw-html = true")]);
    assert_lacks(&site.faults().concat(), &["removed"]);
    assert_has(
        &site.article("a.html"),
        &[
            "<script>\nalert('<b>')\n</script>",
            "onclick=\"alert(2)\"",
            "<iframe src=\"https://example.org\">",
        ],
    );
}

#[test]
fn a_build_removes_only_what_a_build_wrote() {
    let site = built(&[("u/a.md", DOT), ("v/b.md", DOT), ("c.md", "")]);
    for name in ["_site/CNAME", "_site/.git/HEAD", "_site/u/mine.html"] {
        site.write(name, "mine");
    }
    for unit in ["u", "v"] {
        fs::remove_dir_all(site.path(unit)).unwrap();
    }
    site.build();
    assert_eq!(["CNAME", ".git/HEAD", "u/mine.html"].map(|name| site.page(name)), ["mine"; 3]);
    assert!(
        ["u/a.html", "v", "_pictures/u"].iter().all(|name| !site.path("_site").join(name).exists())
    );
}

#[test]
fn a_build_overwrites_only_what_a_build_wrote() {
    let site = course(&[("a.md", DOT), ("../www/index.html", "mine")]);
    let before = site.files("../www");
    assert_has(
        &site.build_into("../www").unwrap_err().to_string(),
        &["index.html", "no build wrote"],
    );
    assert_eq!(site.files("../www"), before);
}

#[test]
fn the_site_cannot_go_among_the_lessons() {
    let site = course(&[("a.md", DOT), ("unit/b.md", DOT)]);
    let before = site.files("..");
    for folder in ["", "..", "unit", "new/../unit"] {
        assert_has(&site.build_into(folder).unwrap_err().to_string(), &["overwrite the lessons"]);
    }
    assert_has(&site.build_into("a.md").unwrap_err().to_string(), &["a.md"]);
    assert_eq!(site.files(".."), before);
}

#[test]
fn a_site_inside_its_course_is_not_read_as_lessons() {
    let site = course(&[("a.md", DOT), ("docs/CNAME", "mine")]);
    site.build_into("docs").unwrap();
    let first = site.files("docs");
    assert_eq!((site.build_into("docs").unwrap().written, site.build().lessons), (0, 1));
    assert!(
        site.files("docs") == first
            && !site.path("docs/docs").exists()
            && !site.path("_site/docs").exists()
    );
}

#[test]
fn a_damaged_record_cannot_reach_outside_the_site() {
    let site = built(&[("a.md", DOT)]);
    let record = site.page(".nini/manifest.json");
    site.write("_site/.nini/manifest.json", record.replace("\"a.html\"", "\"../a.md\""));
    site.build();
    assert_eq!(site.read("a.md"), DOT);
    site.write("_site/.nini/manifest.json", "{");
    assert!(!site.build().failed());
    site.write("_site/.nini/manifest.json", record.replace("\"version\":1", "\"version\":2"));
    assert_has(&site.build_into("_site").unwrap_err().to_string(), &["newer nini"]);
}

#[cfg(unix)]
#[test]
fn links_never_lead_a_build_out_of_the_course_or_the_site() {
    let site = course(&[
        ("u/a.md", DOT),
        ("../secret/s.md", "secret"),
        ("real.txt", "shared"),
        ("_theme/.keep", ""),
        ("course.toml", ""),
    ]);
    let link = |target: &str, name: &str| {
        std::os::unix::fs::symlink(site.path(target), site.path(name)).unwrap()
    };
    for (target, name) in [
        ("../secret", "folder"),
        ("../secret/s.md", "file.md"),
        ("", "u/loop"),
        ("real.txt", "copy.txt"),
        ("../secret/s.md", "_theme/extra.css"),
    ] {
        link(target, name);
    }
    assert_faults(
        &site.faults(),
        &[
            ("file.md:1:1: warning", "out of the course"),
            ("folder:", "out of the course"),
            ("u/loop:", "already"),
        ],
    );
    assert_eq!(site.page("copy.txt"), "shared");
    assert!(
        site.files("_site")
            .values()
            .all(|bytes| !String::from_utf8_lossy(bytes).contains("secret"))
    );

    fs::remove_dir_all(site.path("_site/u")).unwrap();
    link("../secret", "_site/u");
    assert_has(&site.build_into("_site").unwrap_err().to_string(), &["through the link"]);
    assert_eq!(site.files("../secret").len(), 1);
}
