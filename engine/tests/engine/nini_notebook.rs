//! The picture rule, and what a notebook asks of a session.

use nini_engine::{Cell, Completeness, Host, Outcome, Scene, Session, Stop, languages};

use crate::support::{messages, scene};

pub(crate) struct Notebook(Session);

impl Notebook {
    pub(crate) fn new() -> Self {
        Self(Session::new(languages::default()))
    }

    fn of(cells: &[(&str, &str)]) -> Self {
        let mut notebook = Self::new();
        for (id, source) in cells {
            notebook.run(id, source);
        }
        notebook
    }

    /// An empty `id` is none.
    pub(crate) fn run(&mut self, id: &str, source: &str) -> Outcome {
        let mut cell = Cell::read(source, languages::default());
        cell.id = Some(id.to_owned()).filter(|id| !id.is_empty());
        cell.title = Some(format!("cell {id}"));
        self.0.run(&cell, &Host::default())
    }

    fn show(&mut self, id: &str, source: &str) -> Scene {
        self.run(id, source).scene.unwrap()
    }

    fn complete(&self, typed: &str) -> Vec<String> {
        self.0.complete(typed, typed.len()).items.into_iter().map(|item| item.text).collect()
    }

    /// Asks about the place marked `|`.
    fn inspect(&self, marked: &str) -> String {
        let cursor = marked.rfind('|').unwrap();
        let source = [&marked[..cursor], &marked[cursor + 1..]].concat();
        self.0.inspect(&source, cursor).map(|found| found.text).unwrap_or_default()
    }
}

const PAPER: &str = "paper size 100 100";
const DOT: &str = "paint circle [0,0] 5";
const BOX: &str = "draw box [0,0] 30 30";

fn whole(lines: &[&str]) -> Scene {
    scene(&lines.join("\n"))
}

#[test]
fn paper_size_starts_afresh_but_keeps_variables() {
    let mut notebook = Notebook::new();
    let settings = "data $r 7\npen size 9\nbrush color red\n- rotate 9\n- center [9,9]\n- order 9";
    assert_eq!(notebook.run("", settings).scene, None);
    notebook.run("", &format!("paper color gold\n{DOT}"));
    let second = notebook.show("", &format!("{BOX}\n{PAPER}\npaint circle [0,0] $r"));
    assert_eq!(second, whole(&[PAPER, BOX, "paint circle [0,0] 7"]));
}

#[test]
fn running_again_replaces_and_deleting_removes() {
    let mut notebook = Notebook::new();
    notebook.run("a", PAPER);
    notebook.run("b", "paint circle [0,0] 40");
    notebook.run("c", BOX);
    assert_eq!(notebook.show("b", DOT), whole(&[PAPER, DOT]));
    assert_eq!(notebook.show("c", BOX), whole(&[PAPER, DOT, BOX]));
    notebook.0.forget("b");
    assert_eq!(notebook.show("c", BOX), whole(&[PAPER, BOX]));
}

#[test]
fn a_changed_variable_reaches_cells_that_were_not_run_again() {
    let mut notebook = Notebook::new();
    notebook.run("a", "data $r 40");
    notebook.run("b", &format!("{PAPER}\npaint circle [0,0] $r"));
    notebook.run("a", "data $r 5");
    assert_eq!(notebook.show("c", BOX), whole(&[PAPER, DOT, BOX]));
    notebook.run("d", PAPER);
    notebook.run("e", "paint circle [0,0] $r");
    notebook.run("a", "data $r 6");
    assert_eq!(
        notebook.show("e", "paint circle [0,0] $r"),
        whole(&[PAPER, "paint circle [0,0] 6"])
    );
}

#[test]
fn a_new_cell_goes_at_the_end_of_the_picture_last_run() {
    let mut notebook = Notebook::new();
    for (id, source) in [("a", PAPER), ("b", DOT), ("c", "paper size 50 50"), ("a", PAPER)] {
        notebook.run(id, source);
    }
    assert_eq!(notebook.show("new", BOX), whole(&[PAPER, DOT, BOX]));
    assert_eq!(notebook.show("", DOT), whole(&["paper size 50 50", DOT]));
}

