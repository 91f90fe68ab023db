//! Ready-made hand-written functions, for the tokens that no automaton can take.

mod comment;

pub use comment::Comment;
