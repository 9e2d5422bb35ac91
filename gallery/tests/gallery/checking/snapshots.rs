//! Results compared with their snapshots.

use std::fs;

use png::{BitDepth, ColorType, Encoder};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::stored_pictures::Picture;
use super::{blessed, circle, labelled, sheet};
use crate::fixture::{Fixture, assert_faults, assert_has, case, course};

const CHANGED: &str = "The picture has changed";

/// A 40 by 30 picture of one grey, in a form that nini does not write.
fn plain_png(gray: u8) -> Vec<u8> {
    let mut png = Vec::new();
    let mut encoder = Encoder::new(&mut png, 40, 30);
    encoder.set_color(ColorType::Grayscale);
    encoder.set_depth(BitDepth::Sixteen);
    encoder.write_header().unwrap().write_image_data(&[gray; 2400]).unwrap();
    png
}

fn rewrite(fixture: &Fixture, ending: &str, change: impl Fn(Vec<u8>) -> Vec<u8>) {
    let files = fixture.files("_snapshots").into_iter().filter(|(name, _)| name.ends_with(ending));
    let done = files.map(|(name, old)| fixture.write(&format!("_snapshots/{name}"), change(old)));
    assert!(done.count() > 0);
}

#[test]
fn the_least_change_fails() {
    let dot = "brush color #ff0000\npaint box [0,0] 10 10";
    let fixture = blessed(&[("a.md", &sheet(dot))]);
    for (block, words) in [
        (sheet(&format!("{dot}\npaint box [10.5,10.5] 1 1")), "in 1 pixel."),
        (sheet(&dot.replace("ff0000", "fe0000")), "in 100 pixels."),
        (sheet(dot).replace("40 30", "40 32"), "it was 40 by 30, and is now 40 by 32."),
        (sheet(dot).replacen('\n', "\n//| grid: true\n", 1), CHANGED),
        ("```nini\n// paper size 40 30\ndata $a 1\n```\n".to_owned(), "The picture has gone."),
    ] {
        fixture.write("a.md", block);
        assert_faults(&fixture.check(""), &[("a.md:1:1: error", words)]);
    }
}

#[test]
fn printed_text_is_compared_in_each_language() {
    let lesson = |number| {
        format!("```nini\ndata $a {number}\n$a\n```\n```oblivion\nprint(7)\nprint({number})\n```\n")
    };
    let fixture = blessed(&[("a.md", &lesson(1))]);
    fixture.write("a.md", lesson(2));
    assert_faults(
        &fixture.check(""),
        &[
            ("a.md:1:1: error", "printed text"),
            ("a.md:5:1: error", "line 2 was `1`, and is now `2`"),
        ],
    );
}

#[test]
fn a_block_or_a_lesson_with_no_snapshot_fails() {
    let fixture = blessed(&[("a.md", &circle(1))]);
    fixture.write("a.md", circle(2) + "```nini\ndata $quiet 1\n```\n" + &circle(1));
    fixture.write("b.md", circle(1));
    let expected = [("a.md:1:1: error", "no snapshot"), ("b.md:1:1: error", "no snapshot")];
    assert_faults(&fixture.check(""), &expected);
}

#[test]
fn prose_comments_labels_and_other_routes_to_the_same_pixels_are_no_change() {
    let square = sheet("paint box [0,0] 10 10");
    let fixture = blessed(&[("a.md", &[circle(1), circle(2), square].concat())]);
    let halves = sheet("paint box [-2.5,0] 5 10\npaint box [2.5,0] 5 10");
    let commented = sheet("// A dot\n\npaint circle [0,0] 1 // small");
    fixture.write(
        "a.md",
        format!("# New\n\n{halves}Words.\n\n{}{commented}", labelled("b", &circle(2))),
    );
    assert_faults(&fixture.check(""), &[]);
}

#[test]
fn an_edited_block_is_told_from_one_added_above_it() {
    let house =
        |color| sheet(&format!("brush color {color}\npaint box [0,0] 9 9\npaint box [9,0] 3 3"));
    let fixture = blessed(&[("a.md", &(house("red") + &circle(1)))]);
    fixture.write("a.md", [circle(2), circle(1), house("blue")].concat());
    assert_faults(&fixture.check(""), &[("a.md:1:1", "no snapshot"), ("a.md:9:1", CHANGED)]);
}

#[test]
fn twins_keep_their_own_snapshots() {
    let twin = "```nini\npaint box [9,9] 2 2\n```\n";
    let fixture = blessed(&[("a.md", &[&circle(1), twin, &circle(2), twin, &circle(2)].concat())]);
    fixture.write("a.md", [&circle(2), &circle(2), twin, &circle(1), twin].concat());
    assert_faults(&fixture.check(""), &[]);
    // The first block becomes a copy of two below it, and its twin's picture changes with it.
    fixture.write("a.md", [&circle(2), twin, &circle(2), twin, &circle(2)].concat());
    assert_faults(
        &fixture.check(""),
        &[("a.md:1:1", CHANGED), ("a.md:5:1", "own code is the same")],
    );
}

