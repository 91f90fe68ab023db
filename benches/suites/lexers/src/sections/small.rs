//! Small inputs, cut from a corpus.

use anyhow::{Result, ensure};

use crate::product::Flatlex;

/// The bytes in all the pieces: far more than a branch predictor can learn by heart.
const VOLUME: usize = 2 << 20;

/// Pieces of 90% to 100% of `size`, from seeded random places.
///
/// Each holds whole tokens, as a real file does: a piece that began inside a comment or ended
/// inside a string would time the recovery from errors.
pub fn pieces(text: &str, size: usize, flatlex: &Flatlex) -> Result<Vec<String>> {
    let tokens = flatlex.tokens(text);
    let mut random = fastrand::Rng::with_seed(size as u64);
    let attempt = |_| {
        let start = tokens.get(random.usize(..=tokens.len()))?.1.start;
        let fitting = tokens.partition_point(|(_, span)| span.end <= start + size);
        let piece = text.get(start..tokens[..fitting].last()?.1.end)?;
        (piece.len() * 10 >= size * 9).then(|| piece.to_owned())
    };
    let count = VOLUME / size;
    let pieces: Vec<_> = (0..count * 100).filter_map(attempt).take(count).collect();
    ensure!(pieces.len() == count, "the corpus has too few pieces of {size} bytes");
    Ok(pieces)
}
