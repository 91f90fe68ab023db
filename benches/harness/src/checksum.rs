//! The proof that contestants did the same work.

/// A checksum of a sequence of tokens.
///
/// From one token to the next it depends on a rotation and an addition, so that it does not set
/// the pace of the lexer that it checks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checksum(pub u64);

impl Checksum {
    /// Adds a token, given by the number of its kind and its byte offsets.
    #[inline(always)]
    pub fn add(&mut self, kind: usize, start: usize, end: usize) {
        let token = (kind as u64) ^ ((start as u64) << 8) ^ ((end as u64) << 36);
        self.0 = self.0.rotate_left(7).wrapping_add(token);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sum(tokens: &[(usize, usize, usize)]) -> Checksum {
        let mut sum = Checksum::default();
        tokens.iter().for_each(|&(kind, start, end)| sum.add(kind, start, end));
        sum
    }

    #[test]
    fn kind_start_end_and_order_all_count() {
        let original = sum(&[(1, 0, 2), (2, 3, 5)]);
        assert_ne!(original, sum(&[(1, 0, 2), (3, 3, 5)]));
        assert_ne!(original, sum(&[(1, 0, 2), (2, 2, 5)]));
        assert_ne!(original, sum(&[(1, 0, 3), (2, 3, 5)]));
        assert_ne!(original, sum(&[(2, 3, 5), (1, 0, 2)]));
    }
}
