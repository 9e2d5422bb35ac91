//! `nini run` on Drawson and Oblivion programs.

use std::io::Cursor;

use crate::support::Folder;

/// The red, green and blue of a PNG's first pixel and of its middle one.
fn corner_and_middle(picture: &[u8]) -> [Vec<u8>; 2] {
    let mut decoder = png::Decoder::new(Cursor::new(picture));
    decoder.set_transformations(png::Transformations::ALPHA);
    let mut reader = decoder.read_info().unwrap();
    let mut rgba = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut rgba).unwrap();
    [0, (info.height / 2 * info.width + info.width / 2) as usize * 4]
        .map(|at| rgba[at..at + 3].to_vec())
}

#[test]
fn drawson_makes_svg_in_its_own_coordinates_and_png() {
    let folder = Folder::new().with("a.drawson", "set paint #102030; fill circle (-100) 40 20;");
    folder.nini("run a.drawson -o a.svg").expect(0, "");
    let svg = String::from_utf8(folder.read("a.svg")).unwrap();
    assert!(svg.contains(r#"viewBox="-125 15 50 50""#), "{svg}");
    assert!(svg.contains(r##"<circle cx="-100" cy="40" r="20" fill="#102030"/>"##), "{svg}");
    folder.nini("run a.drawson").expect(0, "");
    assert_eq!(corner_and_middle(&folder.read("a.png")), [[0xee; 3], [0x10, 0x20, 0x30]]);
}

#[test]
fn oblivion_prints_and_makes_svg_and_png() {
    let folder =
        Folder::new().with("a.obl", "print(2 * 3 + 4) draw #F00 |= (0, 0) *> (60, 0) *> (30, 60)");
    assert_eq!(folder.nini("run a.obl -o a.svg").expect(0, "").stdout, "14\n");
    let svg = String::from_utf8(folder.read("a.svg")).unwrap();
    assert!(svg.contains(r##"<polygon points="0,0 60,0 30,60" fill="#F00"/>"##), "{svg}");
    folder.nini("run a.obl").expect(0, "");
    assert_eq!(corner_and_middle(&folder.read("a.png")), [[255; 3], [255, 0, 0]]);
}

#[test]
fn an_error_names_its_place_and_keeps_printed_text() {
    let folder = Folder::new().with("a.obl", "print(1)\nprint(1 + 1 == 2)");
    assert_eq!(folder.nini("run a.obl").expect(1, "a.obl:2:7: error:").stdout, "1\n");
}

#[test]
fn endless_loops_time_out() {
    for (name, source) in [("a.drawson", "while (true) { }"), ("a.obl", "repeat(1e18, {})")] {
        Folder::new()
            .with(name, source)
            .nini(&format!("run {name} --timeout 0.1"))
            .expect(1, "ran out of time");
    }
}

#[test]
fn random_numbers_change_unless_there_is_a_seed() {
    let roll = |options: &str| {
        Folder::new()
            .with("a.obl", format!("{options}print(0 !! 1e15)"))
            .nini("run a.obl")
            .expect(0, "")
            .stdout
    };
    assert_ne!(roll(""), roll(""));
    assert_eq!(roll("//| seed: 4\n"), roll("//| seed: 4\n"));
}
