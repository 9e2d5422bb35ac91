//! What stands within a paragraph.

use super::{faults, html};
use crate::fixture::*;

#[test]
fn prose_that_only_looks_like_markup_stays_as_it_is() {
    let lines = [
        "Use [[0,0]] or [[0, 0], [1, 1]] or [[x, y]] or [[$a]] or grid[[1]].",
        "So a ::: b, and a !!! too.",
        "::: is three colons",
        "!!! Wow",
        "??? what now",
        "--- the end ---",
        "It costs $5 or $6, $5-$10, or $5 (in US$).",
        "It costs 5$ or 6$, 7$.",
        "Call bot::Move$ dir::up:: at a:b:c, 2^3^4 or 1~5~9 :nosuch:",
        "From $TL to $BR, [$TLX,$TLY], $x/$y and $a+$b.",
        "Half is 50% and all is 100%, 7 %% 2 and 9 %% 4, %%time and %%html.",
        "% is the remainder, as in 7 % 2",
        "The points [[#,0]], [[#*2,#]] and [[#x,#y]] move.",
        "Is it $5 or 5$? Or $a$b?",
        "The set {1, 2}, {x=1}, {a}, {{1, 2}}, and the colour {#ff0000}",
        "#ff0000 is red",
        "#1 fan",
        "#art",
        "Ask @sam at 10:30:45 if a==b and c==d, or i++ and j++, or 2^10",
        "Save sun.md, or logo@2x.png.",
        "Take the point [1,2](not a link) and (a)= b",
    ];
    let site = built(&[("a.md", &lines.join("\n\n"))]);
    assert_eq!(between(&site.article("a.html"), "<p>", "</p>"), lines);
    let code = "::: tip\n!!! tip\n%%a%% <!-- b --> $x$ [[cat.png]] {{< include c.md >}}\n:::";
    for text in [
        format!("```markdown\n{code}\n```"),
        format!("    {}", code.replace('\n', "\n    ")),
        format!("`{}`", code.replace('\n', " ")),
    ] {
        assert_has(
            &html(&text),
            &["::: tip", "%%a%% &lt;!-- b --&gt; $x$ [[cat.png]] {{&lt; include"],
        );
    }
}

#[test]
fn formulas_become_mathml_in_every_spelling() {
    for text in [
        "So $a_1 * b_1 * c$.",
        "> $$\n> a_1\n> - b\n> $$",
        "| a |\n|---|\n| $|a_1|$ |",
        "```math\na_1\n```",
        "```{math}\n:label: sum\na_1\n```",
        "It is $a_1 \\times 4$cm",
        "$$\na_1\n$$ (sum)\n\nSee {eq}`sum`.",
        "{math}`a_1` and $`b`$",
        "\\\\(a_1\\\\)",
        "\\(a_1^2\\)",
        "\\begin{align}\na_1 &= 2\n\\end{align}",
        "::: {.callout-tip title=\"If $a_1 < b$\"}\n:::",
    ] {
        let html = html(text);
        assert_has(&html, &["<math", "<mi>a</mi><mn>1</mn>"]);
        assert_lacks(&html, &["$", "<em>", "<li>", "&gt;", "nini-", "(sum)"]);
    }
    assert_lacks(&html("$\\text{<script>}$"), &["<script"]);
    assert_faults(&faults("é $\\nosuch x$"), &[("a.md:1:3: warning", "formula")]);
    assert_faults(
        &faults(&format!("$${}$$", "\\sqrt{".repeat(300))),
        &[("a.md:1:1: warning", "too deep")],
    );
}

#[test]
fn a_formula_stays_within_its_cell_and_its_tag() {
    for text in [
        "| a | b |\n|---|---|\n| $5 | 6$ |",
        "|a|b|\n|---|---|\n|$x|y$|",
        "a | b\n---|---\n$5 | 6$",
        "Press <kbd>$</kbd>, then <kbd>$</kbd>.",
    ] {
        assert_eq!(html(text).matches('$').count(), 2, "{text}");
    }
    assert_has(&html("The $n$th dot"), &["<mi>n</mi></math>th"]);
}

