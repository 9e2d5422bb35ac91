//! One file set into another.

use crate::fixture::*;

#[test]
fn every_spelling_includes_and_a_rebuild_notices() {
    let spellings = [
        "{{< include ../_parts/dot.md >}}",
        "{{#include ../_parts/dot.md}}",
        "--8<-- \"_parts/dot.md\"",
        "{% include_relative ../_parts/dot.md %}",
        "```{include} /_parts/dot.md\n```",
        "![[../_parts/dot]]",
        "- !!! tip\n      {{< include ../_parts/dot.md >}}",
    ];
    let site = course(&[("_parts/dot.md", &format!("---\ntitle: Part\n---\nFirst\n\n{DOT}"))]);
    for (index, spelling) in spellings.iter().enumerate() {
        site.write(&format!("u/{index}.md"), format!("Before\n\n{spelling}\n\nAfter"));
    }
    assert_eq!(site.faults(), [""; 0]);
    site.write("_parts/dot.md", format!("Second\n\n{}", DOT.replace("40", "44")));
    assert_eq!(site.faults(), [""; 0]);
    for index in 0..spellings.len() {
        assert_has(
            &site.article(&format!("u/{index}.html")),
            &["<p>Second</p>", "width=\"44\"", "<p>After"],
        );
        assert_has(&site.downloaded(&format!("u/{index}.ipynb"))[2], &["paper size 44 30"]);
    }
}

#[test]
fn a_part_of_a_file_can_be_included() {
    let site = built(&[
        ("a.md", "![[b#Two]]\n\n```nini\n{{#include _c.nini:1}}\n{{#include _c.nini:dot}}\n```"),
        ("b.md", "## One\n\nUn\n\n## Two\n\nDeux\n\n### Under\n\n## Three\n\nTrois"),
        (
            "_c.nini",
            "paper size 40 30\nmistake\n// ANCHOR: dot\npaint circle [0,0] 9\n// ANCHOR_END: dot\n",
        ),
    ]);
    assert_has(&site.article("a.html"), &["Deux", "Under", "a black circle"]);
    assert_lacks(&site.article("a.html"), &["Un<", "Trois", "ANCHOR"]);
}

#[test]
fn faults_are_placed_in_the_file_that_has_them() {
    let site = course(&[
        (
            "a.md",
            "> {{< include _b.md >}}\n\n [x](gone.md)\n\n```nini\npen size 1\n{{#include _c.nini}}\n```",
        ),
        ("_b.md", "---\na: b\n---\n- é [x](lost.md)\n\n  ```nini\n  paint cirle [0,0] 5\n  ```"),
        ("_c.nini", "\n\n\n\n\n\n\n\n drw"),
    ]);
    assert_faults(
        &site.faults(),
        &[
            ("a.md:3:2:", "gone.md"),
            ("_b.md:4:5:", "lost.md"),
            ("_b.md:7:9:", "cirle"),
            ("_c.nini:9:2:", "drw"),
        ],
    );
}

#[test]
fn an_include_cannot_loop_swell_or_leave_the_course() {
    let site = course(&[
        ("../SECRET.md", "OUTSIDE"),
        (".env.md", "OUTSIDE"),
        ("_b.md", "B\n\n{{< include a.md >}}"),
    ]);
    let outside = site.path("../SECRET.md");
    for (name, place, words) in [
        ("../SECRET.md", "a.md:1:1", "not a part of the course"),
        (".env.md", "a.md:1:1", "not a part of the course"),
        (outside.to_str().unwrap(), "a.md:1:1", "no file"),
        ("gone.md", "a.md:1:1", "no file `gone.md`"),
        ("_b.md", "_b.md:3:1", "without end"),
    ] {
        site.write("a.md", format!("{{{{< include {name} >}}}}"));
        assert_faults(&site.faults(), &[(place, words)]);
        site.assert_site_lacks("OUTSIDE");
    }
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(outside, site.path("_link.md")).unwrap();
        site.write("a.md", "{{< include _link.md >}}");
        assert_faults(&site.faults(), &[("a.md:1:1", "not a part of the course")]);
    }
    for level in 0..9 {
        site.write(
            &format!("_{level}.md"),
            format!("{{{{< include _{}.md >}}}}\n", level + 1).repeat(10),
        );
    }
    site.write("_9.md", "Ha");
    site.write("a.md", "{{< include _0.md >}}");
    assert_has(&site.faults()[0], &["too much"]);
}

#[test]
fn a_part_that_its_own_file_hides_is_left_out() {
    for file in [
        "## Answers {.teacher}\n\n### Q\nSECRET",
        "::: instructor\n\n## Q\nSECRET\n:::",
        "%%\n\n## Q\nSECRET\n%%",
        "Words <!--\n\n## Q\nSECRET\n-->",
        "<div hidden>\n\n## Q\nSECRET\n</div>",
        "<!-- #region tags=[\"remove-cell\"] -->\n\n## Q\nSECRET\n<!-- #endregion -->",
    ] {
        for line in ["![[_b#Q]]", "{{#include _b.md:4}}", "```nini\n{{#include _b.md:4}}\n```"] {
            let site = course(&[("a.md", line), ("_b.md", file)]);
            assert_faults(&site.faults(), &[("a.md", "that file hides it")]);
            site.assert_site_lacks("SECRET");
        }
    }
}

#[test]
fn hiding_holds_at_the_edges_of_an_include() {
    let site = built(&[
        ("a.md", "![[_b#One]]\n\n![[_b#Two]]\n\n## Answers {.teacher}\n\n![[_c]]\n\nSECRET"),
        (
            "_b.md",
            "## Old {.teacher}\n## One\nUn <!-- SECRET\n## X\n-->\n## Two\nDeux\n::: instructor\nSECRET\n## Y\n:::",
        ),
        ("_c.md", "# SECRET\n\nSECRET"),
    ]);
    site.assert_site_lacks("SECRET");
    assert_has(&site.article("a.html"), &["Un", "Deux"]);
}

#[test]
fn a_file_that_only_hidden_text_includes_has_no_page() {
    for text in ["::: instructor\n{{< include b.md >}}\n:::", "%% ![[b]] %%"] {
        let site =
            course(&[("a.md", text), ("b.md", "SECRET ![](SECRET.png)"), ("SECRET.png", "")]);
        assert_faults(&site.faults(), &[("b.md:1:1: warning", "only hidden text")]);
        site.assert_site_lacks("SECRET");
        site.write("c.md", "[Next](b.md)");
        assert_eq!(site.faults(), [""; 0]);
        assert_has(&site.article("b.html"), &["SECRET"]);
    }
}

#[test]
fn an_included_files_addresses_lead_to_its_own_neighbours() {
    let text = "![](cat.png) ![](cat.png){width=9} ![][r] <img src=\"cat.png\"> ![[cat.png]]\n\n\
        ```{figure} cat.png\n```\n\n[c](c.md#top \"C\")\n\n[r]: cat.png";
    let site = built(&[
        ("a.md", "![[b]]"),
        ("my unit/b.md", text),
        ("my unit/c.md", ""),
        ("my unit/cat.png", ""),
        ("cat.png", ""),
        ("dog.png", ""),
    ]);
    let article = site.article("a.html");
    assert_eq!(between(&article, "src=\"", "\""), ["my%20unit/cat.png"; 6]);
    assert_has(&article, &["href=\"my%20unit/c.html\" title=\"C\""]);
    site.write("a.md", "{{< include _parts/d.md >}}");
    site.write("_parts/d.md", "![](dog.png)");
    assert_eq!(site.faults(), [""; 0]);
}
