//! Every spelling of a lesson, and the places of its faults.

use std::fs;
use std::path::Path;

use nini_gallery::{Course, Lesson};
use serde_json::json;

use crate::fixture::*;

fn code(lesson: &Lesson) -> Vec<&str> {
    lesson.blocks.iter().map(|block| block.cell.source()).collect()
}

fn markdown(text: &str) -> Lesson {
    Lesson::parse(Path::new("a.md"), text)
}

/// Those from reading, and then those from running.
fn faults(lesson: &Lesson) -> Vec<String> {
    let ran = runner().run(lesson).flat_map(|ran| ran.faults);
    lesson.faults.iter().cloned().chain(ran).map(|fault| fault.render(false)).collect()
}

#[test]
fn what_real_tools_write_gives_the_same_cells() {
    let read = |name| Lesson::parse(&case(name), &fs::read_to_string(case(name)).unwrap());
    let original = read("notebook.ipynb");
    assert_eq!(
        code(&original)[1..],
        ["paint box [0,0] 10 10", "- order 3\n- rotate 5\npaint box [0,0] 10 10", "drw box"]
    );
    // These two cannot tell the illustration in the prose from a cell.
    for (name, illustrations, count) in [
        ("notebook.ipynb", 0, 4),
        ("jupytext-myst.md", 0, 4),
        ("jupytext-md.md", 1, 4),
        ("nbconvert.md", 1, 3),
    ] {
        let lesson = read(name);
        assert_eq!(
            (lesson.title.as_str(), &code(&lesson)[illustrations..]),
            ("Circles", &code(&original)[..count]),
            "{name}"
        );
        assert!(!faults(&lesson).concat().contains("error:"), "{name}");
        if count == 4 {
            let [_, exercise, _, mistake] = &lesson.blocks[illustrations..] else {
                panic!("{name}")
            };
            assert!(
                exercise.cell.options.exercise.is_some()
                    && !exercise.cell.options.echo
                    && mistake.cell.options.error
            );
            assert_eq!(exercise.anchor, "my-box");
        }
    }
}

#[test]
fn tools_marks_and_stored_outputs_stay_off_the_page() {
    let site = course(&[]);
    for name in [
        "notebook.ipynb",
        "jupytext-myst.md",
        "jupytext-md.md",
        "nbconvert.md",
        "nbconvert_files/image.png",
        "nbconvert_files/nbconvert_2_0.png",
    ] {
        site.write(name, fs::read(case(name)).unwrap());
    }
    assert!(!site.build().failed());
    for name in ["notebook.html", "jupytext-myst.html", "jupytext-md.html"] {
        assert_has(&site.article(name), &["Set $width and $height.", "Text A", "Hint B"]);
        assert_lacks(
            &site.article(name),
            &["raw stuff", "+++", "region", "tags", "kernelspec", "Circles", "&lt;drawing"],
        );
    }
    assert_has(&site.article("nbconvert.html"), &["nbconvert_files/image.png"]);
    assert_lacks(&site.article("nbconvert.html"), &["nbconvert_2_0.png"]);
}

#[test]
fn fences_that_run() {
    let openers = [
        "```nini",
        "~~~Nini",
        "`````  NINI",
        "```{nini}",
        "``` {nini echo=FALSE}",
        "```{code-cell}",
        "```{code-cell} scss",
        "```nini,editable",
        "```nini\u{a0}tags=[]",
    ];
    for opener in openers {
        let closer: String = opener.chars().take_while(|mark| "`~".contains(*mark)).collect();
        let lesson = markdown(&format!("{opener}\npen size 2\n{closer}"));
        assert_eq!((code(&lesson), &lesson.faults[..]), (vec!["pen size 2"], &[][..]), "{opener}");
    }
    let nested = "1. ```nini\n   a\n   ```\n\n> - ```nini\n>   b\n>\n>   c\n>   ```\n\n<details>\n\n```nini\nd\n```\n\n</details>";
    assert_eq!(code(&markdown(nested)), ["a", "b\n\nc", "d"]);
}

