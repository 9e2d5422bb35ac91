//! Pointing at shapes, outlining a line's shapes, and stepping.

use nini_engine::scene::Point;
use nini_engine::tracing::{Drawing, Step};
use nini_engine::{Cell, Host, Session, languages, render};

/// Gives `ask` the drawing of the last of `cells`.
fn with_drawing<T>(language: &str, cells: &[&str], ask: impl FnOnce(Drawing) -> T) -> T {
    let language = languages::by_name(language).unwrap();
    let (last, above) = cells.split_last().unwrap();
    let mut start = Session::new(language);
    for text in above {
        start.run(&Cell::read(text, language), &Host::default());
    }
    let cell = Cell::read(last, language);
    let outcome = start.clone().run(&cell, &Host::default());
    assert!(!outcome.failed(), "{outcome:?}");
    ask(Drawing { start: &start, cell: &cell, scene: &outcome.scene.unwrap() })
}

/// The line under each of `points` on a Nini paper of 200 by 200, or 0, with 3 pixels of slack.
fn lines_at<const N: usize>(cells: &[&str], points: [(f64, f64); N]) -> [u32; N] {
    with_drawing("nini", &[&["paper size 200 200"], cells].concat(), |drawing| {
        points.map(|(x, y)| {
            let place = Point::new(0.5 + x / 200.0, 0.5 - y / 200.0);
            drawing.line_at(place, 3.0 / 200.0, &Host::default()).map_or(0, |(line, _)| line)
        })
    })
}

/// Every step from the first, as its line and its variables. The view must stay still, and the last
/// step must be the whole picture.
fn steps(language: &str, cells: &[&str]) -> Vec<String> {
    with_drawing(language, cells, |drawing| {
        let host = Host::default();
        let last = drawing.step(1_000_000, &host);
        assert_eq!(last.number, last.count);
        let pixels = |scene| render::pixels(scene, 1.0, &host).unwrap();
        assert!(pixels(&last.scene) == pixels(drawing.scene));
        let told = |number| {
            let Step { scene, line, variables, .. } = drawing.step(number, &host);
            assert_eq!(scene.view(), drawing.scene.view());
            let values = variables.iter().map(|(name, value)| format!(" {name}={value}"));
            format!("{}{}", line.unwrap_or(0), values.collect::<String>())
        };
        assert_eq!(told(0), "0");
        (1..=last.count).map(told).collect()
    })
}

#[test]
fn pointing_goes_by_the_ink_of_the_topmost_shape() {
    let program = "paint box [0,0] 160 160\npaint circle [0,0] 50\npen size 10\ndraw circle [0,0] 30\n\
                   paint triangle [-80,80] [-80,40] [-40,80]\nbrush color #0000\npaint box [0,0] 200 200";
    let points = [(0., 0.), (30., 0.), (45., 45.), (-70., 70.), (-50., 50.), (90., 90.)];
    assert_eq!(lines_at(&[program], points), [2, 4, 1, 5, 1, 0]);
    let layered = "- order 1\npaint box [0,0] 20 20\n- order 0\npaint box [0,0] 40 40";
    assert_eq!(lines_at(&[layered], [(0., 0.), (15., 0.)]), [2, 4]);
    let half = "paint arc [0,0] [60,60] [0,50]\n- rotate 45\npaint box [0,60] 40 40";
    assert_eq!(lines_at(&[half], [(0., -30.), (0., 20.), (0., 84.), (19., 79.)]), [1, 0, 3, 0]);
}

#[test]
fn pointing_between_the_letters_of_a_text_finds_it() {
    let program = "paint box [0,0] 200 200\nbrush color red\npaint text [0,0] 60 O O";
    let points = [(-33., 0.), (0., 0.), (33., 0.), (0., 45.), (80., 0.)];
    assert_eq!(lines_at(&[program], points), [3, 3, 3, 1, 1]);
}

#[test]
fn a_thin_line_may_be_missed_a_little_but_not_where_it_is_hidden() {
    let program = "paint box [0,0] 200 200\ndraw line [-90,0] [90,0]\npaint box [50,-19] 40 40\n\
                   draw line [-90,4] [-50,4]";
    let points = [(0., 0.), (0., 2.), (0., 6.), (50., 0.), (50., 2.), (-70., 1.2), (-70., 2.8)];
    assert_eq!(lines_at(&[program], points), [2, 2, 1, 3, 1, 2, 4]);
}

