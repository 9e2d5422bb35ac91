//! Exercises with text, polygons, mixed colours and random numbers.

use std::fs;

use nini_engine::{Cell, Exercise, Host, Session, languages};

use super::{exercise, nini, rows, said};
use crate::support::cases;

const KITE: &str = "paint polygon [0,60] [40,20] [0,-70] [-40,20]";
const CARD: &str = "//| seed: 7\nbrush color hsl(200, 80, 60)\n\
    paint polygon [0,60] [40,20] [0,-70] [-40,20]\n- rotate -10.1\n\
    paint text [random(-50, 50),80] 20 100% | Zoë";

#[test]
fn another_way_to_the_same_picture_passes() {
    let table = "
KITE | paint polygon [0,-70] [40,20] [0,60] [-40,20]
KITE | paint polygon [0,60] [40,20] [0,-70] [-40,20] [0,60]
KITE | paint triangle [0,60] [40,20] [-40,20]; paint triangle [0,-70] [40,20] [-40,20]
draw polygon [0,0] [86.6,50] [0,90] [-9,9] | draw polygon [87,50] [0,90] [-9,9] [0,0]
paint box [0,0] 40 20 | paint polygon [-20,-10] [20,-10] [20,10] [-20,10]
paint text [0,0] 20 Hi Jo | data $a Jo; - rotate 360; paint text [0,0] 20 Hi   $a
paint text [0,0] 20 It's \"me\" | paint text [0,0] 20 It’s “me”
sign red ‘Jo’ | sign red 'Jo'
data $a It's me; $a | data $a It’s me; $a
paint text [10.4,0] 20 Hi | paint text [10,0] 20 Hi
brush color hsl(0, 100, 50); KITE | brush color red; KITE
paint circle [0,0] random(1, 90) | // mine; data $r random(1, 90); paint circle [0,0] $r";
    for row in rows(&table.replace("KITE", KITE)) {
        assert_eq!(nini(row[0], row[1]), "", "{row:?}");
    }
}

#[test]
fn a_verdict_says_what_is_wrong() {
    let table = "
paint text [0,0] 20 Hello | paint text [0,0] 20 Helo | should say `Hello`
paint text [0,0] 20 Hello | paint text [0,0] 20 hello | big and small letters
paint text [0,0] 20 It's me | paint text [0,0] 20 it’s me | big and small letters
paint text [0,0] 20 Hello | paint text [0,0] 24 Hello | too big
paint text [0,0] 20 Hello | paint text [30,0] 20 Hello | left
paint text [0,0] 20 Hello | - rotate 180; paint text [0,0] 20 Hello | should not be turned
paint text [0,0] 20 Hello | brush color red; paint text [0,0] 20 Hello | colour
paint text [0,0] 20 Hello | paper color white | It should say `Hello`
paint text [0,0] 9 Hi. | paint text [0,0] 9 Hi, | should say `Hi.`
paint text [0,0] 20 \u{10fffd} | paint text [0,0] 20 \u{10fffc} | should say
KITE | KITE; paint text [80,80] 20 Hi | extra black text
KITE | paint polygon [0,60] [0,-70] [40,20] [-40,20] | wrong order
KITE | paint polygon [0,60] [40,20] [20,-50] [0,-70] [-40,20] | 4 corners, but it has 5
KITE | - center [0,20]; KITE | down
KITE | KITE 20 | anticlockwise
brush color hsl(200, 80, 60); KITE | brush color red; KITE | `hsl(200,80,60)`";
    for row in rows(&table.replace("KITE", KITE)) {
        let verdict = nini(row[0], row[1]);
        assert!(verdict.contains(row[2]), "{row:?}\n{verdict}");
    }
}

#[test]
fn a_verdict_on_random_shapes_is_true_of_them_all() {
    let solution = "repeat 50; paint box [random(-100, 100),random(-70, 70)] 16 5 random(0, 180)";
    let table = "
 random(0, 180) | | What line 2 draws
-70, 70 | -60, 60 | What line 2 draws
0, 180 | 0, 90 | What line 2 draws
-100, 100 | -90, 110 | to the left
16 5 | 20 9 | too big
repeat 50 | repeat 40 | is missing
repeat 50 | repeat 60 | an extra
repeat | brush color red; repeat | wrong colour";
    for row in rows(table) {
        let verdict = nini(solution, &solution.replace(row[0], row[1]));
        assert!(verdict.contains(row[2]), "{row:?}\n{verdict}");
    }
    let text = "paint text [random(-50, 50),0] 20 Hello";
    assert!(nini(text, &text.replace("Hello", "Helo")).contains("should say `Hello`"));
}

#[test]
fn a_mixed_colour_is_told_its_wrong_number_and_not_the_answer() {
    let table = "
brush color hsl(205 - 180, 100, 60); KITE | brush color hsl(25,100,50); KITE | lightness is too low
brush color hsl(25, 60, 60); KITE | brush color hsl(25, 50 + 20, 60); KITE | saturation is too high
brush color hsl(300, 80, 60); KITE | brush color hsl(200, 80, 60); KITE | hue is too low
brush color hsl(300, 80, 60); KITE | brush color hsl(360, 80, 60); KITE | hue is too high
brush color hsl(90, 80, 60); KITE | brush color hsl(90, 0, 60); KITE | saturation is too low
brush color rgb(9, 99, 9, 50); KITE | data $c rgb(9, 99, 9, 80); brush color $c; KITE | opacity is too high
pen color rgb(9, 99, 9); draw box [0,0] 9 9 | pen colour RGB(9, 50, 9); brush color hsl(1, 2, 3); draw box [0,0] 9 9 | green is too low
paper color rgb(9, 99, 9) | paper color rgb(9, 99, 3 * 30) | blue is too high";
    for row in rows(&table.replace("KITE", KITE)) {
        let verdict = nini(row[0], row[1]);
        assert!(verdict.contains(row[2]) && !verdict.contains("should be"), "{row:?}\n{verdict}");
    }
}

/// Pupils' notebooks hold this text, so the sample must never be recorded again.
#[test]
fn a_stored_target_marks_as_its_solution_does() {
    let whole = exercise("nini", &["paper size 240 200"], CARD);
    let sample = fs::read_to_string(cases("work/target-1-label.txt")).unwrap();
    let mut start = Session::new(languages::default());
    start.run(&Cell::read("paper size 240 200", start.language()), &Host::default());
    for text in [sample.trim_end(), &whole.stored().unwrap()] {
        let stored = Exercise::from_stored(text, start.clone(), None).unwrap();
        assert_eq!(said(&stored, &CARD.replace("seed: 7", "seed: 8")), "");
        for (right, wrong) in [("Zoë", "Zoe"), ("-10.1", "10"), ("200, 80", "100, 80")] {
            let attempt = CARD.replace(right, wrong);
            assert_ne!(said(&stored, &attempt), "");
            assert_eq!(said(&stored, &attempt), said(&whole, &attempt));
        }
    }
}
