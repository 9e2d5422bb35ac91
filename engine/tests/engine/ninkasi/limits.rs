//! Limits, garbage collection and embedding.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use nini_engine::ninkasi::{Machine, Value};
use nini_engine::{Host, Stop};

use super::{ninkasi, printed};
use crate::drawing_scripts::limits::{assert_fails, on_a_small_stack};
use crate::drawing_scripts::run;

fn small_machine() -> Machine {
    let mut machine = Machine::new();
    machine.set_memory_limit(1 << 20);
    machine
}

fn error_of(machine: &mut Machine, source: &str, host: &Host) -> String {
    let outcome = machine.run_source(source, host);
    let after = machine.run_source(
        "var again = newobject; again.text = \"o\" + \"k\"; print(again.text);",
        &Host::default(),
    );
    assert_eq!(after.printed, "ok", "after {source}");
    outcome.diagnostics.into_iter().map(|error| error.message).collect()
}

#[test]
fn cycles_strings_and_removed_fields_are_freed() {
    let source = "var kept = newobject;
        function ring(n) { var a = newobject; a.b = newobject; a.b.a = a; a[\"key\" + n] = \"text\" + n; return a; }
        var sum = 0;
        for(var i = 0; i < 40000; ++i) {
            kept[i] = ring(i);
            kept[i - 50] = nil;
            sum = sum + (ring(i).b.a[\"key\" + i] === kept[i][\"key\" + i]);
        }
        print(sum, kept[39960].b.a.key39960);";
    assert_eq!(small_machine().run_source(source, &Host::default()).printed, "40000text39960");
}

#[test]
fn running_out_of_memory_leaves_the_session_usable() {
    let hogs = [
        "var list = nil; while(1) { var cell = newobject; cell.next = list; list = cell; }",
        "var o = newobject; for(var i = 0; 1; ++i) o[i] = i;",
        "var s = \"x\"; while(1) s = s + s;",
        "while(1) circle(0, 0, 5);",
        "function f(a, b, c, d, e, g, h, i, j, k) return f(a, b, c, d, e, g, h, i, j, k); f(1, 1, 1, 1, 1, 1, 1, 1, 1, 1);",
    ];
    for source in hogs {
        assert!(
            error_of(&mut small_machine(), source, &Host::default()).contains("1 MB of memory"),
            "{source}"
        );
    }
    let host = Host { memory_limit: 50_000, ..Host::default() };
    assert!(error_of(&mut Machine::new(), hogs[0], &host).contains("50000 bytes"));
}

#[test]
fn endless_programs_can_be_stopped_or_run_out_of_steps() {
    let endless = [
        "while(1) { }",
        "do { } while(\"1\");",
        "for(var x = 0.0; x < \"1\"; x = x) { }",
        "function f(n) { if(n) { f(n - 1); f(n - 1); } } f(99);",
    ];
    for source in endless {
        let asked = AtomicUsize::new(0);
        let stop = || (asked.fetch_add(1, Ordering::Relaxed) > 3).then_some(Stop::Interrupted);
        assert!(
            error_of(&mut Machine::new(), source, &Host { stop: &stop, ..Host::default() })
                .contains("interrupted")
        );
        let mut machine = Machine::new();
        machine.set_step_limit(50_000);
        assert!(
            error_of(&mut machine, source, &Host::default()).contains("50000 steps"),
            "{source}"
        );
        assert!(
            !machine.run_source("for(var i = 0; i < 20000; ++i) { }", &Host::default()).failed()
        );
    }
}

#[test]
fn printed_text_streams_and_has_a_limit() {
    let pieces = Mutex::new(Vec::new());
    let print = |text: &str| pieces.lock().unwrap().push(text.to_owned());
    Machine::new()
        .run_source("print(1); print(\"b\"); 1 / 0;", &Host { print: &print, ..Host::default() });
    assert_eq!(*pieces.lock().unwrap(), ["1", "b"]);
    let flood = "var s = \"x\"; for(var i = 0; i < 16; ++i) s = s + s; while(1) print(s);";
    assert!(error_of(&mut Machine::new(), flood, &Host::default()).contains("16 MB of text"));
}

#[test]
fn a_host_adds_functions() {
    let mut machine = Machine::new();
    machine.define("last", |values| {
        values.last().cloned().ok_or_else(|| "`last` needs a value.".to_owned())
    });
    machine.define("forged", |_| Ok(Value::Object(999)));
    let source = "var o = newobject; o.n = 4; print(last(1, o).n, last(\"a\" + 1), last(0.5), last(last)(nil));";
    assert_eq!(machine.run_source(source, &Host::default()).printed, "4a10.500000<nil:0>");
    assert_eq!(error_of(&mut machine, "last();", &Host::default()), "`last` needs a value.");
    assert!(error_of(&mut machine, "forged().x = 1;", &Host::default()).contains("was not given"));
}

#[test]
fn nesting_stops_at_the_limit_and_fits_a_small_stack() {
    let nests = [
        ("", "(", "1", ")", ";"),
        ("function f(x) return x;", "f(", "1", ")", ";"),
        ("var o = newobject;", "o[", "1", "]", ";"),
        ("", "{", "1;", "}", ""),
        ("", "if(1) {", "1;", "}", ""),
        ("", "for(var i = 0; i < 1; ++i)", "1;", "", ""),
        ("", "function f() {", "1;", "}", ""),
        ("", "var f = function() {", "1;", "};", ""),
        ("", "1 || 1 && 1 == 1 < 1 + 1 * -(", "1", ")", ";"),
    ];
    on_a_small_stack(move || {
        for (setup, open, middle, close, end) in nests {
            let nested = |depth| {
                run(
                    ninkasi(),
                    &format!("{setup}{}{middle}{}{end}", open.repeat(depth), close.repeat(depth)),
                )
            };
            assert_eq!(nested(256).diagnostics, [], "{open}");
            assert_fails(&nested(257), "256 levels");
            assert_fails(&nested(5000), "256 levels");
        }
    });
}

#[test]
fn long_rows_are_not_nesting() {
    let row = |piece: &str| piece.repeat(30_000);
    assert_eq!(printed(&format!("print({}1);", row("1+"))), "30001");
    assert_eq!(printed(&format!("print({}7);", row("- !"))), "-1");
    assert_eq!(printed(&format!("var a; {}5; print(a);", row("a="))), "5");
    assert_eq!(printed(&format!("{}print(2);", row("if(0) { } else "))), "2");
    assert_eq!(printed(&format!("var o = newobject; o.o = o; print(o{} == o);", row(".o"))), "1");
    assert_eq!(printed(&format!("print({});", row("1,"))).len(), 30_000);
    assert_eq!(
        printed("function f(n) { if(n) return 1 + f(n - 1); return 0; } print(f(19999));"),
        "19999"
    );
    let list = "var l = nil; for(var i = 0; i < 100000; ++i) { var c = newobject; c.l = l; l = c; } print(l != nil);";
    assert_eq!(printed(list), "1");
}

#[test]
fn a_growing_string_costs_only_what_is_added() {
    let growths =
        ["s = s + \"é\";", "s = \"é\" + s;", "if(s != \"\") s = s + \"é\"; else s = \"é\";"];
    for growth in growths {
        let mut machine = small_machine();
        machine.set_step_limit(1_000_000);
        let source =
            format!("var s = \"\"; for(var i = 0; i < 50000; ++i) {{ {growth} }} print(s);");
        let outcome = machine.run_source(&source, &Host::default());
        assert_eq!(outcome.diagnostics, [], "{growth}");
        assert!(outcome.printed == "é".repeat(50_000), "{growth}");
    }
}

#[test]
fn long_strings_are_values_like_any_other() {
    let setup = "function long() { var s = \"\"; for(var i = 0; i < 300; ++i) s = s + \"x\"; return s; }
        var s = long(); var a = s + \"a\"; var b = s + \"b\"; var c = \"c\" + s; var o = newobject;";
    let (x, literal) = ("x".repeat(300), format!("\"{}\"", "x".repeat(300)));
    let rows = [
        ("print(s, a, b, c, s + s);".to_owned(), format!("{x}{x}a{x}bc{x}{x}{x}")),
        (
            "print(s === long(), a === b, a < b, s === 1, 1 === s, s == nil, o < s);".into(),
            "1010000".into(),
        ),
        (format!("print(s === {literal}, {literal} === s, {literal} == s);"), "111".into()),
        (
            format!("o[s] = 1; o[a] = 2; print(o[long()], o[{literal}], o[s + \"a\"], o[b]);"),
            "112<nil:0>".into(),
        ),
        ("o[s] = 1; o[long()] = nil; print(o[s]);".into(), "<nil:0>".into()),
    ];
    for (source, expected) in rows {
        assert_eq!(printed(&format!("{setup}{source}")), expected, "{source}");
    }
}

#[test]
fn a_kept_string_does_not_keep_what_was_added_to_it() {
    let source = "var kept = newobject;
        for(var i = 0; i < 100; ++i) {
            var s = \"\" + i; for(var j = 0; j < 300; ++j) s = s + \"y\";
            kept[i] = s;
            for(var j = 0; j < 8; ++j) s = s + s;
        }
        print(kept[7] + \"!\");";
    let outcome = small_machine().run_source(source, &Host::default());
    assert_eq!(outcome.printed, format!("7{}!", "y".repeat(300)), "{:?}", outcome.diagnostics);
}
