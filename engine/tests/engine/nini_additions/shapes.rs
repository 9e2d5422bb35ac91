//! Text and polygons: where their ink goes, and how they are told in words and in snapshots.

use nini_engine::Host;
use nini_engine::render::{self, Pixels};
use nini_engine::scene::{Bounds, Point};

use super::{lines, rows, scene, told};
use crate::support::pixels;

/// The box round all that is not white, measured from the middle, with y down.
fn ink(program: &str) -> Bounds {
    let Pixels { width, height, rgba } = pixels(&lines(program));
    let middle = Point::new(width.into(), height.into()) * 0.5;
    let inked = (0..).zip(rgba.chunks(4)).filter(|(_, pixel)| pixel[1] < 250);
    let place = |at: u32| Point::new((at % width).into(), (at / width).into()) - middle;
    Bounds::around(inked.flat_map(|(at, _)| [place(at), place(at) + Point::new(1.0, 1.0)]))
}

#[test]
fn text_is_centred_on_its_point_and_turns_about_it() {
    let level = ink("- center [10,0]; paint text [20,40] 100 HOH");
    assert!((level.center() - Point::new(30.0, -40.0)).length() <= 1.0, "{level:?}");
    assert!((73.0..=77.0).contains(&level.height()), "{level:?}");
    let upright = ink("- rotate 90; paint text [30,40] 100 HOH");
    assert!((upright.center() - level.center()).length() <= 1.5, "{upright:?}");
    assert!((upright.height() - level.width()).abs() <= 1.0, "{upright:?}");
    // Clockwise, the end of the text goes down.
    assert!(ink("- rotate 90; paint text [0,0] 50 \u{200b}        H").min.y > 0.0);
}

#[test]
fn the_bounds_of_text_hold_its_ink() {
    let ascii = ('!'..='~').map(|letter| letter.to_string().repeat(3));
    for words in ascii.chain(["Ẫgj_", "‱Ǆ", "שלום", "画"].map(String::from)) {
        let program = format!("paper size 160 70; paint text [0,0] 20 {words}");
        let (room, ink) = (scene(&program).shapes[0].bounds().grown(1.0), ink(&program));
        assert_eq!(room.union(ink), room, "{words}");
    }
}

