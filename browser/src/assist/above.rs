//! What the blocks above have made, found without holding up the page.

use std::cell::RefCell;
use std::sync::atomic::{AtomicU32, Ordering};

use nini_engine::{Completions, Host, Language, Session, Span, Stop};

use super::place::Place;
use crate::lesson::Block;

/// How often the engine may ask whether to stop: enough for thousands of shapes, and for a million.
const FUEL_FOR_A_KEY: u32 = 32;
pub(super) const FUEL_FOR_A_CLICK: u32 = 4000;

thread_local! {
    static LAST: RefCell<Option<(Vec<Block>, Session)>> = RefCell::default();
}

/// What could be typed at the caret, with the names that were made `above`.
pub(super) fn complete(place: &Place, above: &[Block]) -> Completions {
    let Place { language, code, cursor, .. } = *place;
    if language.is_replayable() {
        let (blocks, session) = LAST
            .take()
            .filter(|(blocks, session)| {
                blocks == above && session.language().info().name == language.info().name
            })
            .unwrap_or_else(|| {
                (above.to_vec(), with_fuel(FUEL_FOR_A_KEY, |host| run(language, above, host)))
            });
        if session.cells_run() as usize == above.len() {
            let completions = session.complete(code, cursor);
            LAST.set(Some((blocks, session)));
            return completions;
        }
        LAST.set(Some((blocks, session)));
    }
    // A program that is slow, or may never end, is only read.
    let earlier: String =
        above.iter().map(|block| block.cell(language).code().to_owned() + "\n").collect();
    let shift = earlier.len();
    let Completions { span, items } =
        Session::new(language).complete(&(earlier + code), shift + cursor);
    Completions { span: Span::new(span.start - shift, span.end - shift), items }
}

/// The session after as many of the blocks `above` as the host has time for.
pub(super) fn run(language: &'static dyn Language, above: &[Block], host: &Host) -> Session {
    let mut session = Session::new(language);
    for block in above.iter().filter(|_| language.is_replayable()) {
        let mut next = session.clone();
        if next.run_unseen(&block.cell(language), host).failed() && (host.stop)().is_some() {
            break;
        }
        session = next;
    }
    session
}

pub(super) fn with_fuel<T>(fuel: u32, work: impl FnOnce(&Host) -> T) -> T {
    let asked = AtomicU32::new(0);
    let stop = || (asked.fetch_add(1, Ordering::Relaxed) >= fuel).then_some(Stop::Interrupted);
    work(&Host { stop: &stop, ..Host::default() })
}
