//! What can be wrong with the input itself.

use core::fmt;

use crate::Position;

/// Why a reader could not supply the bytes that it was asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The stream failed.
    #[cfg(feature = "std")]
    Io(std::sync::Arc<std::io::Error>),
    /// One attempted match needed more of a stream than the limit allows.
    TooLong {
        /// The limit, in bytes.
        limit: usize,
    },
}

/// A stream's failure equals only its own clones, since `io::Error` cannot be compared.
impl PartialEq for ReadError {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (ReadError::TooLong { limit }, ReadError::TooLong { limit: other }) => limit == other,
            #[cfg(feature = "std")]
            (ReadError::Io(error), ReadError::Io(other)) => std::sync::Arc::ptr_eq(error, other),
            #[cfg(feature = "std")]
            _ => false,
        }
    }
}

impl Eq for ReadError {}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(feature = "std")]
            ReadError::Io(error) => write!(f, "cannot read the input: {error}"),
            ReadError::TooLong { limit } => write!(
                f,
                "the token that starts here has no end within {limit} bytes; \
                 close it, or raise the `token-bytes` limit"
            ),
        }
    }
}

impl core::error::Error for ReadError {}

/// The first sign that the input is not text in the encoding that it is read in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EncodingFault {
    /// The offset of the first offending byte.
    pub offset: usize,
    /// The line and column of that byte.
    pub position: Position,
    /// `UTF-16LE` or `UTF-16BE`, if the input looks like one of them.
    pub looks_like: Option<&'static str>,
    /// The encoding that the input was read in.
    pub expected: &'static str,
}

impl fmt::Display for EncodingFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: the input is not {}", self.position, self.expected)?;
        self.looks_like.map_or(Ok(()), |name| write!(f, "; it looks like {name}"))
    }
}

impl core::error::Error for EncodingFault {}
