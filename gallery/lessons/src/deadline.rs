//! The engine has no clock; this is the one that it borrows outside Jupyter.

use std::time::Instant;

use nini_engine::Stop;

/// A `Host::stop` that ends a run `seconds` from now.
pub fn deadline(seconds: f64) -> impl Fn() -> Option<Stop> + Sync {
    let start = Instant::now();
    move || (start.elapsed().as_secs_f64() > seconds).then_some(Stop::TimedOut { seconds })
}
