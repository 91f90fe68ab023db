//! Finds values that give each keyword a slot of its own.
//!
//! The unknowns are set one by one, and each places the keywords whose last unknown it is. They are
//! ordered so that the late ones, which meet a nearly full table, place few. A dead end backtracks.
//! Because an early mistake shows late, the search also restarts often, with other random choices.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use crate::random::Random;

/// The slots that one call may examine.
const BUDGET: usize = 8_000_000;

/// The slots that may be examined before a restart, for each pair of a keyword and a slot.
const PATIENCE: usize = 8;

/// A keyword's hash: the constant plus the values of the unknowns.
pub(super) struct Equation {
    pub constant: i64,
    pub unknowns: Vec<usize>,
}

/// Values from 0 up. Without a modulus, a slot is the hash less `offset`, with wrapping.
pub(super) struct Solution {
    pub values: Vec<u32>,
    pub offset: usize,
}

/// An unknown, and the equations that its value decides.
struct Level {
    unknown: usize,
    decided: Vec<usize>,
}

/// Without `modular`, every equation must have two unknowns, which may be the same.
pub(super) fn solve(equations: &[Equation], unknowns: usize, modular: bool) -> Option<Solution> {
    let levels = order(equations, unknowns);
    let count = equations.len();
    let mut search = Search {
        equations,
        modular,
        values: vec![0; unknowns],
        taken: vec![false; count],
        trail: Vec::new(),
        offset: 0,
        random: Random::default(),
        work: 0,
    };
    let patience = PATIENCE.saturating_mul(count + 1).saturating_mul(count + 1);
    // Small tables have few arrangements, and are soon exhausted.
    let budget = BUDGET.min(patience.saturating_mul(20 * count + 20));
    while search.work < budget {
        if search.descend(&levels, budget.min(search.work.saturating_add(patience))) {
            let used = || levels.iter().map(|level| level.unknown);
            let least = used().map(|unknown| search.values[unknown]).min().filter(|_| !modular);
            let least = least.unwrap_or(0);
            let mut values = vec![0; unknowns];
            for unknown in used() {
                values[unknown] = u32::try_from(search.values[unknown] - least).ok()?;
            }
            return Some(Solution { values, offset: (search.offset - 2 * least) as usize });
        }
    }
    None
}

/// Orders the unknowns from the last to the first: the last is the one in the fewest equations,
/// and so on with the equations that are left.
fn order(equations: &[Equation], unknowns: usize) -> Vec<Level> {
    let mut uses = vec![BTreeSet::new(); unknowns];
    for (index, equation) in equations.iter().enumerate() {
        for &unknown in &equation.unknowns {
            uses[unknown].insert(index);
        }
    }
    let mut open: Vec<usize> = (0..unknowns).filter(|&it| !uses[it].is_empty()).collect();
    let mut levels = Vec::new();
    while let Some(rarest) = (0..open.len()).min_by_key(|&at| uses[open[at]].len()) {
        let unknown = open.swap_remove(rarest);
        let decided: Vec<usize> = uses[unknown].iter().copied().collect();
        for index in &decided {
            for &other in &equations[*index].unknowns {
                uses[other].remove(index);
            }
        }
        levels.push(Level { unknown, decided });
    }
    levels.reverse();
    levels
}

struct Search<'a> {
    equations: &'a [Equation],
    modular: bool,
    values: Vec<i64>,
    taken: Vec<bool>,
    /// The taken slots, in the order of their taking.
    trail: Vec<usize>,
    offset: i64,
    random: Random,
    work: usize,
}

/// The state of the search at one level.
struct Frame {
    /// For each equation decided, its hash without the unknown, and how often it has the unknown.
    partial: Vec<(i64, i64)>,
    /// The choices are tried in a circle, from `first`.
    first: usize,
    left: usize,
    trail: usize,
}

impl Search<'_> {
    /// One search from scratch, until it succeeds or `work` reaches `limit`.
    fn descend(&mut self, levels: &[Level], limit: usize) -> bool {
        self.release(0);
        self.work += 1;
        self.offset = if self.modular { 0 } else { self.random.below(2) as i64 };
        let mut frames: Vec<Frame> = Vec::new();
        while let Some(level) = levels.get(frames.len()) {
            frames.push(self.enter(level));
            loop {
                let depth = frames.len();
                let Some(frame) = frames.last_mut().filter(|_| self.work < limit) else {
                    return false;
                };
                if self.advance(levels[depth - 1].unknown, frame) {
                    break;
                }
                frames.pop();
            }
        }
        true
    }

    fn enter(&mut self, level: &Level) -> Frame {
        self.values[level.unknown] = 0;
        let partial = |&index: &usize| {
            let Equation { constant, unknowns } = &self.equations[index];
            let sum: i64 = unknowns.iter().map(|&unknown| self.values[unknown]).sum();
            let times = unknowns.iter().filter(|&&unknown| unknown == level.unknown).count();
            (constant + sum - self.offset, times as i64)
        };
        let partial: Vec<_> = level.decided.iter().map(partial).collect();
        self.work += 1 + partial.len();
        let left = if partial.is_empty() { 1 } else { self.taken.len() };
        Frame { partial, first: self.random.below(self.taken.len()), left, trail: self.trail.len() }
    }

    /// Gives the unknown its next value that places all the frame's keywords.
    fn advance(&mut self, unknown: usize, frame: &mut Frame) -> bool {
        let count = self.taken.len();
        while frame.left > 0 {
            self.release(frame.trail);
            frame.left -= 1;
            let choice = ((frame.first + frame.left) % count) as i64;
            // A choice is the slot of the first keyword, if there is one.
            let value = match frame.partial.first() {
                _ if self.modular => choice,
                Some(&(sum, times)) => (choice - sum) / times,
                None => (choice - self.equations[0].constant) / 2,
            };
            if frame.partial.iter().all(|&(sum, times)| self.take(sum + times * value)) {
                self.values[unknown] = value;
                return true;
            }
        }
        false
    }

    fn take(&mut self, hash: i64) -> bool {
        self.work += 1;
        let slot = if self.modular { hash % self.taken.len() as i64 } else { hash } as usize;
        let free = self.taken.get(slot) == Some(&false);
        if free {
            self.taken[slot] = true;
            self.trail.push(slot);
        }
        free
    }

    fn release(&mut self, keep: usize) {
        for slot in self.trail.drain(keep..) {
            self.taken[slot] = false;
        }
    }
}
