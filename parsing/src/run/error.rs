//! What can be wrong with a parser's input.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// Why an action failed: any error, or a message such as `"division by zero".into()`.
pub type Failure = Box<dyn core::error::Error + Send + Sync>;

/// The error goal: what went wrong, and where.
#[derive(Debug)]
pub struct Error(Box<(Range<usize>, Cause)>);

/// What went wrong.
#[derive(Debug)]
#[non_exhaustive]
pub enum Cause {
    /// A token that the grammar does not allow here.
    Syntax {
        /// The name of its kind.
        found: String,
        /// The names of the kinds that the grammar does allow.
        expected: Vec<String>,
    },
    /// More nonterminals are open than the [limit](crate::Parser::with_depth_limit) allows.
    TooDeep {
        /// The limit.
        limit: usize,
    },
    /// An action failed, or the source met text that is no terminal.
    Rejected(Failure),
    /// The input cannot be read. This ends the parse, at all levels.
    Unreadable(Failure),
}

impl Error {
    /// An error at the bytes `span` of the input.
    #[cold]
    pub fn new(span: Range<usize>, cause: Cause) -> Self {
        Error(Box::new((span, cause)))
    }

    /// The bytes of the input that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.0.0.clone()
    }

    /// What went wrong. It prints as a message without a place.
    pub fn cause(&self) -> &Cause {
        &self.0.1
    }

    pub(crate) fn is_fatal(&self) -> bool {
        matches!(self.cause(), Cause::Unreadable(_))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at byte {}: {}", self.span().start, self.cause())
    }
}

impl core::error::Error for Error {}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cause::Syntax { found, expected } => match &expected[..] {
                [] => write!(f, "found {found}, which is not allowed here"),
                [only] => write!(f, "expected {only}, found {found}"),
                [most @ .., last] => {
                    write!(f, "expected {} or {last}, found {found}", most.join(", "))
                }
            },
            Cause::TooDeep { limit } => {
                write!(
                    f,
                    "the input nests too deeply: the `parse-depth` limit of {limit} is exceeded"
                )
            }
            Cause::Rejected(failure) | Cause::Unreadable(failure) => failure.fmt(f),
        }
    }
}
