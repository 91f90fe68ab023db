//! What the vector kernels share.

use super::scratch::CAPACITY;

/// Integers, for which any bits are a value.
pub(super) trait Lane: Copy {}
impl Lane for u8 {}
impl Lane for u16 {}
impl Lane for u32 {}
impl Lane for u64 {}

/// The first `count` tokens in blocks of 32: the index of each, and a mask of the tokens it has.
#[inline(always)]
pub(super) fn blocks(count: usize) -> impl Iterator<Item = (usize, u32)> {
    let starts = (0..count.div_ceil(32)).map(|block| 32 * block % CAPACITY);
    starts.map(move |token| (token, u32::MAX >> (32 - (count - token).min(32))))
}
