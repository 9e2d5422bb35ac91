//! What `@fig-sun` is called in the text: "Figure 2".

use std::collections::HashMap;

use crate::lesson::library::Library;
use crate::lesson::markup::attributes::split_name;

/// How Quarto's labels start, and the word for each kind that is numbered.
const PREFIXES: [(&str, Option<&str>); 10] = [
    ("fig-", Some("figure")),
    ("tbl-", Some("table")),
    ("eq-", Some("equation")),
    ("sec-", None),
    ("lst-", None),
    ("exr-", None),
    ("exm-", None),
    ("sol-", None),
    ("tip-", None),
    ("nte-", None),
];

/// Only for the kinds that the lesson refers to.
#[derive(Default)]
pub(in crate::lesson::markup) struct Numbers(HashMap<String, String>);

impl Numbers {
    pub(in crate::lesson::markup) fn of(texts: &[&str], library: &Library) -> Self {
        let mut names = HashMap::new();
        for (prefix, word) in PREFIXES {
            let mention = format!("@{prefix}");
            let Some(word) = word.filter(|_| texts.iter().any(|text| text.contains(&mention)))
            else {
                continue;
            };
            let mut count = 0;
            for label in texts.iter().flat_map(|text| defined(text, prefix)) {
                names.entry(label.to_owned()).or_insert_with(|| {
                    count += 1;
                    format!("{} {count}", library.word(word))
                });
            }
        }
        Self(names)
    }

    pub(super) fn name(&self, label: &str) -> Option<&str> {
        self.0.get(label).map(String::as_str)
    }

    pub(in crate::lesson::markup) fn into_names(self) -> HashMap<String, String> {
        self.0
    }
}

pub(crate) fn is_reference_label(label: &str) -> bool {
    PREFIXES
        .iter()
        .any(|(prefix, _)| label.strip_prefix(prefix).is_some_and(|rest| !rest.is_empty()))
}

fn defined<'a>(text: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    let signs = ["{#", " #", "label: ", "label: \"", "id=\"", "name=\""];
    let starts = text.match_indices(prefix).map(|(at, _)| at);
    let defining = starts.filter(move |at| signs.iter().any(|sign| text[..*at].ends_with(sign)));
    defining.filter_map(|at| Some(split_name(&text[at..])?.0))
}
