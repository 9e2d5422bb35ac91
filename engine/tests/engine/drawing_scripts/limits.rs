//! Runaway programs end in a clean error, and large ones need little of our stack.

use std::sync::atomic::{AtomicUsize, Ordering};

use nini_engine::{Host, Language, Outcome, Session, Stop, limits};

use super::{drawson, oblivion, run, run_cleanly, run_in};

/// Doubles `x` until it stands for 2^60 items, in almost no memory.
const GROW: &str = "def grow(x n) if n == 0 return x _ return grow([x x], n - 1) _ ";

/// Runs `test` on half of the stack that a browser gives.
pub(crate) fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(512 * 1024).spawn(test).unwrap().join().unwrap();
}

pub(crate) fn assert_fails(outcome: &Outcome, words: &str) {
    assert!(
        matches!(&outcome.diagnostics[..], [error] if error.message.contains(words)),
        "{:?}",
        outcome.diagnostics
    );
}

fn with_memory(megabytes: usize) -> Host<'static> {
    Host { memory_limit: megabytes << 20, ..Host::default() }
}

#[test]
fn nesting_stops_at_the_limit() {
    on_a_small_stack(|| {
        let rows: [(&dyn Language, [&str; 5]); 8] = [
            (drawson(), ["let a = ", "-(", "1", ")", ";"]),
            (drawson(), ["", "for i in 1 1 {", "clear;", "}", ""]),
            (drawson(), ["", "while (false) {", "", "}", ""]),
            (oblivion(), ["a = ", "[", "1", "]", ""]),
            (oblivion(), ["a = ", "1 + len(", "1", ")", ""]),
            (oblivion(), ["", "a = {", "", "}", ""]),
            (oblivion(), ["", "if 1 ", "", " _ ", ""]),
            (oblivion(), ["", "def f() ", "", " _ ", ""]),
        ];
        for (language, [start, open, middle, close, end]) in rows {
            let nested = |depth| {
                format!("{start}{}{middle}{}{end}", open.repeat(depth), close.repeat(depth))
            };
            run_cleanly(language, &nested(limits::NESTING));
            assert_fails(&run(language, &nested(limits::NESTING + 1)), "256 levels");
        }
        for (language, opener) in [
            (drawson(), "{"),
            (drawson(), "let a = !1 <"),
            (drawson(), "!1 < "),
            (oblivion(), "{"),
            (oblivion(), "if {"),
        ] {
            assert!(run(language, &format!("a = {}", opener.repeat(20_000))).failed());
        }
    });
}

#[test]
fn long_rows_of_operators_are_not_nesting() {
    on_a_small_stack(|| {
        let sum = format!("{}0", "1 + ".repeat(50_000));
        assert_eq!(run_cleanly(oblivion(), &format!("print({sum})")).printed, "50000\n");
        run_cleanly(oblivion(), &format!("draw {}(0 0)", "(1 2) -> ".repeat(20_000)));
        run_cleanly(
            drawson(),
            &format!("while ({}{}{sum} != 50000) {{ }}", "!".repeat(9000), "-".repeat(9000)),
        );
    });
}

#[test]
fn deep_values_are_built_compared_printed_and_dropped() {
    on_a_small_stack(|| {
        let source = "def nest(n) if n == 0 return [] _ return [nest(n - 1)] _ a = nest(50000) print(a == nest(50000), a)";
        assert_eq!(
            run_cleanly(oblivion(), source).printed,
            format!("true\n{}{}\n", "[".repeat(50_001), "]".repeat(50_001))
        );
        for endless in ["def f() f() _ f()", "f = {repeat(1, f)} f()", "def f() call(f) _ f()"] {
            assert_fails(&run(oblivion(), endless), "too deep");
        }
    });
}

#[test]
fn recursion_over_lists_and_chains_shares_their_memory() {
    let source = "def up(xs n) if n == 0 return xs _ return up(xs & n, n - 1) _
        def sum(xs) if 0 == len(xs) return 0 _ return xs.0 + sum(slice(xs, 1)) _
        def path(c n) if n == 0 return c _ return path(c -> (n n), n - 1) _
        print(sum(up([], 10000))) draw path((0 0), 10000)";
    let outcome = run_in(&mut Session::new(oblivion()), source, &with_memory(32));
    assert_eq!((outcome.printed.as_str(), outcome.diagnostics), ("50005000\n", vec![]));
}

#[test]
fn runaway_memory_is_an_error_that_the_session_survives() {
    let (mut session, host) = (Session::new(oblivion()), with_memory(4));
    let runaways = [
        "a = range(Infinity)",
        "def f(xs) f(xs & xs) _ f([1])",
        "def f(c) f(c -> c) _ f((0 0))",
        "def f(xs) f([xs range(1000)]) _ f(0)",
        "repeat(1e9, {draw (0 0) -> (1 1)})",
    ];
    for source in runaways {
        assert_fails(&run_in(&mut session, source, &host), "4 MB of memory");
    }
    assert_eq!(
        run_in(&mut session, "repeat(200, {a = range(5000)}) print(1)", &host).printed,
        "1\n"
    );
}

#[test]
fn endless_drawing_keeps_only_its_first_shapes() {
    let outcome = run_in(
        &mut Session::new(drawson()),
        "while (true) { fill circle 0 0 9; }",
        &with_memory(4),
    );
    assert_fails(&outcome, "memory");
    assert_eq!(outcome.scene.unwrap().shapes.len(), 2000);

    let source = "def long(n) if n == 0 return (0 0) _ return (n 1) -> long(n - 1) _ c = long(9999) repeat(1e9, {draw c})";
    let outcome = run_in(&mut Session::new(oblivion()), source, &with_memory(8));
    assert_fails(&outcome, "memory");
    assert_eq!(outcome.scene.unwrap().shapes.len(), 2);
}

#[test]
fn printing_stops_at_the_limit() {
    let outcome = run(oblivion(), &format!("{GROW} print(1, grow({}, 60))", "w".repeat(200)));
    assert_fails(&outcome, "16 MB");
    assert_eq!(outcome.printed, "1\n");
}

#[test]
fn endless_work_can_be_interrupted() {
    let comparing = format!("{GROW} print(grow(1, 60) == grow(1, 60))");
    let endless = [
        (drawson(), "while (true) { }"),
        (drawson(), "for i in 0 9223372036854775807 { }"),
        (oblivion(), "repeat(1e18, {})"),
        (oblivion(), "def f(n) if n > 0 f(n - 1) f(n - 1) _ _ f(99)"),
        (oblivion(), &comparing),
    ];
    for (language, source) in endless {
        let asked = AtomicUsize::new(0);
        let stop = || (asked.fetch_add(1, Ordering::Relaxed) > 5).then_some(Stop::Interrupted);
        assert_fails(
            &run_in(&mut Session::new(language), source, &Host { stop: &stop, ..Host::default() }),
            "interrupted",
        );
    }
}
