//! Many look-ups at once, in rounds: the first test for all words, then the next test for those
//! still undecided. No branch depends on a word, and the work is the trie's cost.

use super::{Tables, is_undecided};

/// Words are taken in groups of this many, so that a byte names one.
const GROUP: usize = 256;

pub(super) fn find(tables: Tables, text: &[u8], starts: &[u16], ends: &[u16], found: &mut [u32]) {
    let (ends, found) = (&ends[..starts.len()], &mut found[..starts.len()]);
    let mut undecided = [0; GROUP];
    let groups = starts.chunks(GROUP).zip(ends.chunks(GROUP)).zip(found.chunks_mut(GROUP));
    for ((starts, ends), states) in groups {
        let mut count = first_round(tables, text, starts, ends, states, &mut undecided);
        for _ in 0..tables.most_steps() {
            if count == 0 {
                break;
            }
            count = next_round(tables, text, starts, states, &mut undecided, count);
        }
    }
}

/// Lists the words that stay undecided, and returns their number.
#[inline(always)]
fn first_round(
    tables: Tables,
    text: &[u8],
    starts: &[u16],
    ends: &[u16],
    states: &mut [u32],
    undecided: &mut [u8; GROUP],
) -> usize {
    let mut count = 0;
    for (word, ((&start, &end), state)) in starts.iter().zip(ends).zip(states).enumerate() {
        let (start, end) = (usize::from(start), usize::from(end));
        *state = tables.first_step(&text[start..], end.wrapping_sub(start));
        undecided[count % GROUP] = word as u8;
        count += usize::from(is_undecided(*state));
    }
    count
}

/// Takes the first `listed` undecided words one step on, and keeps those that stay undecided.
#[inline(always)]
fn next_round(
    tables: Tables,
    text: &[u8],
    starts: &[u16],
    states: &mut [u32],
    undecided: &mut [u8; GROUP],
    listed: usize,
) -> usize {
    let mut count = 0;
    for entry in 0..listed {
        let word = usize::from(undecided[entry % GROUP]);
        states[word] = tables.step(states[word], &text[starts[word].into()..]);
        undecided[count % GROUP] = word as u8;
        count += usize::from(is_undecided(states[word]));
    }
    count
}
