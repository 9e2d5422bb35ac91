//! What the pages hold.

use std::path::Path;

use nini_engine::languages;
use nini_gallery::Build;
use serde_json::{Value, json};

use crate::fixture::*;

const EXERCISE: &str = "```nini\n//| exercise: Add a `moon`\n//| hint: Round\n//| hint: Small\npaper size 40 30\n// BEGIN SOLUTION\npaint circle [0,0] 7.25\n// END SOLUTION\n```\n";

fn with_options(options: &str) -> String {
    built(&[("a.md", &DOT.replace("paper", &format!("{options}\npaper")))]).article("a.html")
}

#[test]
fn a_picture_has_its_size_words_and_downloads() {
    let site = built(&[("u/a.md", &DOT.replace("paper", "//| label: Dot\npaper"))]);
    let image = "<img src=\"../_pictures/u/a/dot.png\" width=\"40\" height=\"30\" alt=\"";
    assert_has(
        &site.article("u/a.html"),
        &[
            image,
            "a black circle in the middle",
            "loading=\"lazy\"",
            "id=\"dot\"",
            "dot.svg\" download",
            "<i class=k>paper size</i> <i>40 30</i>",
        ],
    );
    assert_lacks(&site.article("u/a.html"), &["//|"]);
    assert_has(&site.page("_pictures/u/a/dot.svg"), &["<svg"]);
    assert!(site.files("_site")["_pictures/u/a/dot.png"].starts_with(b"\x89PNG"));
}

#[test]
fn options_choose_what_is_shown() {
    for (option, has_code, has_picture) in [
        ("", true, true),
        ("echo", false, true),
        ("output", true, false),
        ("eval", true, false),
        ("include", false, false),
    ] {
        let option = if option.is_empty() { String::new() } else { format!("#| {option}: false") };
        let page =
            built(&[("a.md", &DOT.replace("paper", &format!("{option}\npaper")))]).page("a.html");
        assert_eq!(
            (page.contains("<pre"), page.contains("_pictures")),
            (has_code, has_picture),
            "{option}"
        );
    }
    assert_has(
        &with_options("//| fig-cap: A dot\n//| fig-alt: Just a dot"),
        &["<span>A dot</span>", "alt=\"Just a dot\""],
    );
    assert_has(&with_options("//| grid: true"), &["A grid shows"]);
}

#[test]
fn a_deliberate_mistake_shows_its_message_at_the_line_that_the_reader_sees() {
    let article =
        built(&[("a.md", "```nini\n//| error: true\n\npen size 1\npaint cirle [0,0] 5\n```")])
            .article("a.html");
    assert_has(
        &article,
        &[
            "<span class=\"line\">2</span> paint <mark>cirle</mark>",
            "<code>paint circle [0,0] 5</code>",
        ],
    );
}

#[test]
fn long_printed_text_moves_to_a_file() {
    let site =
        built(&[("a.md", &format!("```nini\n{}```", "calc(1000 * 1000 + 7)\n".repeat(1000)))]);
    let article = site.article("a.html");
    assert!(between(&article, "<samp>", "</samp>")[0].len() < 5000);
    assert_eq!(site.page(between(&article, "href=\"", "\"")[0]).matches("1000007").count(), 1000);
}

#[test]
fn an_exercises_solution_is_only_in_its_fold() {
    let site = built(&[("a.md", EXERCISE)]);
    let article = site.article("a.html");
    let (open, folded) = article.split_once("<details class=\"solution\">").unwrap();
    assert_has(open, &["Add a <code>moon</code>", "<img", "Round", "Small"]);
    assert_has(&without_tags(open), &["paper size 40 30\n// your code goes here"]);
    assert_has(folded, &["7.25"]);
    assert_lacks(
        &[open, &site.page("_static/index-0.js"), &site.page("a.ipynb")].concat(),
        &["7.25", "SOLUTION"],
    );
}

#[test]
fn the_notebook_has_task_target_starter_and_images_but_no_teachers_notes() {
    let cells = json!([
        {"cell_type": "markdown", "source": "# Hi\n![](cat.png)"},
        {"cell_type": "markdown", "source": "Secret", "metadata": {"tags": ["remove-cell"]}},
        {"cell_type": "code", "source": "paint box [0,0] 77 77", "metadata": {"tags": ["exercise"]}, "outputs": [{"text": "Secret"}]},
    ]);
    let site = built(&[("a.ipynb", &notebook(cells)), ("cat.png", "cat")]);
    let download: Value = serde_json::from_str(&site.page("a.ipynb")).unwrap();
    let [prose, task, starter] = &download["cells"].as_array().unwrap()[..] else {
        panic!("{download:#}")
    };
    assert_eq!(prose["attachments"]["cat.png"]["image/png"], "Y2F0");
    assert!(task["attachments"]["target.png"]["image/png"].as_str().unwrap().starts_with("iVBOR"));
    assert_eq!(starter["source"], json!(["// your code goes here"]));
    assert_eq!(Vec::from_iter(starter["metadata"].as_object().unwrap().keys()), ["nini"]);
    assert_lacks(&(site.page("a.ipynb") + &site.page("a.html")), &["Secret"]);
}

#[test]
fn githubs_markdown_is_understood() {
    let text = "#### Deep\n\n| a |\n|--:|\n| b |\n\n- [x] done\n\n> [!WARNING]\n> Hot\n\n~~no~~\n\n<details><summary>S</summary>\n\n*in*\n\n</details>";
    let expected = [
        "<h2 id=\"deep\">",
        "text-align:right",
        "checked",
        "alert warning",
        "<del>no</del>",
        "<summary>S</summary>",
        "<em>in</em>",
    ];
    assert_has(&built(&[("a.md", text)]).article("a.html"), &expected);
}

