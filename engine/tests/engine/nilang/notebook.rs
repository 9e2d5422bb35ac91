//! Cells, and help while typing.

use nini_engine::{Completeness, Outcome};

use super::{moves, nilang, traced_in};
use crate::drawing_scripts::editing::{offers, session_after};

const FIRST: &str = "Using bot\nAlias Mood::Int:\n    shy = 1\nScope path:\n    Dir old = dir::left\nUsing path\n\
                     Dir way = dir::left\nFun Step:\n    Move$ way\nFun Dance$ now Mood:\n    Step";

#[test]
fn names_last_and_may_be_declared_again() {
    let mut session = session_after(nilang(), FIRST);
    let mut go = |source| moves(&traced_in(&mut session, source));
    assert_eq!(go("Dance$ mood::shy"), "left");
    assert_eq!(go("Dir way = dir::back\nDance$ mood::shy"), "back");
    assert_eq!(
        go("Alias Mood::Int:\n    bold = 2\nFun Step:\n    Move$ dir::right\nDance$ mood::bold"),
        "right"
    );
    assert_eq!(go("Scope path:\n    Dir new = dir::front\nInt way = 1\nMove$ new"), "front");
    assert!(traced_in(&mut session, "path::old").failed());
}

#[test]
fn each_cell_has_a_new_world_and_a_failed_one_changes_nothing() {
    let mut session = session_after(nilang(), "#| rocks: [16,15]\nbot::Face$ dir::back\nInt n = 1");
    assert_eq!(traced_in(&mut session, "bot::Move$ dir::front").printed, "mov front @ 16 15 N\n");
    assert!(traced_in(&mut session, "Bool n = True\noops").failed());
    assert_eq!(traced_in(&mut session, "n = n + 1"), Outcome::default());
}

#[test]
fn a_fault_in_an_earlier_cells_function_points_at_the_call() {
    let mut session = session_after(
        nilang(),
        "# A first cell that is longer than the next.\nFun Dive:\n    Dive",
    );
    assert_eq!(traced_in(&mut session, "1\nDive").diagnostics[0].span.range(), 2..6);
}

#[test]
fn completion_follows_scopes_and_blocks() {
    let session = session_after(nilang(), FIRST);
    assert_eq!(offers(&session, "bot::Is"), "IsEmpty IsFriend IsSibling");
    assert_eq!(offers(&session, "bot::Move$ dir::fr"), "front frontLeft frontRight");
    assert_eq!(offers(&session, "mood::"), "shy");
    assert_eq!(offers(&session, "Fun F$ width Int:\n    w"), "width way While");
    assert_eq!(offers(&session, "Fun F$ width Int:\n    1\nw"), "way While");
    assert_eq!(offers(&session, "Fun F::In"), "Int");
    assert_eq!(offers(&session, "# w"), "");
    assert_eq!(offers(&session, "#| ro"), "rocks");
}

#[test]
fn inspection_shows_topics_types_and_values() {
    let session = session_after(nilang(), &format!("{FIRST}\nInt laps = 4"));
    let help =
        |code: &str| session.inspect(code, code.len()).map(|found| found.text).unwrap_or_default();
    assert!(help("bot::Face$ ").starts_with("bot::Face$ direction"));
    assert!(help("Elif").starts_with("If test:"));
    assert_eq!(help("Dance"), "Fun Dance$ now Mood");
    assert_eq!(help("laps"), "laps is an `Int`. It holds 4.");
    assert_eq!(help("mood::shy"), "shy is a `Mood`.");
    assert_eq!(help("stranger"), "");
}

#[test]
fn a_blank_line_ends_a_block() {
    let waits = |spaces| Completeness::Incomplete { indent: " ".repeat(spaces) };
    let rows = [
        ("bot::Sleep", Completeness::Complete),
        ("If a: # why", waits(4)),
        ("If a:\n    While b:", waits(8)),
        ("If a:\n    1", waits(4)),
        ("If a:\n    1\n", Completeness::Complete),
        ("If (a):", Completeness::Invalid),
    ];
    for (code, expected) in rows {
        assert_eq!(nilang().completeness(code), expected, "{code}");
    }
}

#[test]
fn a_cell_that_does_not_compile_takes_back_all_that_it_declared() {
    let mut session = session_after(nilang(), FIRST);
    let spoilt = "Using dir\nScope path:\n    Int other = 1\nAlias Mood::Int:\n    bold = 2\n\
                  Fun Step:\n    Move$ right\nInt way = 1\nInt fresh = 1\nOops";
    assert_eq!(traced_in(&mut session, spoilt).diagnostics.len(), 1);
    assert_eq!(
        moves(&traced_in(&mut session, "Dance$ mood::shy\nMove$ old\nMove$ way")),
        "left left left"
    );
    for gone in ["fresh", "path::other", "mood::bold", "Move$ right"] {
        assert!(traced_in(&mut session, gone).failed(), "{gone}");
    }
}

#[test]
fn a_function_of_a_later_revision_is_called_that() {
    for source in ["Int e = bot::GetEnergy", "Using bot\nGetAge", "bot::WriteMemory$ 1"] {
        let outcome = traced_in(&mut session_after(nilang(), ""), source);
        assert!(outcome.diagnostics[0].message.contains("later revision"), "{source}");
    }
    let own = "Fun GetAge::Int:\n    Return 1\nGetAge";
    assert!(!traced_in(&mut session_after(nilang(), ""), own).failed());
}
