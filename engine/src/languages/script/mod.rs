//! What the script languages share: reading text, walking tokens, grouping operators, staying
//! within limits and helping in an editor.

// A build with only some of the languages uses only some of this.
#![cfg_attr(
    not(all(feature = "drawson", feature = "nilang", feature = "ninkasi", feature = "oblivion")),
    allow(dead_code, unused_imports)
)]

mod assist;
mod budget;
mod infix;
mod lines;
mod names;
mod picture;
mod scanner;
mod tokens;

pub(crate) use assist::{
    bracket_completeness, complete_word, could_be_keyword, token_at, topic_help, unfinished,
    word_at,
};
pub(crate) use budget::Budget;
pub(crate) use infix::{Binding, Infix, climb};
pub(crate) use lines::Lines;
pub(crate) use names::{Name, Names};
pub(crate) use picture::{Framing, Picture, keep_the_start};
pub(crate) use scanner::Scanner;
pub(crate) use tokens::{Parsed, Token, Tokens};
