use alloc::vec::Vec;
use core::ops::Range;

use crate::{NOT_FOUND, Recognizer};

/// Names a group of keywords in the [`Dialect`] that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Group(usize);

/// Any recognizer, with groups of keywords that can be switched off without rebuilding it.
///
/// Groups may overlap. A keyword is an ordinary word while any of its groups is off. Several
/// dialects can share one recognizer, through a reference or an `Arc`.
///
/// ```
/// # #[cfg(feature = "build")] {
/// use flatlex_keywords::{Case, Dialect, KeywordSet, OTrie, Recognizer};
///
/// let set = KeywordSet::from_words(["if", "asm", "typeof"], Case::Exact).unwrap();
/// let mut gnu = Dialect::new(OTrie::new(&set));
/// let extensions = gnu.add_group([1, 2]);
/// gnu.set_enabled(extensions, false);
/// assert_eq!((gnu.find(b"if"), gnu.find(b"asm")), (Some(0), None));
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct Dialect<R> {
    recognizer: R,
    /// Each group's keywords, and whether it is on.
    groups: Vec<(Vec<usize>, bool)>,
    /// For each keyword, how many of its groups are off. One more entry, always 0, stands for all
    /// higher answers.
    vetoes: Vec<usize>,
}

impl<R: Recognizer> Dialect<R> {
    /// A dialect with no groups, which answers as `recognizer` does.
    pub fn new(recognizer: R) -> Dialect<R> {
        Dialect { recognizer, groups: Vec::new(), vetoes: alloc::vec![0] }
    }

    /// Makes a group of the keywords with these indices. It starts switched on.
    pub fn add_group(&mut self, keywords: impl IntoIterator<Item = usize>) -> Group {
        let keywords: Vec<usize> = keywords.into_iter().collect();
        let entries = keywords.iter().map(|keyword| keyword + 2).fold(self.vetoes.len(), Ord::max);
        self.vetoes.resize(entries, 0);
        self.groups.push((keywords, true));
        Group(self.groups.len() - 1)
    }

    /// Switches a group on or off, in time proportional to its size.
    pub fn set_enabled(&mut self, group: Group, enabled: bool) {
        let (keywords, state) = &mut self.groups[group.0];
        if core::mem::replace(state, enabled) != enabled {
            for &keyword in &*keywords {
                let vetoes = &mut self.vetoes[keyword];
                *vetoes = if enabled { *vetoes - 1 } else { *vetoes + 1 };
            }
        }
    }

    /// Whether a group is on.
    pub fn is_enabled(&self, group: Group) -> bool {
        self.groups[group.0].1
    }

    #[inline]
    fn allows(&self, keyword: usize) -> bool {
        self.vetoes[keyword.min(self.vetoes.len() - 1)] == 0
    }
}

impl<R: Recognizer> Recognizer for Dialect<R> {
    #[inline]
    fn find(&self, word: &[u8]) -> Option<usize> {
        self.recognizer.find(word).filter(|&keyword| self.allows(keyword))
    }

    #[inline]
    fn find_in(&self, text: &[u8], span: Range<usize>) -> Option<usize> {
        self.recognizer.find_in(text, span).filter(|&keyword| self.allows(keyword))
    }

    fn find_batch(&self, text: &[u8], starts: &[u16], ends: &[u16], found: &mut [u32]) {
        self.recognizer.find_batch(text, starts, ends, found);
        for answer in &mut found[..starts.len()] {
            let allowed = self.allows(*answer as usize);
            *answer = core::hint::select_unpredictable(allowed, *answer, NOT_FOUND);
        }
    }

    fn size(&self) -> usize {
        self.recognizer.size() + size_of_val(&self.vetoes[..])
    }

    fn tests(&self, word: &[u8]) -> usize {
        self.recognizer.tests(word)
    }
}
