//! `flatlex explain`

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use crate::context::Context;
use crate::show::Subject;
use crate::status::{Failure, Status};

/// Write a page that shows every construction step by step, and works offline
#[derive(clap::Args)]
#[command(after_help = "Examples:
  flatlex explain examples/lesson/numbers.rules -o numbers.html
  flatlex explain --regex '(a|b)*abb' --input ababb -o abb.html")]
pub struct Args {
    #[command(flatten)]
    subject: Subject,
    /// The page to write; `-` is standard output
    #[arg(short, long, value_name = "PAGE.html")]
    output: Option<PathBuf>,
    /// The text that the page's input box starts with
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status, Failure> {
    if args.subject.grammar_file().is_some() {
        return Err(Failure::new(
            "the page is for rules files; for a grammar file, use `flatlex show`",
        ));
    }
    if args.output.is_none() && io::stdout().is_terminal() {
        return Err(Failure::new("name the page to write, as in `-o page.html`"));
    }
    let page = args.subject.automata(context)?.page(&args.subject.title(), args.input.as_deref());
    context.emit(args.output.as_deref(), &page)?;
    Ok(Status::Success)
}
