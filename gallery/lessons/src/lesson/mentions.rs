//! The files that some text names, in any tool's spelling.

use std::collections::HashSet;

use percent_encoding::percent_decode_str;

use crate::names;

const LONGEST_NAME: usize = 255;

/// The folded names, without folders, of whatever in `text` may be a file.
pub(super) fn file_names(text: &str) -> HashSet<String> {
    let mut found = HashSet::new();
    let mut add = |name: &str| {
        let name = name.trim().trim_end_matches(['.', ',', ';', '!']);
        if name.contains('.') && name.len() <= LONGEST_NAME {
            found.insert(names::fold(&percent_decode_str(name).decode_utf8_lossy()));
        }
    };
    for piece in text.split(|character| "[]<>\"|=\n{}/\\#?:`".contains(character)) {
        // A name may hold spaces and brackets, and may stand beside them.
        add(piece);
        let address = piece.strip_prefix('(').unwrap_or(piece);
        address.match_indices(')').take(4).for_each(|(end, _)| add(&address[..end]));
        add(address);
        piece.split([' ', '(', ')', '\'']).for_each(&mut add);
    }
    found
}
