//! One box, with a kind, a title and a fold, however it was spelt.

use super::containers::{Container, Reach};
use super::cursor::{Cursor, Fence, heading_level};
use super::spellings::{self, Fold, Opener};
use super::state::{Input, Lines};
use crate::fault::quote;
use crate::lesson::html::LOOSE_ID;
use crate::lesson::markup::attributes::Attributes;
use crate::lesson::markup::html;
use crate::lesson::markup::kinds::{self, Kind};
use crate::lesson::markup::mapped::Origin;
use crate::lesson::markup::spans::line_at;
use crate::names;

/// A quote's class stands below it, and is looked for this many lines down.
const LONGEST_QUOTE: usize = 300;

impl Lines<'_, '_> {
    /// `cursor` has just passed a new `>`. Returns whether the rest of the line is used up.
    pub(super) fn open_quote(&mut self, cursor: Cursor, origin: Origin, input: &mut Input) -> bool {
        let content = cursor.content();
        if let Some(opener) = spellings::in_quote(content) {
            self.open_box(opener, Container::new(Reach::Quoted, origin));
            self.in_paragraph = true;
            return true;
        }
        let Some(attributes) = self.class_below_quote(input) else {
            self.containers.push(Container::quote(origin));
            return false;
        };
        let title = heading_level(content).map(|level| content[level..].trim().to_owned());
        let is_used_up = title.is_some();
        let opener = Opener { attributes, title, ..Opener::default() };
        self.open_box(opener, Container::new(Reach::Quoted, origin));
        is_used_up
    }

    /// Jekyll's `{: .solution}`.
    fn class_below_quote(&mut self, input: &Input) -> Option<Attributes> {
        let mut start = input.next;
        for _ in 0..LONGEST_QUOTE {
            let (mut cursor, next) = self.peek(input, start)?;
            if !cursor.take_quote_mark() {
                let content = Some(cursor.content()).filter(|content| content.starts_with("{:"))?;
                let (attributes, _) = Attributes::at(content)?;
                let is_box = attributes.classes.iter().any(|class| kinds::named(class).is_some());
                self.used_class_lines
                    .extend(is_box.then(|| input.origin + start + cursor.content_start()));
                return is_box.then_some(attributes);
            }
            start = next;
        }
        None
    }

    /// Whether a line that is pushed in as code is opens a box that keeps something from pupils.
    pub(super) fn is_box_in_code(&mut self, content: &str, origin: Origin) -> bool {
        let opener = match Fence::of(content) {
            Some((Fence { mark: ':', .. }, info)) => spellings::after_fence(info),
            _ => spellings::above_indented(content).map(|(opener, _)| opener),
        };
        let withholds = opener.is_some_and(|opener| kinds::withholds(&opener.attributes));
        if withholds {
            let message = "This is pushed in like code, but it is read as a box, \
                so that pupils do not see what it holds.";
            let hint =
                "Take away the spaces before it. To show it as code, put ``` above and below.";
            self.warn(origin, message, hint);
        }
        withholds
    }

    pub(super) fn open_indented(&mut self, cursor: Cursor, origin: Origin, input: &Input) -> bool {
        let Some((opener, is_sure)) = spellings::above_indented(cursor.content()) else {
            return false;
        };
        let own = cursor.indent();
        let below = self.peek_text(input, input.next).map_or(0, |(below, _)| below.indent());
        let has_body = below >= own + 2;
        if !has_body && !is_sure {
            return false;
        }
        let columns = if has_body { below.min(own + 4) } else { own + 4 };
        let is_followed = !line_at(input.text, input.next).0.trim().is_empty();
        let needs_body = opener.title.is_none() || kinds::hides(&opener.attributes);
        if !has_body && !is_followed && needs_body {
            let hint = "Push in the lines that belong to it by four spaces.";
            self.warn(origin, "This box is empty, so what follows stands outside it.", hint);
        }
        self.open_box(opener, Container::new(Reach::Indented(columns), origin));
        self.in_paragraph = !has_body;
        true
    }

    pub(super) fn open_named(&mut self, content: &str, origin: Origin, input: &mut Input) -> bool {
        let Some((mut opener, name)) = spellings::named(content) else { return false };
        let is_ruled = content.starts_with("---");
        if !self.closers.contains(&name) || !is_ruled && !opener.is_known() {
            return false;
        }
        if is_ruled {
            self.take_settings(&mut opener.attributes, input);
        }
        self.open_box(opener, Container::new(Reach::Named(name), origin));
        true
    }

    /// Quarto and The Carpentries take a heading at the top of a box for its title.
    pub(super) fn take_heading(&mut self, opener: &mut Opener, input: &mut Input) {
        let is_titled = opener.title.is_some() || opener.attributes.get("title").is_some();
        let is_framed =
            |class: &String| matches!(kinds::named(class), Some(Kind::Open(_) | Kind::Folded(_)));
        if is_titled || !opener.attributes.classes.iter().any(is_framed) {
            return;
        }
        let Some((cursor, next)) = self.peek_text(input, input.next) else { return };
        let Some(level) = heading_level(cursor.content()) else { return };
        let start = input.text[..next].trim_end_matches('\n').rfind('\n').map_or(0, |at| at + 1);
        input.next = next;
        let Some(line) = self.without_comments(input, start + cursor.content_start() + level)
        else {
            return;
        };
        let mut title = line.text.trim().trim_end_matches('#').trim_end();
        if let Some(at) = title.rfind(" {")
            && let Some((attributes, _)) = Attributes::at(&title[at + 1..])
        {
            opener.attributes.classes.extend(attributes.classes);
            opener.attributes.id = opener.attributes.id.take().or(attributes.id);
            title = &title[..at];
        }
        // Links to the heading must still lead somewhere.
        if opener.attributes.id.is_none() {
            opener.attributes.set("anchor", &names::slug(title));
        }
        opener.title = Some(title.to_owned());
    }

