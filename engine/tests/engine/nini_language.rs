//! What Nini programs mean, beyond the reference pictures.

use nini_engine::scene::Geometry;
use nini_engine::{DiagnosticKind, Host, Stop, limits};

use crate::support::{messages, pixels, run, run_with, scene};

fn printed(source: &str) -> String {
    let outcome = run(source);
    assert_eq!(messages(source, &outcome), "");
    outcome.printed.trim_end().replace('\n', " ")
}

fn error(source: &str) -> String {
    let outcome = run(source);
    assert!(outcome.failed() && outcome.scene.is_none(), "{source}");
    messages(source, &outcome)
}

fn signature(source: &str) -> String {
    match scene(source).shapes.pop().unwrap().geometry {
        Geometry::Text(text) => text.content.to_string(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn sums() {
    let cases = [
        ("1 + 2 * 3 - 4 / 8", "6.5"),
        ("10 - 3 - 2", "5"),
        ("2 ** 3 ** 2", "512"),
        ("-2 ** 2", "-4"),
        ("2 ** -1", "0.5"),
        ("$n ** 2", "9"),
        ("-7 % 3", "-1"),
        ("7 % -3", "1"),
        ("0.1 + .2", "0.3"),
        ("0 * -1", "0"),
        ("100000 * 100000 / 1000000000", "10"),
        ("sin(30) + cos(60) + tan(45) + cos(90)", "2"),
        ("min(3, 1, 2) + max(-1, -2) + abs($n)", "3"),
        ("floor(-0.5) + ceil(0.5) + round(2.5) + sqrt(16)", "7"),
        ("round(pi * calc(100))", "314"),
    ];
    for (sum, answer) in cases {
        assert_eq!(printed(&format!("data $n -3\ncalc({sum})")), answer, "{sum}");
    }
    for sum in [
        "1 % 0",
        "0 ** -1",
        "sqrt(-1)",
        "tan(90)",
        "9999 ** 9999",
        "(-8) ** 0.5",
        "min(1)",
        "abs(1, 2)",
    ] {
        error(&format!("calc({sum})"));
    }
}

#[test]
fn variables_hold_numbers_points_colours_and_text() {
    assert_eq!(printed("data $a 1\ndata $b $a\ndata $a 2\ndata $A 3\n$a\n$b\n$A"), "2 1 3");
    assert_eq!(printed("data $x 4\ndata $p [-$x, calc($x / 8)]\n$p"), "[-4,0.5]");
    assert_eq!(printed("data $नमस्ते_2 Olive\n$नमस्ते_2"), "Olive");
    assert_eq!(
        printed("data $a Mary-Jane\ndata $b Hi $a, 2 you! // note\ndata $a x\n$b"),
        "Hi Mary-Jane, 2 you!"
    );
    assert_eq!(
        printed("data $day 7/12/2026\ndata $url https://a.example\n$day\n$url"),
        "7/12/2026 https://a.example"
    );
    assert_eq!(
        printed("paper size 201 100.4\n$PW\n$PH\n$TL\n$TC\n$RC\n$BR\n$BRX\n$LCY"),
        "201 100 [-100.5,50] [0,50] [100.5,0] [100.5,-50] 100.5 0"
    );
}

#[test]
fn digits_of_any_script_are_numbers_but_stay_as_they_are_in_names_and_text() {
    assert_eq!(printed("calc(١٢٫٥ + ۳ + ४ + ๕ + ৬ + ７)\ndata $p [၁၊٢]\n$p"), "37.5 [1,2]");
    assert_eq!(printed("data $a1 1\ndata $a١ علي٢\n$a1\n$a١"), "1 علي٢");
    assert_eq!(signature("sign red ٢٠٢٦"), "٢٠٢٦");
}

#[test]
fn repeats() {
    assert_eq!(
        printed("repeat 3\n\n// note\n- order 1\nrepeat calc(# + 1)\ncalc(#)"),
        "0 0 1 0 1 2"
    );
    assert_eq!(
        scene("repeat 0\n- center [9,9]\ndraw circle [0,0] 1\npaint box [0,0] 5 5"),
        scene("paint box [9,9] 5 5")
    );
    assert!(error("repeat 2\n- rotate #\ndraw line [0,0] 5").contains("does not repeat"));
    assert!(error("repeat 2\npen size 2\ndraw line [0,0] #").contains("used it up"));
    assert!(error("repeat 2\n- rotate 5").contains("nothing to repeat"));
}

#[test]
fn a_signature_is_the_rest_of_its_line() {
    assert_eq!(
        signature("data $n 3\nrepeat 2\nsign #f00  #1 – $5 for $n // calc(1) "),
        "#1 – $5 for 3 // calc(1)"
    );
    let inked_columns = |source: &str| {
        let picture = pixels(source);
        let inked = picture.rgba.chunks(4).enumerate().filter(|(_, pixel)| pixel[0] < 200);
        let columns: Vec<u32> = inked.map(|(at, _)| at as u32 % picture.width).collect();
        (*columns.iter().min().unwrap(), *columns.iter().max().unwrap())
    };
    assert_eq!(
        inked_columns("paper size 200 50\n- center [50,0]\n- rotate 45\nsign black HH"),
        (170, 188)
    );
    let (left, right) = inked_columns(&format!("paper size 200 50\nsign black {}", "H".repeat(40)));
    assert!((10..=11).contains(&left) && (188..=190).contains(&right), "{left} {right}");
    // Right to left, the first letter stands last: the same as the two letters forced left to right.
    assert!(pixels("sign black אב") == pixels("sign black \u{202d}בא"));
    assert!(pixels("sign black אב") != pixels("sign black בא"));
    // Arabic letters join, after Hebrew too: the same as their first and last forms written out.
    assert!(pixels("sign black א بب") == pixels("sign black א \u{fe91}\u{fe90}"));
}

#[test]
fn strict_refuses_each_addition_and_nothing_else() {
    let strict = Host { strict: true, ..Host::default() };
    let additions = [
        "draw box [0,0] calc(1) calc(2)",
        "pen size calc(1 + calc(2))",
        "pen size calc(sin(30))",
        "pen size calc(pi)",
        "pen size 2 // thick",
        "$PW",
        "calc(1)",
        "help",
        "Pen size 2",
        "pen size CALC(2)",
        "pen colour red",
        "- centre [0,0]",
        "-order 1",
        "- rotate −5",
        "pen\u{a0}size 2",
        "\u{3000}pen size 2",
        "draw circle ［0，0］ 5",
        "draw circle [١٠،٢٠] ٥",
        "pen size ५",
    ];
    for source in additions {
        assert!(!run(source).failed(), "{source}");
        assert!(messages(source, &run_with(source, &strict)).contains("`--strict`"), "{source}");
    }
    let official = "// – note\n\tdata $größe calc((1 + 2) ** 2)\npen color RED\n- order -1\ndraw line [0, -$größe] 5 -15\nsign black Colour – “calc(1) calc(2)” // 1";
    assert_eq!(messages(official, &run_with(official, &strict)), "");
}

#[test]
fn limits_give_plain_errors() {
    let nested = |depth: usize| format!("calc{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(printed(&nested(limits::NESTING)), "1");
    assert_eq!(printed(&format!("{}calc(1)", "repeat 1\n".repeat(limits::NESTING))), "1");
    assert_eq!(printed(&format!("calc({}0)", "1 + ".repeat(50_000))), "50000");
    let too_deep = [
        nested(limits::NESTING + 1),
        nested(50_000),
        format!("calc({}1)", "1 ** ".repeat(50_000)),
        "repeat 1\n".repeat(50_000) + "calc(1)",
    ];
    for source in too_deep {
        assert!(error(&source).contains("256"));
    }
    assert!(error("repeat 9999\nrepeat 9999\ndata $a 1").contains("2,000,000"));
    assert!(
        error("repeat 9999\nrepeat 9999\nrepeat 9999\nrepeat 0\ndata $a 1").contains("2,000,000")
    );
    assert!(error(&" ".repeat(limits::SOURCE_BYTES + 1)).contains("8 MB"));
    assert!(error(&format!("data $a {}\nrepeat 9999\n$a", "word".repeat(2000))).contains("16 MB"));
    assert!(error("data $a ha\nrepeat 99\ndata $a $a $a").contains("too long"));
    for source in
        ["pen size 10000", "- center [0,-10000]", "paper size -1 5", "data $a calc(9999 + 1)"]
    {
        error(source);
    }
}

#[test]
fn the_host_can_stop_running_and_drawing() {
    let host = Host { stop: &|| Some(Stop::Interrupted), ..Host::default() };
    let source = "repeat 9999\ndraw circle [0,0] 5";
    assert!(messages(source, &run_with(source, &host)).contains("interrupted"));
    assert!(nini_engine::render::png(&scene(source), 1.0, &host).is_err());
    assert!(nini_engine::render::svg(&scene(source), 1.0, &host).is_err());
}

#[test]
fn the_host_can_stop_the_reading_of_many_bad_lines() {
    let host = Host { stop: &|| Some(Stop::Interrupted), ..Host::default() };
    let outcome = run_with(&"drw surkel (0,0) 5\n".repeat(100_000), &host);
    let kinds: Vec<_> = outcome.diagnostics.iter().map(|error| error.kind).collect();
    assert_eq!(kinds, [DiagnosticKind::Stopped]);
}
