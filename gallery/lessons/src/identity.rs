//! What a pupil's work knows a block by: never its place, which changes when a block is added above.
//!
//! These names are stored in browsers, work files and downloaded notebooks, so they must not change.

use crate::lesson::block::Block;
use crate::names::{Unique, digest};

/// Names the blocks of one page, which it must be given in order.
#[derive(Default)]
pub struct BlockNamer {
    taken: Unique,
}

impl BlockNamer {
    /// The names of the next block. The first is the `code:` one, which every block has.
    pub fn names(&mut self, block: &Block) -> Vec<String> {
        let options = &block.cell.options;
        // Solving an exercise is not the same work as playing with an example of the same code.
        let role = if options.exercise.is_some() { "exercise" } else { "example" };
        let code = format!("{} {role}\n{}", block.language.info().name, block.cell.shown());
        let mut names = vec![format!("code:{}", digest(&code))];
        let task = options.exercise.as_ref().or(options.task.as_ref());
        if let Some(task) = task.filter(|task| !task.is_empty()) {
            names.push(format!("both:{}", digest(format!("{task}\n{code}"))));
            names.push(format!("task:{}", digest(task)));
        }
        if let Some(label) = &options.label {
            names.push(format!("label:{label}"));
        }
        names.iter().map(|name| self.taken.claim(name)).collect()
    }
}
