//! What a child is told, and offered, for the likely mistakes.

use nini_engine::Host;

use super::{rows, told};
use crate::support::{messages, run_with};

const CURED: &str = "
paint text Hello => paint text [0,0] 30 Hello
paint text [0,0] \"Hello\" 20 => paint text [0,0] 20 Hello
paint text Hello [0,0] 20 => paint text [0,0] 20 Hello
paint text (0,0) 20 Hello there => paint text [0,0] 20 Hello there
paint text [0,0], 20, Hello => paint text [0,0] 20 Hello
paint text [0,0] 20px Hello => paint text [0,0] 20 Hello
data $name Jo; paint text [0,0] $name => paint text [0,0] 30 $name
draw text [0,0] 20 Hello => paint text [0,0] 20 Hello
paint txt [0,0] 20 Hello => paint text [0,0] 20 Hello
text(\"Hi\", 10, 20) => paint text [10,20] 30 Hi
paint text [0,0] Violet 10 today => paint text [0,0] 30 Violet 10 today
paint text [0,0] violet 10 today => paint text [0,0] 30 violet 10 today
paint text [0,0] Violet 60 => paint text [0,0] 60 Violet
paint text Violet [0,0] 20 => paint text [0,0] 20 Violet
paint text [0,0] Hello 60 => paint text [0,0] 60 Hello
paint text [0,0] Hello, 60px => paint text [0,0] 60 Hello
paint text [0,0] Hello size 60 => paint text [0,0] 60 Hello
paint text [0,0] Hello Size 9 => paint text [0,0] 9 Hello
paint text [0,0] sixty Hello => paint text [0,0] 60 Hello
paint text [0,0] twenty-five Hello => paint text [0,0] 25 Hello
paint text [0,0] 6O Hello => paint text [0,0] 60 Hello
paint text [0,0] 60Hello => paint text [0,0] 60 Hello
paint text [0,0] I am 10 => paint text [0,0] 30 I am 10
paint text [0,0] Happy 2027 => paint text [0,0] 30 Happy 2027
paint text [0,0] 60th birthday => paint text [0,0] 30 60th birthday
paint text [0,0] thirsty work => paint text [0,0] 30 thirsty work
brush color rgb(random,random,random) => brush color rgb(random(0, 255),random(0, 255),random(0, 255))
brush color hsl(random, 80, random()) => brush color hsl(random(0, 359), 80, random(0, 100))
paint circle [random(100 -100),0] 9 => paint circle [random(-100, 100),0] 9
paint circle [random(-50 50),0] 9 => paint circle [random(-50, 50),0] 9
paint circle [random(-50 -10),0] 9 => paint circle [random(-50, -10),0] 9
paint circle [random(-50 to 50),0] 9 => paint circle [random(-50, 50),0] 9
pen size random($PH / 9 $PW / 9) => pen size random($PH / 9, $PW / 9)
pen size random(1 6) => pen size random(1, 6)
paint polygon [0,0] [50,50] [100,0] 80 -20 => paint polygon [0,0] [50,50] [100,0] [80,-20]
draw polygon $TL $TR $BR 80 20 [3,3] => draw polygon $TL $TR $BR [80,20] [3,3]
help draw text => help paint text
help paint line => help draw line
paint polygon [0,0] [50,0] => paint polygon [0,0] [50,0] [40,60]
paint polygon 0 0 50 0 50 50 0 70 => paint polygon [0,0] [50,0] [50,50] [0,70]
paint polygon [0,0], [50,0], [50,50], [0,70] => paint polygon [0,0] [50,0] [50,50] [0,70]
paint triangle [0,0] [50,0] [50,50] [0,70] => paint polygon [0,0] [50,0] [50,50] [0,70]
data $s 9; paint text [0,0] $s*2 Hello => paint text [0,0] calc($s*2) Hello
sign [0,0] 20 Hello => paint text [0,0] 20 Hello
paint words [0,0] 20 Hello => paint text [0,0] 20 Hello
paint polygon [[0,0],[50,0],[50,50]] => paint polygon [0,0] [50,0] [50,50]
paint shape [0,0] [50,0] [50,50] [0,70] => paint polygon [0,0] [50,0] [50,50] [0,70]
brush color hls(120, 80, 60) => brush color hsl(120, 80, 60)
paint circle [random,random] 20 => paint circle [random(1, 6),random(1, 6)] 20
paint circle [random(1,9)] 20 => paint circle [random(1,9),0] 20
paint diamond => paint polygon [0,50] [30,0] [0,-50] [-30,0]
brush color 255 0 0 => brush color rgb(255, 0, 0)
brush color rgb[255,0,0] => brush color rgb(255, 0, 0)
brush color rgb(255, 0, 0 => brush color rgb(255, 0, 0)
brush color rgba(255, 0, 0, 0.5) => brush color rgb(255, 0, 0, 50)
brush color hsl(120, 80%, 60%) => brush color hsl(120, 80, 60)
brush color random => brush color hsl(random(0, 359), 80, 60)
data $c rgb (1, 2, 3); brush color $c => data $c rgb(1, 2, 3)
pen size random(6) => pen size random(1, 6)
pen size random(1-6) => pen size random(1, 6)
pen size random(6, 1) => pen size random(1, 6)
pen size random 1 to 6 => pen size random(1, 6)
pen size random.randint(1, 6) => pen size random(1, 6)
pen size randint(1, 6) => pen size random(1, 6)
pen size random(1, 6) * 2 => pen size calc(random(1, 6) * 2)
data $x -random(1,6); paint circle [$x,0] 9 => data $x calc(-random(1,6))";

const EXPLAINED: &str = "
brush color rgb(300, 0, 0) => The red goes from 0 to 255, but this is 300
brush color hsl(0, 50, $PW) => The lightness goes from 0 to 100, but `$PW` comes to 800
brush color rgb(255, 0) => three numbers, or four with an opacity. This has 2
brush color hsl(360 / #, 80, 60) => This happens when `#` is 0
data $c hsl(#, 80, 60) => `brush color` line above the `repeat`
pen size random(0.5, 2.5) => divide afterwards
pen size random(1 / 3, 2 / 3) => there is none from
pen size random(1, 10 ** 99) => too big
text size 20 => its own size
seed 7 => `//| seed: 7`
brush color hsv(120, 80, 60) => and not `hsv`
brush color rgb(red, green, blue) => `rgb(255, 128, 0)`
pen size random(low, high) => `random(1, 6)`
brush color random(red, blue) => For a random colour
paint circle random(-99, 99) 20 => For a random point
paint polygon [0,0] [50,0] [50,50]; [0,70] [-9,9] => stay on one line
paint polygon [0,0] [40,60] => the third corner
paint polygon [0,0] [20,30] => the third corner
paint triangle [0,0] [40,60] => the third corner
paint polygon [0,0] [40,60] [40,60] => no inside to paint
paint triangle [0,0] [10,10] [30,30] 20 => no inside to paint
repeat 9; brush color hsl(random(0,359),80,60); paint box [0,0] 9 9 => For many colours, put `#` in it
paint polygon [0,0] 50 => three or more corners";

#[test]
fn the_cure_is_what_was_meant() {
    for (program, cure) in rows(CURED) {
        let text = told(program);
        assert!(text.trim_end().ends_with(&format!("Try: {cure}")), "{program}\n{text}");
        assert_eq!(text.matches("Line ").count(), 1, "{text}");
    }
}

#[test]
fn where_no_cure_is_sure_the_message_explains() {
    for (program, words) in rows(EXPLAINED) {
        let text = told(program);
        assert!(text.contains(words) && !text.contains("Try:"), "{program}\n{text}");
    }
}

#[test]
fn a_missing_comma_is_called_one() {
    assert!(told("paint circle [random(-50 50),0] 9").contains("need a comma"));
    assert!(told("pen size random(1, 2 3)").contains("A sign such as"));
}

#[test]
fn a_colour_before_a_likely_size_goes_to_the_brush() {
    assert!(told("paint text [0,0] red 40 Hello").contains("Try: brush color red"));
}

#[test]
fn strict_advises_nothing_that_it_refuses() {
    let table = "
paint star [0,0] 5 => does not take `polygon`
paint blob [0,0] 5 => `triangle`
brush color random => a hex colour
brush color 255 0 0 => Try: brush color #FF0000
paint circle random 5 => Choose a number yourself
print(\"hi\") => `sign`
text size 20 => `sign`";
    for (program, words) in rows(table) {
        let outcome = run_with(program, &Host { strict: true, ..Host::default() });
        assert!(messages(program, &outcome).contains(words), "{}", messages(program, &outcome));
        for hint in outcome.diagnostics[0].hints.iter().filter(|hint| !hint.contains("--strict")) {
            let refused = ["polygon", "paint text", "random", "rgb", "hsl", "calc(...)"];
            assert!(!refused.iter().any(|name| hint.contains(name)), "{program}: {hint}");
        }
    }
}
