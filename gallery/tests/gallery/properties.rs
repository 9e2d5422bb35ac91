//! Rules that hold for any lesson, tried on many made-up ones.

use std::path::Path;

use nini_gallery::{Lesson, convert, markdown_to_notebook};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::fixture::*;

/// Scraps of every syntax that the reader knows.
const SCRAPS: &[&str] = &[
    "\n",
    "\n",
    "\n\n",
    " ",
    "\t",
    "    ",
    "> ",
    "- ",
    "1. ",
    "# ",
    "---\n",
    "+++",
    ":::",
    "```",
    "~~~",
    "```nini",
    "```{code-cell}",
    "{nini}",
    "\n```\n",
    " tags=[\"exercise\"",
    "]",
    "=",
    "\"",
    ":tags: [",
    "title: ",
    "//| label: a",
    "//| error: true",
    "// BEGIN SOLUTION",
    "drw é",
    "画",
    "<!-- #raw -->",
    "<!-- #region -->",
    "<!-- #endregion -->",
    "<!--",
    "<div>",
    "</div>",
    "<script>",
    "</script>",
    "<img src=",
    "<a href='",
    ">",
    "[^1]",
    "[^1]: ",
    "[a](",
    "![a](",
    "attachment:",
    "#",
    "%",
    ")",
    "{#a}",
    "|a|\n|-|\n",
    "\\",
    "\u{0}",
    "\u{a0}",
    "&amp;",
    "*",
    " onclick=x",
    "::: tip",
    "::: instructor",
    "!!! tip",
    "[!tip]-",
    "```{note}",
    "```{figure} ",
    "```{math}",
    ":class: ",
    "--- task ---",
    "--- /task ---",
    "{: .solution}",
    "{{< include ",
    " >}}",
    "%%",
    "-->",
    "<p hidden>",
    "$",
    "$$",
    "[[",
    "]]",
    "[",
    "{width=1}",
    "{ref}",
    "`",
    "@fig-é",
    "==",
    "^",
    "(a)=",
    "www.a.org",
    "~",
    ": ",
    "<pre>\n",
    "{: .hidden}",
];

/// Whole, well-formed parts of a lesson.
const PARTS: &[&str] = &[
    "Words, *and* more.",
    "## A heading",
    "- one\n- two",
    "| a |\n|---|\n| b |",
    "```text\nshown\n```",
    "```nini\npen size 2\n```",
    "~~~Nini\n//| eval: false\n\n```\n~~~",
    "```nini,should_panic\ndrw\n```",
    "```{nini}\n#| echo: false\npen size 3\n\n```",
    "```{code-cell}\n:tags: [exercise]\n\npen size 4\n```",
    "> ```nini\n> pen size 5\n> ```",
    "1. First\n\n   ```nini\n   pen size 6\n   ```\n2. Second",
    "<details>\n\n```nini\npen size 7\n```\n\n</details>",
    "<!-- #region tags=[\"a\"] -->\n```nini\nprose\n```\n<div>a</div>\n<!-- #endregion -->",
    "<!-- #raw -->\nraw\n<!-- #endraw -->",
    "+++",
    "***",
];

fn soup() -> impl Strategy<Value = String> {
    prop::collection::vec(select(SCRAPS), 0..40).prop_map(|scraps| scraps.concat())
}

fn lesson() -> impl Strategy<Value = String> {
    prop::collection::vec(select(PARTS), 0..8).prop_map(|parts| parts.join("\n\n"))
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}

fn blocks(name: &str, text: &str) -> Vec<String> {
    Lesson::parse(Path::new(name), text)
        .blocks
        .iter()
        .map(|block| format!("{:?} {:?}", block.cell.source(), block.cell.options))
        .collect()
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_text_is_read_and_its_faults_lie_within_it(text in soup()) {
        let lesson = Lesson::parse(Path::new("a.md"), &text);
        for fault in lesson.faults.iter().cloned().chain(runner().run(&lesson).flat_map(|ran| ran.faults)) {
            prop_assert!((1..=text.split('\n').count() + 1).contains(&fault.report.line), "{fault:?}");
        }
        let notebook = markdown_to_notebook(&text, &|_| Some(Vec::new()));
        prop_assert!(serde_json::from_str::<serde_json::Value>(&notebook).is_ok());
        Lesson::parse(Path::new("a.ipynb"), &notebook);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_mistake_is_found_where_it_stands(above in lesson(), nest in prop::collection::vec(select(&["> ", "- ", "10. "][..]), 0..4)) {
        let indent: String = nest.concat().chars().map(|mark| if mark == '>' { mark } else { ' ' }).collect();
        let text = format!("{above}\n\nSo:\n\n{}```nini\n{indent}pen size 1\n{indent}paint cirle [0,0] 5\n{indent}```", nest.concat());
        let lesson = Lesson::parse(Path::new("a.md"), &text);
        let place = runner().run(&lesson).last().unwrap().faults[0].place();
        prop_assert!(text.lines().nth(place.line - 1).unwrap()[place.column - 1..].starts_with("cirle"));
    }

    #[test]
    fn converting_keeps_the_blocks_and_is_stable(text in lesson()) {
        let site = course(&[("0.md", &text)]);
        for step in ["0.md", "1.ipynb", "2.md", "3.ipynb", "4.md"].windows(2) {
            convert(&site.path(step[0]), &site.path(step[1])).unwrap();
            prop_assert_eq!(blocks(step[1], &site.read(step[1])), blocks("0.md", &text));
        }
        prop_assert_eq!((site.read("1.ipynb"), site.read("2.md")), (site.read("3.ipynb"), site.read("4.md")));
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn any_prose_becomes_a_page_with_no_script_in_it(texts in prop::collection::vec(soup(), 60)) {
        let site = course(&[("first.md", "")]);
        let is_sound = |text: &&String| {
            let lesson = Lesson::parse(Path::new("a.md"), text);
            lesson.blocks.is_empty() && !lesson.faults.iter().any(|fault| fault.is_error()) && !text.contains('\0')
        };
        for (index, text) in texts.iter().filter(is_sound).enumerate() {
            site.write(&format!("{index}.md"), text);
        }
        prop_assert!(!site.build().failed(), "{:?}", site.faults());
        for (_, page) in site.files("_site").iter().filter(|(name, _)| name.ends_with(".html")) {
            let page = String::from_utf8_lossy(page);
            let tags = between(between(&page, "<article>", "</article>").first().unwrap_or(&""), "<", ">");
            prop_assert!(!tags.iter().any(|tag| tag.starts_with("script") || tag.contains(" onclick=\"x")), "{page}");
        }
    }
}