#[test]
fn marks_for_other_tools_leave_no_trace() {
    for (text, part) in [
        ("A\n\\newpage\nB", "<p>A</p><p>B</p>"),
        ("![A cat|200](cat.png)", "alt=\"A cat\" width=\"200\""),
        (
            "<div class=\"grid\" markdown>\n- **a**\n</div>",
            "<li><strong>a</strong></li></ul></div>",
        ),
        ("<div markdown=\"1\">*a*</div>", "<em>a</em>"),
        ("<details markdown>\n<summary>Why</summary>\n*a*\n</details>", "<em>a</em>"),
        ("{% raw %}{{ x }}\n\n{% if y %}{% endraw %}", "<p>{{ x }}</p><p>{% if y %}</p>"),
    ] {
        assert_has(&html(text), &[part]);
    }
}

#[test]
fn attributes_are_applied() {
    for (text, parts) in [
        (
            "![A *cat*](cat.png){width=\"1.5in\"\nheight=\"1in\"} sat",
            &["alt=\"A cat\"", "width=\"144\"", "height=\"96\"", "sat</p>"][..],
        ),
        ("![](cat.png){: width=50% align=right }", &["width=\"50%\"", "align=\"right\""]),
        (
            "![[cat.png|A cat|120]] ![](cat.png =80x)",
            &["alt=\"A cat\" width=\"120\"", "width=\"80\""],
        ),
        (
            "## Rings {#my_rings .big}\n## Two {-}\nThree {: #three }\n---",
            &["id=\"my_rings\">Rings<", "id=\"two\">Two<", "id=\"three\">Three<"],
        ),
        (
            "[Go](https://example.org){:target=\"_blank\"} `a`{:class=\"b\"}",
            &["target=\"_blank\">Go</a> <code>a</code></p>"],
        ),
        (
            "[Mind]{.underline} ==this== {kbd}`Tab` ++ctrl+s++",
            &["<u>Mind</u> <mark>this</mark> <kbd>Tab</kbd> <kbd>Ctrl</kbd>+<kbd>S</kbd>"],
        ),
        (
            "```{figure} cat.png\n:alt: Tom\n:width: 90px\n:name: tom\n\nA *cat*\n```",
            &["<figure id=\"tom\">", "alt=\"Tom\" width=\"90\"", "<em>cat</em></p></figcaption>"],
        ),
    ] {
        assert_has(&html(text), parts);
        assert_lacks(&html(text), &["{", "}"]);
    }
    assert_has(
        &html("1^st^ H~2~O :art::+1: ~~no~~"),
        &["1<sup>st</sup> H<sub>2</sub>O 🎨👍 <del>"],
    );
    assert_has(
        &html("| a |\n|---|\n\n: Sums {#tbl-a}\n\n@tbl-a"),
        &["<p>Sums<span id=\"tbl-a\">", ">Table 1</a>"],
    );
    assert_has(&html("![A [b]{.hidden}cat](cat.png){width=9}"), &["alt=\"A cat\""]);
    assert_lacks(&html("![\"><b>](cat.png){alt='\"><script>'}"), &["<script", "<b>"]);
}

#[test]
fn references_and_wiki_links_lead_to_what_they_name() {
    let dot = DOT.replace("paper", "//| label: fig-dot\n//| fig-cap: A dot\npaper");
    let site = built(&[
        (
            "u/a.md",
            &format!(
                "[@fig-dot], @fig-cat, {{ref}}`rings`, {{doc}}`../b`, [[B#Big rings|these]], [[b]]\n\n![A cat](../cat.png){{#fig-cat}}\n\n{dot}"
            ),
        ),
        ("b.md", "# Bee\n\n(rings)=\n## Big rings"),
        ("cat.png", ""),
    ]);
    let article = site.article("u/a.html");
    assert_eq!(
        between(between(&article, "<p>", "</p>")[0], "href=\"", "</a>"),
        [
            "#fig-dot\">Figure 2",
            "#fig-cat\">Figure 1",
            "../b.html#rings\">Big rings",
            "../b.html\">Bee",
            "../b.html#big-rings\">these",
            "../b.html\">b"
        ]
    );
    assert_has(&article, &["Figure 1: A cat", "Figure 2: A dot"]);
}

