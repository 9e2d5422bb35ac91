//! Stored PNGs against what their blocks draw today.

use std::collections::HashMap;
use std::io::Cursor;

use nini_engine::{Scene, render};
use nini_gallery::Course;
use png::{ColorType, Decoder, Encoder, Transformations};
use sha2::{Digest, Sha256};

use super::{blessed, circle, labelled, sheet};
use crate::fixture::{Fixture, assert_faults, assert_has, case, course, runner};

const DOT: &str = "_snapshots/a/dot.png";
const ANOTHER: (&str, &str) = ("_snapshots/a/dot.png:1:1: error", "shows another picture");

pub(super) struct Picture {
    size: (u32, u32),
    pub(super) rgba: Vec<u8>,
}

impl Picture {
    pub(super) fn of(png: &[u8]) -> Self {
        let mut decoder = Decoder::new(Cursor::new(png));
        decoder.set_transformations(Transformations::ALPHA);
        let mut reader = decoder.read_info().unwrap();
        let mut rgba = vec![0; reader.output_buffer_size().unwrap()];
        assert_eq!(reader.next_frame(&mut rgba).unwrap().color_type, ColorType::Rgba);
        Self { size: reader.info().size(), rgba }
    }

    pub(super) fn png(&self) -> Vec<u8> {
        let mut png = Vec::new();
        let mut encoder = Encoder::new(&mut png, self.size.0, self.size.1);
        encoder.set_color(ColorType::Rgba);
        encoder.write_header().unwrap().write_image_data(&self.rgba).unwrap();
        png
    }

    /// How far each pixel that differs is from that of `other`, in its worst premultiplied channel.
    fn differences(&self, other: &Self) -> Vec<u32> {
        assert_eq!(self.size, other.size);
        let weighed = |pixel: &[u8]| {
            [pixel[0], pixel[1], pixel[2], 255].map(|it| u32::from(it) * u32::from(pixel[3]) / 255)
        };
        let mut found = Vec::new();
        let runs = self.rgba.chunks(256).zip(other.rgba.chunks(256));
        for (ours, theirs) in runs.filter(|(ours, theirs)| ours != theirs) {
            for (a, b) in ours.chunks(4).zip(theirs.chunks(4)).filter(|(a, b)| a != b) {
                found.extend(weighed(a).iter().zip(weighed(b)).map(|(a, b)| a.abs_diff(b)).max());
            }
        }
        found
    }
}

fn dot(block: &str) -> Fixture {
    blessed(&[("a.md", &labelled("dot", block))])
}

fn png_of(block: &str) -> Vec<u8> {
    std::fs::read(dot(block).path(DOT)).unwrap()
}