#[test]
fn the_words_are_the_rest_of_the_line() {
    let table = "
data $n 2.5; data $who Jo; paint text [0,0] 9 $who is $n, $5 => Jo is 2.5, $5
paint text [0,0] 9 \"Hi\" // #1 <b> => \"Hi\" // #1 <b>
paint text [0,0] 9 007 => 007
paint text $TL calc(4 + 5) - 1 + 1 => - 1 + 1
paint text [0,0] 9 calc(200 * 200) => 40000
paint text [0,0] 9 calc(1) and more => calc(1) and more
paint text [0,0] 9 # => #
repeat 3; paint text [#,0] 9 # => 2";
    for (program, words) in rows(table) {
        let description = scene(program).describe();
        assert!(description.contains(&format!("text “{words}”")), "{program}\n{description}");
    }
}

#[test]
fn a_polygon_is_like_the_shapes_that_it_copies() {
    let table = "
paint polygon [0,0] [50,0] [9,40] 30 => paint triangle [0,0] [50,0] [9,40] 30
- rotate 90; draw polygon [0,0] [50,0] [9,40] [0,9] => draw polygon [0,0] [0,-50] [40,-9] [9,0]
- center [5,5]; draw polygon [0,0] [50,0] [9,40] [0,9] => draw polygon [5,5] [55,5] [14,45] [5,14]
paint polygon [-20,-9] [20,-9] [20,9] [-20,9] => paint box [0,0] 40 18";
    for (polygon, other) in rows(table) {
        assert!(pixels(&lines(polygon)) == pixels(other), "{polygon}");
    }
}

#[test]
fn a_listener_hears_the_words_and_svg_holds_no_markup() {
    let card = scene(
        "brush color red; paint polygon [0,0] [50,0] [9,40] [0,9]; paint text [0,150] 20 <b>&; sign red Jo",
    );
    let description = card.describe();
    for words in ["red polygon", "the red text “<b>&” at the top", "Signed “Jo”"] {
        assert!(description.contains(words), "{description}");
    }
    let svg = render::svg(&card, 1.0, &Host::default()).unwrap();
    assert!(svg.contains("<polygon") && !svg.contains("<b>"), "{svg}");
}

/// The layout is that of docs/checking.md, which snapshots depend on.
#[test]
fn text_has_its_own_meaning() {
    let mut bytes = Vec::new();
    scene("paper size 40 20; - rotate 30; paint text [5,2] 9 Hé")
        .write_meaning(&mut |piece| bytes.extend(piece));
    let numbers = [25.0, 8.0, 9.0, 30.0].map(|number: f64| (number * 1_048_576.0).to_be_bytes());
    let parts: [&[u8]; 5] =
        [b"W\0\0\0\x01", &numbers.concat(), b"\0\0\0\x03", "Hé".as_bytes(), b"\0\0\0\xffF"];
    assert!(bytes.ends_with(&parts.concat()), "{bytes:?}");
}

#[test]
fn what_cannot_be_seen_is_warned_of() {
    let table = "
paint text [900,0] 20 Hi => This text is off the paper
paint text [0,0] 0 Hi => has no size
brush color white; paint text [0,0] 20 Hi => same colour as the paper
pen color red; paint text [0,0] 20 Hi => Try: brush color red
paint text [0,0] 20 Hi; brush color red; paint circle [0,0] 50 => This circle hides
paint circle [0,0] 9; brush color red; paint polygon [-50,0] [0,50] [50,0] [0,-50] => This polygon hides
repeat 3; paint text [0,0] 20 Hi => the same text 3 times
paint text [0,0] 20 \u{10fffd} => No font here";
    for (program, words) in rows(table) {
        assert!(told(program).contains(words), "{program}\n{}", told(program));
    }
    let in_the_dent =
        "paint circle [0,30] 5; brush color red; paint polygon [-50,50] [0,0] [50,50] [0,-50]";
    assert_eq!(told(in_the_dent), "");
}

#[test]
fn code_that_is_painted_as_words_is_warned_of() {
    let table = "
data $name Jo; paint text [0,0] 20 Hi $nmae => `$nmae`
repeat 3; paint text [#,0] 20 No. # => `#`
paint text [0,0] 20 Score: calc(1 + 2) => `calc`
data $age 10; paint text [0,0] 30 $age + 1 => `+`
data $age 10; paint text [0,0] 30 I was $age-1 => `-`
paint text [0,0] 20 Hi // top => `// top`
data $s 9; paint text [0,0] $s * 2 Hi => `*`";
    for (program, piece) in rows(table) {
        assert!(told(program).contains(&format!("{piece} is painted just as")), "{program}");
    }
    for words in ["$5 for $name", "We are # 1", "- 5 degrees", "a random day", "https://a.example"]
    {
        assert_eq!(told(&format!("data $name Jo; paint text [0,0] 20 {words}")), "");
    }
}

#[test]
fn words_that_only_look_like_code_are_painted_quietly() {
    let table = "
Random (not really) => Random (not really)
random (not really) => random (not really)
Calc(ulator) => Calc(ulator)
calc (1 + 2) => 3
$n + 1 = 4 => 3 + 1 = 4
$n - $n => 3 - 3
$n/10 => 3/10
$name + $name => Jo + Jo";
    for (words, painted) in rows(table) {
        let program = format!("data $n 3; data $name Jo; paint text [0,0] 20 {words}");
        assert_eq!(told(&program), "");
        assert!(scene(&program).describe().contains(&format!("“{painted}”")), "{words}");
    }
}
