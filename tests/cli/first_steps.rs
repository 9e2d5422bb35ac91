//! What a teacher does first: `nini` alone, `nini new`, `--open` and completions.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Folder, in_checkout};

const LESSON: &str = "```nini\npaint circle [0,0] 9\n```\n";

#[test]
fn alone_it_says_what_to_do_and_is_still_wrong_usage() {
    let folder = Folder::new();
    let lost = folder.shell("PATH= $NINI").expect(2, "Usage: nini <COMMAND>");
    assert!(lost.stdout.is_empty() && lost.stderr.lines().count() <= 10);
    lost.expect(2, "type ./nini in place of nini");

    let found = folder.shell("PATH=${NINI%/*} nini").expect(2, "nini new my-course --full");
    assert!(!found.stderr.contains("PATH"));
    assert!(folder.nini("--help").expect(0, "").stdout.contains("uninstall"));
    folder.nini("biuld").expect(2, "'build'");
}

#[test]
fn the_full_course_is_whole_and_passes_its_check() {
    let folder = Folder::new();
    folder.nini("new Zoé's --full").expect(0, r"nini serve 'Zoé'\''s' --open");
    let source = in_checkout("course");
    for path in files_of_course(&source) {
        let copy = folder.path("Zoé's").join(path.strip_prefix(&source).unwrap());
        assert!(fs::read(copy).ok() == fs::read(&path).ok(), "{} differs", path.display());
    }
    assert!(folder.path("Zoé's/.github/workflows/publish.yml").is_file());
    folder.nini("check Zoé's --deny-warnings").expect(0, "");
    folder.nini("new Zoé's --full").expect(2, "already in use");
}

fn files_of_course(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for item in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = item.file_name().into_string().unwrap();
        if name.starts_with('.') || ["_snapshots", "_site", "_check"].contains(&name.as_str()) {
            continue;
        }
        files.extend(if item.path().is_dir() {
            files_of_course(&item.path())
        } else {
            vec![item.path()]
        });
    }
    files
}

#[test]
fn a_folder_that_explorer_shows_as_empty_is_empty() {
    let folder = Folder::new().with("c/desktop.ini", "").with("c/Thumbs.db", "");
    folder.nini("new c").expect(0, "01-first-picture.md");
}

#[test]
fn a_course_that_cannot_be_finished_is_taken_back() {
    let folder = Folder::new().with("c/.github", "in the way of the last file");
    folder.nini("new c --full").expect(2, "publish.yml");
    assert_eq!(fs::read_dir(folder.path("c")).unwrap().count(), 1);
}

/// A course, and in `only` a stand-in for the system's opener, which notes what it is given.
#[cfg(target_os = "linux")]
fn with_opener() -> Folder {
    let script = "#!/bin/sh\nprintf '%s\\n' \"$@\" > opened\n";
    let folder = Folder::new().with("é & co/a.md", LESSON).with("only/xdg-open", script);
    folder.shell("chmod +x only/xdg-open; mkfifo opened").expect(0, "");
    folder
}

#[cfg(target_os = "linux")]
#[test]
fn build_opens_the_site_by_its_whole_path() {
    let folder = with_opener();
    let built =
        folder.shell("timeout 90 cat opened & PATH=only $NINI build é* --open").expect(0, "");
    let page = folder.path("é & co/_site/index.html");
    assert_eq!(built.stdout, format!("{}\n", page.display()));
    assert!(!built.stderr.contains("No browser"));
}

#[cfg(target_os = "linux")]
#[test]
fn serve_opens_its_address() {
    let script = "PATH=only $NINI serve é* --port 0 --open & timeout 90 cat opened; kill $!";
    let served = with_opener().shell(script);
    assert!(served.stdout.starts_with("http://127.0.0.1:"), "{served:?}");
    let address = served.stdout.trim().to_owned();
    served.expect(0, &format!("Open {address} in a browser"));
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_browser_it_gives_the_address_and_a_failed_build_opens_nothing() {
    let folder = Folder::new().with("a.md", LESSON);
    let advice = format!("go to {}", folder.path("_site/index.html").display());
    folder.shell("PATH=/nowhere $NINI build --open").expect(0, &advice);

    let broken = folder.with("a.md", LESSON.replace("circle", "cirle"));
    assert!(
        !broken.shell("PATH=/nowhere $NINI build --open").expect(1, "").stderr.contains("browser")
    );
}

#[test]
fn bash_completes_commands_and_flags() {
    let folder = Folder::new();
    for (words, expected) in [("nini ser", "serve\n"), ("nini new --fu", "--full\n")] {
        let script = format!(
            r#"source <($NINI completions bash); COMP_WORDS=({words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _nini nini "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo "${{COMPREPLY[@]}}""#
        );
        assert_eq!(folder.shell(&format!("bash -c '{script}'")).expect(0, "").stdout, expected);
    }
    for shell in ["zsh", "fish", "powershell", "elvish"] {
        let script = folder.nini(&format!("completions {shell}")).expect(0, "").stdout;
        assert!(script.contains("deny-warnings"), "{shell}");
    }
    folder.shell("$NINI completions zsh > /dev/full").expect(2, "Free some space");
}

#[test]
fn slips_in_a_command_get_their_cure() {
    let folder =
        Folder::new().with("Year 5 art/a.md", LESSON).with("b.md", LESSON).with("c.nini", "");
    let quoted = "Put quotes round a name that has spaces: 'Year 5 art'";
    for (arguments, cure) in [
        ("build Year 5 art", quoted),
        ("mark Year 5 art b.md", quoted),
        ("new Year 6 art --full", "put quotes round it"),
        ("build -open", "-open needs two dashes: --open"),
        ("new x -full", "--full"),
        (".", "run: nini serve . --open"),
        ("b.md", "run: nini check b.md"),
        ("c.nini", "run: nini run c.nini"),
        ("mark b.md in/*.zip", "No file matches in/*.zip"),
    ] {
        folder.nini(arguments).expect(2, cure);
    }
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
    folder.nini("completions PowerShell").expect(0, "");
    folder.shell("ln -s $NINI nini; ./nini new d").expect(0, "run: ./nini serve d --open");
}

#[test]
fn a_site_is_no_course_and_the_folder_above_one_is_doubted() {
    let folder = Folder::new();
    folder.nini("new art").expect(0, "");
    assert!(!folder.nini("build art").expect(0, "").stderr.contains("warning"));
    for command in ["build", "check", "check --bless"] {
        folder.shell(&format!("cd art/_site; $NINI {command}")).expect(2, "one folder up");
    }
    assert!(!folder.path("art/_site/_site").exists());
    folder.nini("build").expect(0, "`nini build art`");

    let home = Folder::new().with("Downloads/README.md", "# Hi").with("Documents/pay.pdf", "");
    home.nini("build").expect(0, "pay.pdf:1:1: warning: This file is copied into the site");
    assert!(!home.with("course.toml", "").nini("build").stderr.contains("warning"));
}

#[test]
fn a_broken_link_says_where_its_lesson_went() {
    let folder = Folder::new().with("a.md", "[b](1/b.md) [c](1/gone.md)").with("2/b.md", LESSON);
    let said = folder.nini("check").stderr;
    assert!(
        said.contains("the course has `2/b.md`") && said.contains("take away the link"),
        "{said}"
    );
}
