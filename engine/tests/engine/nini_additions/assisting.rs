//! Completion, help and highlighting.

use nini_engine::{Session, languages};

use super::{printed, rows};

#[test]
fn completion_offers_what_fits_the_place() {
    let table = "
draw p => polygon
draw t => triangle
paint t => triangle text
pen color hs => hsl
sign rg => rgb
data $a ra => random
pen size r => random
paint text [0,ra => random
pen color rgb(1, ra => random
sign hsl(ra => random
draw polygon $TL $TR $BL $BR [0,0] $TC => $TC $TCX $TCY
paint text [0,0] 9 r => nothing
paint text [0,0] 9 Hi (r => nothing
sign rgb(1, 2, 3) r => nothing";
    for (typed, expected) in rows(table) {
        let items = Session::new(languages::default()).complete(typed, typed.len()).items;
        let texts: Vec<&str> = items.iter().map(|item| &*item.text).collect();
        assert_eq!(texts.join(" "), expected.replace("nothing", ""), "{typed}");
    }
}

#[test]
fn help_knows_each() {
    let table = "
help text => paint text [x,y] size words
help polygon => draw polygon [x,y] [x,y] [x,y] …
help rgb => rgb(red, green, blue, opacity)
help hsl => hsl(hue, saturation, lightness)
help random => random(low, high)";
    for (query, form) in rows(table) {
        assert!(printed(query).contains(form) && printed("help").contains(form), "{query}");
    }
    let inspect = |code, cursor| Session::new(languages::default()).inspect(code, cursor).unwrap();
    let mixed = inspect("pen color hsl(120, 100, 25)", 11);
    assert!(mixed.text.starts_with("hsl(hue"));
    assert_eq!(mixed.swatch.unwrap().hex(), "#008000");
    assert_eq!(inspect("pen color rgb($a, 1", 11).swatch, None);
    assert!(inspect("pen size random(1, 6)", 11).text.contains("seed"));
}

#[test]
fn free_text_is_highlighted_from_its_first_word() {
    let table = "
paint text [0, -5] 20 red // 1 => red // 1
PAINT TEXT $TL -calc((1) + 2) paint 5 => paint 5
sign rgb(1, 2, random(3, 4)) Jo 5 => Jo 5
sign red text 1 2 3 => text 1 2 3
data $a text 1 2 3 => 3";
    for (code, last) in rows(table) {
        let (span, _) = languages::default().syntax().highlight(code).pop().unwrap();
        assert_eq!(span.text(code), last, "{code}");
    }
}
