//! Help with writing a line, as the page asks for it. `‸` is the caret.

#![allow(clippy::unwrap_used)]

use nini_engine::{Cell, Host, Session, languages};
use serde_json::{Value, json};

fn ask(language: &str, above: &[&str], text: &str, click: Option<[i32; 2]>) -> Value {
    let caret = text.split('‸').next().unwrap().encode_utf16().count();
    let above: Vec<Value> = above.iter().map(|source| json!({"source": source})).collect();
    let request = json!({"assist": {
        "language": language, "above": above, "block": {"edit": text.replace('‸', "")},
        "caret": caret, "wantsOptions": true, "click": click,
    }});
    let (reply, _) = nini_browser::respond(request.to_string().as_bytes());
    let reply: Value = serde_json::from_str(&reply).unwrap();
    assert!(reply["assistance"].is_object(), "{reply}");
    reply["assistance"].clone()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text_of(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn splice(text: &str, start: &Value, end: &Value, new: &str) -> String {
    let units: Vec<u16> = text.replace('‸', "").encode_utf16().collect();
    let [start, end] = [start, end].map(|at| at.as_u64().unwrap() as usize);
    String::from_utf16(&units[..start]).unwrap() + new + &String::from_utf16(&units[end..]).unwrap()
}

fn form(language: &str, text: &str) -> String {
    let part = |part: &Value| match text_of(&part[1]) {
        "marked" => format!("<{}>", text_of(&part[0])),
        _ => text_of(&part[0]).to_owned(),
    };
    let reply = ask(language, &[], text, None);
    let forms = list(&reply["forms"]).iter().map(|form| list(form).iter().map(part).collect());
    forms.collect::<Vec<String>>().join(" or ")
}

#[test]
fn the_form_marks_the_next_value() {
    for (text, expected) in [
        ("pai‸", ""),
        ("pa‸int circle", "paint circle [x,y] radius"),
        ("paint circle ‸", "paint circle <[x,y]> radius"),
        ("PAINT circle [10, ‸", "paint circle <[x,y]> radius"),
        ("paint circle [1‸, calc(2 * 3)] 5", "paint circle <[x,y]> radius"),
        ("paint circle [0,0] ‸", "paint circle [x,y] <radius>"),
        ("paint circle [0,0] calc(1 + ‸", "paint circle [x,y] <radius>"),
        ("paint circle [0,0] 5 ‸", "paint circle [x,y] radius"),
        ("paint box [0,0] -5 ‸", "paint box [x,y] width <height> angle"),
        ("paint box $TL calc (1 + 2) 3 ‸", "paint box [x,y] width height <angle>"),
        ("draw line [0,0] ‸", "draw line [x,y] <[x,y]> angle or <length> angle"),
        ("draw line [0,0] 5‸", "draw line [x,y] <length> angle"),
        ("draw triangle [‸0,0] [1,1] [2,0]", "draw triangle <[x,y]> [x,y] [x,y] angle"),
        ("paint polygon [0,0] ‸", "paint polygon [x,y] <[x,y]> [x,y] … angle"),
        ("draw polygon [0,0] [1,1] [2,0] $p [3,‸", "draw polygon [x,y] [x,y] <[x,y] …> angle"),
        ("draw polygon [0,0] [1,1] [2,0] [3,3] 4‸", "draw polygon [x,y] [x,y] [x,y] … <angle>"),
        ("draw polygon [0,0] [1,1] [2,0] 4 ‸", "draw polygon [x,y] [x,y] [x,y] … angle"),
        ("paint text [0,0] ‸", "paint text [x,y] <size> words"),
        ("paint text [0,0] 20 Hi [you] rgb(‸", "paint text [x,y] size <words>"),
        ("paint circle [random(1, ‸", "random(low, <high>)"),
        ("pen color hsl(# * 10, ‸", "hsl(hue, <saturation>, lightness)"),
        ("pen color RGB(1, max(2, 3), 4, ‸", "rgb(red, green, blue, <opacity>)"),
        ("- centre ‸", "- center <[x,y]>"),
        ("sign red my (own ‸", "sign colour <text>"),
        ("pen size calc(max(1, ‸", "max(number, <number>)"),
        ("// é😀\npen size ‸\npen color red", "pen size <thickness>"),
        ("pen size 4 // why ‸", ""),
    ] {
        assert_eq!(form("nini", text), expected, "{text}");
    }
}

#[test]
fn the_other_languages_have_forms_from_their_references() {
    for (language, text, expected) in [
        ("drawson", "clear; fill rect a * 2 (-1 + 2) ‸", "fill rect X Y <WIDTH> HEIGHT;"),
        ("drawson", "draw circle -5 ‸", "draw circle X <Y> RADIUS;"),
        ("drawson", "/*\ndraw circle ‸", ""),
        ("ninkasi", "circle(f(1, 2), ‸", "circle(x, <y>, radius);"),
        ("ninkasi", "print(\"a, (b\", 2, ‸", "print(value, <...>);"),
        ("oblivion", "x = slice([1, 2], 1, ‸", "slice(LIST, START, <END>)"),
        ("nilang", "While ‸", "While test:"),
    ] {
        assert_eq!(form(language, text), expected, "{text}");
    }
}

fn options(language: &str, above: &[&str], text: &str) -> Vec<String> {
    let reply = ask(language, above, text, None);
    list(&reply["options"]["items"]).iter().map(|item| text_of(&item["text"]).to_owned()).collect()
}

#[test]
fn options_are_offered_where_they_help() {
    let cases: [(&str, &str, &[&str]); 14] = [
        ("nini", "pa‸", &["paper ", "paint "]),
        ("nini", "pen ‸", &["size ", "color "]),
        ("nini", "paint ci‸ [0,0] 5", &["circle"]),
        ("nini", "pen color gre‸", &["green", "greenyellow", "grey"]),
        ("nini", "paint t‸", &["triangle ", "text "]),
        ("nini", "draw p‸", &["polygon "]),
        ("nini", "pen color hs‸", &["hsl("]),
        ("nini", "pen color rg‸(1, 2, 3)", &["rgb"]),
        ("nini", "paint text [0,0] calc(2 * ran‸", &["random("]),
        ("drawson", "fill ‸", &["circle ", "rect "]),
        ("oblivion", "#tu‸", &["#turquoise"]),
        ("ninkasi", "brush(\"tom‸", &["tomato"]),
        ("ninkasi", "cir‸", &["circle("]),
        ("nilang", "bot::Mo‸", &["Move"]),
    ];
    for (language, text, expected) in cases {
        assert_eq!(options(language, &[], text), expected, "{text}");
    }
    assert_eq!(options("nini", &[], "brush color ‸")[..2], ["red", "orange"]);
}

#[test]
fn nothing_is_offered_where_it_would_be_in_the_way() {
    let nini = [
        "‸",
        "  ‸",
        "paint‸",
        "pa‸int",
        "// pa‸",
        "//| gr‸",
        "sign red pa‸",
        "sign red Hi $‸",
        "paint text [0,0] 20 r‸",
        "pen size 1‸",
        "pen size ‸",
        "paint circle ‸",
        "paint circle [‸",
        "data $a ‸",
        "pen color #f‸",
        "pen color red ‸",
        "pen color blue‸",
        "pen color qq‸",
    ];
    let others = [
        ("drawson", "/* draw ‸"),
        ("drawson", "/*\nfi‸"),
        ("drawson", "fill rect ‸"),
        ("ninkasi", "print(\"pr‸"),
        ("ninkasi", "// brush(\"r‸"),
        ("nilang", "# Wh‸"),
    ];
    for (language, text) in nini.map(|text| ("nini", text)).into_iter().chain(others) {
        assert_eq!(options(language, &[], text), [""; 0], "{text}");
    }
}

#[test]
fn names_come_from_the_blocks_above_even_if_those_never_end() {
    for (language, above, text, name) in [
        ("nini", "data $size 5", "pen size $si‸", "$size"),
        ("nini", "repeat 999\nrepeat 999\npen size 1\ndata $slow 5", "pen size $sl‸", "$slow"),
        ("drawson", "let size = 5; while (true) { size = 1; }", "fill rect si‸", "size"),
        ("oblivion", "size = 5", "print(si‸", "size"),
        ("ninkasi", "var size = 5; while (1) {}", "print(si‸", "size"),
        ("nilang", "Int size = 5", "Int b = si‸", "size"),
    ] {
        assert_eq!(options(language, &[above], text), [name], "{text}");
    }
    let reply = ask("nini", &["data $ink red"], "data $ink blue\npen color $i‸", None);
    let expected = json!([{"text": "$ink", "detail": "blue", "swatch": "#0000ff"}]);
    assert_eq!(reply["options"]["items"], expected);
}

/// The text once the number at the caret has gone up by `change`, as the page would write it.
fn nudged(language: &str, text: &str, change: i64) -> Option<String> {
    let number = &ask(language, &[], text, None)["number"];
    let mut steps = number["steps"].as_i64()? + change;
    if number["negative"].is_null() {
        steps = steps.max(0);
    }
    steps = steps.min(number["most"].as_i64().unwrap_or(i64::MAX));
    let around = &number[if steps < 0 { "negative" } else { "positive" }];
    let decimals = number["decimals"].as_u64().unwrap() as usize;
    let size = steps.abs() as f64 / f64::from(10u32.pow(decimals as u32));
    let new = format!("{}{size:.decimals$}{}", text_of(&around[0]), text_of(&around[1]));
    Some(splice(text, &number["start"], &number["end"], &new))
}

#[test]
fn a_number_crosses_zero_as_its_language_needs() {
    for (language, text, change, expected) in [
        ("nini", "paint box [0,‸1] 2 3", -2, "paint box [0,-1] 2 3"),
        ("nini", "paint box [0,0] 2 ‸-3", 4, "paint box [0,0] 2 1"),
        ("nini", "- order -1‸", 1, "- order 0"),
        ("nini", "// 😀\n- rotate 0.10‸", -15, "// 😀\n- rotate -0.05"),
        ("nini", "- rotate .5‸", 1, "- rotate 0.6"),
        ("nini", "- rotate calc($PW-5‸)", 6, "- rotate calc($PW+1)"),
        ("nini", "- rotate calc(pi -5‸)", 5, "- rotate calc(pi +0)"),
        ("nini", "- rotate calc(2 + ‸5)", -6, "- rotate calc(2 - 1)"),
        ("nini", "- rotate calc(2 * -5‸)", 6, "- rotate calc(2 * 1)"),
        ("nini", "pen size 1‸", -5, "pen size 0"),
        ("nini", "pen color rgb(250‸, 0, 0)", 9, "pen color rgb(255, 0, 0)"),
        ("nini", "pen color hsl(350‸, 9, 9)", 20, "pen color hsl(370, 9, 9)"),
        ("nini", "pen color hsl(0, 9‸, 9)", -20, "pen color hsl(0, 0, 9)"),
        ("nini", "pen color rgb(0, 0, 0, 99.5‸)", 20, "pen color rgb(0, 0, 0, 100.0)"),
        ("nini", "pen color rgb(255‸ / 2, 0, 0)", 9, "pen color rgb(264 / 2, 0, 0)"),
        ("drawson", "fill rect 1 2‸ 3 4;", -3, "fill rect 1 (-1) 3 4;"),
        ("drawson", "fill rect 1‸ 2 3 4;", -3, "fill rect -2 2 3 4;"),
        ("drawson", "fill rect 1 (-2‸) 3 4;", 3, "fill rect 1 (1) 3 4;"),
        ("drawson", "fill rect 9 -2‸ 2 3 4;", 3, "fill rect 9 +1 2 3 4;"),
        ("oblivion", "print(9 - 1‸)", -3, "print(9 - 0)"),
        ("ninkasi", "var a = 1; print(a-5‸);", 6, "var a = 1; print(a+1);"),
        ("ninkasi", "function f() { return -1‸; }", 2, "function f() { return 1; }"),
        ("nilang", "Int a = 1‸", -2, "Int a = -1"),
        ("nilang", "Int a = 2 * 1‸", -2, "Int a = 2 * -1"),
    ] {
        assert_eq!(nudged(language, text, change).as_deref(), Some(expected), "{text}");
        let language = languages::by_name(language).unwrap();
        let outcome = Session::new(language).run(&Cell::read(expected, language), &Host::default());
        assert!(!outcome.failed(), "{expected}");
    }
}

#[test]
fn other_digits_are_not_numbers() {
    for (language, text) in [
        ("nini", "pen color #ff00‸00"),
        ("nini", "pen color #1‸23"),
        ("nini", "pen size $x1‸"),
        ("nini", "pen size 5‸px"),
        ("nini", "pen size 1.2.3‸"),
        ("nini", "pen size ‸ 5"),
        ("nini", "pen size 1234567890123456789‸"),
        ("nini", "sign red Class 4‸"),
        ("nini", "paint text [0,0] 9 Class 4‸"),
        ("nini", "// 4‸"),
        ("oblivion", "print(list.0‸)"),
        ("ninkasi", "print(\"4‸\");"),
    ] {
        assert_eq!(nudged(language, text, 1), None, "{text}");
    }
}

#[test]
fn a_colour_is_found_with_its_opacity() {
    for (language, text, expected) in [
        ("nini", "pen color ‸Red", "pen color _ #ff0000 name "),
        ("nini", "pen color tan‸", "pen color _ #d2b48c name "),
        ("nini", "pen color #f008‸", "pen color _ #ff000088 name 88"),
        ("nini", "pen color r‸gb(1,2,3) // x", "pen color _ // x rgb(1, 2, 3) rgb "),
        ("nini", "pen color hsl(1, 2, 3, (#))‸", "pen color _ hsl(1, 2%, 3%) hsl , (#)"),
        ("drawson", "set paint #00ff00‸;", "set paint _; #00ff00 hex "),
        ("oblivion", "#red‸ |= a", "_ |= a #ff0000 hex "),
        ("ninkasi", "pen(\"r‸ed\");", "pen(\"_\"); #ff0000 name "),
    ] {
        let swatch = &ask(language, &[], text, None)["swatch"];
        let rest = ["css", "spelling", "opacity"].map(|key| text_of(&swatch[key])).join(" ");
        assert_eq!(splice(text, &swatch["start"], &swatch["end"], "_") + " " + &rest, expected);
    }
    for text in ["pen size calc(tan‸(1))", "sign red blue‸", "// red‸", "pen color #ff‸"] {
        assert!(ask("nini", &[], text, None)["swatch"].is_null(), "{text}");
    }
}

fn clicked(above: &[&str], text: &str) -> Option<String> {
    let reply = ask("nini", above, text, Some([30, -20]));
    assert_eq!(reply["wantsPoint"], !reply["point"].is_null(), "{text}");
    let [start, end, new] = list(&reply["point"]) else { return None };
    Some(splice(text, start, end, text_of(new)))
}

#[test]
fn a_click_types_the_point_that_is_being_written() {
    for (text, expected) in [
        ("paint circle‸", "paint circle [30,-20]"),
        ("paint circle ‸ 5", "paint circle [30,-20] 5"),
        ("paint circle [‸", "paint circle [30,-20]"),
        ("paint circle [1, ‸\npen size 1", "paint circle [30,-20]\npen size 1"),
        ("paint circle [1,‸ 5", "paint circle [30,-20] 5"),
        ("paint circle [‸-1, 2] 5 // 😀", "paint circle [30,-20] 5 // 😀"),
        ("paint circle [1,2]‸", "paint circle [30,-20]"),
        ("draw line ‸", "draw line [30,-20] "),
        ("draw line [1‸ [2,3]", "draw line [30,-20] [2,3]"),
        ("draw line [1,2] ‸", "draw line [1,2] [30,-20]"),
        (
            "draw polygon [0,0] [1,1] [2,0] [3,3] ‸",
            "draw polygon [0,0] [1,1] [2,0] [3,3] [30,-20] ",
        ),
        ("paint text ‸", "paint text [30,-20]"),
        ("data $p [‸", "data $p [30,-20]"),
    ] {
        assert_eq!(clicked(&[], text).as_deref(), Some(expected), "{text}");
    }
    for text in [
        "paint circle [1,2] ‸",
        "paint circle [calc(1),‸2] 5",
        "paint circle $TL‸",
        "draw arc [0,0] [‸",
        "sign red [‸",
        "data $p ‸",
        "paint circle // ‸",
    ] {
        assert_eq!(clicked(&[], text), None, "{text}");
    }
}

#[test]
fn a_clicked_point_minds_the_centre_and_the_turn() {
    let above = ["data $x 10\n- center [$x,5]"];
    for (text, expected) in [
        ("paint circle ‸", "[20,-25]"),
        ("- center ‸", "[30,-20]"),
        ("paper size 99 99\npaint circle ‸", "[30,-20]"),
        (
            "oops\nrepeat 2\ndata $x calc($x * 2)\n- center [$x,0]\nrepeat 3\npaint box [‸",
            "[-10,-20]",
        ),
        ("paint circle ‸\n- center [0,0]", "[20,-25]"),
        ("- center [0,0]\n- rotate 90\ndraw line [30,0] ‸", "[30,0] [50,0]"),
        ("- center [0,0]\n- rotate 90\ndraw line [30,0] [‸] 180", "[30,0] [30,20] 180"),
    ] {
        let written = clicked(&above, text).unwrap();
        assert!(written.contains(expected), "{written}");
    }
}

#[test]
fn every_caret_in_every_example_gets_an_answer() {
    let odd = "paint ] ) box [[( , 😀 - -.5 . #\r\n\u{3000}draw line【１，rgb(é,\"red /* $";
    for language in languages::all() {
        let examples = language.topics().iter().step_by(4).map(|topic| topic.example);
        for example in examples.chain([odd]) {
            for (at, _) in example.char_indices() {
                let (before, after) = example.split_at(at);
                for text in [format!("{before}‸"), format!("{before}‸{after}")] {
                    ask(language.info().name, &[], &text, Some([0, 0]));
                }
            }
        }
    }
}
