//! What a parser needs at run time: tables, a source of tokens, actions, and the driver.

pub(crate) mod actions;
pub(crate) mod error;
mod expected;
mod input;
pub(crate) mod lexed;
pub(crate) mod parser;
pub(crate) mod source;
pub mod tables;
