use core::ops::Range;

/// What [`Recognizer::find_batch`] writes for a word that is no keyword.
pub const NOT_FOUND: u32 = u32::MAX;

/// Tells keywords from other words. An answer is the keyword's index in its set.
pub trait Recognizer: Send + Sync {
    /// The keyword that `word` is, if any.
    fn find(&self, word: &[u8]) -> Option<usize>;

    /// The same answer as `find(&text[span])`, often sooner: the bytes of `text` after the span
    /// let a recognizer load a whole machine word.
    ///
    /// The span must lie within `text`; otherwise the call may panic.
    #[inline]
    fn find_in(&self, text: &[u8], span: Range<usize>) -> Option<usize> {
        self.find(&text[span])
    }

    /// Looks up each word `text[starts[i]..ends[i]]`, and sets `found[i]` to its keyword or to
    /// [`NOT_FOUND`].
    ///
    /// `ends` and `found` must be at least as long as `starts`, and each span must lie within
    /// `text`; otherwise the call may panic.
    fn find_batch(&self, text: &[u8], starts: &[u16], ends: &[u16], found: &mut [u32]) {
        let (ends, found) = (&ends[..starts.len()], &mut found[..starts.len()]);
        for ((&start, &end), found) in starts.iter().zip(ends).zip(found) {
            let keyword = self.find_in(text, start.into()..end.into());
            *found = keyword.map_or(NOT_FOUND, |keyword| keyword as u32);
        }
    }

    /// The bytes that the recognizer's tables take, or 0 if it does not say.
    fn size(&self) -> usize {
        0
    }

    /// How many tests a look-up of `word` makes to choose the keyword to compare it with:
    /// characters examined by a trie, slots by a hash table, words by a search. 0 if the recognizer
    /// does not say.
    fn tests(&self, word: &[u8]) -> usize {
        let _ = word;
        0
    }
}

macro_rules! forward_recognizer {
    ($pointer:ty) => {
        impl<R: Recognizer + ?Sized> Recognizer for $pointer {
            #[inline]
            fn find(&self, word: &[u8]) -> Option<usize> {
                (**self).find(word)
            }
            #[inline]
            fn find_in(&self, text: &[u8], span: Range<usize>) -> Option<usize> {
                (**self).find_in(text, span)
            }
            #[inline]
            fn find_batch(&self, text: &[u8], starts: &[u16], ends: &[u16], found: &mut [u32]) {
                (**self).find_batch(text, starts, ends, found)
            }
            fn size(&self) -> usize {
                (**self).size()
            }
            fn tests(&self, word: &[u8]) -> usize {
                (**self).tests(word)
            }
        }
    };
}

forward_recognizer!(&R);
#[cfg(feature = "alloc")]
forward_recognizer!(alloc::boxed::Box<R>);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
forward_recognizer!(alloc::sync::Arc<R>);
