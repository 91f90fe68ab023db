//! The automaton of a right part, for people to look at.

use std::fmt;

use super::automata::Label;
use crate::CompiledLevel;

/// The minimal automaton of a nonterminal, or of all goals of a level. It starts in state 0.
///
/// It prints much as a grammar file writes explicit states.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    /// The nonterminal's name. For the goals, the level's.
    pub name: String,
    /// Each edge's source, label and target.
    pub edges: Vec<(usize, String, usize)>,
    /// The states in which it can end, each with the name of what has been recognized.
    pub finals: Vec<(usize, String)>,
}

impl CompiledLevel {
    /// The automata of the goals, of each nonterminal, and of the error goal.
    pub fn automata(&self) -> impl Iterator<Item = Listing> {
        self.symbols.nonterminals.iter().enumerate().map(|(number, (name, _))| {
            let states = self.automata.of(number);
            let mut listing = Listing { name: name.clone(), edges: Vec::new(), finals: Vec::new() };
            for (from, state) in self.automata.states[states.clone()].iter().enumerate() {
                for edge in &state.edges {
                    let text = edge.label.text(&self.symbols);
                    match edge.label {
                        Label::Accept(crate::EOF) if number == 0 => {
                            listing.finals.push((from, "skip".into()))
                        }
                        Label::Return | Label::Accept(crate::EOF) => {
                            listing.finals.push((from, name.clone()))
                        }
                        Label::Accept(_) => listing.finals.push((from, text)),
                        _ => listing.edges.push((from, text, edge.target - states.start)),
                    }
                }
            }
            listing
        })
    }
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} = states {{", self.name)?;
        for (from, label, to) in &self.edges {
            writeln!(f, "    {from} {label} -> {to}")?;
        }
        for (state, class) in &self.finals {
            match *class == self.name {
                true => writeln!(f, "    final {state}")?,
                false => writeln!(f, "    final {state}  # {class}")?,
            }
        }
        writeln!(f, "}}")
    }
}
