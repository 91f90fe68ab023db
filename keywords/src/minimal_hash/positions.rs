//! Which bytes of a word go into its hash.

use alloc::vec::Vec;
use core::fmt;
use std::collections::HashSet;

/// What a position can hold: a byte, or nothing if the word is too short.
pub(super) const SYMBOLS: usize = 257;

/// The most positions in a hash.
const MOST: usize = 24;

/// The bytes that the choice of one position may examine. It bounds the indices considered.
const BUDGET: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Position {
    Index(usize),
    Last,
}

impl Position {
    #[inline]
    pub(super) fn symbol(self, word: &[u8]) -> usize {
        let byte = match self {
            Position::Index(index) => word.get(index),
            Position::Last => word.last(),
        };
        byte.map_or(SYMBOLS - 1, |&byte| byte.into())
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Position::Index(0) => write!(f, "first"),
            Position::Index(index) => write!(f, "byte {index}"),
            Position::Last => write!(f, "last"),
        }
    }
}

/// Adds positions, greedily, until no two texts agree in all of them and in their length modulo
/// the size of the table. Says whether that succeeded.
pub(super) fn tell_apart(texts: &[Vec<u8>], positions: &mut Vec<Position>) -> bool {
    // Texts that are not yet told apart have the same class.
    let mut classes: Vec<usize> = texts.iter().map(|text| text.len() % texts.len()).collect();
    for next in 0.. {
        if next == positions.len() {
            if classes.iter().collect::<HashSet<_>>().len() == texts.len() {
                return true;
            }
            match best(texts, positions, &classes) {
                Some(position) => positions.push(position),
                None => break,
            }
        }
        let mut numbers = std::collections::HashMap::new();
        for (class, text) in classes.iter_mut().zip(texts) {
            let fresh = numbers.len();
            *class = *numbers.entry((*class, positions[next].symbol(text))).or_insert(fresh);
        }
    }
    false
}

/// Adds the position that brings the most new values to choose. Says whether there was one.
pub(super) fn widen(texts: &[Vec<u8>], positions: &mut Vec<Position>) -> bool {
    let position = best(texts, positions, &alloc::vec![0; texts.len()]);
    positions.extend(position);
    position.is_some()
}

/// The first unused position that splits the classes into the most parts.
fn best(texts: &[Vec<u8>], used: &[Position], classes: &[usize]) -> Option<Position> {
    let longest = texts.iter().map(Vec::len).max().filter(|_| used.len() < MOST)?;
    let parts = |position: &Position| {
        let symbols = texts.iter().map(|text| position.symbol(text));
        classes.iter().zip(symbols).collect::<HashSet<_>>().len()
    };
    let candidates = (0..longest.min(BUDGET / texts.len())).rev().map(Position::Index);
    candidates.filter(|position| !used.contains(position)).max_by_key(parts)
}
