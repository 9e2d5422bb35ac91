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

#[test]
fn drawson_names_the_line_inside_a_loop() {
    let cells = ["let n = 2;", "fill rect 0 0 5 5;\r\nfor i in 1 n {\r\n  draw circle\n0 0 i;\n}"];
    assert_eq!(trace("drawson", &cells), (vec![(1, 1), (1, 3), (1, 3)], vec![0, 1, 2]));
}

#[test]
fn a_function_from_an_earlier_cell_keeps_its_own_lines() {
    let oblivion = ["x = 1", "\ndef f()\n  draw (0,0) -> (9,9)\n_", "draw (0,0) -> (5,0)\nf()"];
    assert_eq!(trace("oblivion", &oblivion), (vec![(2, 1), (1, 3)], vec![0, 1]));
    let ninkasi = [
        "var x;",
        "function f() {\n  line(0, 0, 9, 9);\n}",
        "brush(\"red\");\ncircle(0, 0, 5);\npaper(50, 50);\nf();",
    ];
    assert_eq!(trace("ninkasi", &ninkasi), (vec![(2, 2), (2, 2), (1, 2)], vec![0, 1, 2]));
}

#[test]
fn a_bots_trail_has_lines_and_its_world_has_none() {
    let nilang = languages::by_name("nilang").unwrap();
    let mut session = Session::new(nilang);
    let mut run = |text| session.run(&Cell::read(text, nilang), &Host::default());
    run("Fun Step:\n    bot::Move$ dir::front");
    assert!(run("Step\nOops").failed());
    let walk = "#| rocks: [10,10]\nStep\nbot::Move$ dir::back\nbot::Fork$ dir::left\nbot::Sleep";
    let scene = run(walk).scene.unwrap();
    let found: Vec<_> = (0..scene.shapes.len())
        .map(|index| scene.provenance(index).map(|from| (from.cell, from.line, from.order)))
        .collect();
    let (grid, rock, ring) = (None, None, None);
    let (trail, child, arrow) = (Some((0, 2, 0)), Some((2, 4, 2)), Some((2, 3, 1)));
    assert_eq!(found, [grid, rock, trail, ring, child, arrow]);
}
