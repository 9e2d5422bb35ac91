//! What an author hid reaches no file of the site.

use serde_json::json;

use super::boxes::filled;
use super::{cells, faults, nested};
use crate::fixture::*;

const HIDDEN: &str =
    "## SECRET\n\n![SECRET](<SECRET one.png>)\n\n```nini\n//| label: SECRET\nsign red SECRET\n```";

#[test]
fn every_way_of_hiding_holds_wherever_it_stands() {
    let spellings = [
        "::: {.content-hidden}\nX\n:::",
        "::: {.content-hidden when-format=\"html\"}\nX\n:::",
        "::: {.content-visible when-format=\"pdf\"}\nX\n:::",
        ":::::: instructor\n::: solution\nSECRET\n:::\nX\n::::::",
        "::: notes\nX\n:::",
        "````{only} latex\nX\n````",
        "````{note}\n:class: hidden\nX\n````",
        "````{solution} a\n:hidden:\nX\n````",
        "!!! teacher \"SECRET\"\n    X",
        "> [!instructor] SECRET\n> X",
        "<!--\nX\n-->",
        "Words <!-- SECRET\n\nX\n--> go on",
        "%%\nX\n%%",
        "{% comment %}\nX\n{% endcomment %}",
        "{/*\nX\n*/}",
        "{{< comment >}}\nX\n{{< /comment >}}",
        "<div hidden>\n<div>SECRET</div>\n\nX\n\n</div>",
        "<div style=\"display: none\">\n\nX\n\n</div>",
        ":: teacher\nX\n::",
        "SECRET {.teacher}\n===\n\nX\n\nNext\n===",
        "1. SECRET\n\n   X\n2. SECRET\n{: .instructor}",
        "# SECRET {.content-hidden}\n\nX\n\n# Next",
    ];
    let site = course(&[("SECRET one.png", "image")]);
    for (index, spelling) in spellings.iter().enumerate() {
        let text = format!("Before\n\n{}\n\nAfter", filled(spelling, HIDDEN));
        site.write(&format!("{index}-plain.md"), text.replace('\n', "\r\n"));
        site.write(&format!("{index}-nested.md"), nested(&text));
        site.write(&format!("{index}-cell.ipynb"), cells(&[&text]));
        site.write(&format!("_{index}.md"), &text);
        site.write(&format!("{index}-included.md"), format!("{{{{< include _{index}.md >}}}}"));
    }
    assert_eq!(site.faults(), [""; 0]);
    site.assert_site_lacks("SECRET");
    for index in 0..spellings.len() {
        for place in ["plain", "nested", "cell", "included"] {
            assert_has(
                &site.article(&format!("{index}-{place}.html")),
                &["<p>Before", "After</p>"],
            );
            assert_has(&site.page(&format!("{index}-{place}.ipynb")), &["Before", "After"]);
        }
    }
}

#[test]
fn small_comments_go_and_the_words_round_them_stay() {
    let text = "---\nanswer: SECRET\n---\n# Sun %%SECRET%%\n\nOne [SECRET]{.content-hidden}two {>>SECRET<<}three\n[//]: # (SECRET)\n\n\
        ![A <!-- SECRET -->cat](cat.png)\n\n| a |\n|---|\n| b %%SECRET%% |\n\n[note]: <> (SECRET)\n\n\
        SECRET\n{: .instructor}\n\n(end)=\n% SECRET\n\n```{python}\n#| include: false\nSECRET\n```";
    let site = course(&[("a.md", text), ("cat.png", "cat")]);
    assert_faults(&site.faults(), &[("a.md:23:1: warning", "left out")]);
    site.assert_site_lacks("SECRET");
    assert_has(
        &site.page("a.html"),
        &[">Sun</h1>", "One two three", "alt=\"A cat\"", "<td>b</td>"],
    );
}

#[test]
fn what_is_hidden_in_html_footnotes_and_regions_stays_hidden() {
    let text = "<table>\n    <!-- SECRET -->\n    <!-- SECRET -->\n</table>\n\n<pre>\n<!-- SECRET -->\n</pre>\n\n\
        A[^a] %% [^b] ![][c] %%\n\n[^a]: Shown\n\n    ::: instructor\n    SECRET\n    :::\n\n[^b]: SECRET\n\n    SECRET\n\n[c]: SECRET.png\n\n\
        <!-- #region tags=[\"remove-cell\"] -->\n```{nini}\nSECRET\n```\nSECRET\n<!-- #endregion -->\n\n\
        <!-- #region SECRET -->\nEnd\n<!-- #endregion -->";
    let site = built(&[("a.md", text), ("SECRET.png", "")]);
    site.assert_site_lacks("SECRET");
    assert_has(&site.article("a.html"), &["id=\"Note-1\"", "Shown", "End"]);
}

