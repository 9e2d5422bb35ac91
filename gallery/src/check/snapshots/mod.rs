//! Snapshots: what each block gave when a teacher last said that it was right.
//!
//! `record` is the stored format, and `store` finds and reads the files. `pairing` decides which
//! snapshot is whose. A check then goes on to `review`; a bless, to `plan` and `commit`.

mod commit;
mod pairing;
mod plan;
mod record;
mod review;
mod store;

use std::sync::Arc;

pub(super) use plan::{Plan, Tally};
pub(super) use record::Record;
pub(super) use review::{Difference, abandoned, review};
pub(super) use store::{Folder, Store};

/// The bytes of a PNG file.
pub(super) type Png = Arc<[u8]>;

/// What one block gave.
#[derive(Clone)]
pub(super) struct Snapshot {
    pub(super) record: Record,
    /// Missing where there is no picture, or where its file is damaged.
    pub(super) png: Option<Png>,
}
