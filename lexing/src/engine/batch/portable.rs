//! The kernel's steps for any processor. Each stores every element, and moves on only for those
//! that it keeps, so no branch depends on the input.

use super::scratch::{CAPACITY, Scratch};
use crate::tables::FIRST_RULE;

/// For each set of eight flags, the indices of those that are set.
static INDICES: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut flags = 0;
    while flags < 256 {
        let (mut rest, mut count) = (flags, 0);
        while rest != 0 {
            table[flags][count] = rest.trailing_zeros() as u16;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        flags += 1;
    }
    table
};

pub(super) fn find_boundaries(scratch: &mut Scratch, length: usize) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let mut count = 0;
    let mut base = [0u16; 8];
    for &records in &scratch.records.as_chunks().0[..length.div_ceil(8)] {
        let records = u64::from_le_bytes(records);
        let flags = (((records & (ONES * 0x7F)) + ONES * 0x7F) | records) >> 7 & ONES;
        let indices = &INDICES[(flags.wrapping_mul(0x0102_0408_1020_4080) >> 56) as usize];
        let ends: [u16; 8] = core::array::from_fn(|i| base[i].wrapping_add(indices[i]));
        scratch.ends[count % CAPACITY + 1..][..8].copy_from_slice(&ends);
        count += (flags.wrapping_mul(ONES) >> 56) as usize;
        base = base.map(|offset| offset.wrapping_add(8));
    }
    for (outcome, &end) in scratch.outcomes[..count].iter_mut().zip(&scratch.ends[1..]) {
        *outcome = scratch.records[usize::from(end) % CAPACITY].into();
    }
    count
}

pub(super) fn drop_skipped(scratch: &mut Scratch, count: usize, skipped: u16) -> usize {
    let (mut kept, mut start) = (0, 0);
    for token in 0..count.min(CAPACITY) {
        let (end, outcome) = (scratch.ends[token + 1], scratch.outcomes[token]);
        let slot = kept % CAPACITY;
        (scratch.starts[slot], scratch.ends[slot], scratch.outcomes[slot]) = (start, end, outcome);
        kept += usize::from(outcome.wrapping_sub(FIRST_RULE as u16) >= skipped);
        start = end;
    }
    kept
}

pub(super) fn select(
    scratch: &mut Scratch,
    count: usize,
    owner: u8,
    lengths: &[u16; 64],
    text: &[u8],
) -> usize {
    let words = &mut scratch.words;
    let mut owned = 0;
    for (token, &outcome) in scratch.outcomes[..count].iter().enumerate() {
        words.tokens[owned % CAPACITY] = token as u16;
        owned += usize::from(outcome as u8 == owner);
    }
    let mut kept = 0;
    for word in 0..owned.min(CAPACITY) {
        let token = words.tokens[word];
        let index = usize::from(token) % CAPACITY;
        let (start, end, slot) = (scratch.starts[index], scratch.ends[index], kept % CAPACITY);
        (words.tokens[slot], words.starts[slot], words.ends[slot]) = (token, start, end);
        // The sign fills the upper bits, which saves a `min` for all but the longest words.
        let possible = i64::from(lengths[usize::from(text[usize::from(start)] % 64)] as i16);
        let length = end.wrapping_sub(start);
        kept += (possible.wrapping_shr(length.into()) & 1) as usize | usize::from(length >= 64);
    }
    kept
}
