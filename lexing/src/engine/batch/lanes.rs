//! Running the automaton over a window in several lanes, and mending the seams between them.
//!
//! Each lane but the first guesses that a token starts with it. The true run is then carried over
//! the seam until both have a boundary at the same byte. There both restart, and so agree.

use super::scratch::{LANE, LANES, WINDOW};
use crate::engine::fused::Rows;
use crate::tables::{Exits, Fused};

/// Below this many bytes, half the lanes are used: seams would cost more than lanes gain.
const SHORT: usize = 768;

/// Fills `records` for `text`, and clears those up to the next multiple of 64. Returns the number of
/// steps taken. A malformed table records no boundary.
pub(super) fn record(fused: &Fused, text: &[u8], at_line_start: bool, records: &mut [u8]) -> usize {
    let first = fused.starts[usize::from(at_line_start)];
    let steps = if let Some(rows) = fused.rows::<2>() {
        Window { fused, rows, text, first }.run(records)
    } else if let Some(rows) = fused.rows::<4>() {
        Window { fused, rows, text, first }.run(records)
    } else {
        records.fill(0);
        0
    };
    records[text.len()..][..64].fill(0);
    if fused.late && !text.is_ascii() {
        move_late_records(text, records);
    }
    steps
}

/// Moves each record that stands inside a character to that character's first byte.
fn move_late_records(text: &[u8], records: &mut [u8]) {
    const BLOCK: usize = 32;
    let move_block = |text: &[u8; BLOCK + 3], records: &mut [u8]| {
        let inside = |i: usize| if text[i] & 0xC0 == 0x80 { u8::MAX } else { 0 };
        let old: &[u8; BLOCK + 3] = records.first_chunk().expect("records go on past the text");
        let from = |i: usize, further: u8| inside(i) & (old[i] | further);
        let new: [u8; BLOCK] = core::array::from_fn(|i| {
            !inside(i) & (old[i] | from(i + 1, from(i + 2, from(i + 3, 0))))
        });
        records[..BLOCK].copy_from_slice(&new);
    };
    for start in (0..text.len()).step_by(BLOCK) {
        let (rest, mut padded) = (&text[start..], [0; BLOCK + 3]);
        let block = rest.first_chunk().unwrap_or_else(|| {
            padded[..rest.len()].copy_from_slice(rest);
            &padded
        });
        move_block(block, &mut records[start..]);
    }
}

struct Window<'a, const WIDTH: usize> {
    fused: &'a Fused,
    rows: Rows<'a, WIDTH>,
    text: &'a [u8],
    first: u32,
}

impl<const WIDTH: usize> Window<'_, WIDTH> {
    fn run(&self, records: &mut [u8]) -> usize {
        let text = self.text;
        if text.len() == WINDOW {
            // A constant length lets the lanes share their address registers.
            return self.run_lanes::<LANES>(Some(text), records, LANE);
        }
        // The last lane may run past the text, over old records. What it leaves there is cleared.
        records[..text.len()].copy_from_slice(text);
        match text.len() {
            SHORT.. => self.run_lanes::<LANES>(None, records, text.len().div_ceil(LANES)),
            _ => self.run_lanes::<{ LANES / 2 }>(None, records, text.len().div_ceil(LANES / 2)),
        }
    }

    #[inline(always)]
    fn run_lanes<const COUNT: usize>(
        &self,
        text: Option<&[u8]>,
        records: &mut [u8],
        length: usize,
    ) -> usize {
        let mut starts = [self.fused.starts[0]; COUNT];
        starts[0] = self.first;
        let lasts = self.rows.run(starts, text, records, length);
        self.text.len() + self.mend_all(&lasts, length, &mut records[..self.text.len()])
    }

    fn mend_all(&self, lasts: &[u32], length: usize, records: &mut [u8]) -> usize {
        let (mut steps, mut agreed) = (0, 0);
        for (lane, &last) in lasts.iter().enumerate() {
            let seam = (lane + 1) * length;
            if agreed < seam && seam < records.len() {
                agreed = self.mend(last, seam, records);
                steps += agreed - seam;
            }
        }
        steps
    }

    /// Rewrites records from `index` on, and returns the index of the first common boundary.
    #[inline]
    fn mend(&self, mut entry: u32, mut index: usize, records: &mut [u8]) -> usize {
        let text = &self.text[..records.len()];
        while index < text.len() {
            let next = self.rows.step(entry, text[index]);
            let guess = core::mem::replace(&mut records[index], next as u8);
            if (guess != 0) & (next as u8 != 0) {
                break;
            }
            index += 1;
            entry = next;
            let length = match self.fused.exits.get(entry as usize >> 8) {
                Some(&Exits::Only([a, b, c])) => memchr::memchr3(a, b, c, &text[index..]),
                Some(Exits::Few) => {
                    let row = entry & !0xFF;
                    text[index..].iter().position(|&byte| self.rows.step(row, byte) != row)
                }
                _ => continue,
            };
            let end = length.map_or(text.len(), |length| index + length);
            records[index..end].fill(0);
            index = end;
        }
        index
    }
}
