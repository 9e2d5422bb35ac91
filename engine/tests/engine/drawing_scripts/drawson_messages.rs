//! What Drawson says about mistakes.

use nini_engine::Source;

use super::{assert_mistakes, drawson, run};

#[test]
fn punctuation() {
    #[rustfmt::skip]
    assert_mistakes(drawson(), &[
        ("draw circle 1 2 3\nlet a = 1;", "1:18", "`;` is missing", Some("draw circle 1 2 3;")),
        ("let a = 1 let b = 2;", "1:10", "`;` is missing", Some("let a = 1; let b = 2;")),
        ("clear;;", "1:7", "one too many", Some("clear;")),
        ("for i in 1 2 { };", "1:17", "one too many", Some("for i in 1 2 { }")),
        ("draw circle 1, 2 3;", "1:14", "only spaces", Some("draw circle 1 2 3;")),
        ("for i in 1..5 { clear; }", "1:11", "no `..`", Some("for i in 1 5 { clear; }")),
        ("for i 1 5 { clear; }", "1:7", "the word `in`", None),
        ("for i in 1 5\n  clear;", "1:13", "`{` is missing", Some("for i in 1 5 {")),
        ("for i in 1 5 {\n  clear;", "1:14", "never closed", None),
        ("clear; }", "1:8", "has no `{`", None),
        ("let a = (1 + 2;", "1:15", "`)` is missing", Some("let a = (1 + 2);")),
        ("let a 5;", "1:6", "`=` is missing", Some("let a = 5;")),
        ("let a = ;", "1:9", "a number or a variable", None),
        ("let a = 1 2;", "1:11", "`;`", None),
        ("// a note", "1:1", "between `/*` and `*/`", Some("/* a note */")),
        ("draw /* no */ circle 1 2 3;", "1:6", "inside an instruction", None),
        ("clear; /* open", "1:8", "never closed", None),
    ]);
}

#[test]
fn words() {
    #[rustfmt::skip]
    assert_mistakes(drawson(), &[
        ("Draw circle 1 2 3;", "1:1", "Did you mean `draw`", Some("draw circle 1 2 3;")),
        ("drawcircle 1 2 3;", "1:1", "no instruction", None),
        ("paint circle 1 2 3;", "1:1", "Use `fill`", Some("fill circle 1 2 3;")),
        ("circle 1 2 3;", "1:1", "Put `draw`", Some("draw circle 1 2 3;")),
        ("draw box 1 2 3 4;", "1:6", "called `rect`", Some("draw rect 1 2 3 4;")),
        ("draw cirlce 1 2 3;", "1:6", "no shape", Some("draw circle 1 2 3;")),
        ("fill line 1 2 3 4;", "1:6", "no inside", Some("draw line 1 2 3 4;")),
        ("set colour #000000;", "1:5", "cannot set", Some("set color #000000;")),
        ("if (1 < 2) { clear; }", "1:1", "Use a `while`", None),
        ("let line = 1;", "1:5", "own words", None),
        ("let big_one = 1;", "1:5", "`_`", Some("let bigone = 1;")),
        ("let n = 1; n += 2;", "1:14", "no `+=`", Some("let n = 1; n = n + 2;")),
        ("let n = 1; n++;", "1:13", "no `++`", Some("let n = 1; n = n + 1;")),
        ("set paint red;", "1:11", "not a colour", Some("set paint #ff0000;")),
        ("set paint #f80;", "1:11", "six digits", Some("set paint #ff8800;")),
        ("set color #gggggg;", "1:11", "six digits", None),
        ("set color #11223344;", "1:11", "six digits", Some("set color #112233;")),
    ]);
}

#[test]
fn numbers_and_tests() {
    #[rustfmt::skip]
    assert_mistakes(drawson(), &[
        ("draw circle 50 -20 10;", "1:6", "takes `20` away", Some("draw circle 50 (-20) 10;")),
        ("draw line -5 -6 7 -8;", "1:6", "This one has 2", Some("draw line -5 (-6) 7 (-8);")),
        ("for i in 3 -1 { }", "1:1", "parentheses", Some("for i in 3 (-1) { }")),
        ("draw rect 1 2 3\nlet a;", "1:6", "the width and the height. This one has 3", None),
        ("draw circle 1 2 3 4;", "1:6", "This one has 4", None),
        ("let a = 2.6;", "1:9", "whole number", Some("let a = 3;")),
        ("let a = 05;", "1:9", "starts with a 0", Some("let a = 5;")),
        ("let a = 9223372036854775808;", "1:9", "too big", None),
        ("let a = 7 % 2;", "1:11", "remainder", None),
        ("let a = 1 < 2;", "1:9", "true or false", None),
        ("while (true == true) { }", "1:8", "true or false", None),
        ("while (1 < 2 < 3) { }", "1:8", "two numbers at a time", None),
        ("while (3) { }", "1:8", "test is needed", Some("while (3 != 0) { }")),
        ("while (n = 3) { }", "1:10", "`==`", Some("while (n == 3) { }")),
        ("while 1 < 2 { }", "1:7", "round brackets", Some("while (1 < 2) { }")),
        ("while (true & false) { }", "1:13", "twice", Some("while (true && false) { }")),
    ]);
}

#[test]
fn while_running() {
    #[rustfmt::skip]
    assert_mistakes(drawson(), &[
        ("let a = 0;\nlet b = 1 + 6 / a;", "2:13", "divides 6 by zero", None),
        ("let a = 9223372036854775807 + 1;", "1:9", "too big", None),
        ("let a = -9223372036854775807 - 1; a = -a;", "1:39", "too big", None),
        ("let a = -9223372036854775807 - 1; a = a / -1;", "1:39", "too big", None),
        ("draw circle 0 0 (-4);", "1:1", "is -4", None),
        ("size = 4;", "1:1", "no variable called `size`", Some("let size = 4;")),
        ("let size = 4;\nfill circle 0 0 szie;", "2:17", "Did you mean", Some("fill circle 0 0 size;")),
        ("let size;\nfill circle 0 0 size;", "2:17", "`size` has no value", None),
    ]);
}

#[test]
fn every_bad_line_is_reported_once() {
    let source = "drw circle 1 2 3;\nfor i in 1 {\n  fill box 1 2 3 4;\n  clear;\n}\nlet a = 1\nset paint blue;\nclear;";
    let lines: Vec<usize> = run(drawson(), source)
        .diagnostics
        .iter()
        .map(|error| Source::new(source).report(error).line)
        .collect();
    assert_eq!(lines, [1, 2, 3, 6, 7]);
}
