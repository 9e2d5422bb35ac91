//! What Oblivion says about mistakes.

use nini_engine::Source;

use super::{assert_mistakes, messages, oblivion, run};

#[test]
fn grouping_to_the_right_is_explained() {
    #[rustfmt::skip]
    assert_mistakes(oblivion(), &[
        ("print(1 + 1 == 2)", "1:7", "right to left, so it did `1 == 2`", Some("print(2 == 1 + 1)")),
        ("n = 3\nif n % 2 < 1 print(n) _", "2:4", "right to left", Some("if 1 > n % 2 print(n) _")),
        ("print(1 + 2 + 3 == 6)", "1:11", "right to left", None),
        ("print(1 + 2 == 2 + 1)", "1:7", "right to left", None),
        ("print(1 < 2 && true)", "1:7", "did `2 && true`", None),
        ("print((1 + 2) * 3)", "1:7", "never group", None),
    ]);
}

#[test]
fn things_that_other_languages_have() {
    #[rustfmt::skip]
    assert_mistakes(oblivion(), &[
        ("a = -5", "1:5", "0 - 5", Some("a = 0 - 5")),
        ("a=-5", "1:2", "0 - 5", Some("a= 0 - 5")),
        ("p = (3, -1)", "1:5", "comma", Some("p = (3, 0 - 1)")),
        ("// note", "1:1", "no comments", None),
        ("a = 1 # note", "1:7", "no comments", None),
        ("print(\"hi there\")", "1:7", "quotes", None),
        ("print(1);", "1:9", "no `;`", Some("print(1)")),
        ("def f():\n  print(1)\n_", "1:8", "no `:`", Some("def f()")),
        ("n += 1", "1:3", "whole sum", None),
        ("a = 2 ** 3", "1:7", "Its operators", None),
        ("let a = 2", "1:1", "only `=`", Some("a = 2")),
        ("xs.0 = 2", "1:1", "never change", None),
    ]);
}

#[test]
fn grammar() {
    #[rustfmt::skip]
    assert_mistakes(oblivion(), &[
        ("1 + 2", "1:1", "print( )", None),
        ("print(1) + 2", "1:10", "never used", None),
        ("(0, 0) -> (1, 1)", "1:1", "put `draw` first", None),
        ("drow (0, 0) -> (1, 1)", "1:1", "Did you mean", Some("draw (0, 0) -> (1, 1)")),
        ("print (1)", "1:1", "no space", Some("print(1)")),
        ("a = len ([1])", "1:9", "no space", Some("a = len([1])")),
        ("x1 = 2", "1:1", "digit", None),
        ("def f(a2)\n  print(1)\n_", "1:7", "digit", None),
        ("true = 2", "1:1", "own words", None),
        ("größe = 2", "1:1", "cannot read", None),
        ("def f()\n  print(1)", "1:1", "never closed", None),
        ("if 1 print(1) else if 2 print(2) _", "1:1", "even an `if` after `else`", None),
        ("print(1) _", "1:10", "nothing to close", None),
        ("if a = 1 print(1) _", "1:6", "`==`", Some("if a == 1 print(1) _")),
        ("print([1, 2)", "1:7", "never closed", Some("print([1, 2]")),
        ("print(1\na = 2", "1:6", "never closed", Some("print(1)")),
        ("a =\nb = 2", "1:3", "must be a value", None),
        ("print(xs.0.1)", "1:11", "One dot", None),
        ("print(xs .0)", "1:10", "One dot", None),
        ("print((1 2 3))", "1:7", "This has 3", None),
        ("print([1] => 2)", "1:7", "item of a list", None),
        ("print(#pink)", "1:7", "lightpink, violet, tan or orange", Some("print(#ffc0cb)")),
        ("print(#Red)", "1:7", "not a colour", Some("print(#red)")),
        ("print(#abcd)", "1:7", "3 or 6 digits", None),
    ]);
}

