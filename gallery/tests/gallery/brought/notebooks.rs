//! The site shows what JupyterLab shows, and the reverse.

use nini_gallery::convert;

use super::cells;
use crate::fixture::*;

#[test]
fn dollars_are_spelt_for_jupyterlab_and_back() {
    let text = "From $a to $b, so $x^2$ and `$c`.\n\nJust $d.\n";
    let for_jupyter = "From \\\\$a to \\\\$b, so $x^2$ and `$c`.\n\nJust $d.";
    let site = built(&[("a.md", text)]);
    assert_eq!(site.downloaded("a.ipynb")[1], for_jupyter);
    site.write("b.ipynb", cells(&[for_jupyter]));
    assert_eq!(site.faults(), [""; 0]);
    assert_eq!(site.article("b.html"), site.article("a.html"));
    for text in [text, "Not maths: \\$x\\$\n"] {
        site.write("_a.md", text);
        convert(&site.path("_a.md"), &site.path("_b.ipynb")).unwrap();
        convert(&site.path("_b.ipynb"), &site.path("_c.md")).unwrap();
        assert_has(&site.read("_b.ipynb"), &["\\\\\\\\$"]);
        assert_eq!(site.read("_c.md"), text);
    }
}

#[test]
fn a_downloaded_cell_has_all_that_it_needs_and_no_other_tools_markup() {
    let text = format!(
        "# Sun {{.big}}\n\n> [!TIP]\n> See [it][g] ![A cat][c] ![[cat.png|40]]\n\n::: warning\nOne\n\n{DOT}\nTwo\n:::\n\n[g]: https://example.org\n[c]: cat.png"
    );
    let site = built(&[("a.md", &text), ("cat.png", "cat")]);
    let [first, _, last] = &site.downloaded("a.ipynb")[..] else { panic!() };
    assert_has(
        first,
        &[
            "# Sun\n",
            "**Tip**",
            "[g]: https://example.org",
            "![A cat](attachment:cat.png)",
            "src=\"attachment:cat-1.png\"",
            "\n\n</div>",
        ],
    );
    assert_lacks(first, &["[!", "[[", ":::"]);
    assert_eq!(last, "<div class=\"alert warning alert-warning\">\n\nTwo\n\n</div>");
}

#[test]
fn a_tag_ends_with_its_cell_unless_a_later_one_closes_its_fold() {
    let site = built(&[(
        "a.ipynb",
        &cells(&[
            "<font color=red>Red",
            "Black",
            "<details>",
            "paper size 40 30",
            "</details>",
            "After",
        ]),
    )]);
    let article = site.article("a.html").replace('\n', "");
    assert_has(&article, &["<p>Black</p>", "</details><p>After"]);
    assert_has(between(&article, "<details>", "</details>")[0], &["<img"]);
}

#[test]
fn colabs_headings_need_no_space() {
    let text =
        cells(&["#Sun", "##Step one"]).replace("\"kernelspec\"", "\"colab\":{},\"kernelspec\"");
    assert_has(
        &built(&[("a.ipynb", &text)]).page("a.html"),
        &[">Sun</h1>", "<h2 id=\"step-one\">"],
    );
}

#[test]
fn tags_may_be_a_yaml_list() {
    for list in
        ["#|   - raises-exception\n#|   - remove-input", "#| - raises-exception\n#| - remove-input"]
    {
        let site = built(&[("a.md", &format!("```nini\n#| tags:\n{list}\ndrw\n```"))]);
        assert_lacks(&site.article("a.html"), &["class=\"code\""]);
    }
}

#[test]
fn converting_says_when_a_block_cannot_stay_in_its_box() {
    let site = course(&[
        ("a.md", &format!("::: tip\n{DOT}:::")),
        ("b.md", &format!("!!! tip\n\n    {}", DOT.replace('\n', "\n    "))),
    ]);
    let faults = |name| convert(&site.path(name), &site.path("c.ipynb")).unwrap().len();
    assert_eq!([faults("a.md"), faults("b.md")], [0, 1]);
}

#[test]
fn the_download_shows_what_the_page_shows() {
    let exercise = "//| exercise: Type <b>x</b>, `<i>` or $a$\n//| hint: 1. Use $TL * $BR\npaper";
    let text = format!(
        "# A\n\n::: tip $a or $b, $x^2$\nOne[^z] `[^z]`\n:::\n\n::: solution\n{DOT}:::\n\n\
        Two[^y]\n\n[^y]: Why\n\n    More\n[^z]: Zed\n\n{}",
        DOT.replace("paper", exercise)
    );
    let cells = built(&[("a.md", &text)]).downloaded("a.ipynb");
    let dollar = "<span>&#36;</span>";
    assert_has(
        &cells[0],
        &[
            &format!("{dollar}a or {dollar}b, $x^2$"),
            "One<sup>1</sup> `[^z]`",
            "<b>Show a solution</b>",
        ],
    );
    assert_lacks(&cells[0], &["details"]);
    assert_eq!(cells[2], "Two<sup>2</sup>\n\n\n<sup>2</sup> Why\n\nMore\n\n<sup>1</sup> Zed");
    assert_has(&cells[3], &[r"Type \<b>x\</b>, `<i>` or \\$a\\$", r"1\. Use \\$TL \* \\$BR"]);
}
