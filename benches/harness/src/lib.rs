//! What the benchmark suites share: real input, fair timing, and tables of the results.
//!
//! ```no_run
//! use harness::{Contestant, Corpus, Table, race};
//!
//! let corpus = Corpus::load("lua")?;
//! let text = corpus.joined();
//! let times = race(15, vec![
//!     Contestant::new("bytes", || text.bytes().filter(|&b| b == b';').count() as u64),
//!     Contestant::new("matches", || text.matches(';').count() as u64),
//! ])?;
//! let table = Table::start("Input", &["bytes", "matches"], "matches");
//! table.row(corpus.name(), text.len(), &times);
//! # anyhow::Ok(())
//! ```

mod checksum;
pub mod corpus;
mod packages;
mod race;
mod table;

pub use checksum::Checksum;
pub use corpus::Corpus;
pub use race::{Contestant, Times, race};
pub use table::{Table, geometric_mean, print_header, print_row};
