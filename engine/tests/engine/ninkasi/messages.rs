//! What is said about mistakes.

use super::ninkasi;
use crate::drawing_scripts::{assert_mistakes, messages, run};

#[test]
fn habits_from_other_languages_get_the_ninkasi_way() {
    assert_mistakes(
        ninkasi(),
        &[
            ("var x; x++;", "1:9", "goes before", Some("var x; ++x;")),
            (
                "for(var i = 0; i < 3; i++) { print(i); }",
                "1:24",
                "goes before",
                Some("for(var i = 0; i < 3; ++i) { print(i); }"),
            ),
            ("var o;\no.n += 2;", "2:5", "no `+=`", Some("o.n = o.n + 2;")),
            ("print(+1);", "1:7", "Take the `+` out", Some("print(1);")),
            (
                "if(1 !== 2) print(1); else print(2);",
                "1:6",
                "no `!==`",
                Some("if(1 != 2) print(1); else print(2);"),
            ),
            ("print(1 ? 2 : 3);", "1:9", "`if` and `else`", None),
            ("print(1 & 2);", "1:9", "no `&`", Some("print(1 && 2);")),
            ("print(1 << 2);", "1:9", "bits", None),
            ("if(1 and 2) { }", "1:6", "no word `and`", Some("if(1 && 2) { }")),
            ("/* a\nb */\nprint(1);", "1:1", "`//`", None),
            ("print('hi');", "1:7", "double quotes", Some("print(\"hi\");")),
            ("print(“hi”);", "1:7", "straight", Some("print(\"hi\");")),
            ("var a = true;", "1:9", "1 for true", Some("var a = 1;")),
            ("while(1) continue;", "1:10", "no `continue`", None),
            ("var a, b;\nb = 1;", "1:6", "`var` of its own", Some("var a; var b;")),
            ("let a = 1;\nprint(a);", "1:1", "starts with `var`", Some("var a = 1;")),
            ("draw circle [0,0] 30", "1:1", "is Nini", None),
            ("# note", "1:1", "`//`", None),
            ("print(.5);", "1:7", "before the point", Some("print(0.5);")),
            ("print(1e3);", "1:7", "not a number", None),
            ("print(0x10);", "1:7", "not a number", None),
            ("print(1.2.3);", "1:7", "not a number", None),
            ("var größe = 1;", "1:5", "cannot be a name", None),
        ],
    );
}

#[test]
fn slips_in_the_grammar_are_pointed_at() {
    assert_mistakes(
        ninkasi(),
        &[
            ("print(1)\nprint(2);", "1:9", "`;` is missing", Some("print(1);")),
            ("print(1;", "1:8", "`)` is missing", Some("print(1);")),
            ("print(1));", "1:9", "no opening bracket", Some("print(1);")),
            ("print((1]);", "1:9", "no opening bracket", Some("print((1));")),
            ("circle(0 0, 5);", "1:9", "`,` is missing", Some("circle(0, 0, 5);")),
            ("print(1); } print(2);", "1:11", "no `{`", None),
            ("if(1) {\nprint(1);", "1:7", "never closed", None),
            ("if 1 > 0 { print(1); } else { }", "1:1", "Round brackets", None),
            ("print(\"a);\nprint(1);", "1:7", "no `\"` at its end", None),
            ("print(\"a\0\");", "1:7", "zero byte", None),
            ("function f() { };", "1:17", "no instruction", Some("function f() { }")),
            (
                "function f() { return; }",
                "1:16",
                "needs a value",
                Some("function f() { return 0; }"),
            ),
            ("return 1;", "1:1", "not inside a function", None),
            ("while(0) { function f() { break; } }", "1:27", "not inside a loop", None),
            ("for(;;) { }", "1:5", "three of its parts", None),
            ("for(var i = 0; i < 2;) { }", "1:22", "three of its parts", None),
            ("var o = newobject; o.if = 1;", "1:22", "own words", None),
            ("else print(1);", "1:1", "no `if`", None),
            ("var a; if(a + 1 = 2) { }", "1:11", "`==`", None),
            ("++3;", "1:3", "cannot be changed", None),
            ("var a = ;", "1:9", "must be a value", None),
        ],
    );
}

