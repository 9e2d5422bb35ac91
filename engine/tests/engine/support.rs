//! Short ways to run Nini and read the cases.

use std::fs;
use std::path::{Path, PathBuf};

use nini_engine::render::{self, Pixels};
use nini_engine::{Cell, Host, Outcome, Scene, Session, Source, languages};

pub(crate) fn cases(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases").join(name)
}

pub(crate) fn json_cases(name: &str) -> Vec<serde_json::Value> {
    serde_json::from_str(&fs::read_to_string(cases(name)).unwrap()).unwrap()
}

pub(crate) fn run_with(source: &str, host: &Host) -> Outcome {
    Session::new(languages::default()).run(&Cell::read(source, languages::default()), host)
}

pub(crate) fn run(source: &str) -> Outcome {
    run_with(source, &Host::default())
}

/// The diagnostics as a person reads them.
pub(crate) fn messages(source: &str, outcome: &Outcome) -> String {
    let source = Source::new(source);
    outcome
        .diagnostics
        .iter()
        .map(|diagnostic| source.report(diagnostic).render(None, false))
        .collect()
}

pub(crate) fn scene(source: &str) -> Scene {
    let outcome = run(source);
    assert!(!outcome.failed(), "{source}\n{}", messages(source, &outcome));
    outcome.scene.unwrap()
}

pub(crate) fn pixels(source: &str) -> Pixels {
    render::pixels(&scene(source), 1.0, &Host::default()).unwrap()
}

pub(crate) fn decode_png(bytes: &[u8]) -> Pixels {
    let mut decoder = png::Decoder::new(std::io::Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::ALPHA);
    decoder.ignore_checksums(false);
    let mut reader = decoder.read_info().unwrap();
    let mut rgba = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut rgba).unwrap();
    reader.finish().unwrap();
    assert_eq!(info.color_type, png::ColorType::Rgba);
    Pixels { width: info.width, height: info.height, rgba }
}

pub(crate) fn premultiplied(picture: &Pixels) -> Vec<[u8; 4]> {
    let times = |part: u8, alpha: u8| ((u32::from(part) * u32::from(alpha) + 127) / 255) as u8;
    let pixel = |&[red, green, blue, alpha]: &[u8; 4]| {
        [times(red, alpha), times(green, alpha), times(blue, alpha), alpha]
    };
    picture.rgba.as_chunks().0.iter().map(pixel).collect()
}