#[test]
fn a_cell_that_fails_does_nothing_and_takes_no_place() {
    let mut notebook = Notebook::new();
    notebook.run("a", &format!("{PAPER}\ndata $r 5"));
    assert!(notebook.run("b", "data $r 50\npaper size 9 9\ndraw line [0,0] 5\noops").failed());
    assert!(notebook.run("", "//| echo: perhaps\ndata $r 50").failed());
    assert_eq!(notebook.show("c", "paint circle [0,0] $r"), whole(&[PAPER, DOT]));
    assert_eq!(notebook.show("b", BOX), whole(&[PAPER, DOT, BOX]));
}

#[test]
fn a_cell_edited_into_a_mistake_loses_its_shapes_and_is_named() {
    for (mistake, is_named) in
        [("oops", true), ("//| error: true\noops", false), ("//| echo: perhaps", false)]
    {
        let mut notebook = Notebook::of(&[("a", PAPER), ("b", BOX), ("c", DOT)]);
        assert!(notebook.run("b", mistake).failed());
        let outcome = notebook.run("c", DOT);
        assert_eq!(messages(DOT, &outcome).contains("mistake in cell b"), is_named);
        assert_eq!(outcome.scene.unwrap(), whole(&[PAPER, DOT]));
    }
}

#[test]
fn a_later_cell_that_ran_too_early_works_once_all_have_run() {
    let later = "paint circle [0,0] $r";
    let mut notebook = Notebook::new();
    let early = notebook.run("b", later);
    assert!(messages(later, &early).contains("run every cell from the top"));
    notebook.run("a", "data $r 5");
    assert_eq!(notebook.show("b", later), whole(&[DOT]));
}

