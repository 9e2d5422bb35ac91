//! One block's result, fresh or stored.

use std::sync::Arc;

use super::record::Record;

/// The bytes of a PNG file.
pub(in crate::check) type Png = Arc<[u8]>;

/// What one block gave.
#[derive(Clone)]
pub(in crate::check) struct Snapshot {
    pub(in crate::check) record: Record,
    /// Missing where there is no picture, or where its file is damaged.
    pub(in crate::check) png: Option<Png>,
}
