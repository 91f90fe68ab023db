//! Flat automata and their algorithms.

#![cfg_attr(not(feature = "std"), no_std)]

#[cfg(feature = "build")]
pub mod automaton;
mod limits;

pub use limits::{LimitError, Limits};
