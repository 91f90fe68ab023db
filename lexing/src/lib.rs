//! Flat automata and their algorithms, the engines that run them, and the tokenizer.
//!
//! Most users want the `flatlex` crate, which re-exports this one. The modules follow the data:
//!
//! ```text
//! build:  rules -> grammar -> automaton -> lower -> tables
//! run:    tables -> engine -> lexer -> token
//! ```
//!
//! With no features this is the run half alone, and needs neither `std` nor an allocator.

#![cfg_attr(not(feature = "std"), no_std)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "build")]
pub mod automaton;
pub mod blocks;
#[doc(hidden)]
pub mod derived;
#[cfg(feature = "build")]
mod diagnostic;
mod engine;
mod error;
#[cfg(feature = "generate")]
pub mod generate;
#[cfg(feature = "build")]
mod grammar;
mod json;
mod lexer;
mod limits;
#[cfg(feature = "build")]
mod lower;
#[cfg(feature = "rules")]
mod rules;
mod scan;
#[cfg(feature = "show")]
pub mod show;
#[doc(hidden)]
pub mod tables;
mod token;
mod tokenizer;

pub use derived::Lex;
pub use engine::Engine;
pub use error::{Cause, Error, Message};
pub use lexer::{Checkpoint, Lexer, Values};
pub use limits::{LimitError, Limits};
#[cfg(feature = "rules")]
pub use rules::{Kind, ListedKeyword, Rules};
pub use scan::{Found, Scan};
pub use token::{Input, Text, Token};
pub use tokenizer::Tokenizer;
#[cfg(feature = "build")]
pub use {
    diagnostic::{Diagnostic, closest},
    grammar::keywords::{Keyword, Keywords},
    grammar::rule::{Pattern, Rule},
    grammar::{Grammar, Trigger},
};
