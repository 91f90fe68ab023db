//! The examples' tokenizers as a user of logos would write them. Each returns a checksum of the
//! kinds and spans, which must equal the example's, so kinds have the numbers that they have there.

pub mod python;
pub mod rust;

/// The number that stands for the kind of a fault.
pub const ERROR: usize = 255;
