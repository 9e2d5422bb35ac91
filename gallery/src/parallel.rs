//! Work on many lessons at once.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{panic, thread};

use nini_engine::message::Locale;

/// Room for the interpreters' deepest recursion. Only the part that is used takes memory.
const STACK_BYTES: usize = 64 << 20;

/// `work` applied to each item, in order, on threads whose stacks can run any cell.
///
/// Not on rayon's pool: a thread that waits there for a picture's bands would take up another
/// lesson meanwhile, and the first drawing's time limit would run out through no fault of its own.
pub(crate) fn map<'a, T: Sync, R: Send>(
    items: &'a [T],
    work: impl Fn(&'a T) -> R + Sync,
) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let locale = Locale::current();
    let worker = || {
        let _speaking = locale.speak();
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices.map_while(|index| Some((index, work(items.get(index)?)))).collect::<Vec<_>>()
    };
    let threads = thread::available_parallelism().map_or(1, usize::from).min(items.len());
    let mut results: Vec<(usize, R)> = thread::scope(|scope| {
        let spawn =
            |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker).ok();
        let handles: Vec<_> = (0..threads).filter_map(spawn).collect();
        if handles.is_empty() {
            return worker();
        }
        handles
            .into_iter()
            .flat_map(|handle| handle.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
            .collect()
    });
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Does two jobs at once, if there are two processors.
pub(crate) fn both<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut a, mut b) = (None, None);
    let jobs: [Box<dyn FnOnce() + Send>; 2] =
        [Box::new(|| a = Some(first())), Box::new(|| b = Some(second()))];
    map(&jobs.map(|job| Mutex::new(Some(job))), |job| {
        job.lock().ok().and_then(|mut job| job.take()).map(|job| job())
    });
    a.zip(b).unwrap_or_else(|| unreachable!("`map` does every job, or passes on its panic"))
}