#[test]
fn fences_that_are_only_shown() {
    for text in [
        "```{{nini}}\nx\n```",
        "```python\nx\n```",
        "```nini-output\nx\n```",
        "    x",
        "````markdown\n```nini\nx\n```\n````",
        "<!-- #region -->\n```nini\nx\n```\n<!-- #endregion -->",
        "---\nkernelspec: {name: python3}\n---\n```{code-cell} ipython3\nx\n```",
    ] {
        assert_eq!(code(&markdown(text)), [""; 0], "{text}");
        assert_has(&built(&[("a.md", text)]).article("a.html"), &["<pre"]);
    }
}

#[test]
fn mdbook_words_and_myst_options_become_options() {
    let lesson = markdown(
        "```nini,ignore\nx\n```\n```nini,should_panic\nx\n```\n```{code-cell}\n:label: sun\n:tags: [remove-output]\n\npen size 1\n```",
    );
    let [ignored, failing, myst] = [0, 1, 2].map(|index| &lesson.blocks[index].cell.options);
    assert!(!ignored.eval && failing.error && !myst.output);
    assert_eq!((myst.label.as_deref(), faults(&lesson)), (Some("sun"), vec![]));
}

#[test]
fn faults_point_into_the_file() {
    let text = "---\ntitle: é\n---\n\n> 1. ```nini\n>    //| grid: true\n>    paint cirle [0,0] 5\n>    ```\n\n```{code-cell}\n---\ntags: []\n---\n  drw\n```\n";
    assert_faults(
        &faults(&markdown(text)),
        &[("a.md:7:12: error", "cirle"), ("a.md:14:3: error", "drw")],
    );
    let cells = json!([{"cell_type": "markdown", "source": "Hi"}, {"cell_type": "code", "source": ["pen size 1\r\n", " drw"]}]);
    assert_faults(
        &faults(&Lesson::parse(Path::new("a.ipynb"), &notebook(cells))),
        &[("a.ipynb:cell 2:2:2: error", "drw")],
    );
}

#[test]
fn a_block_that_is_meant_to_fail_must_fail() {
    let lesson =
        markdown("```nini\n//| error: true\ndrw\n```\n```nini\n//| error: true\npen size 1\n```");
    assert_faults(&faults(&lesson), &[("a.md:5:1: error", "meant to fail")]);
}

#[test]
fn running_out_of_time_is_never_the_mistake_that_was_meant() {
    let lesson =
        markdown("```nini\n//| error: true\nrepeat 1000\nrepeat 1000\ndraw circle [0,0] 5\n```");
    let faults: Vec<_> = nini_gallery::Runner { seconds: 1e-6, ..runner() }
        .run(&lesson)
        .flat_map(|ran| ran.faults)
        .collect();
    assert_has(&faults[0].render(false), &["ran out of time"]);
}

#[test]
fn blocks_add_to_the_picture_and_an_exercise_keeps_the_session_before_it() {
    let lesson = markdown(&format!("{DOT}```nini\n//| exercise: More\npaint box [0,0] 5 5\n```"));
    let last = runner().run(&lesson).last().unwrap();
    assert_eq!(last.outcome.scene.unwrap().shapes.len(), 2);
    let attempt = nini_engine::Cell::read("draw circle [0,0] 3", last.block.language);
    assert_eq!(
        last.before.unwrap().run(&attempt, &Default::default()).scene.unwrap().shapes.len(),
        2
    );
}

#[test]
fn markdown_traps_get_a_warning() {
    for (text, place, words) in [
        ("Hi\n\n```nini\npen size 1\n", "a.md:3:1: warning", "never closed"),
        ("```text", "a.md:1:1: warning", "never closed"),
        ("```ini\n```\n```Ninni\n```", "a.md:3:1: warning", "Did you mean `nini`?"),
        ("##\u{a0}Shapes", "a.md:1:1: warning", "not a heading"),
        (
            "<details><summary>S</summary>\n```nini\nx\n```\n</details>",
            "a.md:2:1: warning",
            "empty line",
        ),
        ("a\n\n<!-- #raw -->\nb", "a.md:3:1: warning", "never ended"),
        ("[^a] [^a]\n\n[^a]: x\n\n[^a]: y", "a.md:5:1: warning", "footnote"),
        ("```nini\n//| colour: red\npen size 1\n```", "a.md:2:5: warning", "no cell option"),
    ] {
        assert_faults(&faults(&markdown(text)), &[(place, words)]);
    }
}

