//! Rust source for a tokenizer.

#[doc(hidden)]
pub mod derive;
mod file;
mod tables;
