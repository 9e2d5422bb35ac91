//! `nini run` on Ninkasi and NiLang.

use crate::support::Folder;

const WALK: &str = "#| rocks: [17,15]\nbot::Move$ dir::front\nbot::Move$ dir::right\n";
const TRACE: &str = "mov front @ 16 15 N\nmov right @ 16 15 N\n";

#[test]
fn a_script_prints_and_has_a_picture_only_if_it_draws() {
    let folder = Folder::new()
        .with("sum.nks", "print(6 * 7);")
        .with("quiet.nks", "var n;")
        .with("dot.nks", "circle(0, 0, 9);");
    assert_eq!(folder.nini("run sum.nks").expect(0, "").stdout, "42");
    assert_eq!(folder.nini("run quiet.nks").expect(0, "").stderr, "");
    folder.nini("run dot.nks").expect(0, "");
    assert_eq!(
        ["sum.png", "quiet.png", "dot.png"].map(|name| folder.path(name).exists()),
        [false, false, true]
    );
}

#[test]
fn a_failing_script_keeps_what_it_printed() {
    let folder =
        Folder::new().with("bad.nks", "print(1);\nprint(1 / 0);").with("spin.nks", "while(1) { }");
    assert_eq!(folder.nini("run bad.nks").expect(1, "bad.nks:2:7: error").stdout, "1");
    folder.nini("run spin.nks --timeout 0.05").expect(1, "ran out of time");
}

#[test]
fn a_script_that_runs_out_of_time_keeps_its_picture() {
    let rows = [
        ("spin.nks", "circle(0, 0, 9); while(1) { }"),
        ("spin.drawson", "draw circle 0 0 9; while (1 < 2) { }"),
        ("spin.obl", "draw (0,0) -> (9,9)\nrepeat(999999999999, { x = 1 })"),
    ];
    for (name, source) in rows {
        let folder = Folder::new().with(name, source);
        folder.nini(&format!("run {name} --timeout 0.5")).expect(1, "ran out of time");
        assert!(folder.read("spin.png").starts_with(b"\x89PNG"), "{name}");
    }
}

#[test]
fn a_bot_leaves_a_picture_and_a_trace_if_asked() {
    let folder = Folder::new().with("walk.nil", WALK).with("sum.nks", "print(1);");
    assert_eq!(folder.nini("run walk.nil").expect(0, "").stdout, "");
    assert!(folder.read("walk.png").starts_with(b"\x89PNG"));
    assert_eq!(folder.nini("run walk.nil --trace").expect(0, "").stdout, TRACE);
    folder.nini("run sum.nks --trace").expect(2, "no bot to trace");
}

#[test]
fn a_bot_compiles_to_botlang() {
    let folder = Folder::new().with("walk.nil", WALK).with("sum.nks", "print(1);");
    assert_eq!(folder.nini("run walk.nil -o walk.tor").expect(0, "").stdout, "");
    assert_eq!(folder.read("walk.tor"), b"start:\n    mov front\n    mov right\n");
    assert!(!folder.path("walk.png").exists());
    assert_eq!(folder.nini("run walk.nil --trace -o both.TOR").expect(0, "").stdout, TRACE);
    assert_eq!(folder.read("both.TOR"), folder.read("walk.tor"));
    folder.nini("run walk.nil -o walk.txt").expect(2, ".tor to compile");
    folder.nini("run sum.nks -o sum.tor").expect(2, ".png or .svg.");
}

#[test]
fn a_failed_compilation_overwrites_nothing() {
    let folder = Folder::new().with("bad.nil", "Int n = True").with("old.tor", "nop");
    folder.nini("run bad.nil -o old.tor").expect(1, "bad.nil:1:9: error");
    folder.nini("run old.tor --language nilang -o old.tor").expect(2, "overwrite");
    assert_eq!(folder.read("old.tor"), b"nop");
}
