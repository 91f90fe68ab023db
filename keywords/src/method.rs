use alloc::boxed::Box;

use crate::{KeywordSet, OTrie, Recognizer};

/// A way of recognizing keywords.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The minimal-cost pruned O-trie, [`OTrie`].
    #[default]
    OTrie,
}

/// A method cannot recognize a keyword set.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}; the O-trie takes any set")]
pub struct BuildError {
    reason: &'static str,
}

impl Method {
    /// Builds this method's recognizer for `set`.
    pub fn build(self, set: &KeywordSet) -> Result<Box<dyn Recognizer>, BuildError> {
        Ok(match self {
            Method::OTrie => Box::new(OTrie::new(set)),
        })
    }
}
