//! The translations that come with nini.

use crate::tag::Tag;

macro_rules! shipped {
    ($tag:literal, $name:literal) => {
        Shipped { tag: $tag, name: $name, po: include_str!(concat!("../po/", $tag, ".po")) }
    };
}

/// Each is complete, but for [`Part::Scripts`](crate::Part::Scripts).
pub static SHIPPED: [Shipped; 6] = [
    shipped!("ar", "Arabic"),
    shipped!("es", "Spanish"),
    shipped!("fr", "French"),
    shipped!("hi", "Hindi"),
    shipped!("pt", "Portuguese"),
    shipped!("zh-Hans", "Simplified Chinese"),
];

/// A language that comes with nini.
#[derive(Debug)]
pub struct Shipped {
    /// Such as `es`.
    pub tag: &'static str,
    /// In English.
    pub name: &'static str,
    /// Its PO file.
    pub po: &'static str,
}

impl Shipped {
    /// `en (English), ar (Arabic)` and so on.
    pub fn all_in_words() -> String {
        let others = SHIPPED.each_ref().map(|it| format!("{} ({})", it.tag, it.name));
        format!("en (English), {}", others.join(", "))
    }

    /// The one that serves `tag`.
    pub fn find(tag: &Tag) -> Option<&'static Self> {
        SHIPPED.iter().find(|it| Tag::read(it.tag).and_then(|own| tag.fit(&own)).is_some())
    }
}
