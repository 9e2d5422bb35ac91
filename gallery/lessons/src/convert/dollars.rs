//! Dollars in prose. JupyterLab takes any two in a paragraph for a formula, unless each is `\\$`.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Tag};

use crate::lesson::fence::Dialect;
use crate::lesson::markup::formula::formula_at;
use crate::lesson::scan::{Item, scan};

struct Dollar {
    /// With up to two backslashes before it.
    range: Range<usize>,
    is_in_formula: bool,
}

/// `markdown`, spelt so that JupyterLab shows the dollars that we show.
pub(super) fn for_jupyter(markdown: &str) -> String {
    if !markdown.contains('$') {
        return markdown.to_owned();
    }
    let outside_code = markdown.split('`').step_by(2).map(|text| text.matches('$').count());
    if outside_code.sum::<usize>() < 2 && !markdown.contains("``") {
        return markdown.to_owned();
    }
    let dollars = dollars(markdown);
    let are_together =
        |a: &Dollar, b: &Dollar| !markdown[a.range.end..b.range.start].contains("\n\n");
    let in_company =
        dollars.chunk_by(are_together).filter(|paragraph| paragraph.len() > 1).flatten();
    respell(markdown, in_company.filter(|dollar| !dollar.is_in_formula), "\\\\$")
}

/// The same for blocks of HTML, where a backslash is only a backslash. JupyterLab looks for
/// formulas both in the source and on the page, and finds this spelling in neither.
pub(super) fn in_html_for_jupyter(markdown: &str) -> String {
    if !markdown.contains('<') || markdown.matches('$').count() < 2 {
        return markdown.to_owned();
    }
    let (mut dollars, mut passed) = (Vec::new(), 0);
    for (item, block) in scan(markdown, Dialect::default()) {
        if !matches!(item, Item::Event(Event::Start(Tag::HtmlBlock))) {
            continue;
        }
        for (at, mark) in markdown[block.clone()].match_indices(['$', '<']) {
            let at = block.start + at;
            if at < passed {
                continue;
            }
            if mark == "<" {
                passed = at + markup_length(&markdown[at..block.end]);
            } else if let Some(formula) = formula_at(&markdown[..block.end], at) {
                passed = at + formula.length;
            } else if !markdown[..at].ends_with('\\') {
                dollars.push(Dollar { range: at..at + 1, is_in_formula: false });
            }
        }
    }
    respell(markdown, dollars.iter(), "<span>&#36;</span>")
}

/// The length of the tag with which `html` starts, with its inside if no formula is looked for there.
fn markup_length(html: &str) -> usize {
    if !html[1..].starts_with(|next: char| next.is_ascii_alphabetic() || next == '/') {
        return 1;
    }
    let verbatim =
        ["code", "pre", "script", "style"].into_iter().find(|it| html[1..].starts_with(it));
    let end = verbatim.map_or_else(|| ">".to_owned(), |name| format!("</{name}>"));
    html.find(&end).unwrap_or(html.len())
}

/// The reverse of [`for_jupyter`], for a Markdown file.
pub(super) fn from_jupyter(markdown: &str) -> String {
    if !markdown.contains("\\\\$") {
        return markdown.to_owned();
    }
    let in_formulas =
        |text: &str| dollars(text).iter().filter(|dollar| dollar.is_in_formula).count();
    let all = dollars(markdown);
    let escaped = || all.iter().filter(|dollar| dollar.range.len() == 3);
    let bare = respell(markdown, escaped(), "$");
    if in_formulas(&bare) == in_formulas(markdown) {
        bare
    } else {
        respell(markdown, escaped(), "\\$")
    }
}

fn respell<'a>(
    markdown: &str,
    dollars: impl Iterator<Item = &'a Dollar>,
    spelling: &str,
) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    for dollar in dollars {
        out.extend([&markdown[copied..dollar.range.start], spelling]);
        copied = dollar.range.end;
    }
    out + &markdown[copied..]
}

/// Those in prose: not in code, an address or an image's description.
fn dollars(markdown: &str) -> Vec<Dollar> {
    let (mut dollars, mut formula_end, mut passed) = (Vec::new(), 0, 0);
    for (item, range) in scan(markdown, Dialect::default()) {
        match item {
            Item::Event(Event::Start(
                Tag::Image { .. } | Tag::Link { link_type: LinkType::Autolink, .. },
            )) => {
                passed = passed.max(range.end);
            }
            Item::Event(Event::Text(_)) if range.start >= passed => {
                for (at, _) in markdown[range.clone()].match_indices('$') {
                    let at = range.start + at;
                    let backslashes = markdown[..at]
                        .bytes()
                        .rev()
                        .take(2)
                        .take_while(|byte| *byte == b'\\')
                        .count();
                    if at >= formula_end && backslashes == 0 {
                        formula_end =
                            at + formula_at(markdown, at).map_or(0, |formula| formula.length);
                    }
                    dollars.push(Dollar {
                        range: at - backslashes..at + 1,
                        is_in_formula: at < formula_end,
                    });
                }
                passed = range.end;
            }
            _ => {}
        }
    }
    dollars
}
