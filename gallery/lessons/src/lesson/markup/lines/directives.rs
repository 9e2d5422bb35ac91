//! What a fence opens: code, a box, or one of MyST's other directives.

use nini_engine::languages;

use super::containers::{Container, Reach};
use super::cursor::{Cursor, Fence};
use super::spellings;
use super::state::{Input, Lines, Verbatim};
use crate::fault::quote;
use crate::lesson::markup::attributes::{Attributes, split_name};
use crate::lesson::markup::mapped::{Mapped, Origin};
use crate::lesson::markup::{html, kinds};

/// Longer than any run of backticks that code is likely to hold.
pub(super) const LONG_FENCE: &str = "````````";
/// Fences in these may show an include, and do not make one.
const SHOWING_MARKUP: [&str; 6] = ["", "md", "markdown", "text", "txt", "hbs"];

impl Lines<'_, '_> {
    /// Deals with a line that starts with a fence, unless it is prose.
    pub(super) fn fenced(&mut self, line: &Mapped, cursor: Cursor, input: &mut Input) -> bool {
        let content = cursor.content();
        let Some((fence, info)) = Fence::of(content).or_else(|| self.short_fence(content)) else {
            return false;
        };
        let origin = line.origin(cursor.content_start());
        let container =
            Container { slack: cursor.indent(), ..Container::new(Reach::Fenced(fence), origin) };
        let directive =
            if info == "math" { Some(("math", "")) } else { spellings::directive(info) };
        if let Some((name, argument)) = directive
            && self.directive(name, argument, fence, container.clone(), input)
        {
            return true;
        }
        if let Some(mut opener) = spellings::after_backticks(info).filter(|_| fence.is_for_code()) {
            self.take_bare_settings(&mut opener.attributes, input);
            self.open_box(opener, container);
            return true;
        }
        if fence.is_for_code() {
            self.open_code(fence, info, line, cursor, input);
            return true;
        }
        if info.is_empty() && fence.mark == ':' {
            let hint = "Remove it, or open a box above it with a line such as `::: note`.";
            self.warn(origin, "This line closes a box, but none is open.", hint);
            return true;
        }
        let Some(mut opener) = spellings::after_fence(info) else { return false };
        let is_closed = self.closers.contains(&fence.mark.to_string());
        let is_box = match fence.mark {
            ':' => is_closed || opener.is_known() || info.starts_with('{'),
            _ => is_closed && opener.is_known(),
        };
        if is_box {
            self.take_heading(&mut opener, input);
            self.open_box(opener, container);
        }
        is_box
    }

