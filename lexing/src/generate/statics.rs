//! The data of a direct-coded tokenizer: long step functions, sets of bytes, and the states once more
//! as a table, for the scans that must be compared with failed ones.

use std::collections::BTreeMap;

use super::automaton::{Automaton, Borders};
use super::code::{self, Code};

/// A step function of up to this many borders is written where it is used.
const SHORT: usize = 3;

/// Each distinct table, with its number.
#[derive(Default)]
pub(super) struct Statics {
    borders: BTreeMap<Borders, usize>,
    sets: BTreeMap<Vec<u8>, usize>,
}

impl Statics {
    /// An expression for `borders`.
    pub(super) fn borders(&mut self, borders: &Borders) -> String {
        if borders.len() <= SHORT {
            return format!("&[{}]", pairs(borders).join(", "));
        }
        let next = self.borders.len();
        format!("&BORDERS_{}", self.borders.entry(borders.clone()).or_insert(next))
    }

    /// An expression for the set of these sorted bytes.
    pub(super) fn set(&mut self, members: Vec<u8>) -> String {
        let next = self.sets.len();
        format!("&SET_{}", self.sets.entry(members).or_insert(next))
    }

    pub(super) fn write(mut self, automaton: &Automaton, code: &mut Code) {
        let endless = automaton.states.iter().filter(|state| state.is_endless).count();
        code.line("/// The most failed scans that can be in different states.");
        code.line(format!("const RUNS: usize = {endless};"));
        code.line("/// Each mode's name, and its states inside a line and at the start of one.");
        let modes =
            automaton.modes.iter().map(|mode| format!("({:?}, {:?})", mode.name, mode.starts));
        array("MODES", "(&str, [u32; 2])", &modes.collect::<Vec<_>>(), code);
        let states = automaton.states.iter().map(|state| {
            let parts = [&state.ascii, &state.others, &state.accepts].map(|b| self.borders(b));
            format!("State({}, {})", parts.join(", "), state.is_endless)
        });
        array("STATES", "State", &states.collect::<Vec<_>>(), code);
        for (number, members) in by_number(&self.sets) {
            let range = |range: std::ops::RangeInclusive<u8>| {
                format!("({}, {})", code::byte(*range.start()), code::byte(*range.end()))
            };
            let ranges: Vec<_> = code::ranges(members).map(range).collect();
            code.line(format!("static SET_{number}: [bool; 256] = set(&[{}]);", ranges.join(", ")));
        }
        for (number, borders) in by_number(&self.borders) {
            array(&format!("BORDERS_{number}"), "(u32, u32)", &pairs(borders), code);
        }
    }
}

fn by_number<T>(tables: &BTreeMap<T, usize>) -> BTreeMap<usize, &T> {
    tables.iter().map(|(table, &number)| (number, table)).collect()
}

fn pairs(borders: &Borders) -> Vec<String> {
    borders.iter().map(|(from, value)| format!("({from:#X}, {value})")).collect()
}

fn array(name: &str, element: &str, items: &[String], code: &mut Code) {
    code.line(format!("static {name}: [{element}; {}] = [", items.len()));
    code.fill(items, ", ", ",");
    code.line("];");
}
