//! The kinds of box, under the names that other tools have for them.

use super::attributes::Attributes;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// With the class that colours it.
    Open(&'static str),
    /// Closed until the reader opens it.
    Folded(&'static str),
    /// It only groups or lays out what it holds.
    Plain,
    /// Not for pupils.
    Hidden,
}

const KINDS: [(Kind, &str); 10] = [
    (
        Kind::Open("note"),
        "note info abstract summary tldr todo seealso quote cite example overview objectives \
        questions keypoints prereq checklist discussion testimonial topic sidebar margin aside \
        card grid-item-card tab tab-item group-tab definition theorem proof notice",
    ),
    (Kind::Open("tip"), "tip hint success check done"),
    (Kind::Open("important"), "important question help faq challenge exercise task activity"),
    (Kind::Open("warning"), "warning attention"),
    (Kind::Open("caution"), "caution danger error failure fail missing bug"),
    (Kind::Folded("solution"), "solution solutions answer answers"),
    (Kind::Folded("note"), "spoiler dropdown details toggle collapse expand"),
    // These say only that it is a box, and give way to any class that says which.
    (Kind::Open(""), "admonition callout alert"),
    (
        Kind::Plain,
        "div container columns column column-margin column-page column-screen panel-tabset tabs \
        tab-set grid grid-item hints no-print only content-visible content-hidden center cell \
        incremental nonincremental fragment epigraph table",
    ),
    (
        Kind::Hidden,
        "instructor instructors instructor-note instructor-notes instructor-only teacher teachers \
        teacher-note teacher-notes teacher-only hidden d-none remove-cell print-only notes comment",
    ),
];

pub(super) fn named(name: &str) -> Option<Kind> {
    let name = bare(name);
    let has_name = |(_, names): &&(Kind, &str)| names.split(' ').any(|known| known == name);
    KINDS.iter().find(has_name).map(|(kind, _)| *kind)
}

/// `tip`, for `callout-tip`.
pub(super) fn bare(name: &str) -> &str {
    let prefixes = ["callout-", "alert-", "prf:"];
    prefixes.iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(name)
}

/// Whether what has these attributes is kept from pupils.
pub(super) fn hides(attributes: &Attributes) -> bool {
    let is_hidden_kind = attributes.classes.iter().any(|class| named(class) == Some(Kind::Hidden));
    let style = attributes.get("style").unwrap_or_default().replace(' ', "").to_lowercase();
    if is_hidden_kind
        || attributes.get("visibility") == Some("hidden")
        || attributes.get("hidden").is_some_and(|value| value != "false")
        || style.contains("display:none")
        || depends_on_profile(attributes)
    {
        return true;
    }
    let applies = attributes.get("when-format").is_none_or(is_for_web)
        && !attributes.get("unless-format").is_some_and(is_for_web);
    attributes.has_class("content-hidden") && applies
        || attributes.has_class("content-visible") && !applies
}

/// Whether what has these attributes is an answer, which pupils see only if they ask. Other names
/// for a fold do not count: outside a box, they are mostly names for styles.
pub(super) fn is_answer(attributes: &Attributes) -> bool {
    let is_answer =
        |class: &String| class == "spoiler" || named(class) == Some(Kind::Folded("solution"));
    attributes.classes.iter().any(is_answer)
        || attributes.id.as_ref().is_some_and(|id| id.starts_with("sol-"))
}

pub(super) fn withholds(attributes: &Attributes) -> bool {
    hides(attributes) || is_answer(attributes)
}

/// Quarto's profiles mostly part teachers from pupils, and we cannot tell which is which.
pub(super) fn depends_on_profile(attributes: &Attributes) -> bool {
    let keys = ["when-profile", "unless-profile", "when-meta", "unless-meta"];
    keys.iter().any(|key| attributes.get(key).is_some())
}

pub(super) fn is_for_web(format: &str) -> bool {
    format.contains("html")
}
