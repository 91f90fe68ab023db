//! The O-trie as it runs: one string of bytes, walked by loads and conditional moves.
//!
//! All numbers are little-endian, and a place is an offset into the string.
//!
//! ```text
//! header  longest: u32                          longer words all take the last root
//! roots   a test for each length, 0..=longest
//! test    shift: u32, bits: u32, row: u32       go to cell row + (word[shift / 8] & bits)
//! cell    the place of a check: u32             cell n has place 4 n
//! check   bytes: u64, mask: u64, then: u32, at: u32
//! ```
//!
//! A check compares eight bytes of the word from `at`, under `mask`. If they differ, the word is no
//! keyword. Otherwise `then` is the keyword, or [`GO_ON`] plus the place of the next test. So a
//! leaf and an inner node take the same instructions: an inner node's check has an empty mask. The
//! rest of a long keyword is a chain of tests with no bits, each leading to one more check. A
//! root takes its byte from the eight that are loaded anyway; to test a later one, it passes the
//! word on in the same way.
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
        keyword(Tables(self.as_bytes()).look_up(word::load_alone(word), word, word.len()))
    }

    #[inline]
    fn find_in(&self, text: &[u8], span: Range<usize>) -> Option<usize> {
        let rest = &text[span.start..];
        keyword(Tables(self.as_bytes()).look_up(word::load(rest, 0), rest, span.end - span.start))
    }

    fn find_batch(&self, text: &[u8], starts: &[u16], ends: &[u16], found: &mut [u32]) {
        batch::find(Tables(self.as_bytes()), text, starts, ends, found);
    }

    fn size(&self) -> usize {
        self.as_bytes().len()
    }

    fn tests(&self, word: &[u8]) -> usize {
        let tables = Tables(self.as_bytes());
        let open = |state: u32| is_undecided(state).then_some(state);
        let first = open(tables.first_step(word::load(word, 0), word.len()));
        let states = core::iter::successors(first, |&state| open(tables.step(state, word)));
        let tests = states.take(tables.most_steps()).map(|state| tables.test(state));
        tests.chain([tables.root(word.len())]).filter(|test| test.bits() != 0).count()
    }
}

#[inline(always)]
fn keyword(state: u32) -> Option<usize> {
    (state != NOT_FOUND).then_some(state as usize)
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

/// A minimum that the compiler does not turn into a branch.
#[inline(always)]
fn at_most(length: usize, limit: usize) -> usize {
    select_unpredictable(length < limit, length, limit)
}

#[derive(Clone, Copy)]
struct Test<'a>(&'a [u8; TEST]);

impl Test<'_> {
    #[inline(always)]
    fn shift(self) -> u32 {
        number(self.0, 0)
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        number(self.0, 4)
    }

    #[inline(always)]
    fn cell(self, byte: u32) -> usize {
        (byte & self.bits()).wrapping_add(number(self.0, 8)) as usize
    }

    /// The cell for a root, whose byte is among the first eight.
    #[inline(always)]
    fn cell_of_loaded(self, loaded: u64) -> usize {
        self.cell(loaded.wrapping_shr(self.shift()) as u32)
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

/// A view of the bytes. In its methods, `rest` is the text from the word's start on, and
/// `loaded` its first eight bytes.
#[derive(Clone, Copy)]
struct Tables<'a>(&'a [u8]);

impl<'a> Tables<'a> {
    #[inline(always)]
    fn longest(self) -> usize {
        number(self.0, 0) as usize
    }

    /// A walk visits no test twice, so one that is longer than this is in a cycle of bad tables.
    fn most_steps(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn root(self, length: usize) -> Test<'a> {
        Test(field(self.0, HEADER + TEST * at_most(length, self.longest())))
    }

    #[inline(always)]
    fn test(self, state: u32) -> Test<'a> {
        Test(field(self.0, (state & !GO_ON) as usize))
    }

    #[inline(always)]
    fn check(self, cell: usize) -> Check<'a> {
        Check(field(self.0, u32::from_le_bytes(self.0.as_chunks().0[cell]) as usize))
    }

    #[inline(always)]
    fn first_step(self, loaded: u64, length: usize) -> u32 {
        self.check(self.root(length).cell_of_loaded(loaded)).apply(loaded)
    }

    #[inline(always)]
    fn step(self, state: u32, rest: &[u8]) -> u32 {
        let test = self.test(state);
        let check = self.check(test.cell(rest[test.shift() as usize / 8].into()));
        check.apply(word::load(rest, check.at()))
    }

    #[inline(always)]
    fn look_up(self, loaded: u64, rest: &[u8], length: usize) -> u32 {
        let state = self.first_step(loaded, length);
        if is_undecided(state) { self.finish(state, rest) } else { state }
    }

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
