//! Links, anchors and images.

use serde_json::json;

use crate::fixture::*;

fn addresses(html: &str) -> Vec<&str> {
    between(html, "href=\"", "\"")
}

#[test]
fn links_to_lessons_and_their_headings_are_rewritten() {
    let links = "[a](../README.md) [b](<../n b.ipynb#My-Title!>) [c](/u/) [d](../n%20b.md#sun) [e](..\\Pic.PNG) [f](#) \
        <a href='../README.md#hi'>g</a> [h](../gallery.html) [i](https://example.org/a.md) <me@example.org> [j][r]\n\n[r]: a.md?x=1";
    let cells = json!([{"cell_type": "markdown", "source": "## My Title!"}, {"cell_type": "code", "source": "//| label: sun\npen size 1"}]);
    let site = built(&[
        ("README.md", "# Hi"),
        ("n b.ipynb", &notebook(cells)),
        ("u/a.md", links),
        ("pic.png", "x"),
    ]);
    assert_eq!(
        addresses(&site.article("u/a.html")),
        [
            "../index.html",
            "../n%20b.html#my-title",
            "index.html",
            "../n%20b.html#sun",
            "../pic.png",
            "a.html",
            "../index.html#hi",
            "../gallery.html",
            "https://example.org/a.md",
            "mailto:me@example.org",
            "a.html"
        ]
    );
    assert_has(&site.page("index.html"), &["<h1 id=\"hi\">"]);
}

#[test]
fn any_name_can_be_linked_to() {
    let links = "[a](<why?.md>) [b](C%23.md) [c](<C#.md>) [d](été.md) ![e](/100%.png)";
    let site = course(&[
        ("index.md", links),
        ("why?.md", DOT),
        ("C#.md", DOT),
        ("e\u{301}te\u{301}.md", DOT),
        ("100%.png", "x"),
    ]);
    assert_faults(&site.faults(), &[("why?.md:1:1: warning", "Windows does not allow")]);
    assert_eq!(
        addresses(&site.article("index.html")),
        ["why%3F.html", "C%23.html", "C%23.html", "e%CC%81te%CC%81.html"]
    );
    assert_has(&site.article("index.html"), &["src=\"100%25.png\""]);
    assert_has(&site.article("why?.html"), &["src=\"_pictures/why%3F/"]);
}

#[test]
fn a_broken_link_is_a_warning_with_its_line() {
    let text = "## Shapes\n\n[a](circels.md)\n [b](#shaeps)\n![c](_private/x.png)\n[d](../x.md)\n\n<p>\n  <img src=\"no.png\">\n</p>\n\n![e](C:\\x.png) ![f](attachment:x.png)";
    let site =
        course(&[("a.md", text), ("circles.md", ""), ("_private/x.png", ""), ("../x.md", "")]);
    let expected = [
        ("a.md:3:1: warning", "Did you mean `circles.md`?"),
        ("a.md:4:2: warning", "Did you mean `shapes`?"),
        ("a.md:5:1: warning", "not published"),
        ("a.md:6:1: warning", "outside"),
        ("a.md:9:3: warning", "`no.png`"),
        ("a.md:12:1: warning", "this computer"),
        ("a.md:12:16: warning", "attached"),
    ];
    assert_faults(&site.faults(), &expected);
    assert_lacks(&site.article("a.html"), &["<img", ".md"]);
}

#[test]
fn an_image_on_another_host_is_never_fetched() {
    let site = course(&[(
        "a.md",
        "![Cat](https://example.org/cat.png)\n\n<img src=\"//example.org/dog.png\">",
    )]);
    assert_faults(
        &site.faults(),
        &[("a.md:1:1: warning", "another site"), ("a.md:3:1: warning", "another site")],
    );
    assert_has(&site.article("a.html"), &["<a href=\"https://example.org/cat.png\">Cat</a>"]);
    assert_lacks(&site.article("a.html"), &["<img"]);
}

#[test]
fn two_cells_may_each_attach_an_image_of_the_same_name() {
    let cell = |data| json!({"cell_type": "markdown", "source": "![](attachment:image.png)", "attachments": {"image.png": {"image/png": data}}});
    let site =
        built(&[("a.ipynb", &notebook(json!([cell(json!("b25l")), cell(json!(["dH\n", "dv"]))])))]);
    let images: Vec<String> = between(&site.article("a.html"), "src=\"", "\"")
        .iter()
        .map(|name| site.page(name))
        .collect();
    assert_eq!(images, ["one", "two"]);
}

#[test]
fn repeated_headings_and_footnotes_get_their_own_anchors() {
    let cell = |text: &str| json!({"cell_type": "markdown", "source": text});
    let cells = json!([
        cell("## Try\na[^1] a[^1]\n\n[^1]: one"),
        cell("## Try\nb[^1] c[^far] [d][ref]\n\n[^1]: two"),
        cell("[^far]: three\n\n[ref]: #try-1")
    ]);
    let article = built(&[("a.ipynb", &notebook(cells))]).article("a.html");
    assert_eq!(
        between(&article, " id=\"", "\""),
        ["try", "Mention-1", "try-1", "Mention-2", "Mention-3", "Note-1", "Note-2", "Note-3"]
    );
    assert_eq!(
        between(&article[article.find("footnotes").unwrap()..], "<p>", "</p>"),
        ["one", "two", "three"]
    );
    assert_has(&article, &["<a href=\"#try-1\">d</a>"]);
}

#[test]
fn a_lesson_may_take_the_name_of_a_made_up_page() {
    let site = built(&[("gallery.md", "Ours"), ("search.md", DOT)]);
    assert_has(
        &site.page("gallery.html"),
        &["Ours", "href=\"gallery-1.html\"", "href=\"search-1.html\""],
    );
    assert_has(&site.page("gallery-1.html"), &["search.html#block-1"]);
}
