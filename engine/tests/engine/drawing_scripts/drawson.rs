//! What Drawson programs draw.

use std::collections::BTreeSet;

use nini_engine::scene::{Geometry, Point, Shape, Style};
use nini_engine::{Color, Host, Outcome, Session, render};
use serde_json::Value;

use super::{cases, drawson, messages, run, run_cleanly, run_in};

fn shapes(outcome: Outcome) -> Vec<Shape> {
    outcome.scene.map(|scene| scene.shapes).unwrap_or_default()
}

fn drawn(source: &str) -> Vec<Shape> {
    shapes(run_cleanly(drawson(), source))
}

/// The x of each shape's middle.
fn places(source: &str) -> Vec<i64> {
    drawn(source).iter().map(|shape| shape.geometry.bounds().center().x as i64).collect()
}

fn expected_shape(json: &Value) -> Shape {
    let number = |key: &str| json[key].as_f64().unwrap();
    let point = |x, y| Point::new(number(x), number(y));
    let geometry = match json["shape"].as_str().unwrap() {
        "line" => Geometry::Line { from: point("x1", "y1"), to: point("x2", "y2") },
        "circle" => Geometry::Circle { center: point("x", "y"), radius: number("r") },
        _ => Geometry::Rect {
            center: point("x", "y") + point("width", "height") * 0.5,
            size: point("width", "height"),
            rotation: 0.0,
        },
    };
    let (color, style) = match json.get("fill") {
        Some(fill) => (fill, Style::Fill),
        None => (
            &json["stroke"],
            Style::Stroke { width: number("thickness"), round_caps: json["shape"] == "line" },
        ),
    };
    Shape { geometry, color: Color::from_hex(&color.as_str().unwrap()[1..]).unwrap(), style }
}

#[test]
fn every_case_draws_its_shapes() {
    for (path, source) in cases(drawson()) {
        if path.ends_with("bench.drawson") {
            assert_eq!(drawn(&source).len(), 91 * 101);
            continue;
        }
        let mut json: Vec<Value> =
            serde_json::from_slice(&std::fs::read(path.with_extension("json")).unwrap()).unwrap();
        if path.ends_with("one-scope.drawson") {
            // The original skips a second `let`, so it recorded 7 * 3. Here a `let` always assigns.
            assert_eq!(json[1]["y"], 7 * 3);
            json[1]["y"] = (8 * 3).into();
        }
        assert_eq!(
            drawn(&source),
            json.iter().map(expected_shape).collect::<Vec<_>>(),
            "{}",
            path.display()
        );
    }
}

#[test]
fn sums_are_whole_numbers_that_group_to_the_left() {
    let sums = [
        ("20 - 8 - 3", 9),
        ("64 / 8 / 2", 4),
        ("3+3 *4", 15),
        ("-7 / 2", -3),
        ("- - + 4", 4),
        ("2 * -3", -6),
        ("9--1", 10),
    ];
    for (sum, answer) in sums {
        assert_eq!(places(&format!("let n; n = {sum}; fill circle n 0 1;")), [answer], "{sum}");
    }
    assert_eq!(places("fill circle 9223372036854775807 - 9223372036854775800 0 1;"), [7]);
}

#[test]
fn tests_bind_from_comparison_out_to_or_and_stop_early() {
    let tests = [
        ("!2 >= 3", true),
        ("!!true", true),
        ("!false && false", false),
        ("!(true && false)", true),
        ("(1 + 2) * 2 == 6", true),
        ("((1) < (2))", true),
        ("true || 1 / 0 == 1", true),
        ("false && 1 / 0 == 1", false),
        ("1<-1", false),
    ];
    for (test, truth) in tests {
        let source =
            format!("let go = 1; while (go == 1 && ({test})) {{ go = 0; fill circle 0 0 1; }}");
        assert_eq!(drawn(&source).len(), usize::from(truth), "{test}");
    }
}

