//! What can and cannot become botlang.

use super::{assert_facts, botlang, compile, traced};

#[test]
fn recursion_that_needs_nothing_afterwards_compiles() {
    assert_facts(&[
        (
            "Fun Depth::Int$ n Int:\n    If n == 0:\n        Return 0\n    Return 1 + Depth$ n - 1",
            "7 == Depth$ 7",
        ),
        (
            "Int calls = 0\nFun Down$ n Int:\n    If n > 0:\n        Down$ n - 1\n    n = 2\n    calls = calls + n\nDown$ 3",
            "calls == 8",
        ),
        (
            "Fun Swap::Int$ a Int, b Int:\n    If a > b:\n        Return Swap$ b, a\n    Return b - a",
            "3 == Swap$ 5, 2",
        ),
    ]);
}

#[test]
fn recursion_that_needs_a_value_afterwards_is_refused() {
    let bodies = [
        "If n == 0:\n    Return 1\nReturn n * F$ n - 1",
        "Int rest = 0\nIf n > 0:\n    rest = F$ n - 1\nReturn rest + n",
        "While n > 0:\n    n = n - 1\n    F$ n\nReturn 0",
        "Fun Own::Int:\n    Return n\nIf n > 0:\n    F$ n - 1\nReturn Own",
        "Fun Again:\n    F$ n - 1\nIf n > 0:\n    Again\nReturn n",
    ];
    for body in bodies {
        let source = format!("Fun F::Int$ n Int:\n    {}\nF$ 3", body.replace('\n', "\n    "));
        assert_eq!(traced(&source).diagnostics, [], "{source}");
        assert!(
            matches!(&compile(&source).unwrap_err()[..], [error] if error.message.contains("still needed")),
            "{source}"
        );
    }
}

#[test]
fn a_bot_has_a_hundred_cells() {
    let variables = |count| (0..count).map(|n| format!("Int v{n} = {n}\n")).collect::<String>();
    assert_facts(&[(&variables(100), "v99 - v1 == 98")]);
    assert!(compile(&variables(101)).unwrap_err()[0].message.contains("only 100 values"));
}

#[test]
fn a_child_starts_at_the_top_and_no_label_dangles() {
    assert_eq!(compile("bot::Split$ dir::backLeft").unwrap(), "start:\n    split backleft start\n");
    assert_eq!(botlang::trace(&compile("").unwrap(), &[]), "");
}