#[test]
fn broken_files_get_their_line_and_cause() {
    for (name, text, place, words) in [
        ("a.md", "---\nauthor: me\ntitle: \"Part 1\": Circles\n---\n", "a.md:3:", "YAML"),
        ("a.md", "---\ntitle: Hi\n\n# Hi", "a.md:1:1: error", "never closed"),
        ("a.md", "\n```{code-cell}\n:tags: [a\n```", "a.md:", "YAML"),
        ("a.md", "```nini echo=3\npen size 1\n```", "a.md:1:1: error", "`echo`"),
        (
            "a.md",
            "```nini\n//| label: Sun\n```\n```nini\n//| label: sun\n```",
            "a.md:4:1: error",
            "already used, at line 1",
        ),
        (
            "a.ipynb",
            "{\n\"cells\": [\n{\"cell_type\": \"code\",}]}",
            "a.ipynb:3:",
            "trailing comma",
        ),
        (
            "a.ipynb",
            "{\"cells\": [{\"cell_type\": \"code\", \"source\": 3}]}",
            "a.ipynb:1:",
            "`source`",
        ),
        ("a.ipynb", "{\"cells\": [", "a.ipynb:1:", "ends too soon"),
        ("a.ipynb", "", "a.ipynb:1:1: error", "empty"),
        ("a.ipynb", "{\"worksheets\": []}", "a.ipynb:1:", "too old"),
    ] {
        assert_faults(&faults(&Lesson::parse(Path::new(name), text)), &[(place, words)]);
    }
}

#[test]
fn nesting_has_a_limit() {
    for text in [">".repeat(20_000), "<div>".repeat(20_000)] {
        assert_faults(&course(&[("a.md", &text)]).faults(), &[("a.md:1:", "256 deep")]);
    }
}

#[test]
fn a_lesson_has_a_size_limit() {
    let site = course(&[("a.md", "")]);
    fs::File::create(site.path("a.md")).unwrap().set_len((100 << 20) + 1).unwrap();
    assert_faults(&site.faults(), &[("a.md:1:1: error", "100 MB")]);
}

#[test]
fn titles_are_read_as_written() {
    for (text, title) in [
        ("---\ntitle: 1.10\n---", "1.10"),
        ("---\ntitle: No\n---\n# Other", "No"),
        ("--- \ntitle: 'A: b'\n...\n", "A: b"),
        ("---\n---\n# Use `calc` {#sums}", "Use calc"),
        ("# Sets {1, 2}", "Sets {1, 2}"),
        ("Big\n===", "Big"),
        ("---\nauthor: me\ntitle: Part 1: \"Circles\"\n---", "Part 1: \"Circles\""),
        ("+++\ntitle = 'Hugo'\ndate = 2026-01-02\n+++", "Hugo"),
    ] {
        let lesson = markdown(text);
        assert_eq!((lesson.title.as_str(), &lesson.faults[..]), (title, &[][..]));
    }
}

#[test]
fn rules_and_dollars_in_prose_are_left_alone() {
    let site =
        built(&[("a.md", "---\n\nOpening\n\n---\nnote: kept\n---\n\nAt [$TLX,$TLY] and $a.")]);
    assert_has(&site.article("a.html"), &["Opening", "note: kept", "At [$TLX,$TLY] and $a."]);
}

