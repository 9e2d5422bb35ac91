//! What Oblivion programs print and draw.

use std::collections::BTreeSet;
use std::fs;

use nini_engine::{Host, Outcome, Session, render};

use super::{cases, messages, oblivion, run, run_cleanly, run_in};

/// Each row is a program, and the lines that it prints with `|` between them.
fn assert_prints(rows: &[(&str, &str)]) {
    for (source, lines) in rows {
        assert_eq!(
            run_cleanly(oblivion(), source).printed.trim_end().replace('\n', "|"),
            *lines,
            "{source}"
        );
    }
}

/// The name, colour and points of each line and shape in an SVG file.
fn elements(svg: &str) -> Vec<String> {
    let describe = |tag: &str| {
        let attribute =
            |name: &str| Some(tag.split_once(&format!(" {name}=\""))?.1.split_once('"')?.0);
        let kind = tag.split(' ').next()?;
        Some(format!(
            "{kind} {} {}",
            attribute(if kind == "polygon" { "fill" } else { "stroke" })?,
            attribute("points")?
        ))
    };
    svg.split('<').filter(|tag| tag.starts_with("poly")).map(|tag| describe(tag).unwrap()).collect()
}

fn drawn(outcome: &Outcome) -> Vec<String> {
    outcome
        .scene
        .iter()
        .flat_map(|scene| elements(&render::svg(scene, 1.0, &Host::default()).unwrap()))
        .collect()
}

#[test]
fn every_case_prints_and_draws_what_it_should() {
    for (path, source) in cases(oblivion()) {
        let outcome = run_cleanly(oblivion(), &source);
        assert_eq!(
            outcome.printed,
            fs::read_to_string(path.with_extension("stdout")).unwrap(),
            "{}",
            path.display()
        );
        match path.ends_with("bench.obl") {
            true => assert_eq!(drawn(&outcome).len(), 3usize.pow(8)),
            false => assert_eq!(
                drawn(&outcome),
                elements(&fs::read_to_string(path.with_extension("svg")).unwrap()),
                "{}",
                path.display()
            ),
        }
    }
}

#[test]
fn numbers_read_and_print_as_in_javascript() {
    assert_prints(&[
        ("print(007 2e3 0x1F 0b101 0o17 Infinity 2.5 0.125)", "7|2000|31|5|15|Infinity|2.5|0.125"),
        ("print(0x 0b2 1_000 2e inf NaN)", "0x|0b2|1_000|2e|inf|NaN"),
        (
            "print(1e21, 1e20, 1 / 1e7, 1 / 1e6, 0 * 0 - 1, 11 / 6)",
            "1e+21|100000000000000000000|1e-7|0.000001|0|1.8333333333333333",
        ),
        (
            "print(1 / 0, 0 / 0, 0 - 1 / 0, 5.5 % 2, 1 % 0, 1 / 33554432)",
            "Infinity|NaN|-Infinity|1.5|NaN|2.9802322387695312e-8",
        ),
        ("print(30 / 7 - 4, false == 2 == 3, 9 >= 1 + 4 - 2 * 3)", "10|true|true"),
    ]);
}

#[test]
fn words_and_blocks() {
    assert_prints(&[
        ("def iffy() return(1, 2) _ def drawn() return iffy() _ print(drawn())", "1,2"),
        ("def one() return 1 _ print(one() + 2, {} == {})", "3|false"),
        ("a_ = 3 if true if true print(a_)__ print(4)", "3|4"),
        ("if false print(1) else if false print(2) else print(3) _ _", "3"),
        ("def len(a) return 9 _ print(len([1]), call(len, 0), range)", "1|9|range"),
        ("f = 1 print([f (2 3)])", "[1,(2,3)]"),
        ("def none() _ if none() print(1) else print(2) _", "2"),
    ]);
}

#[test]
fn scope_is_dynamic() {
    assert_prints(&[
        (
            "def inner() return n _ def outer(n) return inner() _ n = 1 print(outer(2), inner())",
            "2|1",
        ),
        ("def maker(n) return {return n} _ f = maker(5) n = 6 print(f())", "6"),
        ("def f() made = 1 def g() _ _ f() print(made, g)", "made|g"),
        ("def f(a b) print(a, b) _ a = 1 b = 2 f(b, a)", "2|1"),
        ("def f() def g(n) return n _ return g(7) _ print(f(), f())", "7|7"),
        ("def f() return {print(1)} _ if true f() _", ""),
        ("def f(n) if n == 0 return 0 _ return n + f(n - 1) _ return 5 print(f(9))", "45"),
        ("def f() repeat(2, {return 1 print(0)}) return 3 _ print(f())", "3"),
        ("def loud() print(2) return 3 _ print(1, loud())", "1|2|3"),
    ]);
}

