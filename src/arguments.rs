//! Arguments that several commands share.

use clap::Args;
use nini_engine::{Language, languages, limits};

#[derive(Args)]
pub(crate) struct Timeout {
    /// Give up on a drawing after this many seconds
    #[arg(long = "timeout", value_name = "SECONDS", default_value_t = limits::SECONDS, value_parser = positive)]
    pub(crate) seconds: f64,
}

pub(crate) fn positive(text: &str) -> Result<f64, String> {
    let is_positive = |number: &f64| number.is_finite() && *number > 0.0;
    text.parse()
        .ok()
        .filter(is_positive)
        .ok_or_else(|| "write a number above 0, such as 2 or 0.5".to_owned())
}

pub(crate) fn language(name: &str) -> Result<&'static dyn Language, String> {
    languages::by_name(name).ok_or_else(|| {
        let names: Vec<&str> =
            languages::all().iter().map(|language| language.info().name).collect();
        format!("the languages are: {}", names.join(", "))
    })
}
