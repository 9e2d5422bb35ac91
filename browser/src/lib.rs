//! The engine as a page sees it: a request in JSON goes in; a reply in JSON, and a picture's bytes,
//! come out. `browser/build` makes the modules, and `browser/scripts/module.js` calls them.
//!
//! A site ships its scripts and its modules together, so this protocol may change freely.

mod assist;
#[cfg(target_family = "wasm")]
mod exports;
#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
pub mod files;
mod font;
mod lesson;
mod look;
mod reply;
mod run;

use nini_engine::{Language, languages};
use serde::Deserialize;

use reply::Reply;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    Assist(assist::Request),
    /// Whether a line can be coloured without those above it.
    Linewise {
        language: String,
    },
    Swatches {
        language: String,
        lines: Vec<String>,
    },
    Highlight {
        language: String,
        code: String,
    },
    Run(run::Request),
}

/// The reply to `request`, and its pixels or PNG file if it has any.
pub fn respond(request: &[u8]) -> (String, Vec<u8>) {
    let answer =
        serde_json::from_slice(request).map_err(|error| error.to_string()).and_then(answer);
    let (reply, bytes) = answer.unwrap_or_else(|why| (Reply::Refused(why), Vec::new()));
    (serde_json::to_string(&reply).unwrap_or_default(), bytes)
}

fn answer(request: Request) -> Result<(Reply, Vec<u8>), String> {
    match request {
        Request::Assist(request) => {
            let assistance = assist::assist(find(&request.language)?, &request);
            Ok((Reply::Assistance(Box::new(assistance)), Vec::new()))
        }
        Request::Linewise { language } => {
            Ok((Reply::IsLinewise(find(&language)?.syntax().block_comment.is_none()), Vec::new()))
        }
        Request::Swatches { language, lines } => {
            Ok((Reply::Swatches(assist::swatches(find(&language)?, &lines)), Vec::new()))
        }
        Request::Highlight { language, code } => {
            Ok((Reply::Pieces(pieces(find(&language)?, &code)), Vec::new()))
        }
        Request::Run(request) => Ok(run::run(find(&request.language)?, &request)),
    }
}

fn find(name: &str) -> Result<&'static dyn Language, String> {
    languages::by_name(name).ok_or_else(|| format!("this module has no language called {name}"))
}

/// All of `code`, cut where its colour changes. Offsets would not do: JavaScript counts otherwise.
fn pieces(language: &dyn Language, code: &str) -> Vec<(String, &'static str)> {
    let mut pieces = Vec::new();
    let mut at = 0;
    for (span, kind) in language.syntax().highlight(code) {
        pieces.push((code[at..span.start].to_owned(), ""));
        pieces.push((span.text(code).to_owned(), kind.name()));
        at = span.end;
    }
    pieces.push((code[at..].to_owned(), ""));
    pieces
}
