//! Hiding that is split up, or not quite rightly spelt, still hides.

use super::{cells, faults, html};
use crate::fixture::*;

#[test]
fn hiding_runs_over_a_notebooks_cells() {
    for (open, close) in [
        ("<!--", "--> After"),
        ("<div class=\"teacher\">", "</div>After"),
        ("%%", "%% After"),
        ("{% comment %}", "{% endcomment %}After"),
    ] {
        let inside = "SECRET <div>SECRET</div> <!-- a --> SECRET";
        let site = built(&[("a.ipynb", &cells(&[open, inside, "paint SECRET", close]))]);
        site.assert_site_lacks("SECRET");
        assert_eq!(site.article("a.html").matches("<p>After</p>").count(), 1, "{open}");
    }
    built(&[("a.ipynb", &cells(&["# A", "## Answers {.teacher}", "paint SECRET"]))])
        .assert_site_lacks("SECRET");
}

#[test]
fn the_warning_for_what_is_never_closed_says_how_far_it_hides() {
    for open in ["<!-- SECRET", "<div hidden>SECRET"] {
        let site = course(&[("a.ipynb", &cells(&[open, "After <!-- a -->"]))]);
        assert_faults(&site.faults(), &[("a.ipynb", "the rest of its cell")]);
        site.assert_site_lacks("SECRET");
        assert_has(&site.article("a.html"), &["After"]);
    }
    for open in ["::: instructor", "%%"] {
        let site = course(&[("a.ipynb", &cells(&[open, "paint SECRET"]))]);
        assert_faults(&site.faults(), &[("a.ipynb", "all that follows")]);
        site.assert_site_lacks("SECRET");
    }
}

#[test]
fn a_stray_pair_of_percent_signs_turns_no_comment_inside_out() {
    for stray in ["Use %%time or %%html here.", "Use %%time.", "Type %% here.", "It is 100%% done."]
    {
        for comment in ["%% SECRET %%", "A %%SECRET%% b", "%%\nSECRET\n%%", "%%time for SECRET%%"] {
            let site = built(&[("a.md", &format!("{stray}\n\nKept\n\n{comment}\n\nEnd"))]);
            site.assert_site_lacks("SECRET");
            assert_has(&site.article("a.html"), &[stray, "Kept", "End"]);
        }
    }
    assert_has(&html("Use %%time. %% a %%\n\nIt is 100%% done."), &["%%time.", "100%% done"]);
    assert_eq!(html("%%\na\n\nb\n%%\n%%\nc, with %%time\n\nd\n%%\nEnd"), html("End"));
}

#[test]
fn a_near_miss_hides_and_is_told_of() {
    for (text, place, words) in [
        ("A\n\n    ::: instructor\n    SECRET\n    :::\n\nAfter", "a.md:3:5", "read as a box"),
        ("A\n\n    !!! teacher\n        SECRET\n\nAfter", "a.md:3:5", "read as a box"),
        ("```python\n#| include: false\nSECRET\n```\nAfter", "a.md:1:1", "left out"),
    ] {
        let site = course(&[("a.md", text)]);
        assert_faults(&site.faults(), &[(place, words)]);
        site.assert_site_lacks("SECRET");
        assert_has(&site.article("a.html"), &["<p>After"]);
    }
    assert_faults(&faults("A\n\n% It is 42"), &[("a.md:3:1", "`<!--`")]);
    assert_faults(&faults("A\n\n{: .instructor}\n\nB"), &[("a.md:3:1", "`::: instructor`")]);
    assert_has(&html("\\% of it"), &["<p>% of it"]);
}

#[test]
fn a_line_of_attributes_hides_just_the_block_that_it_touches() {
    for block in [
        "SECRET\nSECRET\n{: .instructor}",
        "{: .instructor}\nSECRET\nSECRET",
        "Kept\n- SECRET\n  - SECRET\n{: .instructor}",
        "- Kept\n- SECRET\n  {: .instructor}",
        "| SECRET |\n|---|\n| SECRET |\n{: .instructor}",
        "~~~\nSECRET\n\nSECRET\n~~~\n{: .instructor}",
    ] {
        let site = built(&[("a.md", &format!("Before\n\n{block}\n\nAfter"))]);
        site.assert_site_lacks("SECRET");
        assert_has(&site.article("a.html"), &["Before", "<p>After"]);
        assert_eq!(site.article("a.html").contains("Kept"), block.contains("Kept"));
    }
}