#[test]
fn values_compare_by_contents_and_never_change() {
    assert_prints(&[
        (
            "print([1 [2]] == [1 [2]], [[] 1] != [[] 2], (1 2) == (1 2), [1] == [1 2], red == #red, 0 == false)",
            "true|true|true|false|true|false",
        ),
        (
            "a = (0 0) -> (1 1) print(a == (0 0) -> (1 1), a ~= (0 0) *> (1 1), a == #black |= a)",
            "true|false|true",
        ),
        (
            "f = {} g = {} print(f == f, f ~= g, find([[1] g], g), find([[1]], [1]))",
            "true|false|1|0",
        ),
        (
            "a = [5 6 7] print(a & [8], a.1 => [0], insert(a 0 4), a)",
            "[5,6,7,8]|[5,[0],7]|[4,5,6,7]|[5,6,7]",
        ),
        (
            "a = (0 0) -> (1 1) b = a -> (2 2) c = #red |= a print(a, a == c, a *> b)",
            "0,0 -> 1,1|false|0,0 -> 1,1 -> 0,0 -> 1,1 -> 2,2",
        ),
        ("n = null print([], n, [(1 2), (1 2) *> (3 4), null])", "[]|null|[(1,2),1,2 *> 3,4,null]"),
        ("x = 1 def f(p) return p.x + p.y _ xs = [8 9] print(f((3 4)), xs.x)", "7|9"),
        ("fs = [0] fs = fs.0 => {print(6) return [7]} print(fs.0()) repeat(2, fs.0)", "6|[7]|6|6"),
    ]);
}

#[test]
fn an_element_takes_the_colour_of_its_last_own_point() {
    let source = "a = #ff0000 |= (1 1) -> (2 2) draw a -> (3 3) draw (0 0) -> a draw a *> #tan |= (4 4) *> (5 5) draw(1e21 0) -> (0, 1 / 1e7)";
    let expected = [
        "polyline black 1,1 2,2 3,3",
        "polyline #ff0000 0,0 1,1 2,2",
        "polyline #ff0000 1,1 2,2 4,4",
        "polygon tan 4,4 5,5",
        "polyline black 1e+21,0 0,1e-7",
    ];
    assert_eq!(drawn(&run_cleanly(oblivion(), source)), expected);
}

#[test]
fn each_shape_keeps_its_own_spelling_of_a_colour() {
    let outcome = run_cleanly(
        oblivion(),
        "a = (1 1) -> (2 2) draw #red |= a draw #F00 |= a draw #000 |= a draw a",
    );
    assert_eq!(
        drawn(&outcome),
        ["red", "#F00", "#000", "black"].map(|color| format!("polyline {color} 1,1 2,2"))
    );
}

#[test]
fn the_view_holds_the_origin_and_the_drawing() {
    let scene = run(oblivion(), "draw (40, 50) -> (90, 0 - 20)").scene.unwrap();
    let view = scene.view();
    assert!(
        (-9.0..0.0).contains(&view.min.x)
            && view.min.y < -20.0
            && view.max.x > 90.0
            && view.max.y > 50.0,
        "{view:?}"
    );
    assert!(scene.width > 400);
}

#[test]
fn random_numbers_leave_out_the_top_and_follow_the_seed() {
    for (range, expected) in
        [("3 !! 7", "3 4 5 6"), ("7 !! 3", "3 4 5 6"), ("3 !! 3", "3"), ("0.5 !! 3.9", "1 2")]
    {
        let printed = run(oblivion(), &format!("repeat(200, {{print({range})}})")).printed;
        assert_eq!(
            printed.lines().collect::<BTreeSet<_>>(),
            expected.split(' ').collect(),
            "{range}"
        );
    }
    let roll = |options: &str, seed| {
        run_in(
            &mut Session::new(oblivion()),
            &format!("{options}print(0 !! 1e6)"),
            &Host { seed, ..Host::default() },
        )
        .printed
    };
    // The first output of SplitMix64 from 0 is 0xe220a8397b1dcdaf, which is 0.8833108 of 2^64.
    assert_eq!(roll("", 0), "883310\n");
    assert_ne!(roll("", 1), roll("", 2));
    assert_eq!(roll("//| seed: 1\n", 2), roll("", 1));
}

#[test]
fn an_error_keeps_earlier_output() {
    let outcome = run(oblivion(), "print(1) draw (0 0) -> (1 1) print(2, pop([]))");
    assert!(outcome.failed());
    assert_eq!((outcome.printed.as_str(), drawn(&outcome).len()), ("1\n2\n", 1));
}

#[test]
fn cells_share_names_and_a_fault_is_shown_at_the_call() {
    let (mut session, host) = (Session::new(oblivion()), Host::default());
    run_in(&mut session, "n = 1\ndef half(n)\n  return n / 2\n_\ndraw (0 0) -> (1 1)", &host);
    run_in(&mut session.clone(), "n = 99", &host);
    let source = "x = half([])";
    let shown = messages(source, &run_in(&mut session, source, &host));
    assert!(
        shown.starts_with(":1:5:") && shown.contains("line 3 of an earlier cell: `return n / 2`"),
        "{shown}"
    );
    assert_eq!(
        run_in(&mut session, "print(n, half(8))", &host),
        Outcome { printed: "1\n4\n".into(), ..Outcome::default() }
    );
}
