//! What is said about programs that will not compile.

use super::{nilang, traced};
use crate::drawing_scripts::{assert_mistakes, messages};

#[test]
fn layout() {
    assert_mistakes(
        nilang(),
        &[
            ("If True:\n\tbot::Sleep\n\tbot::Sleep", "2:1", "tab", None),
            ("Int\tn = 1", "1:4", "tab", None),
            ("If True:\n  bot::Sleep\n  bot::Sleep", "2:1", "2 spaces, but it needs 4", None),
            ("If True:\n        bot::Sleep", "2:1", "8 spaces, but it needs 4", None),
            ("bot::Sleep\n bot::Sleep\n bot::Sleep", "2:1", "1 space, but it needs 0", None),
            ("If True:\nbot::Sleep", "1:8", "No lines", None),
            ("If True: bot::Sleep", "1:10", "same line", None),
            ("While True\n    Break", "1:11", "`:` is missing", Some("While True:")),
            ("Int a = 1 Int b = 2", "1:11", "one instruction on each line", None),
            ("Else:\n    1", "1:1", "no `If`", None),
            ("If True:\n    1\nElse If False:\n    1", "3:1", "one word", Some("Elif False:")),
            ("Int n = 2 * (3 + 4)", "1:13", "no brackets", None),
            ("bot::Move(dir::front)", "1:10", "no brackets", None),
            ("bot::Move dir::front", "1:10", "`$` is missing", Some("bot::Move$ dir::front")),
            ("// note", "1:1", "`#`", Some("# note")),
            ("Int n = 0\nn += 1", "2:3", "no `+=`", Some("n = n + 1")),
            ("Int n = 1.5", "1:9", "not a whole number", None),
            ("Int n = 9223372036854775808", "1:9", "too big", None),
            ("Fun F$ Int n:\n    1\nF$ 1", "1:8", "type second", Some("Fun F$ n Int:")),
        ],
    );
}

#[test]
fn names() {
    assert_mistakes(
        nilang(),
        &[
            ("Int Big = 1\nInt n = Big", "1:5", "small letter", Some("Int big = 1")),
            ("Fun hop:\n    1\nhop", "1:5", "capital letter", Some("Fun Hop:")),
            ("Scope Farm:\n    1", "1:7", "small letter", Some("Scope farm:")),
            ("Alias mood::Int:\n    a = 1", "1:7", "capital letter", Some("Alias Mood::Int:")),
            ("int n = 1\nn = 2", "1:1", "no type called `int`", Some("Int n = 1")),
            ("if True:\n    1\nElse:\n    1", "1:1", "`If`", Some("If True:")),
            ("Int n", "1:5", "value to start with", Some("Int n = 1")),
            ("Move$ dir::left", "1:1", "full name", Some("bot::Move$ dir::left")),
            ("Using bot\nmove$ dir::left", "2:1", "Capital letters", Some("Move$ dir::left")),
            ("Dir way = Left", "1:11", "full name", Some("Dir way = dir::left")),
            ("bot::Move$ dir::frnt", "1:17", "`front`", Some("bot::Move$ dir::front")),
            ("bot::Move$ dir::up", "1:17", "It has: back", None),
            ("Hop\nFun Hop:\n    1", "1:1", "above this line", None),
            ("Int n = 1\nInt n = 2", "2:5", "already a variable", None),
            ("Fun F$ n Int:\n    Int n = 2", "2:9", "already a variable", None),
            ("Fun F:\n    1\nFun F$ n Int:\n    1", "3:5", "already a function", None),
            ("Scope s:\n    1\nScope s:\n    1", "3:7", "already a scope", None),
            ("Scope s:\n    Int v = 1\ns::v = 2", "3:1", "`Using s`", None),
            ("Int out = 1\nScope s:\n    Int v = 1\ns::out", "4:4", "in that scope", None),
            ("Scope s:\n    Using dir\nUsing s\nfront", "4:1", "full name", Some("dir::front")),
            ("If True:\n    Using bot\nSleep", "3:1", "full name", Some("bot::Sleep")),
            ("Using dir\nfront = back", "2:1", "fixed value", None),
            ("Scope farm:\n    Int v = 1\nFarm f = 1", "3:1", "no type called `Farm`", None),
        ],
    );
}

#[test]
fn types() {
    let alias = |line: &str| format!("Int n = 1\nAlias Size::Int:\n    {line}");
    assert_mistakes(
        nilang(),
        &[
            ("Bool on = True\non = 1", "2:6", "`on` holds a `Bool`, but `1` is an `Int`", None),
            ("If 1:\n    1", "1:4", "`If` needs a `Bool`", None),
            ("If 1 = 1:\n    1", "1:6", "`==`", Some("If 1 == 1:")),
            ("Not 1 == 2", "1:5", "only the value next to it", None),
            ("1 == dir::left", "1:6", "`==` needs an `Int`", None),
            ("True < False", "1:1", "`<` needs an `Int`", None),
            ("bot::IsEmpty$ dir::left And True", "1:15", "whole rest of its line", None),
            ("bot::Sleep == bot::Sleep", "1:1", "gives nothing back", None),
            ("bot::Move$ 3", "1:12", "needs a `Dir`", None),
            ("bot::Move", "1:1", "given 0", Some("bot::Move$ dir::front")),
            ("bot::Sleep$ 1", "1:1", "no values", None),
            (&alias("big = n"), "3:11", "just a number", None),
            (&alias("big = -1"), "3:11", "just a number", None),
            (&alias("big = True"), "3:11", "just a number", None),
            (&alias("big = 1\nn = size::big"), "4:5", "is a `Size`", None),
            ("Alias Way::Dir:\n    a = 1", "1:12", "`Int` or `Bool`", Some("Alias Way::Int:")),
            ("Return", "1:1", "not in one", None),
            ("Fun F:\n    Return 1", "2:12", "no type", None),
            ("Fun F::Int:\n    Return", "2:5", "must give back an `Int`", None),
            ("Fun F::Int:\n    If True:\n        Return 1", "1:5", "could end without", None),
            ("Fun F::Int:\n    While True:\n        Return 1", "1:5", "could end without", None),
            ("Continue", "1:1", "inside a `While`", None),
            ("While True:\n    Fun F:\n        Break", "3:9", "inside a `While`", None),
        ],
    );
}

#[test]
fn world_options() {
    let rocks = Some("#| rocks: [16,12] [13..19,10]");
    assert_mistakes(
        nilang(),
        &[
            ("#| rocks: [1,40]", "1:11", "from 0 to 32", rocks),
            ("#| rocks: [1,2] 3", "1:11", "two numbers", rocks),
            ("#| rocks: [10..20,16]", "1:11", "bot starts there", rocks),
            ("#| light: up", "1:11", "`north`", Some("#| light: [22,10]")),
        ],
    );
}

#[test]
fn every_bad_line_is_reported_once() {
    let source = "Int n = True\nWhile n:\n    n = n +\n    bot::Mvoe$ dir::left\nn = 2\nBreak";
    let shown = messages(source, &traced(source));
    assert_eq!(
        Vec::from_iter(shown.lines().filter(|line| line.starts_with(':')).map(|line| &line[1..2])),
        ["1", "2", "3", "4", "6"]
    );
}
