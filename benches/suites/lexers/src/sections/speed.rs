//! A table of speeds, with a row for each case.

use anyhow::{Context, Result};
use harness::{Corpus, Times};

use super::small;
use crate::case::Case;
use crate::contestants;
use crate::options::Options;
use crate::product::Flatlex;

/// How a corpus becomes inputs, each of which gets a new lexer.
#[derive(Clone, Copy, Debug)]
pub enum Cut {
    Joined,
    Files,
    /// Pieces of about this many bytes.
    Pieces(usize),
}

impl Cut {
    pub fn apply(self, corpus: &Corpus, flatlex: &Flatlex) -> Result<Vec<String>> {
        Ok(match self {
            Cut::Joined => vec![corpus.joined().to_owned()],
            Cut::Files => corpus.files().iter().map(|file| file.text.clone()).collect(),
            Cut::Pieces(size) => small::pieces(corpus.joined(), size, flatlex)?,
        })
    }
}

pub struct Row {
    pub case: &'static Case,
    pub bytes: usize,
    pub times: Times,
}

pub fn legend(baseline: &str) -> String {
    format!("MB/s, and in brackets the speed relative to {baseline}.")
}

/// Races the contestants on every case, and prints the table with its geometric means.
pub fn table(options: &Options, cut: Cut, names: &[&str], baseline: &str) -> Result<Vec<Row>> {
    let (table, names) = options.table(names, baseline);
    let mut rows = Vec::new();
    for case in options.cases() {
        let flatlex = Flatlex::build(case.grammar.rules)?;
        let texts = cut.apply(&case.corpus()?, &flatlex)?;
        let bytes = texts.iter().map(String::len).sum();
        let contestants = contestants::enter(&names, &flatlex, case.grammar, &texts);
        let times = options.race(contestants).with_context(|| format!("on {}", case.name))?;
        let label = match cut {
            Cut::Joined => format!("{}, {:.1} MB", case.name, bytes as f64 / 1e6),
            _ => format!("{} × {}", case.name, texts.len()),
        };
        table.row(&label, bytes, &times);
        rows.push(Row { case, bytes, times });
    }
    for group in ["c", "languages", "json", "text"] {
        let members = rows.iter().filter(|row| row.case.answers_to(group));
        let races: Vec<_> = members.map(|row| &row.times).collect();
        let complete = crate::case::CASES.iter().filter(|case| case.answers_to(group)).count();
        if races.len() == complete && races.len() < rows.len() {
            table.mean_row(&format!("Geometric mean, {group}"), &races);
        }
    }
    if rows.len() > 1 {
        table.mean_row("Geometric mean", &rows.iter().map(|row| &row.times).collect::<Vec<_>>());
    }
    Ok(rows)
}
