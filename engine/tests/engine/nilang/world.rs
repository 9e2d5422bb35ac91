//! The lesson world and its picture.

use nini_engine::scene::{Geometry, Point};
use nini_engine::{Host, Session, Stop};

use super::{asking, moves, nilang, traced};
use crate::drawing_scripts::limits::assert_fails;
use crate::drawing_scripts::{run, run_in};

fn holds(setup: &str, fact: &str) -> bool {
    moves(&traced(&asking(setup, fact))).ends_with("front")
}

#[test]
fn rocks_block_and_are_not_bots() {
    let rocks = "#| rocks: [16,15] [17..19,16]\n#| rocks: 3 3";
    assert!(
        !holds(rocks, "bot::IsEmpty$ dir::right") && !holds(rocks, "bot::IsSibling$ dir::right")
    );
    assert!(holds(rocks, "bot::IsEmpty$ dir::left"));
    let outcome = traced(&format!("{rocks}\nbot::Bite$ dir::front\nbot::Move$ dir::front"));
    assert_eq!(outcome.printed, "bite front @ 16 16 N\nmov front @ 16 16 N\n");
}

#[test]
fn children_are_still_markers() {
    let family = "Using bot\nUsing dir\nSplit$ left\nFork$ right\nFork$ left";
    assert!(holds(family, "IsFriend$ left") && holds(family, "IsSibling$ right"));
    assert!(!holds(family, "IsFriend$ right") && !holds(family, "IsEmpty$ left"));
    assert!(holds(&format!("{family}\nBite$ left"), "IsEmpty$ left"));
}

#[test]
fn senses_give_here_minus_there() {
    assert!(holds("#| light: north", "-1 == bot::GetLuminosity$ dir::front"));
    assert!(holds("#| light: north", "0 == bot::GetMineralization$ dir::front"));
    assert!(holds("#| minerals: [20,20]", "2 == bot::GetMineralization$ dir::frontLeft"));
    assert!(holds("//| light: 30", "0 == bot::GetLuminosity$ dir::back"));
}

#[test]
fn an_endless_program_is_stopped_with_a_note_and_keeps_its_picture() {
    let busy = traced("While True:\n    bot::Move$ dir::front");
    assert_fails(&busy, "1,000 actions");
    assert_eq!(
        (busy.failed(), busy.printed.lines().count(), busy.scene.is_some()),
        (false, 1000, true)
    );
    assert_eq!(traced("Int n = 0\nWhile n < 1000:\n    bot::Sleep\n    n = n + 1").diagnostics, []);
    assert_fails(&traced("While True:\n    1"), "1,000,000 steps");
    let host = Host { stop: &|| Some(Stop::Interrupted), ..Host::default() };
    assert_fails(&run_in(&mut Session::new(nilang()), "While True:\n    1", &host), "interrupted");
}

#[test]
fn the_picture_is_cropped_and_has_a_ring_dots_and_an_arrow() {
    let outcome =
        run(nilang(), "Using bot\nUsing dir\nMove$ front\nFace$ right\nMove$ front\nSplit$ front");
    assert_eq!(outcome.printed, "");
    let scene = outcome.scene.unwrap();
    assert_eq!((scene.origin, scene.width, scene.height), (Point::new(14.5, 13.5), 5 * 28, 4 * 28));
    let circles = scene.shapes.iter().filter_map(|shape| match shape.geometry {
        Geometry::Circle { center, .. } => Some((center.x, center.y)),
        _ => None,
    });
    assert_eq!(Vec::from_iter(circles), [(16.0, 16.0), (18.0, 15.0)]);
    let Geometry::Polygon(arrow) = &scene.shapes.last().unwrap().geometry else {
        panic!("no arrow")
    };
    assert!(arrow[0].x > 17.0 && arrow[0].y == 15.0);
}

#[test]
fn the_trail_breaks_at_the_edge_and_does_not_depend_on_the_route() {
    let lap = |way| {
        run(
            nilang(),
            &format!("Int n = 0\nWhile n < 33:\n    bot::Move$ dir::{way}\n    n = n + 1"),
        )
        .scene
        .unwrap()
    };
    assert_eq!(lap("left"), lap("right"));
    let lengths = lap("left").shapes.into_iter().filter_map(|shape| match shape.geometry {
        Geometry::Line { from, to } => Some((to - from).length()),
        _ => None,
    });
    assert_eq!(Vec::from_iter(lengths), [1.0; 34]);
}
