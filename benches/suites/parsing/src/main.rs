//! Measures the parser. An argument chooses one section: `json`, `dense` or `build`.

mod build;
mod dense;
mod json;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use flatlex::Limits;
use flatlex::parsing::GrammarFile;

const ROUNDS: usize = 21;

fn examples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../examples")
}

fn grammar(name: &str) -> Result<GrammarFile> {
    let text = std::fs::read_to_string(examples().join(name).with_extension("grammar"))?;
    Ok(GrammarFile::parse_in(&text, &examples(), Limits::DEFAULT)?)
}

fn main() -> Result<()> {
    let chosen = std::env::args().nth(1);
    let sections = [("json", json::run as fn() -> _), ("dense", dense::run), ("build", build::run)];
    let sections = sections.iter().filter(|(name, _)| chosen.as_ref().is_none_or(|c| c == name));
    ensure!(sections.clone().count() > 0, "the sections are json, dense and build");
    for (_, run) in sections {
        run()?;
        println!();
    }
    Ok(())
}
