//! Hand-written functions and modes: what they cost in time and in memory.

mod memory;
#[path = "../../../../examples/python/tokenizer.rs"]
mod python;
#[path = "../../../../examples/rust/tokenizer.rs"]
mod rust;

use anyhow::{Result, anyhow};
use awkward_logos as peers;
use clap::Parser;
use flatlex::{Engine, Tokenizer};
use harness::{Checksum, Contestant, Corpus, Table, race};

#[derive(Parser)]
#[command(about)]
struct Args {
    /// What to measure
    #[arg(default_values = ["python", "rust"])]
    jobs: Vec<Job>,
    /// How many times each contestant runs
    #[arg(long, default_value_t = 25)]
    rounds: usize,
    /// Run this contestant alone, for a profiler
    #[arg(long, value_parser = CONTESTANTS)]
    only: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Job {
    /// The python example against logos
    Python,
    /// The rust example against logos
    Rust,
    /// The peak memory while a stream's comment of 1 GB is skipped
    Comment,
}

const CONTESTANTS: [&str; 4] = ["logos", "flatlex", "portable", "scalar"];

fn main() -> Result<()> {
    let args = Args::parse();
    let mut table = None;
    for job in &args.jobs {
        let mut row = |name: &str, contestants: &dyn Fn(&str) -> Vec<Contestant>| {
            let corpus = Corpus::load(name)?;
            let mut contestants = contestants(corpus.joined());
            contestants.retain(|it| args.only.as_ref().is_none_or(|only| only == it.name()));
            let times = race(args.rounds, contestants)?;
            let table = table.get_or_insert_with(|| Table::start("MB/s", &CONTESTANTS, "logos"));
            table.row(name, corpus.joined().len(), &times);
            anyhow::Ok(())
        };
        match job {
            Job::Python => row("python", &|text| {
                contestants(text, peers::python::run, python::build(), |kind| kind as usize)
            })?,
            Job::Rust => row("rust", &|text| {
                contestants(text, peers::rust::run, rust::build(), |kind| kind as usize)
            })?,
            Job::Comment => memory::long_comment().map_err(|error| anyhow!("{error}"))?,
        }
    }
    Ok(())
}

fn contestants<'t, K: Copy, S: Default>(
    text: &'t str,
    logos: fn(&str) -> u64,
    tokenizer: Result<Tokenizer<K, S>, Box<dyn std::error::Error>>,
    number: impl Fn(K) -> usize + Copy + 't,
) -> Vec<Contestant<'t>> {
    let tokenizer = std::rc::Rc::new(tokenizer.expect("the example builds"));
    let engines = [Engine::Batch, Engine::Portable, Engine::Scalar];
    let ours = CONTESTANTS[1..].iter().zip(engines).map(|(&name, engine)| {
        let tokenizer = tokenizer.clone();
        Contestant::new(name, move || {
            let mut sum = Checksum::default();
            for result in tokenizer.lex(text).engine(engine) {
                match result {
                    Ok(token) => sum.add(number(token.kind), token.span.start, token.span.end),
                    Err(error) => sum.add(peers::ERROR, error.span.start, error.span.end),
                }
            }
            sum.0
        })
    });
    [Contestant::new("logos", move || logos(text))].into_iter().chain(ours).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logos_gives_the_same_tokens_as_the_examples() -> Result<()> {
        let (python, rust) = (Corpus::load("python")?, Corpus::load("rust")?);
        race(1, contestants(python.joined(), peers::python::run, python::build(), |k| k as usize))?;
        race(1, contestants(rust.joined(), peers::rust::run, rust::build(), |k| k as usize))?;
        Ok(())
    }
}
