//! Linear and binary search of the keywords' text, to compare the other methods with.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::{Case, KeywordSet, Recognizer};

/// A keyword's folded text and its index.
pub(crate) type Entry = (Box<[u8]>, usize);

pub(crate) fn entries(set: &KeywordSet) -> Vec<Entry> {
    set.folded().into_iter().map(Vec::into_boxed_slice).zip(0..).collect()
}

pub(crate) fn size(entries: &[Entry]) -> usize {
    size_of_val(entries) + entries.iter().map(|(text, _)| text.len()).sum::<usize>()
}

/// Searches entries that are sorted by text. Gives the keyword and the number of comparisons.
#[inline]
pub(crate) fn bisect(mut entries: &[Entry], word: &[u8], case: Case) -> (Option<usize>, usize) {
    let mut comparisons = 0;
    while let Some((text, keyword)) = entries.get(entries.len() / 2) {
        comparisons += 1;
        entries = match word.iter().map(|&byte| case.fold(byte)).cmp(text.iter().copied()) {
            Ordering::Less => &entries[..entries.len() / 2],
            Ordering::Equal => return (Some(*keyword), comparisons),
            Ordering::Greater => &entries[entries.len() / 2 + 1..],
        };
    }
    (None, comparisons)
}

/// Compares the word with each keyword in turn, the most frequent first.
#[derive(Clone, Debug)]
pub struct LinearSearch {
    entries: Vec<Entry>,
    case: Case,
}

impl LinearSearch {
    /// Lists the keywords of `set`.
    pub fn new(set: &KeywordSet) -> LinearSearch {
        let mut entries = entries(set);
        entries.sort_by_key(|entry| core::cmp::Reverse(set.keywords()[entry.1].frequency));
        LinearSearch { entries, case: set.case() }
    }

    fn position(&self, word: &[u8]) -> Option<usize> {
        self.entries.iter().position(|(text, _)| self.case.equal(text, word))
    }
}

impl Recognizer for LinearSearch {
    fn find(&self, word: &[u8]) -> Option<usize> {
        self.position(word).map(|position| self.entries[position].1)
    }

    fn size(&self) -> usize {
        size(&self.entries)
    }

    fn tests(&self, word: &[u8]) -> usize {
        self.position(word).map_or(self.entries.len(), |position| position + 1)
    }
}

/// Halves a sorted list of the keywords.
#[derive(Clone, Debug)]
pub struct BinarySearch {
    entries: Vec<Entry>,
    case: Case,
}

impl BinarySearch {
    /// Sorts the keywords of `set`.
    pub fn new(set: &KeywordSet) -> BinarySearch {
        let mut entries = entries(set);
        entries.sort_unstable();
        BinarySearch { entries, case: set.case() }
    }
}

impl Recognizer for BinarySearch {
    fn find(&self, word: &[u8]) -> Option<usize> {
        bisect(&self.entries, word, self.case).0
    }

    fn size(&self) -> usize {
        size(&self.entries)
    }

    fn tests(&self, word: &[u8]) -> usize {
        bisect(&self.entries, word, self.case).1
    }
}
