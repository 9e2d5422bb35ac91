//! `{#name .class key="value"}`, as Pandoc, MkDocs and Jekyll write it.

/// Far more than any real list, so that a stray brace costs little.
const LONGEST: usize = 2000;

/// Keys that show braces to be attributes, and not a set or an equation.
const USUAL_KEYS: [&str; 11] = [
    "width",
    "height",
    "alt",
    "fig-alt",
    "fig-align",
    "align",
    "target",
    "style",
    "loading",
    "title",
    "visibility",
];

#[derive(Clone, Debug, Default)]
pub(super) struct Attributes {
    pub(super) id: Option<String>,
    /// In lower case.
    pub(super) classes: Vec<String>,
    pub(super) pairs: Vec<(String, String)>,
}

impl Attributes {
    /// The list with which `text` starts, and its length.
    pub(super) fn at(text: &str) -> Option<(Self, usize)> {
        let inside = text[..text.floor_char_boundary(LONGEST)].strip_prefix('{')?;
        let (attributes, rest) = Self::list(inside.strip_prefix(':').unwrap_or(inside));
        let is_empty =
            attributes.id.is_none() && attributes.classes.is_empty() && attributes.pairs.is_empty();
        (rest.starts_with('}') && !is_empty).then(|| (attributes, inside.len() - rest.len() + 2))
    }

    /// As many attributes as `text` starts with, and what follows them.
    pub(super) fn list(text: &str) -> (Self, &str) {
        let (mut attributes, mut rest) = (Self::default(), text);
        loop {
            // A list that runs over two lines of a quote has the quote's mark in it.
            rest = rest.trim_start_matches([' ', '\t', ',']);
            if let Some(next_line) = rest.strip_prefix('\n') {
                rest = next_line.trim_start_matches([' ', '>']);
            }
            match attributes.take_one(rest) {
                Some(after) => rest = after,
                None => return (attributes, rest),
            }
        }
    }

    fn take_one<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        if let Some(id) = text.strip_prefix('#') {
            let (id, rest) = split_name(id)?;
            self.id = Some(id.to_owned());
            return Some(rest);
        }
        if let Some(class) = text.strip_prefix('.') {
            let (class, rest) =
                split_name(class).filter(|_| class.starts_with(char::is_alphabetic))?;
            self.classes.push(class.to_lowercase());
            return Some(rest);
        }
        let (key, rest) = split_name(text)?;
        if key == "-" {
            self.classes.push("unnumbered".to_owned());
            return Some(rest);
        }
        let (value, rest) = split_value(rest.strip_prefix('=')?)?;
        self.set(key, value);
        Some(rest)
    }

    pub(super) fn set(&mut self, key: &str, value: &str) {
        match key {
            "class" => self.classes.extend(value.split([' ', ',']).map(str::to_lowercase)),
            "id" | "name" | "label" => self.id = Some(value.to_owned()),
            _ => self.pairs.push((key.to_owned(), value.to_owned())),
        }
    }

    pub(super) fn get(&self, key: &str) -> Option<&str> {
        self.pairs.iter().find(|(own, _)| own == key).map(|(_, value)| value.as_str())
    }

    /// Takes out an attribute that is acted on, so that those left can be warned of.
    pub(super) fn take(&mut self, key: &str) -> Option<String> {
        let index = self.pairs.iter().position(|(own, _)| own == key)?;
        Some(self.pairs.remove(index).1)
    }

    pub(super) fn has_class(&self, class: &str) -> bool {
        self.classes.iter().any(|own| own == class)
    }

    /// Whether these could hardly be anything else, even with no link or image before them.
    pub(super) fn are_unmistakable(&self) -> bool {
        self.id.is_some()
            || !self.classes.is_empty()
            || self.pairs.iter().all(|(key, _)| USUAL_KEYS.contains(&key.as_str()))
    }
}

/// The name with which `text` starts, and the rest.
pub(super) fn split_name(text: &str) -> Option<(&str, &str)> {
    let is_part = |character: char| character.is_alphanumeric() || "-_:.".contains(character);
    let name = &text[..text.find(|character| !is_part(character)).unwrap_or(text.len())];
    let name = name.trim_end_matches([':', '.']);
    (!name.is_empty()).then(|| text.split_at(name.len()))
}

/// The value, quoted or bare, with which `text` starts, and the rest.
pub(super) fn split_value(text: &str) -> Option<(&str, &str)> {
    for (open, close) in [('"', '"'), ('\'', '\''), ('“', '”')] {
        if let Some(inside) = text.strip_prefix(open) {
            return inside.split_once(close);
        }
    }
    let length = text.find([' ', '\n', ',', '}']).unwrap_or(text.len());
    (length > 0).then(|| text.split_at(length))
}
