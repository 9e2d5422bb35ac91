//! Whatever is marked as an answer stands in a closed fold.

use serde_json::json;

use super::cells;
use crate::fixture::*;

/// `Forty` is in a closed fold, on the page and in the notebook, and `After` is not.
#[track_caller]
fn assert_folded(site: &Fixture) {
    for text in [site.article("a.html"), site.downloaded("a.ipynb").concat()] {
        assert_has(&between(&text, "<details", "</details>").concat(), &["Forty"]);
        assert_has(text.rsplit("</details>").next().unwrap(), &["After"]);
        assert_eq!(text.matches("Forty").count(), 1, "{text}");
        assert_eq!(text.matches("<details").count(), text.matches("</details>").count(), "{text}");
        assert_lacks(&text, &[" open"]);
    }
    let elsewhere = ["_static/index-0.js", "gallery.html", "index.html"].map(|it| site.page(it));
    assert_lacks(&elsewhere.concat(), &["Forty", "_pictures/a/"]);
    assert_has(&elsewhere[0], &["After"]);
}

#[test]
fn a_class_or_a_label_folds_whatever_has_it() {
    for text in [
        "## Answer {.solution}\n\n### Why\n\nForty\n\nX\n## Next",
        "Answer {.solution}\n---\nForty\n\nNext\n---",
        "<div class=\"solution\">\n<div>So</div>\n\nForty\n\nX\n</div>",
        "<table><tr><td class=\"answer\">Forty</td></tr></table>",
        "[*Forty*]{.spoiler}",
        "It is <span class=\"spoiler\">Forty</span>.",
        "::: {#sol-one}\nForty\n:::",
        "::: {#sol-one .callout-tip}\nForty\n:::",
        "Forty\n{: .solution}",
        "::: solution\nSee[^a]\n\n[^a]: Forty\n:::",
        "<details>\n<summary>Answer</summary>\n\nForty\n\nX\n</details>",
        "<!-- #region tags=[\"solution\"] -->\nForty\n<!-- #endregion -->",
        "![[_b#Why]]",
    ] {
        let text = format!("# A\n\n{}\n\nAfter", text.replace('X', DOT));
        let part = "## Answer {.solution}\n\n### Why\n\nForty";
        assert_folded(&built(&[("a.md", &text), ("_b.md", part)]));
    }
    assert_lacks(&super::html("Write here: <span class=\"answer\">___</span>"), &["<details"]);
}

#[test]
fn a_notebooks_cells_are_folded_by_a_tag_or_by_the_cells_round_them() {
    let tags = json!({"tags": ["solution"]});
    let tagged = notebook(json!([
        {"cell_type": "markdown", "source": "Forty", "metadata": tags},
        {"cell_type": "code", "source": "paper size 40 30\npaint circle [0,0] 9", "metadata": tags},
        {"cell_type": "markdown", "source": "After"},
    ]));
    let wrapped =
        cells(&["<div class=\"solution\">", "Forty", "paper size 40 30", "</div>", "After"]);
    for text in [tagged, wrapped] {
        let site = built(&[("a.ipynb", &text)]);
        assert_folded(&site);
        assert_has(&site.page("a.ipynb"), &["source_hidden"]);
    }
    let site = built(&[("a.ipynb", &cells(&["# A", "## Answer {.solution}", "paper size 40 30"]))]);
    assert_has(between(&site.article("a.html"), "<details", "</details>")[0], &["<img"]);
}