#[test]
fn names_are_checked_before_anything_runs() {
    assert_mistakes(
        ninkasi(),
        &[
            (
                "var score; print(scroe, scroe);",
                "1:18",
                "`score`",
                Some("var score; print(score, scroe);"),
            ),
            ("whiel(1) { print(1); }", "1:1", "`while`", Some("while(1) { print(1); }")),
            ("if(foo) { }", "1:4", "Make it first", None),
            ("total = 3;", "1:1", "with `var`", Some("var total = 3;")),
            ("f(); function f() { }", "1:1", "further down", None),
            ("{ var a; } print(a);", "1:18", "lasts", None),
            ("var a = a;", "1:9", "lasts", None),
            ("var a; var a;", "1:12", "already", None),
            ("function f(a, a) { }", "1:15", "already", None),
            ("var print;", "1:5", "built-in", None),
            ("{ var a; function f() return a; }", "1:30", "cannot see `a`", None),
            ("var f = function(a) { return zed; };", "1:30", "nothing called `zed`", None),
            ("function f() return _argumentCount;", "1:21", "nothing called", None),
        ],
    );
}

#[test]
fn faults_while_running_name_the_value() {
    assert_mistakes(
        ninkasi(),
        &[
            ("var d; print(4 / d);", "1:14", "`4 / d` divides by zero", None),
            ("print(1 / 0.5);", "1:7", "counts as 0", None),
            ("print(-2147483648 % -1);", "1:7", "too big", None),
            ("print(5.5 % 2);", "1:7", "whole number on its left", None),
            ("print(nil + 1);", "1:7", "where it has `nil`", None),
            ("print(\"a\" * 2);", "1:7", "the text `a`", None),
            ("print(-\"a\");", "1:7", "needs a number", None),
            ("print(1 + print);", "1:7", "a function", None),
            ("print(1.0 < newobject);", "1:7", "an object", None),
            ("if(print) { }", "1:4", "neither true nor false", None),
            ("var o = newobject; ++o.n;", "1:22", "`o.n` needs a number", None),
            ("var o = newobject; o.a.b = 1;", "1:20", "`o.a` is `nil`", None),
            ("print(\"abc\"[0]);", "1:7", "not an object", None),
            ("var n = 2; n(3);", "1:12", "not a function", None),
            (
                "function f(a, b) { } f(1);",
                "1:22",
                "needs 2 values, but it was given 1 value",
                None,
            ),
            ("var o = newobject; o.f = function() { }; o.f();", "1:42", "before the dot", None),
            ("function f() return f(); f();", "1:21", "20000 calls", None),
            ("circle(1, 2);", "1:1", "`circle(x, y, radius);`", None),
            ("brush(\"purpel\");", "1:1", "`\"purple\"`", None),
            ("line(0, 0, 0, 1.0 / 0);", "1:1", "from -9999 to 9999", None),
            ("paper(0, 10);", "1:1", "from 1 to 9999", None),
            ("pen(300, 0, 0);", "1:1", "from 0 to 255", None),
        ],
    );
}

#[test]
fn every_bad_line_is_reported_once() {
    let source =
        "var a = 1 +;\nprint(a)\nif(a > ) {\n    a++;\n} else {\n    prnt(a);\n}\nprint(a);";
    let outcome = run(ninkasi(), source);
    let shown = messages(source, &outcome);
    let lines: Vec<&str> =
        shown.lines().filter_map(|line| line.strip_prefix(':')?.split(':').next()).collect();
    assert_eq!(lines, ["1", "2", "3", "4", "6"], "{shown}");
    assert_eq!(outcome.printed, "");
}