#[test]
fn labelled_blocks_cannot_trade_pictures() {
    let lesson = |a, b| labelled("a", &circle(a)) + &labelled("b", &circle(b));
    let fixture = blessed(&[("a.md", &lesson(1, 2))]);
    fixture.write("a.md", lesson(2, 1));
    assert_faults(&fixture.check(""), &[("a.md:1:1", CHANGED), ("a.md:6:1", CHANGED)]);
}

#[test]
fn a_mistake_is_told_alone_and_an_intended_one_may_change_its_words() {
    let meant = |word| format!("```nini\n//| error: true\n{word}\n```\n");
    let fixture = blessed(&[("a.md", &(circle(1) + &meant("drw")))]);
    fixture.write("a.md", sheet("paint cirle [0,0] 1") + &meant("paint box"));
    assert_faults(&fixture.check(""), &[("a.md:3:7: error", "cirle")]);
}

#[test]
fn a_lesson_that_cannot_be_read_does_not_orphan_its_snapshots() {
    let fixture = blessed(&[("a.md", &circle(1))]);
    fs::remove_file(fixture.path("a.md")).unwrap();
    fixture.write("a.ipynb", "{");
    assert_faults(&fixture.check(""), &[("a.ipynb:1:", "error")]);
}

#[test]
fn a_picture_compressed_by_another_tool_still_counts_pixel_for_pixel() {
    let fixture = blessed(&[("a.md", &sheet("paper color #808080"))]);
    rewrite(&fixture, ".png", |_| plain_png(0x80));
    fixture.write("a.md", sheet("brush color #808080\npaint box [0,0] 40 30"));
    assert_faults(&fixture.check(""), &[]);
    rewrite(&fixture, ".png", |_| plain_png(0x81));
    assert_faults(&fixture.check(""), &[("a.md:1:1", "in 1200 pixels")]);
}

#[test]
fn line_ends_that_git_has_changed_are_no_change() {
    let lesson = format!("{}```oblivion\nprint(1)\nprint(2)\n```\n", circle(1));
    let fixture = blessed(&[("a.md", &lesson)]);
    rewrite(&fixture, ".toml", |old| String::from_utf8(old).unwrap().replace('\n', "\r\n").into());
    fixture.write("a.md", lesson.replace('\n', "\r\n"));
    let before = fixture.files("_snapshots");
    assert_faults(&fixture.check(""), &[]);
    fixture.bless("");
    assert_eq!(fixture.files("_snapshots"), before);
}

#[test]
fn a_damaged_snapshot_is_named_and_a_bless_mends_it() {
    let damages: [fn(Vec<u8>) -> Vec<u8>; 4] = [
        |_| Vec::new(),
        |old| old[..old.len() - 20].to_vec(),
        |old| [&old[..60], b"\0\xff", &old[62..]].concat(),
        |old| [b"<<<<<<< HEAD\n", &old[..]].concat(),
    ];
    let fixture = blessed(&[("a.md", &labelled("dot", &circle(1)))]);
    let sound = fixture.files("_snapshots");
    for ending in ["toml", "png"] {
        for damage in damages {
            rewrite(&fixture, ending, damage);
            let place = format!("_snapshots/a/dot.{ending}:1:1: error");
            assert_faults(&fixture.check(""), &[(&place, "damaged")]);
            fixture.bless("");
            assert_eq!(fixture.files("_snapshots"), sound);
        }
    }
}

#[test]
fn a_newer_snapshot_is_neither_misread_nor_replaced() {
    let fixture = blessed(&[("a.md", &labelled("dot", &circle(1)))]);
    fixture.write("_snapshots/a/dot.toml", "nini-snapshot = 2\nanything at all");
    let before = fixture.files("");
    assert_faults(&fixture.check(""), &[("_snapshots/a/dot.toml:1:1: error", "newer nini")]);
    assert!(fixture.try_bless("").unwrap().failed());
    assert_eq!(fixture.files(""), before);
}

/// Never record this sample afresh: it stands for the snapshots in teachers' courses.
#[test]
fn version_1_is_read() {
    let (fixture, sample) = (course(&[]), case("../snapshots/version-1"));
    for (name, bytes) in fixture.files(sample.to_str().unwrap()) {
        fixture.write(&name, bytes);
    }
    assert_faults(&fixture.check(""), &[]);
    // As if the release that recorded them had drawn every pixel a little differently.
    rewrite(&fixture, ".png", |png| {
        let mut picture = Picture::of(&png);
        picture.rgba.iter_mut().for_each(|channel| *channel ^= 2);
        picture.png()
    });
    assert_faults(&fixture.check(""), &[]);
    fixture.write("sample.md", fixture.read("sample.md").replace("tomato", "red"));
    assert_has(&fixture.check("").concat(), &[CHANGED]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 12, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn in_any_order_only_the_edited_block_fails(
        order in Just(vec![1, 1, 2, 3, 3, 3, 4, 5]).prop_shuffle(),
        edited in 0..8_usize,
    ) {
        let fixture = blessed(&[("a.md", &[1, 1, 2, 3, 3, 3, 4, 5].map(circle).concat())]);
        let mut blocks: Vec<_> = order.into_iter().map(circle).collect();
        blocks[edited] = circle(12);
        fixture.write("a.md", blocks.concat());
        assert_faults(&fixture.check(""), &[(&format!("a.md:{}:1", 4 * edited + 1), CHANGED)]);
    }
}
