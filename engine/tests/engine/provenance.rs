//! Where each shape came from.

use nini_engine::{Cell, Host, Session, languages};

/// The cell and line of each shape of the last cell's picture, and the shapes in running order.
fn trace(language: &str, cells: &[&str]) -> (Vec<(u32, u32)>, Vec<usize>) {
    let language = languages::by_name(language).unwrap();
    let mut session = Session::new(language);
    let mut scene = None;
    for text in cells {
        let outcome = session.run(&Cell::read(text, language), &Host::default());
        assert!(!outcome.failed(), "{outcome:?}");
        scene = outcome.scene;
    }
    let scene = scene.unwrap();
    let mut indices: Vec<usize> = (0..scene.shapes.len()).collect();
    let provenance = |&index: &usize| scene.provenance(index).unwrap();
    let places = indices.iter().map(provenance).map(|from| (from.cell, from.line)).collect();
    indices.sort_by_key(|index| provenance(index).order);
    (places, indices)
}

#[test]
fn nini_keeps_the_order_of_running_apart_from_the_order_of_layers() {
    let cells = [
        "//| grid: true\r\n\r\nrepeat 2\r\ndraw circle [0,0] 5",
        "help",
        "// under the rest\n- order -1\npaint box [0,0] 9 9",
    ];
    assert_eq!(trace("nini", &cells), (vec![(2, 3), (0, 4), (0, 4)], vec![1, 2, 0]));
}