    /// Two colons open a box if they are closed alike, or if it is to be kept from pupils.
    fn short_fence<'t>(&self, content: &'t str) -> Option<(Fence, &'t str)> {
        let (fence, info) = Fence::short(content)?;
        let opener = spellings::after_fence(info)?;
        let is_closed = self.closers.contains("::") || self.closers.contains(":");
        let is_meant = match kinds::withholds(&opener.attributes) {
            true => is_closed || opener.title.is_none(),
            false => self.closers.contains("::") && opener.is_known(),
        };
        is_meant.then_some((fence, info))
    }

    fn open_code(
        &mut self,
        fence: Fence,
        info: &str,
        line: &Mapped,
        cursor: Cursor,
        input: &Input,
    ) {
        let origin = line.origin(cursor.content_start());
        let word =
            split_name(info.trim_start_matches(['{', ' ', '.'])).map_or("", |(word, _)| word);
        let is_ours = languages::by_name(word).is_some() || word.ends_with("-cell");
        let is_foreign_cell = !is_ours
            && info.strip_prefix('{').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        let braces = info.find('{').and_then(|at| Attributes::at(&info[at..]));
        let is_program = !SHOWING_MARKUP.contains(&word) && !info.starts_with("{{");
        let is_unshown_cell = is_program && !is_ours && self.hides_its_code(info, input);
        let is_hidden =
            is_unshown_cell || braces.is_some_and(|(attributes, _)| kinds::hides(&attributes));
        if is_foreign_cell || is_unshown_cell || word == "mermaid" {
            let message = match is_hidden {
                true => format!("This block is left out, because nini cannot run {}.", quote(word)),
                false => format!(
                    "This block is shown as code, because nini cannot run or draw {}.",
                    quote(word)
                ),
            };
            let hint = "Put in its place the picture or the text that it makes. \
                To show it as code, open it with ```text.";
            self.warn(origin, &message, hint);
        } else if info.starts_with("{=") && !self.is_only_comment(input) {
            let message = "This block is left out, because it is raw text for another tool.";
            self.warn(origin, message, "If it is HTML, take away the fence round it.");
        }
        self.verbatim = Some(Verbatim::Code { fence, ending: None, is_program, is_hidden });
        self.in_paragraph = false;
        self.write_line(line, cursor, self.containers.len());
    }

    /// Whether a cell of Quarto or R Markdown has an option that keeps its code from the reader.
    fn hides_its_code(&self, info: &str, input: &Input) -> bool {
        let hides = |text: &str| {
            let text = text.to_lowercase().replace([' ', '\t'], "").replace(':', "=");
            text.contains("echo=f") || text.contains("include=f")
        };
        let mut start = input.next;
        while let Some((cursor, next)) = self.peek(input, start) {
            match cursor.content().trim_start_matches(['#', '/', ' ']).strip_prefix('|') {
                Some(option) if hides(option) => return true,
                Some(_) => start = next,
                None => break,
            }
        }
        hides(info)
    }

    /// Pandoc parts two lists with an empty comment in a raw block.
    fn is_only_comment(&self, input: &Input) -> bool {
        self.peek(input, input.next).is_some_and(|(cursor, _)| cursor.content().starts_with("<!--"))
    }

    /// Returns whether the directive is dealt with. If not, it is code.
    fn directive(
        &mut self,
        name: &str,
        argument: &str,
        fence: Fence,
        mut container: Container,
        input: &mut Input,
    ) -> bool {
        let origin = container.origin;
        let mut options = Attributes::default();
        match name {
            "code-cell" | "raw-cell" if !fence.is_for_code() => {
                self.open_listing(fence, &format!("{{{name}}} {argument}"), origin);
            }
            "code-block" | "code" | "sourcecode" => {
                self.take_options(&mut options, input);
                self.write_caption(&mut options, origin);
                let shown = format!("{{.{}}}", argument.replace(['`', '}'], ""));
                self.open_listing(fence, if argument.is_empty() { "" } else { &shown }, origin);
            }
            "math" => {
                self.take_options(&mut options, input);
                self.write_caption(&mut options, origin);
                self.write_formula(argument, fence, origin, input);
            }
            "figure" | "image" => {
                self.take_options(&mut options, input);
                let id = html::id(options.id.take().as_deref());
                let image = html::image(argument, "", &mut options);
                container.is_hidden = kinds::hides(&options);
                container.ending = "</figcaption></figure>";
                if container.is_hidden {
                    self.notes.hide(argument);
                } else {
                    self.write_apart(&format!("<figure{id}>{image}<figcaption>"), origin);
                }
                self.containers.push(container);
            }
            "include" | "literalinclude" => {
                self.take_options(&mut options, input);
                self.include_directive(name, argument, &mut options, origin, input);
                self.containers.push(container);
            }
            _ => return self.box_directive(name, argument, fence, container, input),
        }
        if !self.is_hiding() {
            for (key, _) in &options.pairs {
                self.notes.warn_of_option(origin, key);
            }
        }
        true
    }

    fn box_directive(
        &mut self,
        name: &str,
        argument: &str,
        fence: Fence,
        container: Container,
        input: &mut Input,
    ) -> bool {
        // `{solution-start}` and `{solution-end}` are empty, and have the box between them.
        let gate = name.rsplit_once('-').filter(|(_, end)| ["start", "end"].contains(end));
        let kind = gate.map_or(name, |(kind, _)| kind);
        if kinds::named(kind).is_none() && fence.is_for_code() {
            return false;
        }
        let mut opener = spellings::of_directive(kind, argument);
        self.take_options(&mut opener.attributes, input);
        let Some((_, end)) = gate else {
            self.open_box(opener, container);
            return true;
        };
        let gated = Reach::Named(kind.to_owned());
        if end == "start" {
            self.open_box(opener, Container::new(gated, container.origin));
        } else if self.containers[input.floor..].last().is_some_and(|last| last.reach == gated) {
            self.close_last();
        }
        self.containers.push(container);
        true
    }

    fn open_listing(&mut self, fence: Fence, info: &str, origin: Origin) {
        self.in_paragraph = false;
        self.write(&format!("{LONG_FENCE}{}", info.replace('`', "")), origin);
        let ending = Some(LONG_FENCE);
        self.verbatim = Some(Verbatim::Code { fence, ending, is_program: false, is_hidden: false });
    }

    pub(super) fn write_caption(&mut self, options: &mut Attributes, origin: Origin) {
        let caption = options.take("caption").map(|caption| html::phrase(&caption));
        if options.id.is_some() || caption.is_some() {
            let id = html::id(options.id.as_deref());
            self.write_apart(&format!("<div{id}>{}</div>", caption.unwrap_or_default()), origin);
        }
    }

    fn write_formula(&mut self, first_line: &str, fence: Fence, origin: Origin, input: &mut Input) {
        let mut tex = first_line.to_owned();
        loop {
            let Some((cursor, next)) = self.peek(input, input.next) else {
                let hint = "End it with a line like the one that opens it.";
                break self.warn(origin, "This formula is never closed.", hint);
            };
            input.next = next;
            if fence.is_ended_by(cursor.content()) {
                break;
            }
            tex.extend([" ", cursor.content()]);
        }
        // The empty group shows even a formula of plain words to be one.
        self.write_apart(&format!("$${{}}{tex}$$"), origin);
    }

    /// MyST's `(name)=`.
    pub(super) fn label(&mut self, content: &str, origin: Origin) -> bool {
        let inside = content.strip_prefix('(').and_then(|rest| rest.strip_suffix(")="));
        let Some((label, "")) = inside.and_then(split_name) else { return false };
        if !label.contains(char::is_alphabetic) {
            return false;
        }
        self.write_apart(&format!("<div{}></div>", html::id(Some(label))), origin);
        true
    }
}
