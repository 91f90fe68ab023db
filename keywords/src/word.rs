//! Eight bytes of text as one little-endian number.

/// The eight bytes of `text` from `at`, with zeros past its end.
#[inline(always)]
pub(crate) fn load(text: &[u8], at: usize) -> u64 {
    let rest = &text[at..];
    match rest.first_chunk() {
        Some(bytes) => u64::from_le_bytes(*bytes),
        None => load_short(rest),
    }
}

/// Fewer than eight bytes, by overlapping loads, as a loop's end would be mispredicted.
#[inline(always)]
fn load_short(bytes: &[u8]) -> u64 {
    let length = bytes.len();
    if let (Some(low), Some(high)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let [low, high] = [low, high].map(|half| u64::from(u32::from_le_bytes(*half)));
        low | high << (8 * (length - 4))
    } else if length > 0 {
        let byte = |index: usize| u64::from(bytes[index]) << (8 * index);
        byte(0) | byte(length / 2) | byte(length - 1)
    } else {
        0
    }
}

/// The bits of a loaded word that must equal those of `bytes`, which are at most eight.
#[cfg(feature = "build")]
pub(crate) fn significant_bits(bytes: &[u8], case: crate::Case) -> u64 {
    let bits = |byte: u8| match case {
        crate::Case::Ignore if byte.is_ascii_alphabetic() => 0xDF,
        _ => 0xFF,
    };
    bytes.iter().rev().fold(0, |mask, &byte| mask << 8 | bits(byte))
}