fn digest(scene: &Scene) -> String {
    let mut hasher = Sha256::new();
    scene.write_meaning(&mut |bytes| hasher.update(bytes));
    hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Stricter than the check, and text counts: at most 4 pixels differ by more than 100, at most 1
/// in 50 by more than 16, and the mean is at most 1.
#[test]
fn the_course_is_drawn_as_its_snapshots_show() {
    let root = case("../../../course");
    let files = course(&[]).files(root.join("_snapshots").to_str().unwrap());
    let mut stored: HashMap<String, Vec<_>> = HashMap::new();
    for (name, png) in files.iter().filter(|(name, _)| name.ends_with(".png")) {
        let record: toml::Table = toml::from_slice(&files[&name.replace(".png", ".toml")]).unwrap();
        let digest = record["scene"].as_str().unwrap().to_owned();
        stored.entry(digest).or_default().push((name, png));
    }
    assert!(!stored.is_empty());
    let course = Course::open(&root).unwrap();
    for ran in course.entries().iter().flat_map(|entry| runner().run(course.lesson(entry))) {
        let Some(scene) = &ran.outcome.scene else { continue };
        let Some(twins) = stored.remove(&digest(scene)) else { continue };
        let fresh = runner().with_host(|host| render::png(scene, 1.0, host)).unwrap();
        for (name, png) in twins {
            let differences = Picture::of(&fresh).differences(&Picture::of(png));
            let above = |limit| differences.iter().filter(|&&it| it > limit).count() as u32;
            let (area, total) = (scene.width * scene.height, differences.iter().sum::<u32>());
            assert!(
                above(100) <= 4 && above(16) <= area / 50 && total <= area,
                "{name}: of {area} pixels, {} are off by over 100 and {} by over 16; {total} in all",
                above(100),
                above(16)
            );
        }
    }
    assert_eq!(stored.values().map(|twins| twins[0].0.as_str()).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_png_of_another_picture_is_named_and_a_bless_mends_it() {
    let red = |shape: &str| sheet(&format!("brush color #ff0000\n{shape}"));
    let block = red("paint circle [0,0] 6");
    let fixture = dot(&block);
    let sound = fixture.files("_snapshots");
    for other in [
        red("paint circle [0,0] 9"),
        red("paint circle [3,0] 6"),
        red("paint circle [0,0] 6\npaint box [15,10] 3 3"),
        red("paint circle [0,0] 6\ndraw line [-15,12] [15,12]"),
        block.replace("ff0000", "e00000"),
        block.replace("40 30", "40 31"),
    ] {
        fixture.write(DOT, png_of(&other));
        assert_faults(&fixture.check(""), &[ANOTHER]);
        assert_has(&fixture.bless(""), &["1 changed"]);
        assert_eq!(fixture.files("_snapshots"), sound);
    }
}

#[test]
fn each_of_two_twins_answers_for_its_own_png() {
    let fixture = blessed(&[("a.md", &(labelled("dot", &circle(5)) + &labelled("z", &circle(5))))]);
    fixture.write(DOT, png_of(&circle(9)));
    assert_faults(&fixture.check(""), &[ANOTHER]);
}

#[test]
fn a_pattern_that_is_all_edges_is_judged_by_its_mean() {
    let stripes = |color| {
        sheet(&format!("brush color {color}\nrepeat 20\npaint box [calc(# * 2 - 19.5),0] 1 30"))
    };
    let fixture = dot(&stripes("black"));
    fixture.write(DOT, png_of(&stripes("red")));
    assert_faults(&fixture.check(""), &[ANOTHER]);
}

#[test]
fn a_poster_is_compared_too() {
    let poster = |radius| circle(radius).replace("40 30", "2100 2000");
    let fixture = dot(&poster(9));
    fixture.write(DOT, png_of(&poster(12)));
    assert_faults(&fixture.check(""), &[ANOTHER]);
}

#[test]
fn other_edges_and_letters_from_another_font_are_the_same_picture() {
    let fixture = dot(&circle(9));
    let mut jagged = Picture::of(&png_of(&circle(9)));
    jagged.rgba.iter_mut().for_each(|channel| *channel = if *channel < 128 { 0 } else { 255 });
    fixture.write(DOT, jagged.png());
    assert_faults(&fixture.check(""), &[]);

    let signed = |name| sheet(&format!("sign black {name}")).replace("40 30", "200 100");
    let fixture = course(&[("a.md", &labelled("dot", &signed("Mia 明")))]);
    fixture.try_bless("").unwrap();
    assert!(fixture.path(DOT).exists());
    fixture.write(DOT, png_of(&signed("Mia M")));
    assert_faults(&fixture.check(""), &[("a.md", "No font here has")]);
}

#[test]
fn other_words_in_our_own_font_are_another_picture() {
    let written =
        |words| sheet(&format!("paint text [0,0] 30 {words}")).replace("40 30", "200 100");
    let fixture = dot(&written("Hello"));
    fixture.write(DOT, png_of(&written("Bye")));
    assert_faults(&fixture.check(""), &[ANOTHER]);
}

#[test]
fn a_png_with_sound_checksums_and_too_few_rows_is_damaged() {
    let fixture = dot(&circle(9));
    let whole = Picture::of(&png_of(&circle(9)));
    let short = Picture { size: (40, 20), rgba: whole.rgba[..40 * 20 * 4].to_vec() };
    // The signature and the header take 33 bytes.
    fixture.write(DOT, [&whole.png()[..33], &short.png()[33..]].concat());
    assert_faults(&fixture.check(""), &[(ANOTHER.0, "damaged")]);
}
