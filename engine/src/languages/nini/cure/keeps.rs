//! Whether a cure keeps all that was written.
//!
//! Marks may come and go. Each number must still be there, and each word too, unless it only
//! pads the line or has given way to the word that it stood for.

use crate::color::Color;
use crate::languages::nini::lexer::{self, Kind, Token};
use crate::languages::nini::line::head;
use crate::languages::nini::mistakes::{color_words, colors, numbers, vocabulary};
use crate::message::suggest::{self, skeleton};

/// Words that a cure says in another way: with a sign, `#`, `calc` or the choice of instruction.
const REPHRASED: &str = "times plus minus negative divided mod i j k n index count counter calculate \
    math maths eval sum rgb rgba hsl hsla rbg hls time this do rounds multiplied fill filled solid colored coloured \
    shape paperwidth paperheight";
/// Words that change the picture, and what a cure that says the same has in it.
const SAID_BY: [(&str, &[&str]); 6] = [
    ("star diamond pentagon hexagon octagon", &["polygon"]),
    ("rand randint rnd number between", &["random("]),
    ("print write say label word words letters", &["paint text", "sign "]),
    ("half diameter", &["/ 2"]),
    ("thick thickness", &["size"]),
    (
        "left right anticlockwise counterclockwise top bottom corner topleft topright bottomleft bottomright",
        &["- rotate", "$T", "$B"],
    ),
];

pub(super) fn keeps(written: &str, cure: &str) -> bool {
    if cure.is_empty() && (vocabulary::is_ending(written) || written == "```nini") {
        return true;
    }
    if !keeps_variables(without_scaffolding(written), cure) {
        return false;
    }
    let kept = pieces(cure);
    let mut change = Change { gained: kept.clone(), kept, gains_hex: has_new_hex(written, cure) };
    let mut lost = Vec::new();
    for piece in with_colors_joined(pieces(without_scaffolding(written)), &change.kept) {
        match change.gained.iter().position(|other| *other == piece) {
            Some(place) => drop(change.gained.remove(place)),
            None => lost.push(piece),
        }
    }
    let is_said = |piece: &String| match SAID_BY
        .iter()
        .find(|(words, _)| vocabulary::is_among(piece, words))
    {
        Some((_, signs)) => signs.iter().any(|sign| cure.contains(sign)) || change.respells(piece),
        // An opacity of `0.25` lives on in `25`.
        None if piece == "0"
            && written.contains("0.")
            && ["rgb(", "hsl("].iter().any(|mix| cure.contains(mix)) =>
        {
            true
        }
        None if is_number(piece) => change.keeps_number(piece),
        None => change.keeps_word(piece),
    };
    lost.iter().all(is_said) && has_axes_in_order(&lost)
}

/// `y` and `up` are mere labels only after an `x` or an `across`, where a place says the same.
fn has_axes_in_order(labels: &[String]) -> bool {
    let mut open_points = 0;
    labels.iter().all(|label| {
        open_points += i32::from(vocabulary::is_among(label, "x across"));
        open_points -= i32::from(vocabulary::is_among(label, "y up"));
        open_points >= 0
    })
}

/// The pieces of a cure.
struct Change {
    kept: Vec<String>,
    /// Those that were not written.
    gained: Vec<String>,
    gains_hex: bool,
}

impl Change {
    /// `1,000` lives on in `1000`, and `255,0,0` in `#FF0000`.
    fn keeps_number(&self, digits: &str) -> bool {
        self.gains_hex || self.is_inside_gain(digits)
    }

    fn keeps_word(&self, word: &str) -> bool {
        let is_kept = |word: &str| self.kept.iter().any(|kept| kept == word);
        let is_padding =
            vocabulary::is_filler(word) || vocabulary::is_label(word) || word == "color";
        let is_rephrased =
            vocabulary::is_among(word, REPHRASED) || (word == "paint" && is_kept("brush"));
        is_padding
            || is_rephrased
            || is_kept(word)
            || self.respells(word)
            || self.has_number_for(word)
            || self.has_color_for(word)
            || self.has_instruction_for(word)
    }

    fn respells(&self, word: &str) -> bool {
        let is_split = self.gained().filter(|part| word.contains(part)).count() > 1;
        is_split
            || self.is_inside_gain(word)
            || suggest::likeliest(word, self.gained()).is_some()
            || suggest::closest(word, self.gained()).is_some()
    }

    fn has_number_for(&self, word: &str) -> bool {
        let looks_like_digits = word.chars().all(|letter| "oli".contains(letter));
        self.gained().any(is_number) && (looks_like_digits || numbers::meant(word).is_some())
    }

