//! Tables and pictures of automata.

mod diagram;
mod table;

pub use diagram::{Diagram, Format};
