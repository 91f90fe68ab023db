use alloc::vec::Vec;
use core::ops::Range;
use core::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::{KeywordSet, Recognizer};

/// Any recognizer, counting its hits, from which a set gets its frequencies.
///
/// ```
/// use flatlex_keywords::{Case, Counting, KeywordSet, OTrie, Recognizer};
///
/// let set = KeywordSet::from_words(["if", "do"], Case::Exact).unwrap();
/// let counting = Counting::new(OTrie::new(&set), &set);
/// for word in ["do", "x", "do"] {
///     counting.find(word.as_bytes());
/// }
/// assert_eq!((counting.hits(), counting.misses()), (vec![0, 2], 1));
///
/// let trained = set.with_counts(&counting.hits());
/// assert_eq!(trained.keywords()[1].frequency, 2);
/// ```
#[derive(Debug)]
pub struct Counting<R> {
    recognizer: R,
    hits: Vec<AtomicU64>,
    misses: AtomicU64,
}

impl<R: Recognizer> Counting<R> {
    /// Counts for a recognizer that was built from `set`.
    pub fn new(recognizer: R, set: &KeywordSet) -> Counting<R> {
        let hits = set.keywords().iter().map(|_| AtomicU64::new(0)).collect();
        Counting { recognizer, hits, misses: AtomicU64::new(0) }
    }

    /// How often each keyword was found.
    pub fn hits(&self) -> Vec<u64> {
        self.hits.iter().map(|hits| hits.load(Relaxed)).collect()
    }

    /// How many look-ups found no keyword.
    pub fn misses(&self) -> u64 {
        self.misses.load(Relaxed)
    }

    /// Sets all counts to 0.
    pub fn reset(&self) {
        self.hits.iter().chain([&self.misses]).for_each(|count| count.store(0, Relaxed));
    }

    fn count(&self, answer: Option<usize>) -> Option<usize> {
        let count = answer.and_then(|keyword| self.hits.get(keyword)).unwrap_or(&self.misses);
        count.fetch_add(1, Relaxed);
        answer
    }
}

impl<R: Recognizer> Recognizer for Counting<R> {
    fn find(&self, word: &[u8]) -> Option<usize> {
        self.count(self.recognizer.find(word))
    }

    fn find_in(&self, text: &[u8], span: Range<usize>) -> Option<usize> {
        self.count(self.recognizer.find_in(text, span))
    }

    fn size(&self) -> usize {
        self.recognizer.size() + size_of_val(&self.hits[..])
    }

    fn tests(&self, word: &[u8]) -> usize {
        self.recognizer.tests(word)
    }
}
