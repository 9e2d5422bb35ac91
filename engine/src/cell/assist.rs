//! Completion and help in an option line.

use super::header::{option_text, specs};
use super::options::OptionSpec;
use crate::languages::assist::{Completion, CompletionKind, Completions, Inspection};
use crate::languages::interface::Language;
use crate::message::Phrase;
use crate::message::diagnostic::Span;
use crate::message::report::lines;

/// Completions, if `cursor` is in an option line.
pub(crate) fn complete_option(
    source: &str,
    cursor: usize,
    language: &dyn Language,
) -> Option<Completions> {
    let text = option_text(lines(&source[..cursor]).last()?.1)?;
    let (typed, candidates): (&str, Vec<Completion>) = match text.split_once(':') {
        None => {
            let key = |spec: &OptionSpec| {
                Completion::new(spec.key, CompletionKind::Option, Phrase::marked(spec.summary))
            };
            (text, specs(language).map(key).collect())
        }
        Some((key, value)) => {
            let is_switch = specs(language)
                .any(|spec| spec.key == key.trim() && spec.example.parse::<bool>().is_ok());
            let words = ["true", "false"].into_iter().filter(|_| is_switch);
            (value, words.map(|word| Completion::new(word, CompletionKind::Keyword, "")).collect())
        }
    };
    Some(Completions::matching(
        source,
        Span::new(cursor - typed.trim_start().len(), cursor),
        candidates,
    ))
}

/// The option's documentation, if `cursor` is in an option line.
pub(crate) fn inspect_option(
    source: &str,
    cursor: usize,
    language: &dyn Language,
) -> Option<Inspection> {
    let (_, line) = lines(source).take_while(|(start, _)| *start <= cursor).last()?;
    let key = option_text(line)?.split(':').next()?.trim();
    let spec = specs(language).find(|spec| spec.key == key)?;
    Some(format!("//| {}: {}\n\n{}", spec.key, spec.example, Phrase::marked(spec.summary)).into())
}
