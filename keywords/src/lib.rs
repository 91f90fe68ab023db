//! Keyword recognizers: given a word, which keyword is it, if any?
//!
//! Every method is a [`Recognizer`], and answers with the keyword's index in its set. The default
//! is the [`OTrie`], the minimal-cost pruned O-trie of Vladimir Makarov's SHILKA.
//!
//! ```
//! # #[cfg(feature = "build")] {
//! use flatlex_keywords::{Case, Keyword, KeywordSet, OTrie, Recognizer};
//!
//! let keywords = [Keyword::new("if", 5200), Keyword::new("else", 900)];
//! let trie = OTrie::new(&KeywordSet::new(keywords, Case::Exact).unwrap());
//! assert_eq!(trie.find(b"else"), Some(1));
//! assert_eq!(trie.find(b"elsewhere"), None);
//! # }
//! ```
//!
//! With no features, the crate runs an O-trie from static bytes, with no allocator and no
//! dependencies. `build` adds construction, and `shilka` descriptions and code generators.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod case;
mod otrie;
mod recognizer;
mod word;

#[cfg(feature = "build")]
mod method;
#[cfg(feature = "build")]
mod pair_hash;
#[cfg(feature = "build")]
mod set;
#[cfg(feature = "build")]
mod trie;

pub use case::Case;
pub use otrie::OTrie;
pub use recognizer::{NOT_FOUND, Recognizer};

#[cfg(feature = "build")]
pub use {
    method::{BuildError, Method},
    pair_hash::PairHash,
    set::{DEFAULT_FREQUENCY, Duplicate, Keyword, KeywordSet},
    trie::{Branch, Node, NodeId, Root, Trie},
};
