//! What programs mean.

use std::fs;

use super::{assert_prints, ninkasi, printed};
use crate::drawing_scripts::{cases, run};

#[test]
fn conformance_cases_print_what_the_original_prints() {
    for (path, source) in cases(ninkasi()) {
        let outcome = run(ninkasi(), &source);
        let must_fail = path.file_name().unwrap().to_string_lossy().starts_with("error-");
        assert_eq!(
            outcome.printed,
            fs::read_to_string(path.with_extension("stdout")).unwrap(),
            "{path:?}"
        );
        assert_eq!(outcome.diagnostics.len(), usize::from(must_fail), "{path:?}");
        assert_eq!(outcome.failed(), must_fail, "{path:?}");
    }
}

#[test]
fn the_speed_tests_give_the_right_answers() {
    for name in ["fib", "objects"] {
        let read = |extension| {
            fs::read_to_string(crate::support::cases(&format!("ninkasi/bench/{name}.{extension}")))
                .unwrap()
        };
        assert_eq!(printed(&read("nks")), read("stdout"));
    }
}

#[test]
fn statements_and_functions_take_every_documented_form() {
    assert_prints(&[
        ("// nothing\nvar a; var b = 7; print(a, b);", "07"),
        ("if(\"0\") print(1); else { print(2); } if(3) print(4);", "24"),
        (
            "var i; for(i = 0; i < 3; ++i) { print(i); } for(var i = 5; i < 7; ++i) print(i); print(i);",
            "012563",
        ),
        ("var n = 2; while(n) { print(n); --n; } do print(n); while(n);", "210"),
        (
            "for(var i = 0; i < 2; ++i) for(var j = 0; 1; ++j) { if(j == 2) break; print(i, j, \" \"); }",
            "00 01 10 11 ",
        ),
        ("function f(a, b,) return a - b; function g() { } print(f(5, 3,), g());", "20"),
        ("function a() { print(\"a\"); } function b() { print(\"b\"); return a; } b()();", "ba"),
        ("var add = function(a, b) { return a + b; }; function(x) { print(x); }(add(1, 2));", "3"),
        ("function f() return 1; f = 2; print(f);", "2"),
        ("function f(n) { var n = n + 1; return n; } print(f(1));", "2"),
        ("var o = newobject; var k = 8; o[k] = 1; o[\"key\"] = 2; print(o[8], o.key);", "12"),
        ("#line 40\n#file other\nprint(1);", "1"),
        ("\u{feff}print(1);\r\nprint(2);\rprint(3);", "123"),
    ]);
}

#[test]
fn the_originals_bugs_are_not_copied() {
    assert_prints(&[
        ("var a; var b; a = b = 4; print(a, b);", "44"),
        (
            "var n = 0.0 / 0.0; print(n, -n, n < 1, n > 1, n == n, n != n, n === n, 0 + n);",
            "nannan000100",
        ),
        ("var n = 0.0 / 0.0; if(n < 1) print(1); if(n >= 1) print(2); while(n <= 1) print(3);", ""),
        ("print(0 + 99999999999.0, \" \", 0 + -99999999999.0);", "2147483647 -2147483648"),
        ("print(1.0 / 3.0 * 3.0);", "1.000000"),
        ("print(256 && 1, 256 || 0, 512 && 256);", "111"),
        ("print(\"é\" > \"z\", \"é\" < \"z\");", "10"),
        ("{ function down(n) { if(n) return down(n - 1) + 1; return 0; } print(down(3)); }", "3"),
        (
            "var f = 1; function g() { function f(n) { if(n) return f(0); return 8; } return f(1); } print(g());",
            "8",
        ),
        (
            "var o = newobject; o[1] = 5; function k() { print(\"k\"); return 1; } ++o[k()]; print(o[1]);",
            "k6",
        ),
    ]);
    let many: String =
        (0..500).map(|n| format!("var v{n} = {n}; function f{n}() return v{n};\n")).collect();
    assert_eq!(printed(&format!("{many} print(f499());")), "499");
}

#[test]
fn values_convert_as_the_left_side_asks() {
    assert_prints(&[
        (
            "print(10 + \"32\", \" \", \"10\" + 32, \" \", 0 + \" \t-12x\", \" \", 0 + \"+\");",
            "42 1032 -12 0",
        ),
        (
            "print(0.0 + \"1.5e2x\", \" \", 0.0 + \".5e\", \" \", 0.0 + \"-.\");",
            "150.000000 0.500000 0.000000",
        ),
        (
            "print(nil == nil, 0 == nil, nil == 0, nil > 5, 5 < nil, \"\" < nil, 1.5 >= nil, nil === nil);",
            "10011101",
        ),
        (
            "print(print == print, newobject == 1, 1 == newobject, print === 0, \"a\" === \"a\");",
            "10101",
        ),
        ("print(\"a\\\\n\", \"\\\\\");", "a\\\\n\\\\"),
        ("print(-2147483648, \" \", !0.5, !nil, !newobject, !\"7\");", "-2147483648 1100"),
        ("print(1 + 2 * 3 < 8 == 1 && 0 || 1, 10 - 3 - 2, -2 * -3, !0 + 1);", "1562"),
    ]);
}

#[test]
fn keys_are_never_converted_and_nil_removes_them() {
    let setup = "var o = newobject; o[2] = \"a\"; o[2.0] = \"b\"; o[\"2\"] = \"c\"; o[nil] = \"d\"; o[o] = \"e\";";
    assert_eq!(
        printed(&format!("{setup} print(o[2], o[2.0], o[\"\" + 2], o[nil], o[o]);")),
        "abcde"
    );
    assert_eq!(
        printed(&format!("{setup} o[2] = nil; o[0.0] = 1; o[-0.0] = 2; print(o[2], o[0.0]);")),
        "<nil:0>2"
    );
}

#[test]
fn operands_keep_the_values_that_they_had_when_they_were_reached() {
    let say = "function say(x) { print(x); return x; } var o = newobject; function it() { print(\"o\"); return o; }";
    assert_eq!(printed(&format!("{say} it()[say(\"k\")] = say(\"v\");")), "vok");
    assert_prints(&[
        ("var a = 1; print(a + (a = 10), a);", "1110"),
        ("var a = 1; function f() { a = 50; return 0; } print(a + f(), a);", "150"),
        ("function f(a) { return a * ++a + a; } print(f(2));", "9"),
        ("function f(x) return 1; function g(x) return 2; print(f(f = g), f(0));", "12"),
        ("var o = newobject; var v = 1; o[v = 2] = v; print(o[2]);", "1"),
        (
            "var o = newobject; var p = o; o.f = function(s, x) { return s == p; }; print(o.f(o = 0));",
            "1",
        ),
    ]);
}