#[test]
fn a_careless_ending_hides_more_and_says_so() {
    for text in ["A\n\n::: instructor\nSECRET", "A\n\n<!-- SECRET\n\nSECRET", "A\n\n%%\nSECRET"] {
        let site = course(&[("a.md", text)]);
        assert_faults(&site.faults(), &[("a.md:3:1: warning", "hides all that follows")]);
        site.assert_site_lacks("SECRET");
    }
    built(&[("a.md", "- A\n\n  ::: instructor\nSECRET\n\nSECRET\n:::\n\nB")])
        .assert_site_lacks("SECRET");
    assert_faults(
        &faults("::: {.content-visible when-profile=\"teacher\"}\nA\n:::"),
        &[("a.md:1:1", "profiles")],
    );
}

#[test]
fn a_notebook_hides_across_cells_and_in_its_attachments_and_metadata() {
    let image = json!({"image/png": "SECRETAA"});
    let cells = json!([
        {"cell_type": "markdown", "source": "---\nanswer: SECRET\n---\nBefore\n\n::: instructor"},
        {"cell_type": "code", "source": "sign red SECRET"},
        {"cell_type": "markdown", "source": "SECRET\n:::\n\n<!-- ![](attachment:a.png) -->", "attachments": {"a.png": image}},
        {"cell_type": "markdown", "source": "[a]: https://example.org/SECRET ", "metadata": {"tags": ["remove-cell"]}},
        {"cell_type": "markdown", "source": "After [a]", "metadata": {"note": "SECRET"}},
        {"cell_type": "code", "source": "paper size 40 30", "metadata": {"executionInfo": {"user": "SECRET"}}},
        {"cell_type": "code", "source": "sign red SECRET", "metadata": {"tags": ["teacher-only"]}},
        {"cell_type": "code", "source": "sign red SECRET", "metadata": {"tags": ["remove-cell"]}},
    ]);
    let site = built(&[("a.ipynb", &notebook(cells))]);
    site.assert_site_lacks("SECRET");
    assert_has(&site.downloaded("a.ipynb").concat(), &["Before", "After", "paper size"]);
}

#[test]
fn hidden_code_that_later_blocks_need_is_still_passed_on() {
    let site =
        built(&[("a.md", &format!("```nini\n//| include: false\nbrush color teal\n```\n{DOT}"))]);
    let blocks = site.files("_site/_editor/blocks").into_values().collect::<Vec<_>>().concat();
    assert_has(&String::from_utf8_lossy(&blocks), &["brush color teal"]);
    assert_has(&site.page("a.ipynb"), &["brush color teal", "source_hidden"]);
}

#[test]
fn a_draft_is_left_out_with_its_files_even_after_it_was_published() {
    let body = "![](SECRET.png) ![](cat.png)\n\n```nini\nsign red SECRET\n```";
    let site =
        built(&[("a.md", "![](cat.png)"), ("b.md", body), ("SECRET.png", ""), ("cat.png", "")]);
    site.write("b.md", format!("---\ntitle: SECRET\ndraft: yes\n---\n{body}"));
    site.write("c.md", "+++\ntitle = 'SECRET'\ndraft = true\n+++\n");
    site.write("SECRET/d.md", "---\npublished: false\n---\n```nini\nmistake\n```");
    site.write("g.md", "---\nhidden: true\nimage: SECRET-cover.png\n---\nSECRET");
    site.write("SECRET-cover.png", "");
    site.write("e.ipynb", cells(&["---\ndraft: true\n---", "SECRET"]));
    site.write("f.md", "---\ndraft: false\n---\n[next](b.md)\n\n![[b]]");
    assert_faults(
        &site.faults(),
        &[("f.md:4:1: warning", "is a draft"), ("f.md:6:1: warning", "is a draft")],
    );
    assert_eq!((site.build().lessons, site.build().drafts), (2, 5));
    site.assert_site_lacks("SECRET");
    assert!(site.path("_site/cat.png").exists());
}

#[test]
fn a_draft_keeps_its_name_for_saved_work_from_other_lessons() {
    let name = |first: &str| {
        let site = built(&[("1-sun.md", first), ("2-sun.md", DOT)]);
        between(&site.page("_editor/blocks/all.js"), "\"formerName\":\"", "\"")[0].to_owned()
    };
    assert_eq!([name("---\ndraft: true\n---\n"), name("Ready")], ["sun-1"; 2]);
}
