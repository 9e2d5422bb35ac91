//! The names of languages, such as `pt-BR`.

use std::fmt;

/// Where Chinese is written in traditional characters, unless a tag says otherwise.
const TRADITIONAL: [&str; 3] = ["TW", "HK", "MO"];

/// A language's tag, in its usual spelling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tag(String);

impl Tag {
    /// Reads `pt-BR`, in any case, or a system's `pt_BR.UTF-8`.
    pub fn read(text: &str) -> Option<Self> {
        let name = text.trim().split(['.', '@']).next()?;
        let mut parts = Vec::new();
        for part in name.split(['-', '_']) {
            let lengths = if parts.is_empty() { 2..=3 } else { 1..=8 };
            if !lengths.contains(&part.len()) || !part.bytes().all(|it| it.is_ascii_alphanumeric())
            {
                return None;
            }
            parts.push(match part.len() {
                2 if !parts.is_empty() => part.to_uppercase(),
                4 => part[..1].to_uppercase() + &part[1..].to_lowercase(),
                _ => part.to_lowercase(),
            });
        }
        Some(Self(parts.join("-")))
    }

    /// Whether it is English of any country.
    pub fn is_english(&self) -> bool {
        self.0.split('-').next() == Some("en")
    }

    /// Whether a translation into `wider` will do for it, and if so how well: more is better.
    pub fn fit(&self, wider: &Self) -> Option<usize> {
        let (own, other) = (self.parts(), wider.parts());
        own.starts_with(&other).then_some(other.len())
    }

    /// Chinese always has its script, since a reader of one is not served by the other.
    fn parts(&self) -> Vec<&str> {
        let mut parts: Vec<&str> = self.0.split('-').collect();
        let second = parts.get(1).copied().unwrap_or_default();
        if parts[0] == "zh" && second.len() != 4 {
            parts.insert(1, if TRADITIONAL.contains(&second) { "Hant" } else { "Hans" });
        }
        parts
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}
