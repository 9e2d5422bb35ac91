//! The small courses in tests/cases/lessons/brought. Each one's `_expect.json` has regular expressions
//! that files of the site must match (`has`) or not (`lacks`), and that the faults must (`warns`).
//! If the faults match all of `or_warns`, that is enough.

use std::collections::BTreeMap;
use std::fs;

use fancy_regex::Regex;
use nini_gallery::Build;
use serde::Deserialize;

use crate::fixture::*;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Expected {
    want: String,
    has: BTreeMap<String, Vec<String>>,
    lacks: BTreeMap<String, Vec<String>>,
    warns: Vec<String>,
    or_warns: Vec<String>,
}

#[test]
fn every_brought_course_comes_out_as_its_author_meant() {
    let folders: Vec<_> =
        fs::read_dir(case("brought")).unwrap().map(|it| it.unwrap().path()).collect();
    assert!(folders.len() >= 27);
    let mut failures = Vec::new();
    for folder in folders {
        let expected: Expected =
            serde_json::from_slice(&fs::read(folder.join("_expect.json")).unwrap()).unwrap();
        let site = course(&[]);
        let output = site.path("_site");
        let build = Build {
            course: &folder,
            output: Some(&output),
            runner: runner(),
            progress: &|_, _| {},
        };
        let faults: String =
            build.run().unwrap().faults.iter().map(|fault| fault.render(false)).collect();
        for miss in misses(&expected, &site.files("_site"), &faults) {
            failures.push(format!("{}: {miss}. {}\n{faults}", folder.display(), expected.want));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn misses(expected: &Expected, files: &BTreeMap<String, Vec<u8>>, faults: &str) -> Vec<String> {
    let finds = |pattern: &str, text: &str| Regex::new(pattern).unwrap().is_match(text).unwrap();
    if !expected.or_warns.is_empty() && expected.or_warns.iter().all(|it| finds(it, faults)) {
        return Vec::new();
    }
    let unwarned = expected.warns.iter().filter(|pattern| !finds(pattern, faults));
    let mut misses: Vec<String> =
        unwarned.map(|pattern| format!("no warning has {pattern}")).collect();
    if expected.warns.is_empty() && !faults.is_empty() {
        misses.push("there are faults".to_owned());
    }
    for (is_wanted, patterns) in [(true, &expected.has), (false, &expected.lacks)] {
        for (name, patterns) in patterns {
            let chosen = files.iter().filter(|(own, _)| name == "**/*" || *own == name);
            let text: String = chosen.map(|(_, bytes)| String::from_utf8_lossy(bytes)).collect();
            let wrong =
                patterns.iter().filter(|it| text.is_empty() || finds(it, &text) != is_wanted);
            misses.extend(wrong.map(|pattern| format!("{name} is wrong about {pattern}")));
        }
    }
    misses
}
