//! Loads and stores of vectors, with checked bounds.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use crate::engine::batch::vector::Lane;
use crate::tables::END_OF_TEXT;

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn load<T: Lane>(array: &[T], index: usize) -> __m256i {
    let lanes = &array[index..index + 32 / size_of::<T>()];
    // SAFETY: `lanes` is 32 readable bytes, and the load needs no alignment.
    unsafe { _mm256_loadu_si256(lanes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn store<T: Lane>(array: &mut [T], index: usize, vector: __m256i) {
    let lanes = &mut array[index..index + 32 / size_of::<T>()];
    // SAFETY: `lanes` is 32 writable bytes that may hold any bits, and the store needs no alignment.
    unsafe { _mm256_storeu_si256(lanes.as_mut_ptr().cast(), vector) }
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn load_half<T: Lane>(array: &[T], index: usize) -> __m128i {
    let lanes = &array[index..index + 16 / size_of::<T>()];
    // SAFETY: as in `load`, for 16 bytes.
    unsafe { _mm_loadu_si128(lanes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn store_half<T: Lane>(array: &mut [T], index: usize, vector: __m128i) {
    let lanes = &mut array[index..index + 16 / size_of::<T>()];
    // SAFETY: as in `store`, for 16 bytes.
    unsafe { _mm_storeu_si128(lanes.as_mut_ptr().cast(), vector) }
}

/// The 32 bytes of `text` from `index` on, with [`END_OF_TEXT`] for those past its end.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn load_padded(text: &[u8], index: usize) -> __m256i {
    #[cold]
    fn pad(text: &[u8], index: usize) -> [u8; 32] {
        let (rest, mut padded) = (text.get(index..).unwrap_or_default(), [END_OF_TEXT; 32]);
        padded[..rest.len()].copy_from_slice(rest);
        padded
    }
    if index + 32 <= text.len() { load(text, index) } else { load(&pad(text, index), 0) }
}
