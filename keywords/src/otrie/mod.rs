//! The O-trie as it runs: one string of bytes, walked by loads and conditional moves.
//!
//! All numbers are little-endian, and a place is an offset into the string.
//!
//! ```text
//! header  longest: u32                          longer words all take the last root
//! roots   a test for each length, 0..=longest
//! test    index: u32, bits: u32, row: u32       go to the check at row[word[index] & bits]
//! row     the place of a check: u32, bits + 1 times
//! check   bytes: u64, mask: u64, then: u32, at: u32
//! ```
//!
//! A check compares eight bytes of the word from `at`, under `mask`. If they differ, the word is no
//! keyword. Otherwise `then` is the keyword, or [`GO_ON`] plus the place of the next test. So a
//! leaf and an inner node take the same instructions: an inner node's check has an empty mask. The
//! rest of a long keyword is a chain of tests with no bits, each leading to one more check.
//!
//! A test keeps only as many low bits of its byte as tell the branches apart. A word may so take a
//! branch that is not its own, but the check at the leaf covers every byte.

mod batch;
#[cfg(feature = "build")]
mod flatten;

use core::hint::select_unpredictable;
use core::ops::Range;

use crate::{NOT_FOUND, Recognizer, word};

const HEADER: usize = 4;
const TEST: usize = 12;
const CHECK: usize = 24;

/// Marks a state as the place of a test, and not an answer.
const GO_ON: u32 = 1 << 31;

#[cfg(feature = "alloc")]
type Bytes = alloc::borrow::Cow<'static, [u8]>;
#[cfg(not(feature = "alloc"))]
type Bytes = &'static [u8];

/// The minimal-cost pruned O-trie, flattened into tables: the default recognizer.
///
/// A look-up chooses by length, tests the few bytes that tell the keywords of that length apart,
/// and compares the word with the one candidate left.
#[derive(Clone, PartialEq, Eq)]
pub struct OTrie {
    bytes: Bytes,
}

impl OTrie {
    /// The trie whose [`as_bytes`](OTrie::as_bytes) these are, in this version of the crate, on any
    /// platform. Other bytes may give wrong answers or panics, but no undefined behaviour.
    pub const fn from_static(bytes: &'static [u8]) -> OTrie {
        #[cfg(feature = "alloc")]
        let bytes = Bytes::Borrowed(bytes);
        OTrie { bytes }
    }

    /// The whole trie, for [`from_static`](OTrie::from_static).
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        AsRef::as_ref(&self.bytes)
    }
}

impl core::fmt::Debug for OTrie {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("OTrie").field("size", &self.size()).finish_non_exhaustive()
    }
}

impl Recognizer for OTrie {
    #[inline]
    fn find(&self, word: &[u8]) -> Option<usize> {
        self.find_in(word, 0..word.len())
    }

    #[inline]
    fn find_in(&self, text: &[u8], span: Range<usize>) -> Option<usize> {
        let tables = Tables::new(self.as_bytes());
        let mut state = tables.first_step(&text[span.start..], span.end - span.start);
        if is_undecided(state) {
            state = tables.finish(state, &text[span.start..]);
        }
        (state != NOT_FOUND).then_some(state as usize)
    }

    fn find_batch(&self, text: &[u8], starts: &[u16], ends: &[u16], found: &mut [u32]) {
        batch::find(Tables::new(self.as_bytes()), text, starts, ends, found);
    }

    fn size(&self) -> usize {
        self.as_bytes().len()
    }

    fn tests(&self, word: &[u8]) -> usize {
        let tables = Tables::new(self.as_bytes());
        let root = GO_ON + (HEADER + TEST * word.len().min(tables.longest())) as u32;
        let next = |&state: &u32| Some(tables.step(state, word)).filter(|&s| is_undecided(s));
        let states = core::iter::successors(Some(root), next).take(tables.most_steps());
        states.filter(|&state| tables.test(state).bits() != 0).count()
    }
}

#[inline(always)]
fn is_undecided(state: u32) -> bool {
    (GO_ON..NOT_FOUND).contains(&state)
}

#[inline(always)]
fn field<const N: usize>(bytes: &[u8], place: usize) -> &[u8; N] {
    bytes[place..place + N].try_into().expect("the slice has N bytes")
}

#[inline(always)]
fn number(bytes: &[u8], place: usize) -> u32 {
    u32::from_le_bytes(*field(bytes, place))
}

#[derive(Clone, Copy)]
struct Test<'a>(&'a [u8; TEST]);

impl Test<'_> {
    #[inline(always)]
    fn index(self) -> usize {
        number(self.0, 0) as usize
    }

    #[inline(always)]
    fn bits(self) -> u8 {
        self.0[4]
    }

    #[inline(always)]
    fn row(self) -> usize {
        number(self.0, 8) as usize
    }
}

#[derive(Clone, Copy)]
struct Check<'a>(&'a [u8; CHECK]);

impl Check<'_> {
    #[inline(always)]
    fn at(self) -> usize {
        number(self.0, 20) as usize
    }

    #[inline(always)]
    fn apply(self, word: u64) -> u32 {
        let [bytes, mask] = [0, 8].map(|place| u64::from_le_bytes(*field(self.0, place)));
        select_unpredictable((word ^ bytes) & mask == 0, number(self.0, 16), NOT_FOUND)
    }
}

/// A view of the bytes. In its methods, `rest` is the text from the word's start on.
#[derive(Clone, Copy)]
struct Tables<'a> {
    bytes: &'a [u8],
    roots: &'a [[u8; TEST]],
}

impl<'a> Tables<'a> {
    #[inline(always)]
    fn new(bytes: &'a [u8]) -> Self {
        let longest = number(bytes, 0) as usize;
        Tables { bytes, roots: &bytes[HEADER..].as_chunks().0[..=longest] }
    }

    #[inline(always)]
    fn longest(self) -> usize {
        self.roots.len() - 1
    }

    /// A walk visits no test twice, so one that is longer than this is in a cycle of bad tables.
    fn most_steps(self) -> usize {
        self.bytes.len()
    }

    #[inline(always)]
    fn root(self, length: usize) -> Test<'a> {
        Test(&self.roots[select_unpredictable(length < self.longest(), length, self.longest())])
    }

    #[inline(always)]
    fn test(self, state: u32) -> Test<'a> {
        Test(field(self.bytes, (state & !GO_ON) as usize))
    }

    #[inline(always)]
    fn branch(self, test: Test<'_>, rest: &[u8]) -> Check<'a> {
        // Only the empty word has no byte to give, and its test keeps no bits.
        let byte = rest.get(test.index()).map_or(0, |byte| byte & test.bits());
        Check(field(self.bytes, number(self.bytes, test.row() + 4 * usize::from(byte)) as usize))
    }

    #[inline(always)]
    fn first_step(self, rest: &[u8], length: usize) -> u32 {
        self.branch(self.root(length), rest).apply(word::load(rest, 0))
    }

    #[inline(always)]
    fn step(self, state: u32, rest: &[u8]) -> u32 {
        let check = self.branch(self.test(state), rest);
        check.apply(word::load(rest, check.at()))
    }

    #[inline]
    fn finish(self, mut state: u32, rest: &[u8]) -> u32 {
        for _ in 0..self.most_steps() {
            state = self.step(state, rest);
            if !is_undecided(state) {
                return state;
            }
        }
        NOT_FOUND
    }
}