#[test]
fn for_fixes_its_bounds_at_the_start_and_cannot_be_steered() {
    assert_eq!(
        places(
            "let end = 3; for i in 1 end { end = 9; fill circle i 0 1; i = 50; } fill circle i 0 1;"
        ),
        [1, 2, 3, 50]
    );
    assert_eq!(places("let i = 7; for i in 2 1 { } fill circle i 0 1;"), [7]);
    assert_eq!(
        drawn("for i in 9223372036854775806 9223372036854775807 { fill rect 0 0 5 5; }").len(),
        2
    );
    assert_eq!(
        places("for a in 1 2 { for b in a 2 { fill circle a * 10 + b 0 1; } }"),
        [11, 12, 22]
    );
}

#[test]
fn a_second_let_assigns_only_if_it_has_a_value() {
    assert_eq!(
        places("for i in 1 2 { let twice = i * 2; let twice; fill circle twice 0 1; }"),
        [2, 4]
    );
}

#[test]
fn only_reserved_words_cannot_be_names() {
    let names = [
        "lineWidth",
        "filler",
        "größe",
        "e\u{301}té",
        "let",
        "set",
        "for",
        "while",
        "in",
        "clear",
        "paint",
        "thickness",
    ];
    for name in names {
        assert_eq!(
            places(&format!("let {name} = 2;\n{name} = {name} + 1;\nfill circle\n{name} 0 1;")),
            [3],
            "{name}"
        );
    }
}

#[test]
fn odd_sizes_are_made_ordinary() {
    assert_eq!(drawn("fill rect 10 20 (-4) (-6);"), drawn("fill rect 6 14 4 6;"));
    assert_eq!(
        drawn("set thickness 0; draw line 0 0 5 5; set thickness -3; draw rect 0 0 5 5;"),
        drawn("draw line 0 0 5 5; draw rect 0 0 5 5;")
    );
}

#[test]
fn an_empty_program_has_no_picture() {
    assert_eq!(run(drawson(), " \n/* nothing */"), Outcome::default());
}

#[test]
fn the_view_fits_the_drawing_on_a_grey_backdrop() {
    for (source, zoom) in [
        ("fill circle (-500) (-70) 3;", 8.0),
        ("set thickness 40; draw rect (-400) 9 800 50;", 1.0),
    ] {
        let scene = run(drawson(), source).scene.unwrap();
        let (view, shape) = (scene.view(), scene.shapes[0].bounds());
        assert!(
            view.union(shape.grown(1.0)) == view && view.width() < shape.width() * 1.1 + 12.0,
            "{view:?}"
        );
        assert_eq!(
            (scene.zoom, scene.y_up, scene.background.hex()),
            (zoom, false, "#eeeeee".to_owned())
        );
    }
    assert!(run(drawson(), "fill circle 0 0 1000000000;").scene.unwrap().width <= 4001);
}

#[test]
fn upright_edges_are_crisp_at_any_zoom() {
    for size in [20, 100, 180, 250, 900] {
        for words in ["draw rect", "fill rect", "set thickness 2; draw rect"] {
            let scene = run(drawson(), &format!("{words} 0 0 {size} 9;")).scene.unwrap();
            let pixels = render::pixels(&scene, 1.0, &Host::default()).unwrap();
            assert_eq!(BTreeSet::from_iter(pixels.rgba.chunks(4)).len(), 2, "{words} {size}");
        }
    }
}

#[test]
fn a_run_time_error_keeps_earlier_shapes_but_a_syntax_error_runs_nothing() {
    assert_eq!(shapes(run(drawson(), "fill circle 0 0 1; fill circle 0 0 1 / 0;")).len(), 1);
    assert_eq!(run(drawson(), "fill circle 0 0 1; fill circle;").scene, None);
}

#[test]
fn cells_share_variables_and_pens_but_not_shapes() {
    let (mut session, host) = (Session::new(drawson()), Host::default());
    run_in(&mut session, "let size = 4; set paint #00ff00; fill rect 0 0 9 9;", &host);
    run_in(&mut session.clone(), "size = 99; clear;", &host);
    assert_eq!(
        shapes(run_in(&mut session, "let size = size + 1; fill circle 0 0 size;", &host)),
        drawn("set paint #00ff00; fill circle 0 0 5;")
    );
    assert!(run_in(&mut session, "let lost = 1; oops", &host).failed());
    let source = "fill circle 0 0 lost;";
    assert!(
        messages(source, &run_in(&mut session, source, &host))
            .contains("no variable called `lost`")
    );
}
