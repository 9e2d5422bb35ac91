//! Raw HTML in a lesson: cut into tags and text, and the rules for what may stay.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{BufferQueue, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer};
use nini_engine::message::escape_markup;

pub(crate) const SAFE_SCHEMES: [&str; 6] = ["http", "https", "mailto", "tel", "sms", "ftp"];

/// Those that cannot fetch anything, nor cover the rest of the page.
const STYLES: &str = "color background-color border border-color border-radius border-style \
    border-width display float font-family font-size font-style font-weight height width \
    max-width line-height margin margin-top margin-bottom margin-left margin-right padding \
    text-align text-decoration vertical-align";

/// An attribute for an anchor that may be numbered, as a heading's is, if it is in use.
pub(crate) const LOOSE_ID: &str = "data-nini-anchor";
/// The element that carries a formula past the Markdown parser, in its attribute `tex`.
pub(crate) const FORMULA_TAG: &str = "nini-formula";

pub(crate) const FOLD_END: &str = "</details>";

/// Tags that need no closing tag.
const UNCLOSED: [&str; 15] = [
    "area", "br", "col", "dd", "dt", "hr", "img", "li", "p", "source", "td", "th", "tr", "track",
    "wbr",
];

/// An opening or closing tag.
#[derive(Clone, Debug)]
pub struct RawTag {
    /// In lower case.
    pub name: String,
    /// As in `</b>`.
    pub is_closing: bool,
    /// As in `<br/>`.
    pub is_self_closing: bool,
    /// Names and values.
    pub attributes: Vec<(String, String)>,
}

pub(crate) enum Piece {
    Tag(RawTag),
    Text(String),
    /// The inside of `<script>` or `<style>`.
    Program(String),
}

/// What opens the closed fold round an answer.
pub(crate) fn answer_fold(title: &str) -> String {
    format!("<details class=\"alert solution\"><summary>{}</summary>", escape_markup(title))
}

/// What may stay of raw HTML.
pub fn sanitizer() -> ammonia::Builder<'static> {
    let mut builder = ammonia::Builder::default();
    builder
        .add_tags(["audio", "video", "source", "font", "big", "section", "tfoot"])
        .add_generic_attributes([
            "id",
            "class",
            "dir",
            "align",
            "style",
            "width",
            "height",
            "aria-label",
        ])
        .add_tag_attributes("a", ["name", "target", "rel", "download"])
        .add_tag_attributes("img", ["loading"])
        .add_tag_attributes("details", ["open"])
        .add_tag_attributes("font", ["color", "size"])
        .add_tag_attributes("table", ["border"])
        .add_tag_attributes("audio", ["src", "controls", "loop"])
        .add_tag_attributes("video", ["src", "controls", "loop", "muted", "poster"])
        .add_tag_attributes("source", ["src", "type"])
        .rm_tags(["area", "map"])
        .filter_style_properties(STYLES.split(' ').collect())
        .url_schemes(SAFE_SCHEMES.into_iter().chain(["data"]).collect())
        .link_rel(None);
    builder
}

struct Allowed {
    tags: HashSet<&'static str>,
    everywhere: HashSet<&'static str>,
    by_tag: HashMap<&'static str, HashSet<&'static str>>,
}

static ALLOWED: LazyLock<Allowed> = LazyLock::new(|| {
    let builder = sanitizer();
    Allowed {
        tags: builder.clone_tags(),
        everywhere: builder.clone_generic_attributes(),
        by_tag: builder.clone_tag_attributes(),
    }
});

impl RawTag {
    /// The tag with which `text` starts.
    pub(super) fn parse(text: &str) -> Option<Self> {
        match pieces(&[(text.to_owned(), 0)]).into_iter().next()? {
            (Piece::Tag(tag), _) => Some(tag),
            _ => None,
        }
    }

    pub(super) fn is_allowed(&self) -> bool {
        ALLOWED.tags.contains(self.name.as_str())
    }

    /// The value of the attribute `name`.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    /// Whether it opens a box, such as a tip.
    pub fn is_box(&self) -> bool {
        self.get("class").is_some_and(|classes| classes.split(' ').any(|class| class == "alert"))
    }

