//! Rust source for a grammar.
