//! What front matter, a fence or a notebook says about itself.

use nini_engine::CellOptions;
use serde_json::Value;

pub(crate) type Metadata = serde_json::Map<String, Value>;

/// Whether a cell of prose has a tag that keeps it off the page.
pub(crate) fn is_hidden(metadata: &Metadata) -> bool {
    let mut options = CellOptions::default();
    for tag in metadata.get("tags").and_then(|tags| tags.as_array()).into_iter().flatten() {
        options.apply_tag(tag.as_str().unwrap_or_default());
    }
    !options.include
}
