//! Words that beginners bring from English and from other languages, and Nini's for the same.

use crate::languages::nini::lexer::{Kind, Token};
use crate::languages::nini::line::Line;
use crate::languages::nini::table;
use crate::message::Phrase;
use crate::message::suggest;
use crate::phrase;

/// Nini's word, then others that mean it.
pub(in crate::languages::nini) type Synonyms = &'static [(&'static str, &'static [&'static str])];

/// What may start a line.
pub(in crate::languages::nini) const OPENINGS: Synonyms = &[
    (
        "draw",
        &[
            "stroke", "outline", "sketch", "make", "create", "add", "plot", "put", "dibujar",
            "dibuja", "dessiner", "zeichne",
        ],
    ),
    ("paint", &["fill", "filled", "solid", "shade", "pintar", "peindre"]),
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
pub(in crate::languages::nini) const NOUNS: Synonyms = &[
    (
        "box",
        &[
            "square",
            "rectangle",
            "rect",
            "block",
            "oblong",
            "cube",
            "cuadrado",
            "carré",
            "rechteck",
        ],
    ),
    ("circle", &["ring", "disc", "disk", "dot", "ball", "round", "point", "circulo", "kreis"]),
    ("arc", &["ellipse", "oval", "curve", "arch"]),
    ("triangle", &["tri"]),
    ("polygon", &["poly", "polígono", "polygone"]),
    ("line", &["segment", "stick"]),
    ("size", &["width", "thickness", "weight", "thick", "dimensions"]),
    ("color", &["col", "ink", "background", "fill"]),
    ("rotate", &["rotation", "turn", "angle", "spin"]),
    ("center", &["origin", "middle", "move", "translate"]),
    ("order", &["layer", "depth"]),
];

/// Ideas that Nini does not have, and what to say about each.
const ABSENT: &[(&[&str], Phrase)] = &[
    (
        LOOPS,
        phrase!("Nini's loop is `repeat`: write `repeat 10`, and the next line runs 10 times."),
    ),
    (
        &["if", "else", "elif", "then"],
        phrase!("Nini does not make choices: every line runs, from top to bottom."),
    ),
    (
        &["def", "function", "to", "return", "import"],
        phrase!("Nini has no functions. Write the instructions out, or use `repeat`."),
    ),
    (&["print", "echo", "show", "console"], NO_PRINTING),
    (
        &["forward", "fd", "back", "left", "right", "penup", "pendown"],
        phrase!("Nini has no turtle. Say where a line goes instead: `draw line [0,0] [100,50]`."),
    ),
    (&["clear", "erase", "reset"], phrase!("To start a new picture, use `paper size`.")),
];

pub(super) const NO_PRINTING: Phrase = phrase!(
    "To see a value, write just `$name` or `calc(...)` on a line. To write on the picture, use `paint text` or `sign`."
);

const LOOPS: &[&str] = &["for", "while", "do", "forever", "foreach"];

/// What starts or ends a block or a program in other languages, without its spaces.
const ENDINGS: &str = "start begin run go end done next nexti stop finish fin theend endrepeat repeatend stoprepeat endloop endfor";

/// Words that say what a value is, or its unit. In Nini its place says that.
const LABELS: &str = "x y r w h radius size width height wide tall high long length base side sides angle \
    rotate rotated rotation turn turned position pos center middle point start end across up clockwise \
    px pixel pixels pt cm mm deg degree degrees percent units steps";

/// Words that make a line sound like English, and say nothing that Nini could use.
const FILLERS: &str = "a an the at to from by with of in on is be as equals and then now please set use change make \
    it its my me i want new big small little large tiny huge bright _";

pub(in crate::languages::nini) fn is_loop(word: &str) -> bool {
    LOOPS.contains(&word)
}

pub(in crate::languages::nini) fn is_ending(line: &str) -> bool {
    let letters = line.to_lowercase().replace([' ', '_', '-', '.', ';', '!'], "");
    is_among(&letters, ENDINGS)
}

pub(in crate::languages::nini) fn is_label(word: &str) -> bool {
    is_among(word, LABELS)
}

pub(in crate::languages::nini) fn is_filler(word: &str) -> bool {
    is_among(word, FILLERS)
}

/// Whether `word` is one of `words`, which have spaces between them.
pub(in crate::languages::nini) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// Whether `word` is, or may stand for, a word of an instruction's name.
pub(in crate::languages::nini) fn is_instruction_word(word: &str) -> bool {
    let nouns: Vec<&str> = NOUNS.iter().map(|(noun, _)| *noun).collect();
    meant(word, &table::verbs(), OPENINGS).or_else(|| meant(word, &nouns, NOUNS)).is_some()
}

/// The shape that `word` stands for.
pub(in crate::languages::nini) fn shape(word: &str) -> Option<&'static str> {
    meant(word, &table::nouns("draw").collect::<Vec<_>>(), NOUNS)
}

