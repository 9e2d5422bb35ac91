//! What looks the same passes, and nothing else does.

use super::{exercise, nini, rows, said};
use crate::support::json_cases;

#[test]
fn the_cases_are_marked_as_labelled() {
    for case in json_cases("nini/marking.json") {
        let text = |key: &str| case[key].as_str().unwrap();
        let verdict = said(&exercise("nini", &[], text("target")), text("attempt"));
        assert_eq!(verdict.is_empty(), case["passes"] == true, "{}: {verdict}", text("name"));
        for (key, is_said) in [("says", true), ("never_says", false)] {
            for words in case[key].as_array().into_iter().flatten() {
                assert_eq!(verdict.contains(words.as_str().unwrap()), is_said, "{verdict}");
            }
        }
    }
}

#[test]
fn a_line_passes_by_its_rounded_end_at_every_angle() {
    for (angle, pen) in (0..360).zip([1, 1, 2, 9, 1, 1, 1].into_iter().cycle()) {
        let (down, across) = libm::sincos(f64::from(angle).to_radians());
        let end = format!("[{:.0},{:.0}]", 90.0 * across, -90.0 * down);
        let [by_angle, by_end] =
            [format!("90 {angle}"), end].map(|it| format!("pen size {pen}; draw line [0,0] {it}"));
        assert_eq!(nini(&by_angle, &by_end), "", "{by_angle}");
    }
}

#[test]
fn other_routes_pass_both_ways() {
    let table = "
        pen size 6; draw line [0,0] 70 50 | paint box [22,-27] 70 6 50
        pen size 9; draw line [-33,23] 80 35 | paint box [0,0] 80 9 35
        draw box [0,0] 80 40 | draw line [-40,20] 80; draw line [-40,-20] 80; draw line [-40,20] 40 90; draw line [40,20] 40 90
        pen size 3; draw box [0,0] 80 40 | pen size 3; draw line [-40,20] 80; draw line [-40,-20] 80; draw line [-40,20] 40 90; draw line [40,20] 40 90
        pen size 2; draw triangle [-90,0] [90,10] [90,-10] | pen size 2; draw line [-90,0] [90,10]; draw line [90,-10] [90,10]; draw line [-90,0] [90,-10]
        draw box [0,0] 100 100 45 | draw line [0,71] [71,0]; draw line [71,0] [0,-71]; draw line [0,-71] [-71,0]; draw line [-71,0] [0,71]
        paint box [0,0] 100 60 30 | paint triangle [-28,51] [58,1] [28,-51]; paint triangle [-28,51] [-58,-1] [28,-51]
        paint box [0,0] 100 100 45 | paint triangle [0,0] [71,0] [0,71]; paint triangle [0,0] [-71,0] [0,71]; paint triangle [71,0] [-71,0] [0,-71]
        paint triangle [0,0] 80 60 30 | paint triangle [15,26] [20,-46] [-50,-6]
        draw triangle [0,0] 80 60 30 | draw triangle [15,26] [20,-46] [-50,-6]
        paint box [10.4,0] 80 30 20 | paint box [10,0] 30 80 110
        paint box [10.4,0] 80 30 20 | paint box [10,0] 80 30 -340
        paint circle [10.45,0] 30 | paint arc [10,0] [30,30] [0,100]
        draw arc [0,0.45] [30,30] [25,50] | draw arc [0,0] [30,30] [0,25] 90
        sign black Made with code | sign black   Made   with  code";
    for row in rows(table) {
        assert_eq!(nini(row[0], row[1]), "", "{row:?}");
        assert_eq!(nini(row[1], row[0]), "", "{row:?}, the other way");
    }
}

#[test]
fn the_pupil_may_round() {
    let table = "
        paint circle [0,0] calc(100 / 3) | paint circle [0,0] 33
        paint circle [10.45,0] 30 | paint arc [10,0] [30,30] [0,50]; paint arc [10,0] [30,30] [50,100]
        draw line [0,0] 100 30 | draw line [0,0] [43,-25]; draw line [43,-25] [87,-50]
        paint box [0,0] 100 10 30 | pen size 10; draw line [-43,25] [43,-25]
        paint triangle [0,0] 41 40 | paint triangle [0,20] [21,-20] [-21,-20]";
    for row in rows(table) {
        assert_eq!(nini(row[0], row[1]), "", "{row:?}");
    }
}

#[test]
fn near_misses_fail() {
    let table = "
        draw box [0,0] 80 40 | draw line [-40,20] 80; draw line [-40,-20] 80; draw line [-40,20] 40 90
        draw box [0,0] 80 40 | draw line [-40,20] 78; draw line [-40,-20] 80; draw line [-40,20] 40 90; draw line [40,20] 40 90
        draw box [0,0] 80 40 | draw line [-40,21] 80; draw line [-40,-20] 80; draw line [-40,20] 40 90; draw line [40,20] 40 90
        draw box [0,0] 80 40 | pen size 2; draw line [-40,20] 80; draw line [-40,-20] 80; draw line [-40,20] 40 90; draw line [40,20] 40 90
        draw box [0,0] 80 40 | draw box [0,0] 81 40
        paint box [0,0] 100 100 45 | paint triangle [-70,0] [70,0] [0,70]; paint triangle [-70,0] [70,0] [0,-70]
        paint box [0,0] 100 100 45 | paint triangle [-71,0] [71,0] [0,72]; paint triangle [-71,0] [71,0] [0,-71]
        paint box [0,0] 100 100 45 | paint box [0,0] 101 101 45
        paint box [0,0] 100 60 45 | paint box [0,0] 100 60 46
        paint triangle [0,0] 40 40 | paint triangle [0,0] 40 41
        paint circle [0,0] 30.5 | paint circle [0,0] 30
        draw line [0,0] [50,50] | draw line [0,1] [50,51]
        draw line [0,0] 100 30 | draw line [0,0] [86,-49]
        draw line [0,0] 100 30 | draw line [0,0] 100 31
        draw arc [0,0] [60,30] [0,25] | draw arc [0,0] [60,30] [25,50] -90
        pen size 6; draw line [0,0] 70 50 | paint box [22,-26] 70 6 50
        pen size 6; draw line [0,0] 70 50 | paint box [21,-27] 70 6 50
        pen size 6; draw line [0,0] 70 50 | paint box [22,-27] 71 6 50
        sign black Made here | sign black Madehere
        sign black Made here | sign black made here";
    for row in rows(table) {
        assert_ne!(nini(row[0], row[1]), "", "{row:?}");
    }
}
