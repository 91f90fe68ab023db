/// Whether the case of ASCII letters tells words apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Case {
    /// Words are compared byte for byte.
    #[default]
    Exact,
    /// `A` to `Z` equal `a` to `z`. All other bytes equal only themselves.
    Ignore,
}

impl Case {
    /// The byte that stands for `byte` and its other case: the lower-case letter under `Ignore`.
    #[inline]
    pub const fn fold(self, byte: u8) -> u8 {
        match self {
            Case::Exact => byte,
            Case::Ignore => byte.to_ascii_lowercase(),
        }
    }

    /// Whether two words are the same keyword.
    #[inline]
    pub fn equal(self, a: &[u8], b: &[u8]) -> bool {
        match self {
            Case::Exact => a == b,
            Case::Ignore => a.eq_ignore_ascii_case(b),
        }
    }
}
