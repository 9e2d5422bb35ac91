//! A cell's options, as Jupyter's tags.

use nini_engine::{Cell, Language};

/// The tags that tell Jupyter what the options in `code` tell us, so that Run All gets to the end.
pub(super) fn implied_tags(code: &str, language: &dyn Language) -> Vec<&'static str> {
    if !code.contains('|') {
        return Vec::new();
    }
    let options = Cell::read(code, language).options;
    [(options.error, "raises-exception"), (!options.eval, "skip-execution")]
        .iter()
        .filter_map(|(on, tag)| on.then_some(*tag))
        .collect()
}