#[test]
fn any_encoding_or_line_end_gives_the_same_page() {
    let text = format!(
        "---\ntitle: Été à la plage\n---\nDéjà vu, très éphémère, où ça?\n\n> {}",
        DOT.replace('\n', "\n> ")
    );
    let clean = built(&[("a.md", &text)]).page("a.html");
    let wide = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let latin: Vec<u8> = text.chars().map(|character| character as u8).collect();
    for bytes in [
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
        latin,
    ] {
        let site = course(&[]);
        site.write("a.md", bytes);
        assert!(!site.build().failed());
        assert_eq!(site.page("a.html"), clean);
    }
}

#[test]
fn lessons_come_in_natural_order_and_private_files_are_passed_over() {
    let names = [
        "README.md",
        "2 b.qmd",
        "10-unit/index.md",
        "10-unit/1.md",
        "10-unit/a/z.MD",
        "A.md",
        "b.md",
    ];
    let private = [
        ".ipynb_checkpoints/b-checkpoint.ipynb",
        "_draft.md",
        "_notes/x.png",
        "b.md~",
        "venv/pyvenv.cfg",
        "venv/README.md",
        ".env",
    ];
    let site = built(&names.iter().chain(&private).map(|name| (*name, "Hi")).collect::<Vec<_>>());
    let course = Course::open(&site.path("")).unwrap();
    assert_eq!(course.entries().iter().map(|entry| entry.name()).collect::<Vec<_>>(), names);
    assert_lacks(
        &site.files("_site").into_keys().collect::<String>(),
        &["checkpoint", "draft", "_notes", "~", "venv", ".env"],
    );
}

#[test]
fn two_files_cannot_become_one_page() {
    assert_faults(
        &course(&[("a.md", ""), ("a.qmd", "")]).faults(),
        &[("a.qmd:1:1: error", "`a.md`")],
    );
    assert_faults(
        &course(&[("a.md", "Mine"), ("a.html", "")]).faults(),
        &[("a.html:1:1: warning", "same name")],
    );
    let site = course(&[("index.md", "Front"), ("README.md", "About")]);
    assert_faults(&site.faults(), &[("README.md:1:1: warning", "front page")]);
    assert_has(&(site.article("index.html") + &site.article("README.html")), &["Front", "About"]);
}

#[test]
fn a_jupytext_pair_is_one_lesson_with_the_notebooks_images() {
    let site = course(&[]);
    site.write("x.md", fs::read(case("jupytext-myst.md")).unwrap());
    site.write("x.ipynb", fs::read(case("notebook.ipynb")).unwrap());
    let build = site.build();
    assert_eq!(build.lessons, 1);
    assert_lacks(&site.faults().concat(), &["attached", "differ"]);
    assert_has(&site.article("x.html"), &["alt=\"pic\""]);
    site.write("x.md", DOT);
    assert_faults(&site.faults(), &[("x.ipynb:1:1: warning", "differ")]);
}

#[test]
fn a_notebook_for_another_kernel_is_shown_and_not_run() {
    let text =
        notebook(json!([{"cell_type": "code", "source": "print(1)"}])).replace("nini", "python3");
    let site = course(&[("a.ipynb", &text)]);
    assert_faults(&site.faults(), &[("a.ipynb:1:1: warning", "not run")]);
    assert_has(&site.article("a.html"), &["print(1)"]);
}

#[test]
fn a_part_of_a_course_is_seen_within_the_whole() {
    let site = course(&[
        ("a.md", "# A"),
        ("u/b.md", "[a](../a.md#a) [no](../a.md#no) [no](no.md)"),
        ("u/c.md", ""),
    ]);
    let look = |name: &str| {
        let (course, chosen) = Course::around(&site.path(name)).unwrap();
        let entry = &course.entries()[chosen[0]];
        (
            entry.name().to_owned(),
            chosen.len(),
            course.link_faults(entry, nini_engine::Severity::Error).len(),
        )
    };
    assert_eq!(look("u/b.md"), ("b.md".to_owned(), 1, 2));
    site.write("course.toml", "");
    assert_eq!(
        [look("u/b.md"), look("u")],
        [("u/b.md".to_owned(), 1, 2), ("u/b.md".to_owned(), 2, 2)]
    );
}
