//! `flatlex gen`

use std::path::PathBuf;

use crate::context::Context;
use crate::grammar;
use crate::status::{Failure, Status};

/// Write a direct-coded tokenizer, or the parsers of a grammar file, as Rust source
#[derive(clap::Args)]
#[command(after_help = "Example:\n  flatlex gen examples/c.rules -o lexer.rs")]
pub struct Args {
    /// The rules file, or a grammar file
    rules: PathBuf,
    /// Where to write the source, in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status, Failure> {
    let text = if grammar::is_grammar(&args.rules) {
        grammar::generate(&args.rules, context)?
    } else {
        let (file, rules) = context.rules(&args.rules)?;
        let source = flatlex::generate::source(&rules).map_err(|error| file.failure(&error))?;
        file.warn(&source.warnings);
        source.text
    };
    context.emit(args.output.as_deref(), &text)?;
    Ok(Status::Success)
}
