//! No program, sensible or not, panics or hangs.

use std::sync::atomic::{AtomicUsize, Ordering};

use nini_engine::{Host, Language, Session, Stop, render};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::{cases, drawson, messages, oblivion, run_in};

const PIECES: &str = "draw fill circle rect line set color paint let for in while def if else return _ print repeat call range \
    slice true a b xs.0 0 1 2.5 9223372036854775807 1e300 #red #00ff00 # ( ) [ ] { } ; , . = == < + - * / ! !! && || & => -> *> \
    |= /* */ // \" é 画 \u{301} \n \r";

pub(crate) fn seeded(cases: u32) -> TestRunner {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::default()))
}

pub(crate) fn check(
    cases: u32,
    programs: impl Strategy<Value = String>,
    language: &'static dyn Language,
) {
    let test = |(source, cursor): (String, Index)| {
        exercise(language, &source, cursor.index(source.len() + 1));
        Ok(())
    };
    seeded(cases).run(&(programs, any::<Index>()), test).unwrap();
}

fn exercise(language: &'static dyn Language, source: &str, cursor: usize) {
    let asked = AtomicUsize::new(0);
    let stop = || (asked.fetch_add(1, Ordering::Relaxed) > 2).then_some(Stop::Interrupted);
    let mut session = Session::new(language);
    let outcome = run_in(
        &mut session,
        source,
        &Host { stop: &stop, memory_limit: 1 << 18, ..Host::default() },
    );
    assert!(
        outcome.diagnostics.iter().all(|diagnostic| source.get(diagnostic.span.range()).is_some())
    );
    assert_eq!(messages(source, &outcome).is_empty(), outcome.diagnostics.is_empty());
    if let Some(scene) = &outcome.scene {
        let svg = render::svg(scene, 1.0, &Host::default()).unwrap();
        assert!(!["NaN", "inf", "Inf"].iter().any(|word| svg.contains(word)), "{svg}");
        render::pixels(scene, 0.01, &Host::default()).unwrap();
    }
    assert!(source.get(session.complete(source, cursor).span.range()).is_some());
    session.inspect(source, cursor);
    language.completeness(source);
}

fn piece(pieces: &'static str) -> impl Strategy<Value = String> {
    (select(pieces.split(' ').collect::<Vec<_>>()), select(vec!["", " ", " "]))
        .prop_map(|(piece, gap)| format!("{piece}{gap}"))
}

/// Tries jumbles of `pieces`, and the conformance cases with one of them put in.
pub(crate) fn check_nonsense(language: &'static dyn Language, pieces: &'static str) {
    let jumbled = prop::collection::vec(piece(pieces), 0..25).prop_map(|pieces| pieces.concat());
    check(1500, jumbled, language);
    let sources: Vec<String> = cases(language).into_iter().map(|(_, source)| source).collect();
    let damaged = (select(sources), any::<Index>(), 0..6usize, piece(pieces)).prop_map(
        |(mut source, at, length, piece)| {
            let start = source.floor_char_boundary(at.index(source.len()));
            source.replace_range(start..source.floor_char_boundary(start + length), &piece);
            source
        },
    );
    check(1000, damaged, language);
}

#[test]
fn jumbled_tokens_and_damaged_cases() {
    check_nonsense(drawson(), PIECES);
    check_nonsense(oblivion(), PIECES);
}

#[test]
fn oblivion_expressions_on_every_sort_of_value() {
    let atoms = "0 1 2.5 1e300 Infinity 0/0 true null w #red xs xs.1 xs.w p p.x c f {} [] f(1) g()";
    let operators = "+ - * / % == != ~= < >= && || !! & -> *> |=";
    let expression = select(Vec::from_iter(atoms.split(' ').map(String::from))).prop_recursive(
        3,
        10,
        3,
        move |inner| {
            let calls = select(vec![
                "", "len", "range", "in", "find", "insert", "slice", "pop", "repeat", "call",
            ]);
            prop_oneof![
                (inner.clone(), select(Vec::from_iter(operators.split(' '))), inner.clone())
                    .prop_map(|(a, op, b)| format!("{a} {op} {b}")),
                (calls, prop::collection::vec(inner.clone(), 1..4))
                    .prop_map(|(name, items)| format!("{name}({})", items.join(" "))),
                inner.prop_map(|item| format!("xs.0 => [{item}]")),
            ]
        },
    );
    let setting = "xs = [1 2] p = (3 4) c = p -> p def f(n) return n _ def g() _";
    check(
        2000,
        expression.prop_map(move |value| format!("{setting} v = {value} print(v) draw v")),
        oblivion(),
    );
}

#[test]
fn drawson_shapes_of_any_size() {
    let number = select(vec![
        "0",
        "1",
        "(-7)",
        "300",
        "4000000000",
        "9223372036854775807",
        "(-9223372036854775807)",
    ]);
    let shape = select(vec![
        ("draw line", 4),
        ("draw rect", 4),
        ("fill rect", 4),
        ("draw circle", 3),
        ("fill circle", 3),
        ("set thickness", 1),
    ]);
    let statement = (shape, prop::collection::vec(number, 4))
        .prop_map(|((words, count), numbers)| format!("{words} {};", numbers[..count].join(" ")));
    check(
        400,
        prop::collection::vec(statement, 1..4).prop_map(|statements| statements.concat()),
        drawson(),
    );
}
