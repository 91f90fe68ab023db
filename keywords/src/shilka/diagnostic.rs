use alloc::string::String;
use core::ops::Range;

/// An error or a warning about a place in a description.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct Diagnostic {
    pub(super) message: String,
    pub(super) line: usize,
    pub(super) span: Range<usize>,
    pub(super) cause: Option<Range<usize>>,
}

impl Diagnostic {
    /// What is wrong and what to do, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line of the fault, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The bytes of the fault. Both ends are character boundaries.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The earlier definition that the fault clashes with, if any.
    pub fn cause(&self) -> Option<Range<usize>> {
        self.cause.clone()
    }
}
