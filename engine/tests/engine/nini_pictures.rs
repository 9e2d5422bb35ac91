//! Nini's pictures against those that Chromium's canvas draws.

use std::fs;

use nini_engine::render::{self, Pixels};
use nini_engine::{Host, languages};

use crate::support::{cases, decode_png, json_cases, messages, pixels, premultiplied, run, scene};

/// How two pictures differ, taking each pixel's worst premultiplied channel.
#[derive(Debug)]
struct Difference {
    above_100: usize,
    above_16_where_flat: usize,
    mean: f64,
}

impl Difference {
    fn between(ours: &Pixels, reference: &Pixels) -> Self {
        assert_eq!((ours.width, ours.height), (reference.width, reference.height));
        let (width, height) = (ours.width as usize, ours.height as usize);
        let (ours, reference) = (premultiplied(ours), premultiplied(reference));
        let worst = |at: usize| {
            (0..4).map(|channel| ours[at][channel].abs_diff(reference[at][channel])).max().unwrap()
        };
        let is_flat = |at: usize| {
            let near =
                |middle: usize, length: usize| middle.saturating_sub(2)..(middle + 3).min(length);
            near(at / width, height)
                .all(|y| near(at % width, width).all(|x| reference[y * width + x] == reference[at]))
        };
        let all = || 0..ours.len();
        Self {
            above_100: all().filter(|&at| worst(at) > 100).count(),
            above_16_where_flat: all().filter(|&at| worst(at) > 16 && is_flat(at)).count(),
            mean: all().map(|at| f64::from(worst(at))).sum::<f64>() / ours.len() as f64,
        }
    }

    fn is_a_match(&self) -> bool {
        self.above_100 <= 4 && self.above_16_where_flat <= 4 && self.mean <= 2.5
    }
}

#[test]
fn every_reference_picture_matches() {
    let paths = fs::read_dir(cases("nini/pictures")).unwrap().map(|entry| entry.unwrap().path());
    let programs: Vec<_> = paths.filter(|path| path.extension().unwrap() == "nini").collect();
    assert!(programs.len() >= 30);
    for path in programs {
        let source = fs::read_to_string(&path).unwrap();
        let ours = decode_png(&render::png(&scene(&source), 1.0, &Host::default()).unwrap());
        assert!(ours == pixels(&source), "the PNG of {path:?} is not its pixels");
        let difference =
            Difference::between(&ours, &decode_png(&fs::read(path.with_extension("png")).unwrap()));
        println!("{:?} {difference:?}", path.file_name().unwrap());
        assert!(difference.is_a_match(), "{path:?}: {difference:?}");
    }
}

#[test]
fn the_comparison_notices_a_shift_of_one_pixel() {
    let circle = |x| pixels(&format!("paper size 100 100\npaint circle [{x},0] 30"));
    assert!(!Difference::between(&circle(0), &circle(1)).is_a_match());
}

#[test]
fn typed_text_draws_what_clean_text_draws() {
    for case in json_cases("nini/typed.json") {
        assert_eq!(
            scene(case["typed"].as_str().unwrap()),
            scene(case["same_as"].as_str().unwrap()),
            "{case}"
        );
    }
}

#[test]
fn every_topic_of_every_language_has_an_example_that_runs_cleanly() {
    for &language in languages::all() {
        for topic in language.topics() {
            let cell = nini_engine::Cell::read(topic.example, language);
            let outcome = nini_engine::Session::new(language).run(&cell, &Host::default());
            assert_eq!(messages(topic.example, &outcome), "", "{}", topic.name);
        }
    }
    assert!(languages::default().topics().iter().all(|topic| run(topic.example).scene.is_some()));
}