#[test]
fn a_shape_from_a_cell_above_has_no_line_and_hides_what_is_under_it() {
    let cells = ["- order 1\npaint box [0,0] 20 20\n- order 0", "\npaint box [0,0] 80 80"];
    assert_eq!(lines_at(&cells, [(0., 0.), (30., 0.)]), [0, 2]);
}

#[test]
fn a_line_outlines_its_own_shapes_or_boxes_them_if_they_are_very_many() {
    let program = "repeat 3\npaint box [calc(# * 50),0] 20 40\nrepeat 400\nrepeat 250\n\
                   paint circle [calc(# - 100),0] 10";
    let cells = ["paper size 400 200\npaint circle [0,0] 5", program];
    let [none, three, many] = with_drawing("nini", &cells, |drawing| {
        [1, 2, 5].map(|line| drawing.outlines_of(line, &Host::default()))
    });
    let corner = |ring: &[Point]| ((ring[0].x * 400.0).round(), (ring[0].y * 200.0).round());
    assert_eq!([none.len(), three.len(), many.len()], [0, 3, 1]);
    assert_eq!([corner(&three[1]), corner(&many[0])], [(240.0, 80.0), (90.0, 90.0)]);
}

#[test]
fn nini_steps_in_the_order_of_running_on_top_of_the_cells_above() {
    let cells = [
        "paper size 50 50\npaint box [0,0] 5 5",
        "paper size 100 100\ndata $r 5\nbrush color red\npaint box [0,0] 9 9",
        "repeat 2\npaint circle [0,0] $r\ndata $r [1,2]\npen size 0\ndraw box [0,0] 9 9\n\
         - order -1\npaint box $r 9 9",
    ];
    assert_eq!(steps("nini", &cells), ["2 #=0 $r=5", "2 #=1 $r=5", "7 $r=[1,2]"]);
    let counts = with_drawing("nini", &cells, |drawing| {
        [0, 1, 3].map(|number| drawing.step(number, &Host::default()).scene.shapes.len())
    });
    assert_eq!(counts, [1, 2, 4]);
}

#[test]
fn drawson_steps_show_the_values_of_that_moment() {
    let cells = ["let n = 7; let e;", "for i in 1 2 {\n  draw circle 0 0 i;\n  n = n + 1;\n}"];
    assert_eq!(steps("drawson", &cells), ["2 n=7 i=1", "2 n=8 i=2"]);
}

#[test]
fn oblivion_steps_show_a_calls_own_names_first() {
    let above = "def dash(d)\n  draw (0,0) -> (d,d)\n_";
    let own = "p = (1,2)\nn = [5]\ndef f(n)\n  draw p -> (n,n)\n_\nf(30)\ndash(4)";
    assert_eq!(steps("oblivion", &[above, own]), ["4 n=30 p=(1,2)", "0 d=4 p=(1,2) n=[5]"]);
}

#[test]
fn ninkasi_steps_show_locals_and_take_a_fill_with_its_outline() {
    let own = "var a = 1.5;\nfunction f(a, s) {\n  { var gone = 1; }\n  var o = newobject; o.y = nil; o.x = 2;\n  \
               circle(0, 0, a);\n  var later = 3;\n}\nbrush(\"red\");\nfor (var i = 1; i < 3; ++i) {\n  \
               f(i * 10, \"t\");\n  line(0, 0, i, i);\n}\nvar last;";
    let inside = |a| format!("5 a={a} s=\"t\" o={{x: 2}} top=4");
    let outside = |i| format!("11 i={i} a=1.5 top=4");
    let cells = ["var top = 4; { var old = 1; }", "{ var bad = 1; oops }", own];
    assert_eq!(steps("ninkasi", &cells), [inside(10), outside(1), inside(20), outside(2)]);
}

#[test]
fn nilang_steps_are_the_bots_turns() {
    let program = "Scope s:\n    Bool on = True\nFun Go$ way Dir:\n    Int k = 5\n    bot::Move$ way\n\
                   Int n = 1\nGo$ dir::front\nn = 2\nbot::Move$ dir::back\nGo$ dir::left";
    let expected = ["5 k=5 way=front s::on=True", "9 n=2 s::on=True", "5 k=5 way=left s::on=True"];
    assert_eq!(steps("nilang", &[program]), expected);
    let bots = with_drawing("nilang", &[program], |drawing| {
        [0, 1, 2].map(|number| drawing.step(number, &Host::default()).scene.shapes.pop())
    });
    assert!(bots[0] == bots[2] && bots[0] != bots[1]);
}
