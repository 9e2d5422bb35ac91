//! Highlighting, driven by a small description of each language.

use crate::message::diagnostic::Span;

/// What a highlighter needs to know about a language. It is plain data, so that JupyterLab's
/// highlighter can be given the same.
#[derive(Clone, Debug, Default)]
pub struct Syntax {
    /// Instructions and other reserved words.
    pub keywords: Vec<&'static str>,
    /// Shapes and built-in functions.
    pub builtins: Vec<&'static str>,
    /// Named values, such as colours.
    pub constants: Vec<&'static str>,
    /// Whether words match in any case. The lists are then in lower case.
    pub ignore_case: bool,
    /// What starts a comment that runs to the end of its line.
    pub line_comment: Option<&'static str>,
    /// What opens and closes a comment that may span lines.
    pub block_comment: Option<(&'static str, &'static str)>,
    /// Whether double quotes enclose strings, with backslash escapes.
    pub strings: bool,
    /// What starts a variable's name.
    pub variable_prefix: Option<char>,
    /// Whether `#` and a word is a colour.
    pub hash_colors: bool,
    /// A keyword that is followed by one value and then free text to the end of the line.
    pub text_keyword: Option<&'static str>,
}

/// How to colour a piece of code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A comment or a cell option.
    Comment,
    /// One of [`Syntax::keywords`].
    Keyword,
    /// One of [`Syntax::builtins`].
    Builtin,
    /// One of [`Syntax::constants`], or a hex colour.
    Constant,
    /// A number.
    Number,
    /// A string or free text.
    String,
    /// A variable with a prefix.
    Variable,
}

impl TokenKind {
    /// The kind in lower case, for a CSS class.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Comment => "comment",
            Self::Keyword => "keyword",
            Self::Builtin => "builtin",
            Self::Constant => "constant",
            Self::Number => "number",
            Self::String => "string",
            Self::Variable => "variable",
        }
    }
}

impl Syntax {
    /// The coloured pieces of `code`, in order. What lies between them is plain.
    pub fn highlight(&self, code: &str) -> Vec<(Span, TokenKind)> {
        let mut tokens = Vec::new();
        let mut at = 0;
        let mut text: Option<Countdown> = None;
        let mut last_kind = None;
        while let Some(first) = code[at..].chars().next() {
            let rest = &code[at..];
            let (length, kind) = if first.is_whitespace() {
                text = text.filter(|_| first != '\n');
                (first.len_utf8(), None)
            } else if text.is_some_and(|text| text.values == 0) {
                (line_length(rest), Some(TokenKind::String))
            } else {
                let (length, kind) = self.token(rest, first);
                let (token, after) = rest.split_at(length);
                text = match text {
                    Some(text) => Some(text.after(token, kind, after)),
                    None => self.text_opened_by(token, last_kind),
                };
                last_kind = kind;
                (length, kind)
            };
            tokens.extend(kind.map(|kind| (Span::new(at, at + length), kind)));
            at += length;
        }
        tokens
    }

    /// The builtin that, after a keyword, is followed by two values and then free text.
    #[doc(hidden)]
    pub fn text_builtin(&self) -> Option<&'static str> {
        self.text_keyword.and(self.builtins.iter().copied().find(|&name| name == "text"))
    }

    fn text_opened_by(&self, token: &str, last_kind: Option<TokenKind>) -> Option<Countdown> {
        let is = |word: Option<&str>| word.is_some_and(|word| word.eq_ignore_ascii_case(token));
        if is(self.text_keyword) {
            return Some(Countdown { values: 1, depth: 0 });
        }
        let is_shape =
            last_kind == Some(TokenKind::Keyword) && is(Some("text")) && is(self.text_builtin());
        is_shape.then_some(Countdown { values: 2, depth: 0 })
    }

    fn token(&self, rest: &str, first: char) -> (usize, Option<TokenKind>) {
        let after_first = &rest[first.len_utf8()..];
        let word_length =
            || first.len_utf8() + after_first.find(|c| !is_word(c)).unwrap_or(after_first.len());
        // The first byte rules out nearly every token.
        let opens =
            |mark: &str| mark.bytes().next() == rest.bytes().next() && rest.starts_with(mark);
        if opens("//|") || opens("#|") || self.line_comment.is_some_and(opens) {
            (line_length(rest), Some(TokenKind::Comment))
        } else if let Some((open, close)) = self.block_comment.filter(|(open, _)| opens(open)) {
            let end = rest[open.len()..].find(close).map(|end| open.len() + end + close.len());
            (end.unwrap_or(rest.len()), Some(TokenKind::Comment))
        } else if self.strings && first == '"' {
            (string_length(rest), Some(TokenKind::String))
        } else if self.variable_prefix == Some(first) {
            (word_length(), Some(TokenKind::Variable))
        } else if self.hash_colors && first == '#' {
            let length = word_length();
            (length, Some(if length > 1 { TokenKind::Constant } else { TokenKind::Variable }))
        } else if first.is_ascii_digit() {
            (rest.find(|c| !is_word(c) && c != '.').unwrap_or(rest.len()), Some(TokenKind::Number))
        } else if is_word(first) {
            let length = word_length();
            (length, self.word_kind(&rest[..length]))
        } else {
            (first.len_utf8(), None)
        }
    }

    fn word_kind(&self, word: &str) -> Option<TokenKind> {
        let same = |known: &&str| {
            known.len() == word.len()
                && if self.ignore_case { known.eq_ignore_ascii_case(word) } else { *known == word }
        };
        [
            (&self.keywords, TokenKind::Keyword),
            (&self.builtins, TokenKind::Builtin),
            (&self.constants, TokenKind::Constant),
        ]
        .into_iter()
        .find_map(|(words, kind)| words.iter().any(same).then_some(kind))
    }
}

/// How far off a line's free text is.
#[derive(Clone, Copy)]
struct Countdown {
    values: u8,
    /// Open brackets.
    depth: usize,
}

impl Countdown {
    /// Counts a `token` of this `kind`, which the `rest` of the code follows.
    fn after(self, token: &str, kind: Option<TokenKind>, rest: &str) -> Self {
        let depth = match token {
            "(" | "[" => self.depth + 1,
            ")" | "]" => self.depth.saturating_sub(1),
            _ => self.depth,
        };
        let is_call =
            kind == Some(TokenKind::Builtin) && rest.trim_start_matches(' ').starts_with('(');
        let ends_value = depth == 0 && !is_call && token != "-";
        Self { values: self.values - u8::from(ends_value), depth }
    }
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn line_length(rest: &str) -> usize {
    rest.find('\n').unwrap_or(rest.len())
}

fn string_length(rest: &str) -> usize {
    let mut escaped = false;
    for (at, character) in rest.char_indices().skip(1) {
        match character {
            '\n' => return at,
            '"' if !escaped => return at + 1,
            _ => escaped = character == '\\' && !escaped,
        }
    }
    rest.len()
}