/// The shape that word `at` stands for. On a line with no values, a short word that is only like a
/// shape's name is a word in its own right: `tree`, `draw a boy`, `paint the sky`.
pub(in crate::languages::nini) fn shape_at(line: &Line, at: usize) -> Option<&'static str> {
    let word = line.word(at);
    let is_value =
        |token: &Token| token.is_number() || token.is('[') || token.kind == Kind::Variable;
    let is_sure =
        word.len() > 5 || translate(&word, NOUNS).is_some() || line.tokens.iter().any(is_value);
    shape(&word).filter(|shape| is_sure || shape.starts_with(&*word))
}

pub(in crate::languages::nini) fn absent(word: &str) -> Option<Phrase> {
    ABSENT.iter().find(|(words, _)| words.contains(&word)).map(|(_, advice)| *advice)
}

/// Nini's word for exactly `word`.
pub(in crate::languages::nini) fn translate(
    word: &str,
    synonyms: Synonyms,
) -> Option<&'static str> {
    synonyms.iter().find(|(_, others)| others.contains(&word)).map(|(ours, _)| *ours)
}

/// Which of `known` was meant by `word`: a synonym, a misspelling of either, or a shortening.
pub(in crate::languages::nini) fn meant(
    word: &str,
    known: &[&'static str],
    synonyms: Synonyms,
) -> Option<&'static str> {
    if word.is_empty() {
        return None;
    }
    let is_known = |ours: &&str| known.contains(ours) || ours.contains(' ');
    if let Some(ours) = translate(word, synonyms).filter(is_known) {
        return Some(ours);
    }
    let shortened = || known.iter().copied().find(|ours| word.len() >= 3 && ours.starts_with(word));
    let stem = ["ing", "ed"]
        .iter()
        .find_map(|ending| word.strip_suffix(ending))
        .filter(|stem| known.contains(stem));
    let word = stem.unwrap_or(word);
    let misspelt = suggest::likeliest(word, known.iter().copied())
        .or_else(|| suggest::closest(&word.replace("ou", "o"), known.iter().copied()));
    if let Some(ours) = misspelt.or_else(shortened) {
        return Some(ours);
    }
    let usable = synonyms.iter().filter(|(ours, _)| is_known(ours));
    let others = usable.flat_map(|(_, others)| others.iter().copied());
    // Too many everyday words are one letter away from a short one.
    let likely = |other: &&str| other.len() > 4 || suggest::sounds_like(word, other);
    translate(suggest::likeliest(word, others.filter(likely))?, synonyms)
}

/// `papersize`, `draw_circle`, `fillRect` or `repeat10` with the space put back.
pub(in crate::languages::nini) fn run_together(word: &str) -> Option<String> {
    if translate(word, OPENINGS).is_some() {
        return None;
    }
    let others = OPENINGS.iter().flat_map(|(_, others)| others.iter().copied());
    for opening in table::verbs().into_iter().chain(others) {
        let Some(rest) = word.strip_prefix(opening) else { continue };
        let rest = rest.trim_start_matches('_');
        let noun = rest.replace("colour", "color");
        let is_noun = translate(&noun, NOUNS).is_some()
            || NOUNS
                .iter()
                .any(|(ours, _)| noun.starts_with(ours) || suggest::is_slip(&noun, ours));
        if is_noun || rest.parse::<u32>().is_ok() {
            return Some(format!("{opening} {rest}"));
        }
    }
    None
}