    pub(crate) fn is_closed_fold(&self) -> bool {
        self.name == "details" && self.get("open").is_none()
    }

    /// Whether what follows it stands inside it until a closing tag.
    pub(super) fn nests(&self) -> bool {
        !UNCLOSED.contains(&self.name.as_str())
    }

    /// Takes out the attributes that may not stay, and names what is lost.
    pub(super) fn sanitize(&mut self) -> Vec<String> {
        let own = ALLOWED.by_tag.get(self.name.as_str());
        let allowed = |name: &str| {
            name == LOOSE_ID
                || ALLOWED.everywhere.contains(name)
                || own.is_some_and(|own| own.contains(name))
        };
        let mut lost: Vec<String> = self
            .attributes
            .extract_if(.., |(name, _)| !allowed(name))
            .map(|(name, _)| name)
            // It asks for the inside to be read as Markdown, which it has been.
            .filter(|name| name != "markdown")
            .collect();
        let styles = self
            .attributes
            .iter()
            .filter(|(name, _)| name == "style")
            .flat_map(|(_, style)| style.split(';'));
        let properties =
            styles.filter_map(|style| Some(style.split_once(':')?.0.trim().to_lowercase()));
        lost.extend(properties.filter(|property| !STYLES.split(' ').any(|safe| safe == property)));
        lost
    }

    /// Its addresses, and whether a browser fetches each unasked.
    pub fn addresses(&mut self) -> impl Iterator<Item = (&mut String, bool)> {
        let is_link = self.name == "a";
        let is_frame = self.name == "iframe";
        self.attributes.iter_mut().filter_map(move |(name, value)| match name.as_str() {
            "href" if is_link => Some((value, false)),
            "src" | "poster" => Some((value, !is_frame)),
            _ => None,
        })
    }

    /// The names by which a link can point at it.
    pub(super) fn anchors(&self) -> impl Iterator<Item = &str> {
        let is_anchor = |name: &str| name == "id" || name == "name" && self.name == "a";
        self.attributes
            .iter()
            .filter(move |(name, _)| is_anchor(name))
            .map(|(_, value)| value.as_str())
    }
}

/// The pieces of some lines of HTML. Each line comes with its offset, and so does each piece.
pub(crate) fn pieces(lines: &[(String, usize)]) -> Vec<(Piece, usize)> {
    let tokenizer = Tokenizer::new(Sink::default(), Default::default());
    let queue = BufferQueue::default();
    for (line, offset) in lines {
        let mut end = *offset;
        for part in line.split_inclusive('<') {
            queue.push_back(part.into());
            let _ = tokenizer.feed(&queue);
            end += part.len();
            if part.ends_with('<') {
                tokenizer.sink.offset.set(end - 1);
            }
        }
    }
    tokenizer.end();
    tokenizer.sink.pieces.take()
}

#[derive(Default)]
struct Sink {
    pieces: RefCell<Vec<(Piece, usize)>>,
    /// That of the last `<`.
    offset: Cell<usize>,
    in_program: Cell<bool>,
}

impl TokenSink for Sink {
    type Handle = ();

    fn process_token(&self, token: Token, _line: u64) -> TokenSinkResult<()> {
        let piece = match token {
            Token::CharacterTokens(text) if self.in_program.get() => {
                Piece::Program(text.to_string())
            }
            Token::CharacterTokens(text) => Piece::Text(text.to_string()),
            Token::TagToken(tag) => {
                self.in_program.set(
                    tag.kind == TagKind::StartTag && ["script", "style"].contains(&&*tag.name),
                );
                Piece::Tag(RawTag {
                    name: tag.name.to_string(),
                    is_closing: tag.kind == TagKind::EndTag,
                    is_self_closing: tag.self_closing,
                    attributes: tag
                        .attrs
                        .iter()
                        .map(|pair| (pair.name.local.to_string(), pair.value.to_string()))
                        .collect(),
                })
            }
            _ => return TokenSinkResult::Continue,
        };
        let opens_program = self.in_program.get() && matches!(piece, Piece::Tag(_));
        self.pieces.borrow_mut().push((piece, self.offset.get()));
        if opens_program {
            TokenSinkResult::RawData(RawKind::Rawtext)
        } else {
            TokenSinkResult::Continue
        }
    }
}
