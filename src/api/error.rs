//! Why a call gave no result.

use std::ops::Range;

use crate::fault::{Fault, Status};

/// Why a call of an [`Engine`](crate::Engine) gave no result.
///
/// ```
/// use kleenean::{Engine, ErrorKind};
///
/// let error = Engine::new().expression("a + (b").unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::Input, Some(4..5)));
/// let _: Box<dyn std::error::Error + Send + Sync> = error.into();
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    span: Option<Range<usize>>,
}

/// The kind of an [`Error`]. Its wording may change between releases; its kind does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text cannot be read, or the call makes no sense for this input.
    Input,
    /// The time, the steps or the memory ran out, or the input passes a fixed limit.
    Limit,
    /// The claim is false, or no proof of it was found.
    NoProof,
    /// Two independent checks disagreed. This is a fault in kleenean, and is never given as a verdict.
    Internal,
}

impl Error {
    /// The error for `fault`. `undecided` is the kind if the work ended without an answer, but within its limits.
    pub(super) fn of(fault: &Fault, undecided: ErrorKind) -> Error {
        let kind = match fault.status {
            _ if fault.stop.is_some() => ErrorKind::Limit,
            _ if fault.is_internal => ErrorKind::Internal,
            Status::Unreadable => ErrorKind::Input,
            _ => undecided,
        };
        Error { kind, message: fault.message.clone(), span: fault.span.clone() }
    }

    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes of the text at which reading failed.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }
}