#[test]
fn an_address_may_have_spaces() {
    let text = "![](my cat (1).png \"Tom\") ![][c] [b](my b#top)\n\n[c]: my cat (1).png";
    let article =
        built(&[("a.md", text), ("my cat (1).png", ""), ("my b.md", "")]).article("a.html");
    assert_eq!(between(&article, "src=\"", "\""), ["my%20cat%20%281%29.png"; 2]);
    assert_has(&article, &["title=\"Tom\"", "href=\"my%20b.html\""]);
}

#[test]
fn bare_addresses_are_links_and_end_where_githubs_do() {
    let html = html(
        "(https://example.org/a_b_c?d=1&e=2), me@example.org. `https://example.org` [www.example.org](cat.png)",
    );
    assert_eq!(
        between(&html, "href=\"", "\""),
        ["https://example.org/a_b_c?d=1&amp;e=2", "mailto:me@example.org", "cat.png"]
    );
}

#[test]
fn markup_that_is_not_honoured_is_told_of_at_its_place() {
    for (text, place, words) in [
        ("é {{< video a.mp4 >}}", "1:3", "{{< video"),
        ("- {% if a %}", "1:3", "{% if"),
        ("Year {{ site.year }}", "1:6", "site.year"),
        ("import Tabs from '@theme/Tabs';", "1:1", "import"),
        ("[[[generic-scratch]]]", "1:1", "generic"),
        ("See [@knuth]", "1:5", "knuth"),
        ("See {cite}`knuth`", "1:5", "`cite`"),
        ("See [[Lost page]]", "1:5", "`Lost page`"),
        ("See @fig-lost", "1:5", "fig-lost"),
        ("![](my dog.png)", "1:1", "`my dog.png`"),
        ("![](cat.png){border=1}", "1:13", "`border`"),
        ("A\n\n> ´´´nini", "3:3", "three plain backticks"),
        ("A\n``nini", "2:1", "three plain backticks"),
        ("##Step one", "1:1", "no space"),
        ("+---+\n| a |\n+---+", "1:1", "table"),
        ("a      b\n\n------ ---", "3:1", "table"),
        ("Pen\n:   The line", "2:1", "definitions"),
        ("A <span hidden>B", "1:3", "never closed"),
        ("```mermaid\na\n```", "1:1", "`mermaid`"),
        ("```nini title=\"a\"\npen size 1\n```", "1:1", "`title`"),
        ("```nilang rocks=\"[1,2]\"\n```", "1:1", "`//| rocks:"),
        ("---\nexecute:\n  echo: false\n---", "2:1", "`echo`"),
    ] {
        assert_faults(&faults(text), &[(&format!("a.md:{place}: warning"), words)]);
    }
}

#[test]
fn only_a_picture_with_every_sign_of_an_export_is_dropped() {
    for (image, is_kept) in [
        ("![png](a_files/a_2_0.png)", false),
        ("![svg](output_2_0.svg)", false),
        ("![png](a_files/image.png)", true),
        ("![png](a_files/wall_2_0.png)", true),
        ("![Our wall](a_files/a_2_0.png)", true),
        ("![](output_2024_1.png)", true),
    ] {
        let site = course(&[("a.md", &format!("{DOT}\n{image}"))]);
        site.write(between(image, "(", ")")[0], "image");
        assert_eq!(site.faults(), [""; 0]);
        assert_eq!(
            site.article("a.html").matches("<img").count(),
            1 + usize::from(is_kept),
            "{image}"
        );
    }
}
