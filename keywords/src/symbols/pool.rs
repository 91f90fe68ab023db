//! The string pool: each distinct text once, found by hashing.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::BuildHasher;
use core::num::NonZeroU32;

use crate::{Case, word};

/// Before each text stand its number and its length, four bytes each.
const HEADER: usize = 8;

/// The handle of a text in a [`SymbolTable`](crate::SymbolTable): four bytes, also in an `Option`.
///
/// Two handles from one table are equal if their texts are. They are ordered by time of entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(NonZeroU32);

impl Symbol {
    /// Where the text starts in the pool.
    pub(super) fn offset(self) -> usize {
        self.0.get() as usize
    }
}

#[derive(Clone, Debug)]
pub(super) struct Pool {
    bytes: Vec<u8>,
    /// Open addressing, at most half full: a symbol, and the low bits of its hash.
    slots: Vec<Option<(Symbol, u32)>>,
    count: usize,
    /// Random, so that no source file can be written to collide. Handles do not depend on it.
    seeds: [u64; 2],
    case: Case,
}

impl Pool {
    pub fn new(case: Case) -> Pool {
        let random = std::hash::RandomState::new();
        let seeds = [0, 1].map(|index| random.hash_one(index));
        Pool { bytes: Vec::new(), slots: vec![None; 64], count: 0, seeds, case }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn size(&self) -> usize {
        self.bytes.len() + size_of_val(&self.slots[..])
    }

    #[inline]
    fn header(&self, symbol: Symbol) -> (usize, usize) {
        let header = word::load(&self.bytes, symbol.offset() - HEADER);
        (header as u32 as usize, (header >> 32) as usize)
    }

    #[inline]
    pub fn number(&self, symbol: Symbol) -> usize {
        self.header(symbol).0
    }

    #[inline]
    pub fn text(&self, symbol: Symbol) -> &[u8] {
        &self.bytes[symbol.offset()..][..self.header(symbol).1]
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        let at = |offset: usize| {
            let offset = u32::try_from(offset).ok().filter(|_| offset <= self.bytes.len())?;
            NonZeroU32::new(offset).map(Symbol)
        };
        core::iter::successors(at(HEADER), move |&it| at(it.offset() + self.header(it).1 + HEADER))
    }

    #[inline]
    fn hash(&self, text: &[u8]) -> u32 {
        let mix = |hash: u64, bytes: u64| {
            let product = u128::from(hash ^ bytes) * u128::from(self.seeds[1] | 1);
            product as u64 ^ (product >> 64) as u64
        };
        let words = (0..text.len()).step_by(8).map(|at| match self.case {
            Case::Exact => word::load(text, at),
            Case::Ignore => {
                u64::from_le_bytes(word::load(text, at).to_le_bytes().map(|b| self.case.fold(b)))
            }
        });
        mix(words.fold(self.seeds[0], mix), text.len() as u64) as u32
    }

    /// The slot that holds `text`, or else the empty one where it belongs.
    #[inline]
    fn slot(&self, text: &[u8], hash: u32) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while let Some((symbol, known)) = self.slots[slot]
            && !(known == hash && self.case.equal(self.text(symbol), text))
        {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// The slots that a look-up of `text` examines.
    pub fn probes(&self, text: &[u8]) -> usize {
        let hash = self.hash(text);
        1 + (self.slot(text, hash).wrapping_sub(hash as usize) & (self.slots.len() - 1))
    }

    #[inline]
    pub fn get(&self, text: &[u8]) -> Option<Symbol> {
        self.slots[self.slot(text, self.hash(text))].map(|(symbol, _)| symbol)
    }

    #[inline]
    pub fn intern(&mut self, text: &[u8]) -> Symbol {
        let hash = self.hash(text);
        let slot = self.slot(text, hash);
        match self.slots[slot] {
            Some((symbol, _)) => symbol,
            None => self.insert(text, hash, slot),
        }
    }

    fn insert(&mut self, text: &[u8], hash: u32, slot: usize) -> Symbol {
        let offset = self.bytes.len() + HEADER;
        assert!(u32::try_from(offset + text.len()).is_ok(), "the string pool's 4 GiB are full");
        let symbol = Symbol(NonZeroU32::new(offset as u32).expect("a header comes first"));
        self.bytes
            .extend([self.count, text.len()].map(|n| (n as u32).to_le_bytes()).as_flattened());
        self.bytes.extend(text);
        self.slots[slot] = Some((symbol, hash));
        self.count += 1;
        if 2 * self.count > self.slots.len() {
            let larger = vec![None; 2 * self.slots.len()];
            for (symbol, hash) in core::mem::replace(&mut self.slots, larger).into_iter().flatten()
            {
                let slot = self.slot(self.text(symbol), hash);
                self.slots[slot] = Some((symbol, hash));
            }
        }
        symbol
    }
}
