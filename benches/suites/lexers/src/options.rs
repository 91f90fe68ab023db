//! The command line, and the filters that it sets.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use clap::{Parser, ValueEnum};
use harness::{Contestant, Table, Times};

use crate::case::{self, CASES, Case};
use crate::contestants;
use crate::sections::Section;

/// Times flatlex and its peers on real files, and prints Markdown tables
#[derive(Debug, Parser)]
#[command(after_help = "Examples:
  lexers whole --corpus c,json --contestant flatlex
  lexers whole --chart speed.svg
  perf record lexers whole --corpus lua --loop flatlex")]
pub struct Options {
    /// What to measure [default: everything]
    #[arg(value_name = "SECTION")]
    sections: Vec<Section>,

    /// Only these corpora, or groups of them
    #[arg(short, long, value_name = "NAME", value_delimiter = ',',
        value_parser = PossibleValuesParser::new(case::names()))]
    corpus: Vec<String>,

    /// Only these contestants, and each table's baseline
    #[arg(short = 'w', long, value_name = "NAME", value_delimiter = ',',
        value_parser = contestants::NAMES)]
    contestant: Vec<String>,

    /// Take the best of this many interleaved rounds
    #[arg(short, long, default_value_t = 21, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,

    /// Also draw the table of whole corpora
    #[arg(long, value_name = "FILE.svg", conflicts_with = "looped")]
    pub chart: Option<PathBuf>,

    /// Run one contestant alone, again and again on each input, for a profiler
    #[arg(long = "loop", value_name = "CONTESTANT", requires = "sections",
        conflicts_with = "contestant", value_parser = contestants::NAMES)]
    looped: Option<String>,

    /// How long to loop on each input
    #[arg(long, default_value_t = 3, requires = "looped")]
    seconds: u16,
}

impl Options {
    pub fn sections(&self) -> Result<&[Section]> {
        let sections = match self.sections.as_slice() {
            [] => Section::value_variants(),
            chosen => chosen,
        };
        let drawable = self.chart.is_none() || sections.contains(&Section::Whole);
        ensure!(drawable, "--chart draws the section `whole`: ask for that too");
        Ok(sections)
    }

    /// The cases that pass the filter.
    pub fn cases(&self) -> impl Iterator<Item = &'static Case> {
        CASES.iter().filter(|case| {
            self.corpus.is_empty() || self.corpus.iter().any(|name| case.answers_to(name))
        })
    }

    /// Whether a contestant passes the filter.
    pub fn wants(&self, name: &str) -> bool {
        match &self.looped {
            Some(looped) => looped == name,
            None => self.contestant.is_empty() || self.contestant.iter().any(|it| it == name),
        }
    }

    /// Starts a table with those of `names` that pass the filter, and returns them too.
    pub fn table<'a>(&self, names: &[&'a str], baseline: &str) -> (Table, Vec<&'a str>) {
        let mut names = names.to_vec();
        names.retain(|&name| self.wants(name) || (name == baseline && self.looped.is_none()));
        (Table::start("Input", &names, baseline), names)
    }

    /// Times the contestants, after looping them if that was asked for.
    pub fn race(&self, mut contestants: Vec<Contestant>) -> Result<Times> {
        if self.looped.is_some() && !contestants.is_empty() {
            let end = Instant::now() + Duration::from_secs(self.seconds.into());
            while Instant::now() < end {
                contestants.iter_mut().for_each(|contestant| _ = contestant.run());
            }
        }
        harness::race(self.rounds.into(), contestants)
    }
}