    pub(super) fn open_box(&mut self, mut opener: Opener, mut container: Container) {
        let origin = container.origin;
        if let Some(kind) = opener.attributes.take("type") {
            opener.attributes.classes.push(kind);
        }
        if kinds::hides(&opener.attributes) {
            if kinds::depends_on_profile(&opener.attributes) {
                let message = "This is left out, because nini has no profiles to choose between.";
                self.warn(origin, message, "To show it to everybody, take it out of its box.");
            }
            self.in_paragraph = false;
            container.is_hidden = true;
            return self.containers.push(container);
        }
        // Quarto's solutions are known by their labels alone.
        if kinds::is_answer(&opener.attributes) && !has_folded_kind(&opener.attributes) {
            opener.attributes.classes.push("solution".to_owned());
        }
        if !opener.is_known() && !opener.takes_any_name && !opener.name().is_empty() {
            let message = format!(
                "There is no kind of box called {}, so pupils see what it holds as plain text.",
                quote(opener.name())
            );
            let hint = "Call it `note`, `tip` or `warning`; `solution` to fold it; \
                or `instructor` to hide it.";
            self.warn(origin, &message, hint);
        }
        let fold = fold(&mut opener);
        let (opening, ending) = self.frame(&mut opener, fold);
        if !self.is_hiding() {
            for (key, _) in &opener.attributes.pairs {
                self.notes.warn_of_option(origin, key);
            }
        }
        self.write_apart(&opening, origin);
        (container.ending, container.is_folded) = (ending, fold == Some(Fold::Closed));
        self.containers.push(container);
    }

    /// The HTML before and after what the box holds. The attributes that it acts on are taken out.
    fn frame(&self, opener: &mut Opener, fold: Option<Fold>) -> (String, &'static str) {
        let (name, tone) = name_and_tone(opener);
        let attributes = &mut opener.attributes;
        for key in ["when-format", "unless-format"] {
            attributes.take(key);
        }
        let anchor = attributes.take("anchor").filter(|anchor| !anchor.is_empty());
        let id = match anchor {
            Some(anchor) => format!(" {LOOSE_ID}=\"{}\"", html::escape(&anchor)),
            None => html::id(attributes.id.as_deref()),
        };
        let written = attributes.take("title").or_else(|| attributes.take("summary"));
        let title = opener.title.take().or(written).map(|title| html::phrase(&title));
        if tone.is_none() && title.is_none() && fold.is_none() {
            return (format!("<div{id}>"), "</div>");
        }
        let title = title.filter(|title| !title.is_empty() || fold.is_none());
        let title = title.unwrap_or_else(|| html::escape(&self.usual_title(&name)));
        let class = format!("class=\"alert {}\"{id}", tone.unwrap_or("note"));
        match fold {
            Some(fold) => {
                let open = if fold == Fold::Open { " open" } else { "" };
                (format!("<details {class}{open}><summary>{title}</summary>"), "</details>")
            }
            None if title.is_empty() => (format!("<div {class}>"), "</div>"),
            None => (format!("<div {class}><p class=\"label\">{title}</p>"), "</div>"),
        }
    }

    fn usual_title(&self, name: &str) -> String {
        let word = match name {
            "hint" | "solution" => name,
            "task" | "exercise" => "exercise",
            "" | "admonition" | "callout" | "alert" | "notice" | "margin" | "aside" | "card" => {
                "note"
            }
            _ if kinds::named(name) == Some(Kind::Folded("note")) => "more",
            _ => match spellings::github_alert(name) {
                Some(word) => word,
                None => return names::title(name),
            },
        };
        self.notes.library.word(word)
    }
}

/// The class that says most about the box, and the colour for it if it has a frame.
fn name_and_tone(opener: &Opener) -> (String, Option<&'static str>) {
    let rank = |class: &String| match kinds::named(class)? {
        Kind::Folded(tone @ "solution") => Some((0, tone)),
        Kind::Open("") => Some((3, "note")),
        Kind::Open(tone) => Some((1, tone)),
        Kind::Folded(tone) => Some((2, tone)),
        Kind::Plain | Kind::Hidden => None,
    };
    let ranked = opener.attributes.classes.iter().filter_map(|class| Some((rank(class)?, class)));
    match ranked.min_by_key(|((rank, _), _)| *rank) {
        Some(((_, tone), class)) => (kinds::bare(class).to_owned(), Some(tone)),
        None => (opener.name().to_owned(), opener.takes_any_name.then_some("note")),
    }
}

fn fold(opener: &mut Opener) -> Option<Fold> {
    let attributes = &mut opener.attributes;
    let is_no = |value: &str| ["false", "no"].contains(&value.to_lowercase().as_str());
    let collapse = attributes.take("collapse").map(|value| !is_no(&value));
    let open = attributes.take("open").map(|value| is_no(&value));
    let by_kind = has_folded_kind(attributes).then_some(true);
    let is_closed = collapse.or(open).or(by_kind);
    opener.fold.or(is_closed.map(|is_closed| if is_closed { Fold::Closed } else { Fold::Open }))
}

fn has_folded_kind(attributes: &Attributes) -> bool {
    attributes.classes.iter().any(|class| matches!(kinds::named(class), Some(Kind::Folded(_))))
}
