//! `flatlex keywords build`

use clap::builder::{PossibleValuesParser, TypedValueParser};
use flatlex::keywords::{Method, MinimalHash, SymbolTable, Trie};

use super::lists::Choice;
use crate::context::Context;
use crate::output;
use crate::status::{Failure, Status};

/// Above this many keywords, the table of collisions by size would fill many screens.
const MOST_FOR_COLLISIONS: usize = 500;

/// Build a recognizer, and print how it decides
#[derive(clap::Args)]
#[command(after_help = "Examples:
  flatlex keywords build examples/c.rules
  flatlex keywords build examples/c.rules --method symbol-table")]
pub struct Args {
    #[command(flatten)]
    choice: Choice,
    /// The kind of recognizer
    #[arg(long, default_value_t, value_parser = method_parser())]
    method: Method,
}

fn method_parser() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|it| it.name()))
        .try_map(|it| it.parse::<Method>())
}

pub fn run(args: &Args, context: &Context) -> Result<Status, Failure> {
    let (set, _) = args.choice.load(context)?;
    let size = args.method.build(&set).map_err(Failure::new)?.size();
    let mut text = format!("{}: {} keywords, {size} bytes\n", args.method, set.len());
    match args.method {
        Method::OTrie => {
            let trie = Trie::minimal(&set);
            let proof = if trie.is_proven_optimal() { "proven" } else { "not proven" };
            let (cost, bound) = (trie.cost(), trie.lower_bound());
            text += &format!("cost {cost}, {proof} optimal; one test each would cost {bound}\n");
            text += &trie.outline(&set);
        }
        Method::MinimalHash => text += &MinimalHash::new(&set).map_err(Failure::new)?.to_string(),
        Method::SymbolTable => {
            let table = SymbolTable::new(&set);
            text += &format!("the rehash table has {} slots\n", table.rehash_size());
            if set.len() <= MOST_FOR_COLLISIONS {
                text += &table.collisions().to_string();
            }
        }
        _ => {}
    }
    output::emit(None, text.as_bytes())?;
    Ok(Status::Success)
}
