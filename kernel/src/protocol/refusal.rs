//! Why a message was dropped.

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("it lacks some of a message's parts")]
    Incomplete,
    #[error("its signature is wrong")]
    BadSignature,
    #[error("it has been sent before")]
    Replayed,
    #[error("the kernel itself wrote it")]
    Reflected,
    #[error("its header is not a JSON object with a `msg_type`")]
    BadHeader,
}
