//! Flat automata: the constructions of the textbook, on the representation of Hans de Nivelle's
//! "Generating Parsers in C++ with Maphoon".
//!
//! An automaton is a vector of [`State`]s. Targets are relative, so automata combine by appending
//! vectors. An [`Acceptor`] describes one set of strings; a [`Classifier`] joins several, and says
//! which one matches.
//!
//! ```
//! use flatlex_filereader::FileReader;
//! use flatlex_lexing::automaton::{Acceptor, Classifier};
//!
//! let mut nfa = Classifier::new();
//! nfa.add("while", Acceptor::from("while"))?;
//! nfa.add("name", Acceptor::range('a'..='z').plus())?;
//! let minimal = nfa.minimize()?;
//!
//! assert_eq!(minimal.read_and_classify(&mut FileReader::new("while x")), Some(("while", 5)));
//! assert_eq!(minimal.read_and_classify(&mut FileReader::new("whiled")), Some(("name", 6)));
//! # Ok::<(), flatlex_lexing::automaton::PatternError>(())
//! ```

mod acceptor;
mod boolean;
mod case;
mod classifier;
pub(crate) mod determinize;
mod error;
mod graph;
pub(crate) mod minimize;
mod operators;
mod print;
mod regex;
pub(crate) mod shortest;
pub(crate) mod state;
pub(crate) mod symbol;

pub use acceptor::Acceptor;
pub use classifier::{Classifier, Priority};
pub use error::PatternError;
pub use state::{Border, State};
pub use symbol::{Letter, Symbol};
