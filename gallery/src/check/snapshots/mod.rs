//! Snapshots: what each block gave when a teacher last said that it was right.
//!
//! `record` is the stored format, and `store` finds and reads the files. `moves` follows a
//! renamed lesson, and `pairing` decides which snapshot is whose. `known` makes sure of the stored
//! pictures. A check then goes on to `review`; a bless, to `plan` and `commit`.

mod commit;
pub(super) mod known;
pub(super) mod moves;
mod pairing;
pub(super) mod plan;
pub(super) mod record;
pub(super) mod review;
pub(super) mod snapshot;
pub(super) mod store;
