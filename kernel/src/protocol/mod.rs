//! Jupyter's messages (protocol 5.5), and their signed form on the wire.

mod extension;
mod incoming;
mod mend;
mod outgoing;
mod refusal;
mod signature;
mod wire;

pub(crate) use extension::{CellList, CellText, Mark, Metadata, Question};
pub(crate) use incoming::{
    Call, Cursor, Execute, HistoryAccess, HistoryQuery, NotebookCell, Request,
};
pub(crate) use mend::half_character_warning;
pub(crate) use outgoing::{
    Broadcast, Bundle, CompletionType, ErrorContent, Evaluated, HistoryInput, Output, Reply, State,
    Stream,
};
pub(crate) use wire::{Frames, Wire};

const VERSION: &str = "5.5";
