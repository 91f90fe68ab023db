//! The multiplicative hash of a word's first eight bytes and its length.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use crate::random::Random;
use crate::searches::{self, Entry};
use crate::{Case, KeywordSet, NOT_FOUND, Recognizer, word};

/// In place of an answer: the bucket must be searched.
const SEARCH: u32 = NOT_FOUND - 1;

/// The keys that the search for a multiplier may hash, for each size of table.
const BUDGET: usize = 100_000;

/// The sizes of table to try, in slots a keyword. The first without collisions is taken.
const SPARSENESS: [usize; 3] = [4, 8, 16];

/// The keywords of one slot: nearly always one.
#[derive(Clone, Debug)]
struct Bucket {
    bytes: u64,
    mask: u64,
    length: usize,
    /// The answer if the word has these first bytes and this length, and the answer if not.
    hit: u32,
    miss: u32,
}

/// Loads eight bytes of the word, multiplies, and compares the word with the keyword in that slot.
///
/// It makes one probe with no branch, whatever the frequencies. A keyword of more than eight bytes,
/// or one that shares its slot, is confirmed by a binary search of the slot's keywords.
#[derive(Clone, Debug)]
pub struct WordHash {
    /// For each length up to 8, the bits of the loaded word that go into the key.
    key_masks: [u64; 9],
    multiplier: u64,
    shift: u32,
    /// The bucket of each slot. Bucket 0 is empty.
    slots: Vec<u32>,
    buckets: Vec<Bucket>,
    /// Each bucket's part of `entries`, which is sorted by text.
    members: Vec<Range<usize>>,
    entries: Vec<Entry>,
    case: Case,
}

impl WordHash {
    /// Searches, for a bounded time, for the multiplier that gives `set` the fewest collisions.
    pub fn new(set: &KeywordSet) -> WordHash {
        let letters = word::significant_bits(b"aaaaaaaa", set.case());
        let key_masks = core::array::from_fn(|n| letters.unbounded_shr(64 - 8 * n as u32));
        let key = |text: &[u8]| key(&key_masks, word::load(text, 0), text.len());
        let mut entries = searches::entries(set);
        let (multiplier, shift) = choose(entries.iter().map(|(text, _)| key(text)).collect());
        let slot = |entry: &Entry| (key(&entry.0).wrapping_mul(multiplier) >> shift) as usize;
        entries.sort_unstable_by(|a, b| (slot(a), a).cmp(&(slot(b), b)));

        let mut slots = vec![0; 1 << (64 - shift)];
        let mut buckets =
            vec![Bucket { bytes: 0, mask: 0, length: 0, hit: NOT_FOUND, miss: NOT_FOUND }];
        let mut members = Vec::from([Range::default()]);
        for group in entries.chunk_by(|a, b| slot(a) == slot(b)) {
            let (text, keyword) = &group[0];
            slots[slot(&group[0])] = buckets.len() as u32;
            buckets.push(Bucket {
                bytes: word::load(text, 0),
                mask: word::significant_bits(&text[..text.len().min(8)], set.case()),
                length: text.len(),
                hit: if text.len() <= 8 { *keyword as u32 } else { SEARCH },
                miss: if group.len() == 1 { NOT_FOUND } else { SEARCH },
            });
            let start = members[members.len() - 1].end;
            members.push(start..start + group.len());
        }
        let case = set.case();
        WordHash { key_masks, multiplier, shift, slots, buckets, members, entries, case }
    }

    /// The word's bucket, and the answer that its first bytes give.
    #[inline(always)]
    fn probe(&self, loaded: u64, length: usize) -> (usize, u32) {
        let slot = key(&self.key_masks, loaded, length).wrapping_mul(self.multiplier) >> self.shift;
        let index = self.slots[slot as usize] as usize;
        let bucket = &self.buckets[index];
        let difference = (loaded ^ bucket.bytes) & bucket.mask | (length ^ bucket.length) as u64;
        (index, select_unpredictable(difference == 0, bucket.hit, bucket.miss))
    }

