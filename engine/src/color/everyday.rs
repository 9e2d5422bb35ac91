//! What a child would call a colour. The nearest colour with a name is often in another family:
//! a pale yellow lies nearer to `tan` than to `yellow`. So the hue chooses the word.

use super::Color;
use crate::message::Phrase;
use crate::phrase;

/// A colour as the eye sorts it. All but the hue run from 0 to 1.
#[derive(Clone, Copy)]
struct Tone {
    /// Degrees round the colour wheel, from red.
    hue: f64,
    /// The strongest of red, green and blue.
    high: f64,
    /// The weakest of them.
    low: f64,
}

/// The words for `color`, taken as solid.
pub(super) fn word(color: Color) -> Phrase {
    let tone = Tone::of(color);
    let chroma = tone.high - tone.low;
    let greyest = if tone.high > 0.85 { 0.07 } else { (0.18 * tone.high).max(0.07) };
    if chroma < greyest || tone.high < 0.12 {
        return grey(tone);
    }
    match tone.hue {
        ..12.0 | 345.0.. => red(tone),
        ..42.0 => orange(tone),
        ..68.0 => yellow(tone),
        ..167.0 => tone.shade(
            phrase!("colour" => "dark green"),
            phrase!("colour" => "green"),
            phrase!("colour" => "light green"),
        ),
        ..195.0 if tone.high < 0.7 => phrase!("colour" => "teal"),
        ..186.0 => tone.shade(
            phrase!("colour" => "teal"),
            phrase!("colour" => "turquoise"),
            phrase!("colour" => "light turquoise"),
        ),
        ..205.0 if tone.high > 0.85 => phrase!("colour" => "light blue"),
        ..248.0 => tone.shade(
            phrase!("colour" => "dark blue"),
            phrase!("colour" => "blue"),
            phrase!("colour" => "light blue"),
        ),
        ..295.0 => tone.shade(
            phrase!("colour" => "dark purple"),
            phrase!("colour" => "purple"),
            phrase!("colour" => "light purple"),
        ),
        _ => pink(tone),
    }
}

fn grey(tone: Tone) -> Phrase {
    match (tone.high + tone.low) / 2.0 {
        // Translators: a colour's word agrees with nothing. It fills {colour} in "the
        // {colour} box".
        ..0.14 => phrase!("colour" => "black"),
        ..0.36 => phrase!("colour" => "dark grey"),
        ..0.7 => phrase!("colour" => "grey"),
        ..0.94 => phrase!("colour" => "light grey"),
        _ => phrase!("colour" => "white"),
    }
}

fn red(tone: Tone) -> Phrase {
    match tone {
        Tone { low: 0.6.., .. } => phrase!("colour" => "pink"),
        Tone { high: ..0.7, hue: ..12.0, .. } if tone.low > 0.4 * tone.high => {
            phrase!("colour" => "brown")
        }
        Tone { high: ..0.65, .. } => phrase!("colour" => "dark red"),
        Tone { low: 0.4.., hue: 345.0..355.0, .. } => phrase!("colour" => "pink"),
        Tone { low: 0.4.., .. } => phrase!("colour" => "light red"),
        _ => phrase!("colour" => "red"),
    }
}

fn orange(tone: Tone) -> Phrase {
    match tone {
        Tone { low: 0.75.., hue: 28.0.., .. } => phrase!("colour" => "cream"),
        Tone { high: ..0.35, .. } => phrase!("colour" => "dark brown"),
        Tone { high: ..0.75, .. } => phrase!("colour" => "brown"),
        Tone { high: ..0.9, low: 0.3.., .. } => phrase!("colour" => "light brown"),
        Tone { high: ..0.85, .. } => phrase!("colour" => "dark orange"),
        Tone { low: 0.5.., .. } => phrase!("colour" => "light orange"),
        _ => phrase!("colour" => "orange"),
    }
}

fn yellow(tone: Tone) -> Phrase {
    match tone {
        Tone { low: 0.75.., hue: ..50.0, .. } => phrase!("colour" => "cream"),
        Tone { high: ..0.65, hue: ..50.0, .. } => phrase!("colour" => "brown"),
        Tone { high: ..0.65, .. } => phrase!("colour" => "olive green"),
        Tone { high: ..0.82, .. } => phrase!("colour" => "dark yellow"),
        Tone { low: 0.55.., .. } => phrase!("colour" => "light yellow"),
        _ => phrase!("colour" => "yellow"),
    }
}

fn pink(tone: Tone) -> Phrase {
    match tone {
        Tone { high: ..0.6, hue: 332.0.., .. } => phrase!("colour" => "dark red"),
        Tone { high: ..0.6, .. } | Tone { high: ..0.88, hue: ..315.0, .. } => tone.shade(
            phrase!("colour" => "dark purple"),
            phrase!("colour" => "purple"),
            phrase!("colour" => "light purple"),
        ),
        Tone { high: ..0.8, .. } => phrase!("colour" => "dark pink"),
        _ => phrase!("colour" => "pink"),
    }
}

impl Tone {
    fn of(color: Color) -> Self {
        let [red, green, blue] =
            [color.red, color.green, color.blue].map(|part| f64::from(part) / 255.0);
        let (high, low) = (red.max(green).max(blue), red.min(green).min(blue));
        let (third, lead) = if high == red {
            (0.0, green - blue)
        } else if high == green {
            (120.0, blue - red)
        } else {
            (240.0, red - green)
        };
        let hue = if high > low { third + 60.0 * lead / (high - low) } else { 0.0 };
        Self { hue: if hue < 0.0 { hue + 360.0 } else { hue }, high, low }
    }

    fn shade(self, dark: Phrase, plain: Phrase, light: Phrase) -> Phrase {
        match self {
            Self { high: ..0.46, .. } => dark,
            Self { high: 0.75.., low: 0.48.., .. } => light,
            _ => plain,
        }
    }
}
