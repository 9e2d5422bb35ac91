//! Words that beginners bring from English and from other languages, and Nini's for the same.

use crate::message::suggest;

/// Nini's word, then others that mean it.
pub(super) type Synonyms = &'static [(&'static str, &'static [&'static str])];

/// What may start a line.
pub(super) const OPENINGS: Synonyms = &[
    ("draw", &["stroke", "outline", "sketch", "make", "create", "add", "plot"]),
    ("paint", &["fill", "filled", "solid", "shade"]),
    ("paper", &["canvas", "page", "screen", "window", "sheet", "image", "picture"]),
    ("paper color", &["background", "bg", "backdrop", "bgcolor"]),
    ("paper size", &["createcanvas", "setup"]),
    ("pen", &["pencil", "marker", "crayon", "border"]),
    ("pen size", &["thickness", "strokeweight", "linewidth", "strokewidth", "weight"]),
    ("pen color", &["ink", "strokestyle"]),
    ("brush", &["paintbrush"]),
    ("brush color", &["fillstyle"]),
    ("data", &["let", "var", "set", "const", "int", "float", "variable", "define"]),
    ("repeat", &["loop", "times", "again"]),
    ("sign", &["text", "write", "signature", "label", "say"]),
    ("- rotate", &["rotation", "turn", "angle", "spin", "tilt"]),
    ("- center", &["origin", "translate", "move", "middle", "goto", "moveto"]),
    ("- order", &["layer", "depth", "zindex"]),
];

/// What may follow the first word.
pub(super) const NOUNS: Synonyms = &[
    ("box", &["square", "rectangle", "rect", "block", "oblong", "cube"]),
    ("circle", &["ring", "disc", "disk", "dot", "ball", "round", "point"]),
    ("arc", &["ellipse", "oval", "curve", "semicircle", "pie", "arch"]),
    ("triangle", &["tri"]),
    ("line", &["segment", "stick"]),
    ("size", &["width", "thickness", "weight", "thick", "dimensions"]),
    ("color", &["col", "ink", "background", "fill"]),
    ("rotate", &["rotation", "turn", "angle", "spin"]),
    ("center", &["origin", "middle", "move", "translate"]),
    ("order", &["layer", "depth"]),
];

/// Ideas that Nini does not have, and what to say about each.
const ABSENT: &[(&[&str], &str)] = &[
    (LOOPS, "Nini's loop is `repeat`: write `repeat 10`, and the next line runs 10 times."),
    (
        &["end", "done", "endrepeat", "next"],
        "`repeat` needs no ending: it repeats only the next instruction. Delete this line.",
    ),
    (
        &["if", "else", "elif", "then"],
        "Nini does not make choices: every line runs, from top to bottom.",
    ),
    (
        &["def", "function", "to", "return", "import"],
        "Nini has no functions. Write the instructions out, or use `repeat`.",
    ),
    (
        &["print", "echo", "show", "console"],
        "To see a value, write just `$name` or `calc(...)` on a line. To write on the picture, use `sign`.",
    ),
    (
        &["forward", "fd", "back", "left", "right", "penup", "pendown"],
        "Nini has no turtle. Say where a line goes instead: `draw line [0,0] [100,50]`.",
    ),
    (&["clear", "erase", "reset"], "To start a new picture, use `paper size`."),
];

const LOOPS: &[&str] = &["for", "while", "do", "forever", "foreach"];

pub(super) const NUMBERS: [&str; 11] =
    ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

pub(super) fn is_loop(word: &str) -> bool {
    LOOPS.contains(&word)
}

pub(super) fn absent(word: &str) -> Option<&'static str> {
    ABSENT.iter().find(|(words, _)| words.contains(&word)).map(|(_, advice)| *advice)
}

/// Nini's word for exactly `word`.
pub(super) fn translate(word: &str, synonyms: Synonyms) -> Option<&'static str> {
    synonyms.iter().find(|(_, others)| others.contains(&word)).map(|(ours, _)| *ours)
}

/// Which of `known` was meant by `word`: a synonym, a misspelling of either, or a shortening.
pub(super) fn meant(
    word: &str,
    known: &[&'static str],
    synonyms: Synonyms,
) -> Option<&'static str> {
    let is_known = |ours: &&str| known.contains(ours) || ours.contains(' ');
    let others = || {
        synonyms
            .iter()
            .filter(|(ours, _)| is_known(ours))
            .flat_map(|(_, others)| others.iter().copied())
    };
    translate(word, synonyms)
        .filter(is_known)
        .or_else(|| suggest::closest(word, known.iter().copied()))
        .or_else(|| suggest::closest(&word.replace("ou", "o"), known.iter().copied()))
        .or_else(|| known.iter().copied().find(|ours| word.len() >= 3 && ours.starts_with(word)))
        .or_else(|| {
            translate(suggest::closest(word, others().filter(|other| other.len() > 4))?, synonyms)
        })
}
