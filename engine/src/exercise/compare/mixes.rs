//! Which number of a pupil's `rgb` or `hsl` is wrong.

use crate::color::Color;
use crate::color::mixing::Model;
use crate::message::Phrase;
use crate::message::words::{quote, sentences};
use crate::{phrase, tr};

/// Steps out of 255 that rounding may account for.
const ROUNDED: f64 = 2.0;
const POSITIONS: [Phrase; 4] = [
    phrase!("That is the first number."),
    phrase!("That is the second number."),
    phrase!("That is the third number."),
    phrase!("That is the fourth number."),
];

/// What to change in `mix`, the code that gave `own`, to come nearer to `goal`.
pub(super) fn advice(mix: &str, goal: Color, own: Color) -> Option<String> {
    let (name, numbers) = mix.split_once('(')?;
    let model = Model::named(name.trim_end())?;
    let (wanted, mut mixed) = (parts(model, goal), parts(model, own));
    // A hue of 360 gives the colour of 0, and is the highest.
    if model == Model::Hsl && numbers.trim_start().starts_with("360,") {
        mixed[0] = 360.0;
    }
    // A spread tells the saturation only once the lightness is right, and a grey has no hue.
    let order = if model == Model::Hsl { [2, 1, 3, 0] } else { [0, 1, 2, 3] };
    let is_wrong = |&at: &usize| (wanted[at] - mixed[at]).abs() > ROUNDED;
    let index = order.into_iter().find(is_wrong).unwrap_or(0);
    let (function, amount) = (quote(model.name()), model.amount(index));
    let fault = match mixed[index] < wanted[index] {
        // Translators: {function} is `rgb` or `hsl`. {amount} is like "the red", of any gender.
        true => tr!("In your {function}, {amount} is too low.", function, amount),
        // Translators: {function} is `rgb` or `hsl`. {amount} is like "the red", of any gender.
        false => tr!("In your {function}, {amount} is too high.", function, amount),
    };
    Some(sentences(&fault, &String::from(POSITIONS[index])))
}

/// Four amounts that rise and fall with the numbers that mix `color`.
fn parts(model: Model, color: Color) -> [f64; 4] {
    let [red, green, blue, alpha] =
        [color.red, color.green, color.blue, color.alpha].map(f64::from);
    if model == Model::Rgb {
        return [red, green, blue, alpha];
    }
    let (most, least) = (red.max(green).max(blue), red.min(green).min(blue));
    let (own_hue, lean) = if most == red {
        (if green < blue { 360.0 } else { 0.0 }, green - blue)
    } else if most == green {
        (120.0, blue - red)
    } else {
        (240.0, red - green)
    };
    let spread = most - least;
    [own_hue + 60.0 * lean / spread.max(1.0), spread, most + least, alpha]
}
