//! Nini's reference: the table's instructions, then what is not an instruction.

use std::sync::LazyLock;

use super::functions::FUNCTIONS;
use super::table::{INSTRUCTIONS, Instruction};
use crate::languages::reference::Topic;

pub(super) static ALL: LazyLock<Vec<Topic>> =
    LazyLock::new(|| INSTRUCTIONS.iter().map(of).chain(others()).collect());

pub(super) fn of(instruction: &Instruction) -> Topic {
    let Instruction { name, group, summary, example, .. } = *instruction;
    Topic { name, group, forms: instruction.usages(), summary, example }
}

fn others() -> [Topic; 5] {
    let functions: Vec<&str> =
        FUNCTIONS.iter().map(|function| function.usage).chain(["pi"]).collect();
    [
        Topic::new(
            "paper variables",
            "Variables and maths",
            &["$PW $PH", "$TL $TC $TR $LC $RC $BL $BC $BR"],
            "`$PW` and `$PH` are the paper's width and height. The others are points on its edge: T is top, B bottom, L left, R right and C centre. Add X or Y for one number of a point, as in `$TLX`.",
            "paper size 240 140\nbrush color gold\npaint circle $TR 50\npen size 4\ndraw line $TL $BR",
        ),
        Topic::new(
            "calc",
            "Variables and maths",
            &["calc(sum)"],
            "Works out a sum, wherever a number can go. Use `+`, `-`, `*` for times, `/` for divide, `%` for the remainder, `**` for a power, and round brackets.",
            "paper size 240 140\nbrush color tomato\npaint box [0,0] calc($PW - 40) 50",
        ),
        Topic::new(
            "maths functions",
            "Variables and maths",
            &functions,
            "These work inside `calc`. Angles are in degrees. They are an extra: the official Nini editor does not have them.",
            "paper size 240 140\nbrush color deeppink\nrepeat 12\npaint circle [calc(50 * cos(# * 30)), calc(50 * sin(# * 30))] 10",
        ),
        Topic::new(
            "colors",
            "Colours and comments",
            &["tomato", "#FF6347", "#FF634780"],
            "A colour is one of the web's colour names, or `#` and two hex digits each for red, green and blue. Two more digits make it see-through: `00` is invisible and `FF` solid. `#F00` is short for `#FF0000`.",
            "paper size 240 140\nbrush color gold\npaint circle [-30,0] 50\nbrush color #0080FF80\npaint circle [30,0] 50",
        ),
        Topic::new(
            "comments",
            "Colours and comments",
            &["// a note"],
            "A line that starts with `//` is a note for people. The computer skips it.",
            "paper size 240 140\n// the sun\nbrush color orange\npaint circle [0,0] 50",
        ),
    ]
}
