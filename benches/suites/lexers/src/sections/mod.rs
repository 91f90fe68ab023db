//! The measurements, each a heading and its tables.

mod build;
mod linear;
mod modes;
mod program;
pub mod small;
pub mod speed;

use anyhow::Result;
use clap::ValueEnum;

use crate::chart;
use crate::options::Options;
use speed::Cut;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Section {
    /// Whole corpora, against every peer
    Whole,
    /// Inputs of 100 bytes, 4 KB and 64 KB, and the corpora file by file
    Small,
    /// A stream against a slice
    Stream,
    /// The portable path and the scalar engine
    Engines,
    /// The time to build a tokenizer from its rules
    Build,
    /// The time for ten times the input, where most lexers are quadratic
    Linear,
    /// Input that changes mode every few tokens
    Modes,
    /// The flatlex program: `lex --count`, a pipe of 1 GB, and large patterns
    Program,
}

impl Section {
    pub fn run(self, options: &Options) -> Result<()> {
        let table = |title, cut, names: &[&str], baseline| {
            heading(title, &speed::legend(baseline));
            speed::table(options, cut, names, baseline)
        };
        match self {
            Section::Whole => {
                let names = ["flatlex", "logos", "re2c", "flex", "rustc", "memchr"];
                let rows = table("Whole corpora", Cut::Joined, &names, "logos")?;
                if let Some(path) = &options.chart {
                    chart::write(path, &rows)?;
                }
            }
            Section::Small => {
                let names = ["flatlex", "logos", "re2c"];
                table("Inputs of 100 bytes", Cut::Pieces(100), &names, "logos")?;
                table("Inputs of 4 KB", Cut::Pieces(4 << 10), &names, "logos")?;
                table("Inputs of 64 KB", Cut::Pieces(64 << 10), &names, "logos")?;
                table("File by file", Cut::Files, &names, "logos")?;
            }
            Section::Stream => {
                table("A stream against a slice", Cut::Joined, &["flatlex", "stream"], "flatlex")?;
            }
            Section::Engines => {
                let names = ["flatlex", "portable", "scalar", "logos"];
                table("Engines", Cut::Joined, &names, "logos")?;
            }
            Section::Build => build::run(options)?,
            Section::Linear => linear::run(options)?,
            Section::Modes => modes::run(options)?,
            Section::Program => program::run()?,
        }
        Ok(())
    }
}

fn heading(title: &str, legend: &str) {
    println!("\n## {title}\n\n{legend}\n");
}
