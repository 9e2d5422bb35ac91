//! The latest cells that were run, for the up arrow in a console.

use std::collections::{HashSet, VecDeque};

use wildmatch::WildMatch;

use crate::protocol::{HistoryAccess, HistoryInput, HistoryQuery};

const MOST_CELLS: usize = 1000;
const MOST_BYTES: usize = 1024 * 1024;
/// History does not outlive the kernel, so there is only ever one session.
const SESSION: i64 = 1;

#[derive(Default)]
pub(super) struct History {
    cells: VecDeque<(u64, String)>,
    bytes: usize,
}

impl History {
    pub(super) fn record(&mut self, count: u64, code: &str) {
        if code.len() > MOST_BYTES || code.trim().is_empty() {
            return;
        }
        self.cells.push_back((count, code.to_owned()));
        self.bytes += code.len();
        while self.cells.len() > MOST_CELLS || self.bytes > MOST_BYTES {
            self.bytes -= self.cells.pop_front().map_or(0, |(_, code)| code.len());
        }
    }

    pub(super) fn find(&self, query: &HistoryQuery) -> Vec<(i64, u64, HistoryInput)> {
        let newest_first = self.cells.iter().rev();
        let found: Vec<_> = match &query.access {
            HistoryAccess::Tail { n } => newest_first.take(n.unwrap_or(MOST_CELLS)).collect(),
            HistoryAccess::Range { session: None | Some(0 | SESSION), start, stop } => {
                let range = start.unwrap_or(0)..stop.filter(|&stop| stop > 0).unwrap_or(u64::MAX);
                newest_first.filter(|(count, _)| range.contains(count)).collect()
            }
            HistoryAccess::Range { .. } => Vec::new(),
            HistoryAccess::Search { pattern, unique, n } => {
                let pattern = WildMatch::new(pattern.as_deref().unwrap_or("*"));
                let mut seen = HashSet::new();
                newest_first
                    .filter(|(_, code)| pattern.matches(code))
                    .filter(|(_, code)| *unique != Some(true) || seen.insert(code))
                    .take(n.unwrap_or(MOST_CELLS))
                    .collect()
            }
        };
        let input = |code: &str| match query.output {
            Some(true) => HistoryInput::WithOutput(code.to_owned(), ()),
            _ => HistoryInput::Alone(code.to_owned()),
        };
        found.into_iter().rev().map(|(count, code)| (SESSION, *count, input(code))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_only_the_latest_cells() {
        let all = HistoryQuery { output: None, access: HistoryAccess::Tail { n: None } };
        let mut history = History::default();
        (1..=1500).for_each(|count| history.record(count, "help"));
        assert_eq!(history.find(&all)[0], (SESSION, 501, HistoryInput::Alone("help".into())));
        (1501..=1503).for_each(|count| history.record(count, &"x".repeat(MOST_BYTES / 2)));
        assert_eq!(
            history.find(&all).iter().map(|entry| entry.1).collect::<Vec<_>>(),
            [1502, 1503]
        );
    }
}
