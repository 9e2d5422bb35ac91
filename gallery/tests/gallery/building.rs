//! Failed builds, and builds that follow others.

use std::fs;

use nini_gallery::{Build, Runner};

use crate::fixture::*;

#[test]
fn a_failed_build_reports_everything_and_changes_nothing() {
    let site = built(&[("a.md", DOT), ("b.md", DOT)]);
    let before = site.files("_site");
    site.write("a.md", format!("{}```nini\ndrw\npant\n```", DOT.replace('9', "8")));
    site.write("b.ipynb", "{");
    site.write("c.ipynb", "{");
    site.write("course.toml", "title = 3");
    let expected = [
        ("course.toml:1:9: error", ""),
        ("a.md:6:1: error", ""),
        ("a.md:7:1: error", ""),
        ("b.ipynb:1:1: warning", ""),
        ("c.ipynb:1:1: error", ""),
    ];
    assert_faults(&site.faults(), &expected);
    assert!(site.files("_site") == before);
    assert!(site.build_into("_fresh").unwrap().failed() && !site.path("_fresh").exists());
}

#[test]
fn a_rebuild_gives_the_bytes_of_a_clean_build() {
    let site = built(&[
        ("a.md", &format!("# A\n[b](u/b.md#part)\n{DOT}")),
        ("u/b.md", &format!("## Part\n{DOT}")),
        ("file", "1"),
    ]);
    let edits: [&dyn Fn(); 10] = [
        &|| {
            site.write(
                "a.md",
                format!("# New title\n[b](u/b.md#part)\n{}{DOT}", DOT.replace('9', "5")),
            )
        },
        &|| site.write("u/b.md", DOT.replace("paper", "//| label: dot\npaper")),
        &|| site.write("u/b.md", DOT.replace("paper", "//| label: dot\n//| grid: true\npaper")),
        &|| site.write("file", "2"),
        &|| site.write("course.toml", "accent = 'teal'\norder = ['u']"),
        &|| site.write("_site/_pictures/u/b/dot.png", "damaged"),
        &|| damage_in_secret(&site, "_site/_pictures/u/b/dot.svg"),
        &|| fs::remove_file(site.path("_site/a.html")).unwrap(),
        &|| (fs::remove_file(site.path("file")).unwrap(), site.write("file/inner.txt", "3")).1,
        &|| (fs::remove_dir_all(site.path("u")).unwrap(), site.write("u", "4")).1,
    ];
    for (index, edit) in edits.iter().enumerate() {
        edit();
        let clean = format!("../clean-{index}");
        assert_eq!(site.build().faults, site.build_into(&clean).unwrap().faults, "edit {index}");
        assert!(site.files("_site") == site.files(&clean), "edit {index}");
    }
}

/// Keeps the file's size and, where the system has another time to go by, its time of modification.
fn damage_in_secret(site: &Fixture, name: &str) {
    let modified = fs::metadata(site.path(name)).unwrap().modified().unwrap();
    site.write(name, site.read(name).replace("circle", "square"));
    if cfg!(unix) {
        fs::File::open(site.path(name)).unwrap().set_modified(modified).unwrap();
    }
}

#[test]
fn a_rebuild_redoes_only_what_changed() {
    let site = built(&[("a.md", &format!("{DOT}{}", DOT.replace('9', "8"))), ("b.md", DOT)]);
    // With no time to draw in, a build passes only if it runs nothing.
    let hurried = Runner { seconds: 1e-9, ..runner() };
    let hurry = || {
        Build { course: &site.path(""), output: None, runner: hurried, progress: &|_, _| {} }
            .run()
            .unwrap()
    };
    assert_eq!((hurry().written, hurry().failed()), (0, false));
    site.write("b.md", format!("New words.\n{DOT}"));
    // The page, its notebook and the search index.
    assert_eq!(hurry().written, 3);
    site.write("a.md", format!("{DOT}{}", DOT.replace('9', "7")));
    assert!(hurry().failed());
    // Those, the gallery, one picture in two formats, and the list of all blocks.
    assert!((7..=8).contains(&site.build().written));
}

#[test]
fn warnings_are_given_at_every_build() {
    let site = course(&[("a.md", &DOT.replace("[0,0]", "[900,0]"))]);
    let first = site.faults();
    assert!(!first.is_empty() && first == site.faults(), "{first:?}");
}

#[test]
fn a_new_course_builds_and_never_replaces_anything() {
    let site = course(&[(".gitignore", "mine")]);
    nini_gallery::new_course(&site.path("")).unwrap();
    assert_eq!((site.faults(), site.read(".gitignore")), (vec![], "mine".to_owned()));
    assert_has(
        &site.read(".github/workflows/publish.yml"),
        &["nini check", "nini build", "deploy-pages"],
    );
    assert_has(
        &nini_gallery::new_course(&site.path("")).unwrap_err().to_string(),
        &["already in use"],
    );
}

#[test]
fn progress_is_told_lesson_by_lesson() {
    let site = course(&[("a.md", DOT), ("b.md", DOT)]);
    let told = std::sync::Mutex::new(Vec::new());
    let progress = |done, total| told.lock().unwrap().push((done, total));
    Build { course: &site.path(""), output: None, runner: runner(), progress: &progress }
        .run()
        .unwrap();
    let mut told = told.into_inner().unwrap();
    told.sort();
    assert_eq!(told, [(0, 2), (1, 2), (2, 2)]);
}