#[test]
fn while_running() {
    #[rustfmt::skip]
    assert_mistakes(oblivion(), &[
        ("size = 1\nprint(szie + 1)", "2:7", "`szie`, which has no value", Some("print(size + 1)")),
        ("def f() print(n) _ f()", "1:15", "no variable called `n`", None),
        ("def f() print(red) _ f()", "1:15", "needs its `#`", None),
        ("prnt(1)", "1:1", "no function called", Some("print(1)")),
        ("print(q.x)", "1:7", "called `q`", None),
        ("n = 1 n()", "1:7", "needs a function", None),
        ("def f(a b) _ f(1)", "1:14", "`f` takes 2 arguments, but it got 1", None),
        ("f = {} f(1)", "1:8", "A process takes 0", None),
        ("def f() _ a = f()", "1:15", "no value to put in `a`", None),
        ("xs = [1 2] print(xs.2)", "1:18", "from 0 to 1", None),
        ("xs = [1 2] i = 0.5 print(xs.i => 3)", "1:26", "index 0.5", None),
        ("p = (1 2) print(p.z)", "1:17", "only an `x` and a `y`", None),
        ("print(1 & [2])", "1:7", "a list on its left", None),
        ("print((true, 1))", "1:7", "A point needs a number", None),
        ("print([] < 1)", "1:7", "a number on each side", None),
        ("draw (1, 2)", "1:6", "the point `(1,2)`", None),
        ("draw 1 -> (1, 2)", "1:6", "a point or a chain", None),
        ("draw #red |= (1, 2)", "1:6", "a line or a shape on its right", None),
        ("draw 3 |= (1, 2) -> (3, 4)", "1:6", "a colour on its left", None),
        ("draw (0, 0) -> (1 / 0, 0 / 0)", "1:6", "`(Infinity,NaN)`", None),
        ("print(range(1 2 3))", "1:7", "`range(START, END)`", None),
        ("print(len((0 0) -> (1 1)))", "1:7", "needs a list", None),
        ("print(pop([]))", "1:7", "empty", None),
        ("print(insert([1], 1, 2))", "1:7", "use `&`", None),
        ("print(slice([1], 0, 2))", "1:7", "index 2", None),
        ("print(slice([1], 0 - 1))", "1:7", "index -1", None),
        ("repeat(0, {})", "1:1", "0 times", None),
        ("repeat(1.5, {})", "1:1", "whole number", None),
        ("repeat(1)", "1:1", "`repeat(TIMES", None),
        ("call()", "1:1", "`call(FUNCTION", None),
    ]);
}

#[test]
fn puzzling_programs_run_with_a_warning() {
    for (source, words) in [
        ("a = 1 print(a == 1 && a == 1)", "does `1 && a == 1` before"),
        ("draw purpel |= (0 0) -> (1 1)", "`purple`"),
    ] {
        let outcome = run(oblivion(), source);
        assert!(!outcome.failed() && messages(source, &outcome).contains(words), "{outcome:?}");
    }
}

#[test]
fn every_bad_line_is_reported_once() {
    let source =
        "f2 = {\n  print(1)\n}\ndef g(a3)\n  draw #pinq |= a\n  return -1\n_\nprint(1)\nprint (2)";
    let lines: Vec<usize> = run(oblivion(), source)
        .diagnostics
        .iter()
        .map(|error| Source::new(source).report(error).line)
        .collect();
    assert_eq!(lines, [1, 4, 5, 6, 9]);
}

#[test]
fn a_cure_for_an_earlier_cell_is_not_offered_for_this_cells_line() {
    let mut session = nini_engine::Session::new(oblivion());
    let host = nini_engine::Host::default();
    super::run_in(&mut session, "def grow(size)\n  return sise + 1\n_", &host);
    let outcome = super::run_in(&mut session, "x = grow(2)", &host);
    let error = &outcome.diagnostics[0];
    assert_eq!(error.fix, None);
    assert!(error.hints.concat().contains("Change that line to `return size + 1`"), "{error:?}");
}
