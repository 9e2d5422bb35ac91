//! No program panics or hangs, and compiled programs do what they do when run.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::sample::select;

use super::{botlang, compile, nilang, traced};
use crate::drawing_scripts::properties::{check_nonsense, seeded};

const PIECES: &str = "If Elif Else While Break Continue Fun Return Scope Using Alias Not And True Int Bool Dir bot dir bot::Move \
    dir::left F G a b _ 0 7 9223372036854775807 :: : :\n $ , = == < + - * ** / += ( . # #| é \t \n \n \n\u{a0} \r";

#[test]
fn jumbled_tokens_and_damaged_cases() {
    check_nonsense(nilang(), PIECES);
}

type Text = BoxedStrategy<String>;

fn one_of(words: &'static str) -> Text {
    select(Vec::from_iter(words.split('|').map(String::from))).boxed()
}

fn joined(parts: Vec<Text>) -> Text {
    parts.prop_map(|parts| parts.join(" ")).boxed()
}

/// A `$` call takes the rest of its line, so each expression has its calls at its right end.
fn numbers(calls: &'static str) -> Text {
    let atom = one_of("a|b|g|0|1|2|-3|- a|9223372036854775807|Bump");
    let sum = |last: Text| {
        let terms = prop::collection::vec(joined(vec![atom.clone(), one_of("+|-|*|/|%|**")]), 0..3);
        (terms, last).prop_map(|(terms, last)| format!("{} {last}", terms.join(" "))).boxed()
    };
    let sense =
        joined(vec![one_of("GetLuminosity$|GetMineralization$"), one_of("way|left|frontRight")]);
    let plain = sum(atom.clone());
    let innermost = sum(prop_oneof![3 => atom.clone(), 1 => sense].boxed());
    innermost
        .prop_recursive(2, 4, 1, move |inner| {
            joined(vec![
                plain.clone(),
                one_of("+|*"),
                one_of(calls),
                plain.clone(),
                one_of(","),
                inner,
            ])
        })
        .boxed()
}

fn truths(calls: &'static str) -> Text {
    let sense = joined(vec![
        one_of("IsEmpty$|Not IsEmpty$|IsSibling$|IsFriend$"),
        one_of("way|front|right"),
    ]);
    let comparison =
        joined(vec![one_of("a|b + g|Bump"), one_of("==|!=|<|<=|>|>="), numbers(calls)]);
    joined(vec![
        one_of("|flag And|Not flag Or|a < b Or|way == left Or"),
        prop_oneof![sense, comparison].boxed(),
    ])
}

/// Loops count down `fuel`, so that every program ends.
fn blocks(calls: &'static str) -> Text {
    let line = prop_oneof![
        joined(vec![one_of("a =|b =|g =|Show$"), numbers(calls)]),
        joined(vec![one_of("flag ="), truths(calls)]),
        joined(vec![
            one_of("Move$|Face$|Split$|Fork$|Bite$|way ="),
            one_of("way|front|right|backLeft")
        ]),
    ];
    let block = line.prop_recursive(3, 10, 3, move |inner| {
        let body = prop::collection::vec(inner, 1..3).prop_map(|lines| indented(&lines.join("\n")));
        prop_oneof![
            (truths(calls), body.clone(), body.clone())
                .prop_map(|(test, yes, no)| format!("If {test}:\n{yes}\nElse:\n{no}")),
            (truths(calls), body, one_of("Break|Continue")).prop_map(|(test, body, leave)| {
                format!(
                    "While fuel > 0:\n    fuel = fuel - 1\n    If {test}:\n        {leave}\n{body}"
                )
            }),
        ]
    });
    prop::collection::vec(block, 1..4).prop_map(|lines| lines.join("\n")).boxed()
}

fn indented(lines: &str) -> String {
    format!("    {}", lines.replace('\n', "\n    "))
}

const PRELUDE: &str = "\
#| rocks: [16,14] [18,15..17]
#| light: [18,13]
#| minerals: east
Using bot
Using dir
Int fuel = 12
Int g = 5
Dir way = front
Bool flag = True
Fun Bump::Int:
    g = g + 1
    Return g
Fun Show$ n Int:
    If n % 2 == 0:
        Sleep
    If n % 3 == 0:
        ConsumeSunlight
    If n > 0:
        AbsorbMinerals
Fun Mix::Int$ a Int, b Int:
    Return a - b * 2
Fun Deep::Int$ a Int, b Int:
    fuel = fuel - 1
    If fuel < 0:
        Return a
";

#[test]
fn generated_programs_give_the_same_trace_when_compiled() {
    let (compiled, recursive) = (Cell::new(0), Cell::new(0));
    let inside = prop_oneof![blocks("Mix$"), blocks("Mix$|Mix$|Deep$")];
    let test = |(inside, answer, outside): (String, String, String)| {
        let body = format!("{inside}\nReturn {answer}");
        let source = format!(
            "{PRELUDE}{}\nInt a = 2\nInt b = 7\n{outside}\nShow$ Deep$ a, b\nShow$ g",
            indented(&body)
        );
        let outcome = traced(&source);
        prop_assert!(!outcome.failed(), "{source}\n{:?}", outcome.diagnostics);
        match compile(&source) {
            Ok(code) => {
                prop_assert_eq!(
                    botlang::trace(&code, &[(16, 14), (18, 15), (18, 16), (18, 17)]),
                    outcome.printed,
                    "{}",
                    source
                );
                compiled.set(compiled.get() + 1);
                recursive.set(recursive.get() + usize::from(body.contains("Deep")));
            }
            Err(errors) => {
                prop_assert!(body.contains("Deep") && errors[0].message.contains("still needed"))
            }
        }
        Ok(())
    };
    let answer = prop_oneof![numbers("Mix$"), one_of("Deep$ b, a|1 + Deep$ a + 1, a|4")];
    seeded(300).run(&(inside, answer, blocks("Mix$|Deep$")), test).unwrap();
    assert!(compiled.get() > 150 && recursive.get() > 20, "{compiled:?} {recursive:?}");
}