    #[inline(always)]
    fn answer(&self, loaded: u64, text: &[u8], span: Range<usize>) -> u32 {
        match self.probe(loaded, span.end.wrapping_sub(span.start)) {
            (bucket, SEARCH) => self.search(bucket, &text[span]).0.map_or(NOT_FOUND, |k| k as u32),
            (_, answer) => answer,
        }
    }

    /// Answers up to the first word that needs a search or is near the end of the text, and returns
    /// how many that were. With no call in it, the loop keeps the tables in registers.
    #[inline(never)]
    fn plain_words(&self, text: &[u8], starts: &[u16], ends: &[u16], found: &mut [u32]) -> usize {
        let (starts, ends) = (&starts[..found.len()], &ends[..found.len()]);
        for word in 0..found.len() {
            let start = usize::from(starts[word]);
            let Some(bytes) = text.get(start..start + 8) else { return word };
            let length = usize::from(ends[word]).wrapping_sub(start);
            found[word] = self.probe(word::load(bytes, 0), length).1;
            if found[word] == SEARCH {
                return word;
            }
        }
        found.len()
    }

    #[cold]
    fn search(&self, bucket: usize, word: &[u8]) -> (Option<usize>, usize) {
        match &self.entries[self.members[bucket].clone()] {
            [(text, keyword)] => (self.case.equal(text, word).then_some(*keyword), 0),
            entries => searches::bisect(entries, word, self.case),
        }
    }
}

#[inline(always)]
fn key(masks: &[u64; 9], loaded: u64, length: usize) -> u64 {
    (loaded & masks[select_unpredictable(length < 8, length, 8)]).wrapping_add(length as u64)
}

/// The multiplier, and the shift that leaves a slot of the product.
fn choose(mut keys: Vec<u64>) -> (u64, u32) {
    keys.sort_unstable();
    keys.dedup();
    let count = keys.len().max(1);
    let mut random = Random::default();
    let (mut fewest, mut best) = (usize::MAX, (0, 0));
    for sparseness in SPARSENESS {
        let size = (sparseness * count).next_power_of_two();
        let shift = 64 - size.ilog2();
        let mut taken_in = vec![0; size];
        for attempt in 1..=(BUDGET / count).max(1) as u32 {
            let multiplier = random.next() | 1;
            let collides = |key: &&u64| {
                let slot = (key.wrapping_mul(multiplier) >> shift) as usize;
                core::mem::replace(&mut taken_in[slot], attempt) == attempt
            };
            let collisions = keys.iter().filter(collides).take(fewest).count();
            if collisions < fewest {
                (fewest, best) = (collisions, (multiplier, shift));
            }
            if fewest == 0 {
                return best;
            }
        }
    }
    best
}

impl Recognizer for WordHash {
    #[inline]
    fn find(&self, word: &[u8]) -> Option<usize> {
        let answer = self.answer(word::load_alone(word), word, 0..word.len());
        (answer != NOT_FOUND).then_some(answer as usize)
    }

    #[inline]
    fn find_in(&self, text: &[u8], span: Range<usize>) -> Option<usize> {
        let answer = self.answer(word::load(text, span.start), text, span);
        (answer != NOT_FOUND).then_some(answer as usize)
    }

    fn find_batch(&self, text: &[u8], starts: &[u16], ends: &[u16], found: &mut [u32]) {
        let (ends, found) = (&ends[..starts.len()], &mut found[..starts.len()]);
        let mut done = 0;
        while done < starts.len() {
            done += self.plain_words(text, &starts[done..], &ends[done..], &mut found[done..]);
            if done < starts.len() {
                let span = usize::from(starts[done])..ends[done].into();
                found[done] = self.answer(word::load(text, span.start), text, span);
                done += 1;
            }
        }
    }

    fn size(&self) -> usize {
        let tables = size_of_val(&self.slots[..]) + size_of_val(&self.buckets[..]);
        tables + size_of_val(&self.members[..]) + searches::size(&self.entries)
    }

    fn tests(&self, word: &[u8]) -> usize {
        match self.probe(word::load(word, 0), word.len()) {
            (bucket, SEARCH) => 1 + self.search(bucket, word).1,
            _ => 1,
        }
    }
}
