//! One box, however it is spelt.

use super::{cells, faults, html, nested};
use crate::fixture::*;

/// Each has the title `Try it`, and holds what replaces `X`.
const TIPS: [&str; 14] = [
    "::: {.callout-tip title=\"Try it\"}\nX\n:::",
    "::: {.callout-tip}\n## Try it\nX\n:::",
    ":::tip Try it\nX\n:::",
    ":::tip[Try it]\n\nX\n\n:::",
    ":::{admonition} Try it\n:class: tip\nX\n:::",
    "````{tip} Try it\nX\n````",
    "````admonish tip title=\"Try it\"\nX\n````",
    "````ad-tip\ntitle: Try it\nX\n````",
    "> [!tip] Try it\n> X",
    "!!! tip \"Try it\"\n\n    X",
    "/// tip | Try it\nX\n///",
    "{{% notice tip \"Try it\" %}}\nX\n{{% /notice %}}",
    "{% hint style=\"tip\" title=\"Try it\" %}\nX\n{% endhint %}",
    "> ## Try it\n> X\n{: .tip}",
];

/// `text` in place of the `X` of `spelling`, each line with what stands before that.
pub(super) fn filled(spelling: &str, text: &str) -> String {
    let prefix = spelling.lines().find_map(|line| line.strip_suffix('X')).unwrap();
    spelling.replace('X', &text.replace('\n', &format!("\n{prefix}")))
}

#[test]
fn every_spelling_gives_the_same_box_wherever_it_stands() {
    let site = course(&[]);
    for (index, spelling) in TIPS.iter().enumerate() {
        let text = filled(spelling, &format!("Be **bold**.\n\n{}", DOT.trim())) + "\n\nAfter";
        site.write(&format!("{index}-plain.md"), &text);
        site.write(&format!("{index}-windows.md"), text.replace('\n', "\r\n"));
        site.write(&format!("{index}-nested.md"), nested(&text));
        site.write(&format!("{index}-cell.ipynb"), cells(&[&text.replace("```nini", "```{nini}")]));
    }
    assert_eq!(site.faults(), [""; 0]);
    for index in 0..TIPS.len() {
        for place in ["plain", "windows", "nested", "cell"] {
            let article = site.article(&format!("{index}-{place}.html")).replace('\n', "");
            let inside = between(&article, "class=\"alert tip\"", "</div><p>After");
            assert_has(
                inside.first().unwrap_or(&&*format!("{index} {place}")),
                &["\"label\">Try it</p><p>Be <strong>bold</strong>.</p>", "<img"],
            );
            assert_eq!(article.matches("<li>").count(), usize::from(place == "nested"));
        }
    }
}

#[test]
fn a_mistake_in_any_box_is_found_where_it_stands() {
    for spelling in TIPS {
        let text = nested(&filled(
            spelling,
            "é <!-- a\nb -->\n\n```nini\npen size 1\npaint cirle [0,0] 5\n```",
        ));
        let (line, written) =
            text.lines().enumerate().find(|(_, line)| line.contains("cirle")).unwrap();
        let place = format!("a.md:{}:{}: error", line + 1, written.find("cirle").unwrap() + 1);
        assert_faults(&faults(&text), &[(&place, "cirle")]);
    }
}

#[test]
fn answers_are_in_closed_folds_and_nowhere_else_on_show() {
    let spellings = [
        "::::::: solution\n\n## Why\n\nX\n\n:::::::::::",
        "::: {.callout-tip collapse=\"true\"}\nX\n:::",
        "````{admonition} Why\n:class: dropdown, tip\n\nX\n````",
        "??? question \"Why\"\n    X",
        "::: hint\nX\n:::",
        "> [!question]- Why\n> X",
        "--- collapse ---\n\n---\ntitle: Why\n---\n\nX\n\n--- /collapse ---",
        "--- hints ---\n--- hint ---\nX\n--- /hint ---\n--- /hints ---",
        "{{< details \"Why\" >}}\nX\n{{< /details >}}",
        "```{solution-start} sums\n```\nX\n```{solution-end}\n```",
        "> ## Task\n> > ## Why\n> > X\n> {: .solution}\n{: .challenge}",
    ];
    for spelling in spellings {
        let text = filled(spelling, &format!("Forty\n\n## Fifty\n\n{}", DOT.trim())) + "\n\nAfter";
        let site = built(&[("a.md", &text)]);
        let article = site.article("a.html");
        assert_has(
            between(&article, "<details class=\"alert", "</details>")[0],
            &["Forty", "<img"],
        );
        assert_lacks(&article, &[" open"]);
        assert_has(article.rsplit("</details>").next().unwrap(), &["After"]);
        let elsewhere =
            ["_static/index-0.js", "gallery.html", "index.html"].map(|name| site.page(name));
        assert_lacks(&elsewhere.concat(), &["Forty", "Fifty", "_pictures/a/"]);
        assert_has(&site.page("a.ipynb"), &["\"source_hidden\": true"]);
        for cell in site.downloaded("a.ipynb") {
            assert_eq!(
                cell.matches("<details").count(),
                cell.matches("</details>").count(),
                "{cell}"
            );
        }
    }
    assert_has(&html("???+ tip\n    Open"), &["<details class=\"alert tip\" open"]);
}

#[test]
fn boxes_nest_and_take_the_courses_words() {
    let site = built(&[
        ("a.md", ":::: warning\n!!! tip\n\t> [!custom] *A* <b\n\t> In\n::::\nOut"),
        ("course.toml", "[words]\ntip = 'Astuce'"),
    ]);
    let article = site.article("a.html").replace('\n', "");
    assert_has(
        &article,
        &[">Warning</p>", ">Astuce</p>", "<em>A</em> &lt;b</p><p>In</p></div></div></div><p>Out"],
    );
}

#[test]
fn what_is_wrong_with_a_box_is_told() {
    for (text, place, words) in [
        ("A\n\n::: note\nB", "a.md:3:1", "never closed"),
        ("A\n\n:::\n", "a.md:3:1", "none is open"),
        ("- ::: staffroom\n  B\n  :::", "a.md:1:3", "`staffroom`"),
        (":::{note}\n:colour: red\nB\n:::", "a.md:1:1", "`colour`"),
        ("!!! tip\n\nB", "a.md:1:1", "four spaces"),
        ("```{toctree}\nb\n```", "a.md:1:1", "`toctree`"),
        ("A\n\n<details>\n\nB", "a.md:3:1", "never closed"),
    ] {
        assert_faults(&faults(text), &[(place, words)]);
    }
}
