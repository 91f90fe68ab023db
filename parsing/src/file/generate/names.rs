//! A grammar's names as Rust's.

use std::collections::HashMap;
use std::ops::Range;

use crate::{GrammarError, GrammarFile, Mistake};

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// `name`, as a raw identifier if it is a keyword, or with `_` after it if it cannot be one.
pub(super) fn identifier(name: &str) -> String {
    match name.trim_end_matches('_') {
        "" | "self" | "Self" | "super" | "crate" | "out" | "var" | "lily" | "generated" => {
            format!("{name}__")
        }
        _ if KEYWORDS.split_whitespace().any(|keyword| keyword == name) => format!("r#{name}"),
        _ => name.into(),
    }
}

/// `my_lexer` as `MyLexer`.
pub(super) fn camel(name: &str) -> String {
    let capitalized = name.split('_').flat_map(|word| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters)
    });
    let camel: String = capitalized.collect();
    if camel.starts_with(char::is_numeric) { format!("Level{camel}") } else { camel }
}

/// Refuses names that would be the same in Rust.
pub(crate) fn check(file: &GrammarFile) -> Result<(), GrammarError> {
    let mut mistakes = Vec::new();
    let mut claim =
        |taken: &mut HashMap<String, Range<usize>>, key: String, span: &Range<usize>, why: &str| {
            if let Some(first) = taken.insert(key, span.clone()) {
                let clash = Mistake::new("this name is taken in the generated code").help(why);
                mistakes.push(clash.at(span, "needs another name").at(&first, "taken here"));
            }
        };
    let mut modules = ["TERMINALS", "ACTIONS"].map(|name| (name.into(), 0..0)).into();
    let mut methods = HashMap::new();
    for (level, interface) in file.grammar.levels.iter().zip(&file.interfaces) {
        let why =
            "each level is a module beside `terminals` and `Actions`, and starts its types' names";
        claim(&mut modules, camel(&level.name).to_uppercase(), &level.span, why);
        for method in &interface.methods {
            let why = "all levels share one trait, and each method gets one level's tokens";
            claim(&mut methods, method.name.clone(), &method.span, why);
        }
    }
    GrammarError::check(mistakes)
}
