//! The course's colour, in shades that can be read in both themes.

use nini_engine::Color;

const DEFAULT: Color = Color::rgba(0xff7f3fff);
/// A little above what the accessibility guidelines ask of text.
const CONTRAST: f64 = 4.8;
/// As in style.css.
const TEXT: Color = Color::rgba(0x2f2840ff);
const LIGHT_PAGE: Color = Color::rgba(0xfffaf0ff);
const DARK_PAGE: Color = Color::rgba(0x1e1b26ff);

/// CSS variables: the colour itself, text that reads on it, and for each theme a wash and an ink.
pub(super) fn variables(accent: Option<Color>) -> String {
    let accent = accent.unwrap_or(DEFAULT).solid();
    let shades = |theme: &str, page, extreme| {
        let wash = mix(page, accent, 0.12);
        // Cards are a little lighter than the page, which matters in the dark.
        let grounds = [wash, page, mix(page, Color::WHITE, 0.1)];
        // Black alone would turn a bright colour to mud.
        let rich = if extreme == Color::BLACK { squared(accent) } else { accent };
        let shade = |share: f64| mix(mix(accent, rich, (2.0 * share).min(1.0)), extreme, share);
        let mut inks = (0..=40).map(|step| shade(f64::from(step) / 40.0));
        let ink = inks
            .find(|ink| grounds.iter().all(|ground| contrast(*ink, *ground) >= CONTRAST))
            .unwrap_or(extreme);
        format!("--{theme}-ink:{};--{theme}-wash:{};", ink.hex(), wash.hex())
    };
    let on_accent = [TEXT, Color::WHITE]
        .into_iter()
        .find(|text| contrast(*text, accent) >= 4.5)
        .unwrap_or(Color::BLACK);
    format!(
        ":root{{--accent:{};--on-accent:{};{}{}}}\n",
        accent.hex(),
        on_accent.hex(),
        shades("light", LIGHT_PAGE, Color::BLACK),
        shades("dark", DARK_PAGE, Color::WHITE)
    )
}

/// Like a second coat of the same ink.
fn squared(color: Color) -> Color {
    let channel = |value: u8| (u16::from(value).pow(2) / 255) as u8;
    Color {
        red: channel(color.red),
        green: channel(color.green),
        blue: channel(color.blue),
        ..color
    }
}

fn mix(from: Color, to: Color, share: f64) -> Color {
    let channel = |from: u8, to: u8| {
        (f64::from(from) + (f64::from(to) - f64::from(from)) * share).round() as u8
    };
    Color {
        red: channel(from.red, to.red),
        green: channel(from.green, to.green),
        blue: channel(from.blue, to.blue),
        alpha: 255,
    }
}

fn contrast(a: Color, b: Color) -> f64 {
    let (a, b) = (luminance(a) + 0.05, luminance(b) + 0.05);
    a.max(b) / a.min(b)
}

fn luminance(color: Color) -> f64 {
    let linear = |channel: u8| match f64::from(channel) / 255.0 {
        low if low <= 0.04045 => low / 12.92,
        high => libm::pow((high + 0.055) / 1.055, 2.4),
    };
    0.2126 * linear(color.red) + 0.7152 * linear(color.green) + 0.0722 * linear(color.blue)
}
