//! Ninkasi, a scripting language with C's syntax, and a way to embed it.
//!
//! ```
//! use nini_engine::Host;
//! use nini_engine::ninkasi::{Machine, Value};
//!
//! let mut machine = Machine::new();
//! machine.set_step_limit(10_000);
//! machine.set_memory_limit(1 << 20);
//! machine.define("shout", |values| match values {
//!     [Value::Text(text)] => Ok(Value::Text(text.to_uppercase().into())),
//!     _ => Err("`shout` needs one piece of text.".into()),
//! });
//! assert!(machine.run_source("while(1) { }", &Host::default()).failed());
//! assert_eq!(machine.run_source(r#"print(shout("hi"));"#, &Host::default()).printed, "HI");
//! ```

mod assist;
mod code;
mod compile;
mod drafts;
mod drawing;
mod foreign;
mod heap;
mod lexer;
mod machine;
mod mistake;
mod operator;
mod output;
mod pool;
mod run;
mod topics;
mod value;
mod word;

use std::sync::LazyLock;

pub use machine::Machine;
pub use value::Value;

use crate::languages::assist::Completeness;
use crate::languages::guide::{Colors, Negatives, Notation};
use crate::languages::interface::{Interpreter, Language, LanguageInfo};
use crate::languages::reference::Topic;
use crate::languages::script::bracket_completeness;
use crate::languages::syntax::Syntax;
use crate::scene::Scene;

pub(crate) struct Ninkasi;

impl Language for Ninkasi {
    fn info(&self) -> &'static LanguageInfo {
        &LanguageInfo {
            name: "ninkasi",
            display_name: "Ninkasi",
            extension: "nks",
            pygments_lexer: "javascript",
        }
    }

    fn syntax(&self) -> &'static Syntax {
        static SYNTAX: LazyLock<Syntax> = LazyLock::new(|| Syntax {
            keywords: lexer::KEYWORDS
                .iter()
                .map(|(word, _)| *word)
                .filter(|word| *word != "nil")
                .collect(),
            builtins: ["print"]
                .into_iter()
                .chain(drawing::FUNCTIONS.map(|(name, _)| name))
                .collect(),
            constants: vec!["nil"],
            line_comment: Some("//"),
            strings: true,
            ..Syntax::default()
        });
        &SYNTAX
    }

    fn topics(&self) -> &'static [Topic] {
        topics::all()
    }

    fn completeness(&self, code: &str) -> Completeness {
        match bracket_completeness(self.syntax(), code, "    ") {
            Completeness::Complete => compile::completeness(code),
            unbalanced => unbalanced,
        }
    }

    fn notation(&self) -> Notation {
        Notation { negatives: Negatives::Signed, colors: Colors::Quoted }
    }

    fn blank(&self) -> Scene {
        // A script need not draw, so its lack of a picture is not blank paper.
        Scene { is_paper: false, ..drawing::blank() }
    }

    fn interpreter(&self) -> Box<dyn Interpreter> {
        Box::new(Machine::new())
    }
}
