//! Which number of a pupil's `rgb` or `hsl` is wrong.

use crate::color::Color;
use crate::color::mixing::Model;

/// Steps out of 255 that rounding may account for.
const ROUNDED: f64 = 2.0;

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
    let (name, noun) = (model.name(), model.noun(index));
    let place = ["first", "second", "third", "fourth"][index];
    let way = if mixed[index] < wanted[index] { "low" } else { "high" };
    Some(format!("In your `{name}`, the {noun} is too {way}. That is the {place} number."))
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
