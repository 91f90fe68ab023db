//! Keyword descriptions in the format of Vladimir Makarov's SHILKA.

mod block;
mod description;
mod diagnostic;
mod parser;
mod scanner;

pub use description::{Definition, Description};
pub use diagnostic::Diagnostic;