#[test]
fn boxes_of_quarto_and_myst_become_alerts() {
    let quarto = "::: {.callout-tip title=\"A <b\"}\nOne\n:::";
    let article = built(&[("a.qmd", &format!("{quarto}\n\n:::{{note}}\n\n{DOT}\n:::\n\nAfter"))])
        .article("a.html");
    assert_has(between(&article, "alert tip", "</div>")[0], &["A &lt;b", "One"]);
    assert_has(between(&article, "alert note", "After")[0], &["<img", "</div>"]);
    assert_lacks(&article, &[":::", "callout"]);
}

#[test]
fn lessons_lead_to_one_another_across_units() {
    let site = built(&[
        ("1-shapes/a.md", "# A"),
        ("2-more/index.md", "# Going on"),
        ("2-more/b.md", "# B"),
    ]);
    let turns = |page| between(&site.page(page), "<a rel=", ">").join(" ");
    assert_eq!(
        turns("1-shapes/a.html"),
        r#""prev" href="../index.html" "next" href="../2-more/index.html""#
    );
    assert_eq!(turns("2-more/b.html"), r#""prev" href="index.html""#);
    let sidebar = without_tags(
        between(&site.page("2-more/b.html"), "id=\"Lessons\"", "</nav>")[0]
            .split_once('>')
            .unwrap()
            .1,
    );
    assert_eq!(sidebar.split_whitespace().collect::<Vec<_>>(), ["Shapes", "A", "Going", "on", "B"]);
    assert_has(&site.page("index.html"), &["<h1>My course</h1>", "href=\"1-shapes/a.html\""]);
}

#[test]
fn a_large_picture_gets_a_thumbnail() {
    let site = built(&[(
        "a.md",
        "```nini\n//| label: big\npaper size 1000 500\npaint circle [0,0] 9\n```",
    )]);
    assert_has(
        &site.page("gallery.html"),
        &["href=\"a.html#big\"", "src=\"_pictures/a/big.small.png\""],
    );
    assert_eq!(
        site.files("_site")["_pictures/a/big.small.png"][16..24],
        [400_u32.to_be_bytes(), 200_u32.to_be_bytes()].concat()
    );
}

#[test]
fn every_language_in_use_has_a_reference_whose_examples_all_work() {
    let blocks: String = languages::all()
        .iter()
        .map(|language| format!("```{},ignore\nx\n```\n", language.info().name))
        .collect();
    let site = built(&[("a.md", &blocks)]);
    for (index, language) in languages::all().iter().enumerate() {
        let page = site.page(&if index == 0 {
            "reference.html".to_owned()
        } else {
            format!("_reference/{}.html", language.info().name)
        });
        let topics: Vec<&str> = page.split("<h3 ").skip(1).collect();
        assert_eq!(topics.len(), language.topics().len());
        for topic in topics {
            assert_has(topic, &["<figure"]);
        }
    }
    assert!(!built(&[("a.md", DOT)]).path("_site/_reference").exists());
}

#[test]
fn no_page_grows_with_the_course_and_every_lesson_can_be_reached() {
    let heaviest = |lessons: usize| {
        let site = course(&[]);
        for number in 0..lessons {
            // Half lie loose, and half in units of their own.
            site.write(&format!("{number:03}{}.md", if number % 2 == 0 { "" } else { "/a" }), DOT);
        }
        assert_eq!(site.build().lessons, lessons);
        let pages: Vec<_> = site
            .files("_site")
            .into_iter()
            .filter(|(name, _)| name.ends_with(".html") && name != "reference.html")
            .collect();
        let in_gallery = pages
            .iter()
            .filter(|(name, _)| name.contains("gallery"))
            .map(|(_, html)| String::from_utf8_lossy(html).matches("#block-1").count());
        assert_eq!(in_gallery.sum::<usize>(), lessons);
        let contents =
            pages.iter().filter(|(name, _)| name == "index.html" || name.starts_with("_contents"));
        assert_eq!(
            contents
                .map(|(_, html)| String::from_utf8_lossy(html).matches("class=\"mat\"").count())
                .sum::<usize>(),
            lessons
        );
        pages.iter().map(|(_, html)| html.len()).max().unwrap()
    };
    let (small, large) = (heaviest(150), heaviest(450));
    assert!(large < small + 1000 && large < 25_000, "{small} and {large} bytes");
}

#[test]
fn each_lesson_of_our_own_course_weighs_at_most_60_kb() {
    let (ours, site) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("../course"), course(&[]));
    let output = site.path("_site");
    let build =
        Build { course: &ours, output: Some(&output), runner: runner(), progress: &|_, _| {} };
    assert!(!build.run().unwrap().failed());
    let files = site.files("_site");
    let lessons: Vec<_> = files.keys().filter_map(|name| name.strip_suffix(".ipynb")).collect();
    assert!(lessons.len() >= 14);
    for lesson in lessons {
        let page = site.page(&format!("{lesson}.html"));
        let named = between(&page, "_static/", "\"")
            .into_iter()
            .map(|name| name.split('?').next().unwrap());
        let fetched = named.filter(|name| name.ends_with(".css") || name.ends_with(".js"));
        let weight =
            page.len() + fetched.map(|name| files[&format!("_static/{name}")].len()).sum::<usize>();
        let weight = weight + files["_editor/page.js"].len();
        assert!(weight > page.len() && weight <= 60_000, "{lesson} weighs {weight} bytes");
    }
}
