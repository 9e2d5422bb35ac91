//! Nini's reference: the table's instructions, then what is not an instruction.

use std::sync::LazyLock;

use super::functions::FUNCTIONS;
use super::table::{INSTRUCTIONS, Instruction};
use crate::languages::reference::Topic;
use crate::message::Locale;
use crate::phrase;

pub(super) static ALL: LazyLock<Vec<Topic>> =
    LazyLock::new(|| INSTRUCTIONS.iter().map(of).chain(others()).collect());

pub(super) fn of(instruction: &Instruction) -> Topic {
    // A topic is kept, and is translated each time that it is shown.
    let _english = Locale::ENGLISH.speak();
    let Instruction { name, group, summary, example, .. } = *instruction;
    Topic { forms: instruction.usages(), ..Topic::new(name, group, &[], summary, example) }
}

fn others() -> [Topic; 8] {
    let functions: Vec<&str> =
        FUNCTIONS.iter().map(|function| function.usage).chain(["pi"]).collect();
    [
        Topic::new(
            "paper variables",
            phrase!("Variables and maths"),
            &["$PW $PH", "$TL $TC $TR $LC $RC $BL $BC $BR"],
            // Translators: the letters T, B, L, R, C, X and Y are code, and stay as they are.
            phrase!(
                "`$PW` and `$PH` are the paper's width and height. The others are points on its edge: T is top, B bottom, L left, R right and C centre. Add X or Y for one number of a point, as in `$TLX`."
            ),
            "paper size 240 140\nbrush color gold\npaint circle $TR 50\npen size 4\ndraw line $TL $BR",
        ),
        Topic::new(
            "calc",
            phrase!("Variables and maths"),
            &["calc(sum)"],
            phrase!(
                "Works out a sum, wherever a number can go. Use `+`, `-`, `*` for times, `/` for divide, `%` for the remainder, `**` for a power, and round brackets."
            ),
            "paper size 240 140\nbrush color tomato\npaint box [0,0] calc($PW - 40) 50",
        ),
        Topic::new(
            "maths functions",
            phrase!("Variables and maths"),
            &functions,
            phrase!(
                "These work inside `calc`. Angles are in degrees. They are an extra: the official Nini editor does not have them."
            ),
            "paper size 240 140\nbrush color deeppink\nrepeat 12\npaint circle [calc(50 * cos(# * 30)), calc(50 * sin(# * 30))] 10",
        ),
        Topic::new(
            "random",
            phrase!("Variables and maths"),
            &["random(low, high)"],
            // Translators: "low" and "high" are the values' names in `random(low, high)`.
            phrase!(
                "A whole number picked by chance, from low to high with both included. It goes wherever a number can, and picks again in each round of a `repeat`. The same program always gives the same picture: for another, put `//| seed: 7` at the top, with any number. It is an extra: the official Nini editor does not have it."
            ),
            "paper size 240 140\npaper color midnightblue\nbrush color white\nrepeat 60\npaint circle [random(-120, 120),random(-70, 70)] random(1, 3)",
        ),
        Topic::new(
            "colors",
            phrase!("Colours and comments"),
            &["tomato", "#FF6347", "#FF634780"],
            phrase!(
                "A colour is one of the web's colour names, or `#` and two hex digits each for red, green and blue. Two more digits make it see-through: `00` is invisible and `FF` solid. `#F00` is short for `#FF0000`."
            ),
            "paper size 240 140\nbrush color gold\npaint circle [-30,0] 50\nbrush color #0080FF80\npaint circle [30,0] 50",
        ),
        Topic::new(
            "rgb",
            phrase!("Colours and comments"),
            &["rgb(red, green, blue)", "rgb(red, green, blue, opacity)"],
            phrase!(
                "Mixes a colour from red, green and blue light, each from 0 to 255. The opacity goes from 0, invisible, to 100, solid. Each number may be a sum, with no `calc`. It is an extra: the official Nini editor does not have it."
            ),
            "paper size 240 140\nbrush color rgb(255, 160, 0)\npaint circle [-30,0] 50\nbrush color rgb(0, 120, 255, 50)\npaint circle [30,0] 50",
        ),
        Topic::new(
            "hsl",
            phrase!("Colours and comments"),
            &["hsl(hue, saturation, lightness)", "hsl(hue, saturation, lightness, opacity)"],
            phrase!(
                "Picks a colour from the rainbow. The hue goes round in degrees: 0 is red, 120 green and 240 blue. Saturation goes from 0, grey, to 100, bright; lightness from 0, black, to 100, white; and opacity from 0, invisible, to 100, solid. Each number may be a sum, with no `calc`. With `#` in a pen or brush colour, each shape of a `repeat` below gets its own colour. It is an extra: the official Nini editor does not have it."
            ),
            "paper size 240 140\npen size 8\npen color hsl(# * 40, 80, 60)\nrepeat 8\ndraw arc [0,-55] [calc(105 - # * 8),calc(105 - # * 8)] [50,100]",
        ),
        Topic::new(
            "comments",
            phrase!("Colours and comments"),
            &["// a note"],
            phrase!("A line that starts with `//` is a note for people. The computer skips it."),
            "paper size 240 140\n// the sun\nbrush color orange\npaint circle [0,0] 50",
        ),
    ]
}