    fn has_color_for(&self, word: &str) -> bool {
        if Color::named(word).is_some() {
            return false;
        }
        let is_hex = word.chars().all(|digit| digit.is_ascii_hexdigit() || "oli".contains(digit));
        let has_name =
            self.gained().any(|name| Color::named(name).is_some() && keeps_shade(word, name));
        (self.gains_hex && is_hex)
            || (has_name && (color_words::is_shade(word) || colors::meant(word).is_some()))
    }

    fn has_instruction_for(&self, word: &str) -> bool {
        let names_one =
            vocabulary::is_instruction_word(word) || vocabulary::run_together(word).is_some();
        names_one && self.gained().any(vocabulary::is_instruction_word)
    }

    fn gained(&self) -> impl Iterator<Item = &str> {
        self.gained.iter().map(String::as_str)
    }

    fn is_inside_gain(&self, piece: &str) -> bool {
        self.gained.iter().any(|gained| skeleton(gained).contains(&skeleton(piece)))
    }
}

/// `neongreen` may not become just `green`.
fn keeps_shade(word: &str, name: &str) -> bool {
    !word.ends_with(name) || suggest::is_slip(word, name)
}

/// The runs of digits and of letters in `text`, spelt as keywords are.
fn pieces(text: &str) -> Vec<String> {
    let text = lexer::plain_numerals(text);
    let is_letter =
        |character: char| lexer::is_name(character) && !character.is_numeric() && character != '_';
    let numbers = text.split(|character: char| !character.is_ascii_digit());
    let words = text.split(|character| !is_letter(character));
    numbers
        .chain(words)
        .filter(|piece| !piece.is_empty())
        .map(|piece| lexer::keyword(piece).into())
        .collect()
}

/// `pieces`, with two words for one colour, such as `navy blue`, as the name that the cure has.
fn with_colors_joined(mut pieces: Vec<String>, kept: &[String]) -> Vec<String> {
    for at in (1..pieces.len()).rev() {
        let pair = &pieces[at - 1..=at];
        if pair.iter().any(|piece| is_number(piece) || piece.len() < 3)
            || pair.iter().all(|piece| kept.contains(piece))
        {
            continue;
        }
        if let Some(name) = colors::surely_meant(&pair.join(" ")).filter(|name| kept.contains(name))
        {
            pieces.splice(at - 1..=at, [name]);
        }
    }
    pieces
}

/// Whether there are as many variables as before. `$i` may have become `#`, and `$red` a colour.
fn keeps_variables(written: &str, cure: &str) -> bool {
    let count = |text: &str, mark: char| text.matches(mark).count();
    let is_variable = |token: &Token| {
        token.kind == Kind::Variable
            && Color::named(token.span.text(written).trim_start_matches('$')).is_none()
    };
    let variables = lexer::tokens_of(written).into_iter().filter(is_variable).count();
    let new_counters = count(cure, '#').saturating_sub(count(written, '#'));
    count(&lexer::plain_text(cure), '$') + new_counters >= variables
}

fn is_number(piece: &str) -> bool {
    piece.starts_with(|first: char| first.is_ascii_digit())
}

fn has_new_hex(written: &str, cure: &str) -> bool {
    let is_new =
        |hex: &str| !lexer::tokens_of(written).iter().any(|token| token.span.text(written) == hex);
    cure.lines().any(|line| {
        lexer::tokens_of(line)
            .iter()
            .any(|token| token.kind == Kind::Hex && is_new(token.span.text(line)))
    })
}

/// `line` without its number in a list, or the head of another language's loop, which is all
/// said by the count after `repeat`.
fn without_scaffolding(line: &str) -> &str {
    let tokens = lexer::tokens_of(line);
    let Some(first) = tokens.first() else { return line };
    if vocabulary::is_loop(&first.keyword(line)) {
        let is_own =
            |&at: &usize| tokens[at].kind == Kind::Comment || head(line, &tokens[at..]).is_some();
        return (1..tokens.len()).find(is_own).map_or("", |at| &line[tokens[at].span.start..]);
    }
    let is_marked = first.span.text(line).ends_with('.')
        || tokens.get(1).is_some_and(|mark| mark.is_any("):|"));
    let is_listed = first.is_number() && is_marked && tokens.len() > 2;
    if is_listed { &line[first.span.end..] } else { line }
}

#[cfg(test)]
mod tests {
    use super::keeps;

    #[test]
    fn nothing_that_says_something_may_go() {
        let cure = "paint circle [0,0] 50";
        for kept in ["pant a surkel (0,0) fifty", "2. fill circle at [0,0] radius=5O px;"] {
            assert!(keeps(kept, cure), "{kept}");
        }
        for extra in ["red", "50", "5", "$r", "banana", "// sun", "draw box"] {
            assert!(!keeps(&format!("{cure} {extra}"), cure), "{extra}");
        }
    }
}
