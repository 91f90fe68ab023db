//! The keywords crate, through its public interface.

mod recognizers;
mod samples;
mod tries;
