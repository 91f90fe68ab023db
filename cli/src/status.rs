//! How a command ends.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use crate::terminal;

/// The exit status. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    /// The input had errors, and the command did its work all the same.
    BadInput = 1,
    /// Bad rules, bad arguments, or a file that cannot be read or written.
    Failed = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        ExitCode::from(status as u8)
    }
}

/// What stops a command.
#[derive(Debug)]
pub enum Failure {
    /// A message, ready for standard error.
    Message(String),
    /// Standard output failed.
    Output(io::Error),
}

impl Failure {
    /// A failure with a message of one line, which may hold the user's text.
    pub fn new(message: impl Display) -> Self {
        Failure::Message(terminal::error(message))
    }

    /// Tells the user. A reader who closed the pipe has seen enough, so that is no error.
    pub fn report(self) -> Status {
        match self {
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Status::Success;
            }
            Failure::Output(error) => {
                terminal::say(terminal::error(format!("cannot write the output: {error}")))
            }
            Failure::Message(message) => terminal::say(message),
        }
        Status::Failed
    }
}

/// `?` is for writes to standard output. The failure of any other file must name that file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}