#[test]
fn running_from_the_top_restores_any_order_below_the_first_cell() {
    let cells = [("b", "brush color red"), ("c", DOT), ("d", BOX)];
    for order in [[0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let mut notebook = Notebook::of(&[("a", PAPER), cells[0], cells[1], cells[2]]);
        notebook.run("a", PAPER);
        let said = order.map(|at| messages(cells[at].1, &notebook.run(cells[at].0, cells[at].1)));
        assert!(said.concat().contains("new order"), "{order:?}");
        let mut text = vec![PAPER];
        for (id, source) in order.map(|at| cells[at]) {
            text.push(source);
            let outcome = notebook.run(id, source);
            assert!(!messages(source, &outcome).contains("new order"));
            assert!(outcome.scene.is_none_or(|scene| scene == whole(&text)), "{order:?} {id}");
        }
    }
}

#[test]
fn a_variable_inserted_above_is_found_by_running_from_the_top() {
    let (inserted, user) = ("data $r 5", "paint circle [0,0] $r");
    let mut notebook = Notebook::of(&[("a", PAPER), ("b", DOT), ("c", BOX), ("new", inserted)]);
    assert!(messages(user, &notebook.run("b", user)).contains("seems to be below"));
    notebook.run("a", PAPER);
    notebook.run("new", inserted);
    let edited = format!("{user} // again");
    assert_eq!(notebook.show("b", &edited), whole(&[PAPER, DOT]));
    assert_eq!(notebook.show("c", BOX), whole(&[PAPER, DOT, BOX]));
}

#[test]
fn editing_here_and_there_moves_nothing() {
    let mut notebook = Notebook::of(&[("a", PAPER), ("b", BOX), ("c", "pen size 2"), ("d", BOX)]);
    notebook.run("a", PAPER);
    notebook.run("d", BOX);
    assert_eq!(notebook.show("b", DOT), whole(&[PAPER, DOT]));
    assert_eq!(notebook.show("d", BOX), whole(&[PAPER, DOT, "pen size 2", BOX]));
}

#[test]
fn a_cell_that_ran_unseen_is_in_the_next_picture() {
    let mut notebook = Notebook::new();
    let cell = Cell::read(&format!("{PAPER}\n{BOX}"), languages::default());
    assert_eq!(notebook.0.run_unseen(&cell, &Host::default()), Outcome::default());
    assert_eq!(notebook.show("", DOT), whole(&[PAPER, BOX, DOT]));
}

#[test]
fn a_cell_that_an_edit_breaks_is_named_and_left_out() {
    let mut notebook = Notebook::new();
    for (id, source) in
        [("a", "data $r 5"), ("b", "// dot\npaint circle [0,0] $r"), ("a", "data $size 5")]
    {
        notebook.run(id, source);
    }
    let outcome = notebook.run("c", BOX);
    let text = messages(BOX, &outcome);
    assert!(
        text.contains("cell b") && text.contains("line 2 is `paint circle [0,0] $r`"),
        "{text}"
    );
    assert_eq!(outcome.scene.unwrap(), whole(&[BOX]));
    notebook.run("a", "data $r 5");
    assert_eq!(notebook.run("c", BOX), crate::support::run(&format!("{DOT}\n{BOX}")));
}

#[test]
fn a_cell_stopped_while_a_big_picture_is_gathered_changes_nothing() {
    let many = "repeat 9000\ndraw circle [0,0] 5";
    let mut notebook = Notebook::new();
    notebook.run("", many);
    let stopping = Host { stop: &|| Some(Stop::Interrupted), ..Host::default() };
    assert!(notebook.0.run(&Cell::read(BOX, languages::default()), &stopping).failed());
    assert_eq!(notebook.show("", DOT), whole(&[many, DOT]));
}

#[test]
fn completion_follows_the_position() {
    let mut notebook = Notebook::new();
    notebook.run("", "data $ink red\ndata $spot [1,2]\ndata $size 5");
    let cases: [(&str, &[&str]); 13] = [
        ("pa", &["paper", "paint"]),
        ("PAINT ", &["box", "circle", "arc", "triangle", "polygon", "text"]),
        ("- ro", &["rotate"]),
        ("pen color lightg", &["lightgoldenrodyellow", "lightgray", "lightgreen", "lightgrey"]),
        ("draw circle [0,0] c", &["calc"]),
        ("draw box [calc(1),0] calc(1) ca", &["calc"]),
        ("pen size calc(2 * s", &["sin", "sqrt"]),
        ("data $sun 1\ndraw circle $s", &["$size", "$spot", "$sun"]),
        ("draw line $TL", &["$TL", "$TLX", "$TLY"]),
        ("//| fig", &["fig-cap", "fig-alt"]),
        ("//| grid: t", &["true"]),
        ("// pa", &[]),
        ("sign red pa", &[]),
    ];
    for (typed, expected) in cases {
        assert_eq!(notebook.complete(typed), expected, "{typed}");
    }
    assert_eq!(notebook.complete("pen color ")[..2], ["$ink", "aliceblue"]);
    assert_eq!(notebook.complete("draw circle ")[..2], ["$spot", "$TL"]);
}

#[test]
fn inspection_and_help() {
    let mut notebook = Notebook::new();
    notebook.run("", "data $ink tomato");
    assert!(
        notebook
            .inspect("draw arc [0,|")
            .starts_with("draw arc [x,y] [x-radius,y-radius] [start,end]\n")
    );
    assert_eq!(notebook.inspect("pen color $i|nk"), "$ink is tomato");
    assert_eq!(notebook.inspect("data $new calc(2 * 3)\npen size $new|"), "$new is 6");
    assert!(notebook.inspect("pen color go|ld").contains("#ffd700"));
    assert!(notebook.inspect("//| gr|id: true").contains("axes"));
    assert!(notebook.run("", "help").printed.contains("paint triangle [x,y] base height angle"));
    let arc = notebook.run("", "paper size 9 9\nHelp draw arc").printed;
    assert!(arc.contains("three o'clock") && !arc.contains("paint arc"), "{arc}");
}

#[test]
fn a_console_waits_after_repeat() {
    let completeness = |code| languages::default().completeness(code);
    assert_eq!(
        completeness("repeat 3\n- order 1\n"),
        Completeness::Incomplete { indent: String::new() }
    );
    assert_eq!(completeness("repeat 3\ndraw circle [0,0] #"), Completeness::Complete);
    assert_eq!(completeness("drw"), Completeness::Invalid);
}
