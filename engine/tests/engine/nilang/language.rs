//! What programs mean.

use std::fs;

use super::{asking, assert_facts, botlang, compile, moves, nilang, traced};
use crate::drawing_scripts::cases;
use crate::drawing_scripts::limits::{assert_fails, on_a_small_stack};

#[test]
fn conformance_cases_do_what_torland_did_both_run_and_compiled() {
    for (path, source) in cases(nilang()) {
        let outcome = traced(&source);
        if path.file_name().unwrap().to_string_lossy().starts_with("error-") {
            assert!(outcome.failed() && outcome.printed.is_empty(), "{path:?}");
            assert_eq!(compile(&source), Err(outcome.diagnostics), "{path:?}");
        } else {
            let expected = fs::read_to_string(path.with_extension("actions")).unwrap();
            assert!(!outcome.failed(), "{path:?}");
            assert_eq!(outcome.printed, expected, "{path:?}");
            assert_eq!(botlang::trace(&compile(&source).unwrap(), &[]), expected, "{path:?}");
        }
    }
}

#[test]
fn operators_group_as_the_original_groups_them() {
    let facts = [
        "2 ** 3 ** 2 == 64",
        "-3 ** 2 == - 9",
        "2 + 3 * 4 ** 2 - 10 / 5 == 48",
        "-9 % 4 == -1",
        "010 == 10",
        "True Or True And False == True == False != True == False",
        "1 < 2 == 3 >= 3",
        "Not False And 5 <= 5",
        "2 ** 4294967296 == 1",
        "4000000000 * 2 > 4000000000",
    ];
    assert_facts(&facts.map(|fact| ("", fact)));
    assert_eq!(moves(&traced(&asking("", "True Or True And False"))), "back");
}

#[test]
fn declarations_take_every_documented_form() {
    let scopes = "Scope pond:\n    Int fish = 1\n    Fun Count::Int:\n        Return fish\n    Scope reed:\n        Bool tall = True\n\
                  Scope sea:\n    Fun Count::Int:\n        Return 9\n";
    assert_facts(&[
        ("Int _a = 1 # note\nInt b_2C = 2\n   # stray\n  \n_a = b_2C", "_a == 2"),
        (
            "Fun Pick::Int$ a Int, b Int, c Bool:\n    If c:\n        Return a\n    Elif a > b:\n        Return 0\n    Else:\n        Return b\n\
          Fun Two::Int:\n    Return 2\nFun Big::Bool$ n Int:\n    Return n > 5",
            "2 == Pick$ 1, Two, Big$ 4",
        ),
        (scopes, "pond::Count + sea::Count == 10 And pond::reed::tall"),
        (&format!("{scopes}Using pond\nUsing sea\nfish = 4"), "Count == 4 And reed::tall"),
        (&format!("{scopes}Using pond::reed\nInt pond = 3"), "tall And pond == 3"),
        (
            "Alias TrafficLight::Bool:\n    go = True\n    stop = False\n    halt = False\nUsing trafficLight\nTrafficLight now = stop",
            "now == trafficLight::halt",
        ),
        (
            "Int n = 1\nInt seen = 0\nIf True:\n    Int n = n + 1\n    seen = n",
            "seen == 2 And n == 1",
        ),
    ]);
}

#[test]
fn the_originals_bugs_are_not_copied() {
    let counting = |word| {
        format!(
            "Int n = 0\nInt sum = 0\nWhile n < 5:\n    n = n + 1\n    If n == 3:\n        {word}\n    sum = sum + n"
        )
    };
    assert_facts(&[
        (&counting("Break"), "sum == 3"),
        (&counting("Continue"), "sum == 12"),
        ("Int n = 0\nIf True:\n    If False:\n        n = 1\nElse:\n    n = 2", "n == 0"),
        (
            "Int n = 0\nIf False:\n    n = 1\nElif False:\n    If True:\n        n = 2\nElse:\n    n = 3",
            "n == 3",
        ),
        ("Int n = 0\nIf False:\n    n = 1\nElse:\n    Int n = 2", "n == 0"),
        ("Fun G::Int$ n Int:\n    Return n * 2 + 1", "107 == 50 * 2 + G$ 3"),
        ("Fun Less::Int$ a Int, b Int:\n    Return a - b", "8 == Less$ 10, Less$ 5, 3"),
        ("Int g = 1\nFun Bump::Int:\n    g = 50\n    Return 0", "g + Bump == 1"),
        (
            "Fun Gcd::Int$ a Int, b Int:\n    If b == 0:\n        Return a\n    Return Gcd$ b, a % b",
            "21 == Gcd$ 1071, 462",
        ),
    ]);
}

#[test]
fn each_call_has_its_own_variables() {
    let factorial = "Fun Fact::Int$ n Int:\n    If n == 0:\n        Return 1\n    Int rest = Fact$ n - 1\n    Return n * rest";
    let nested = "Fun Sum::Int$ n Int:\n    Fun Below::Int:\n        Int rest = Sum$ n - 1\n        Return rest + n\n    \
                  If n == 0:\n        Return 0\n    Return Below";
    assert_eq!(moves(&traced(&asking(factorial, "3628800 == Fact$ 10"))), "front");
    assert_eq!(moves(&traced(&asking(nested, "10 == Sum$ 4"))), "front");
    assert!(!traced(&format!("{factorial}\nFact$ 99")).failed());
    assert!(
        traced(&format!("{factorial}\nFact$ 100")).diagnostics[0].message.contains("100 calls")
    );
}

#[test]
fn a_sum_with_no_answer_warns_once() {
    let outcome = traced("Int n = 0\nWhile n < 30000:\n    n = n + 1 / 0\n    bot::Sleep");
    assert_eq!((outcome.failed(), outcome.printed.lines().count()), (false, 3));
    assert_fails(&outcome, "divides by zero, so the bot takes it to be 10000");
}

#[test]
fn nesting_stops_at_the_limit_and_long_rows_are_not_nesting() {
    on_a_small_stack(|| {
        for opener in ["If True:", "While False:", "Fun F:", "Scope s:"] {
            let lines = |depth| {
                (0..=depth).map(move |level| {
                    "    ".repeat(level) + if level < depth { opener } else { "1" } + "\n"
                })
            };
            assert_eq!(traced(&String::from_iter(lines(256))).diagnostics, []);
            assert_fails(&traced(&String::from_iter(lines(257))), "256 levels");
        }
        for opener in ["F$ 1 + ", "1 ** -"] {
            let nested = |depth| {
                traced(&format!("Fun F::Int$ n Int:\n    Return n\n{}1", opener.repeat(depth)))
            };
            assert_eq!(nested(256).diagnostics, []);
            assert_fails(&nested(5000), "256 levels");
        }
        let row = |piece: &str| piece.repeat(20_000);
        assert_facts(&[
            ("", &format!("{}0 == 20000", row("1 + "))),
            ("", &format!("{}True", row("Not "))),
            (&format!("If False:\n    1\n{}", row("Elif False:\n    1\n")), "True"),
        ]);
    });
}
