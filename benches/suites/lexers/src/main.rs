//! flatlex against logos, re2c, flex and rustc's lexer, on real files.

mod case;
mod chart;
mod contestants;
mod options;
mod product;
mod sections;
#[cfg(test)]
mod tests;

use clap::Parser;

fn main() -> anyhow::Result<()> {
    let options = options::Options::parse();
    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build, whose figures mean nothing; add --release");
    }
    options.sections()?.iter().try_for_each(|section| section.run(&options))
}
