//! How long recognizers take to build.

use std::collections::BTreeSet;

use anyhow::Result;
use flatlex_keywords::{Case, KeywordSet, Method, Trie};
use harness::{Contestant, Corpus, print_header, print_row, race};
use regex::Regex;

const METHODS: [Method; 4] =
    [Method::OTrie, Method::WordHash, Method::MinimalHash, Method::SymbolTable];

/// The first `count` distinct matches of a pattern's group 1.
fn words<'a>(text: &'a str, pattern: &str, count: usize) -> Result<Vec<&'a str>> {
    let (pattern, mut seen) = (Regex::new(pattern)?, BTreeSet::new());
    let found = pattern.captures_iter(text).filter_map(|captures| Some(captures.get(1)?.as_str()));
    Ok(found.filter(|word| seen.insert(*word)).take(count).collect())
}

pub fn run() -> Result<()> {
    let sqlite = Corpus::load("sqlite")?;
    // The other languages' vocabularies lie beside the Russian one.
    let russian = Corpus::load("russian")?;
    let mut dictionary = String::new();
    for language in ["en", "ger", "fi"] {
        let path = russian.files()[0].path.with_file_name(format!("voc_{language}.txt"));
        dictionary += &std::fs::read_to_string(path)?;
    }
    let c = || crate::C_WORDS.split_whitespace();
    let sets = [
        ("C", c().collect()),
        ("GCC 1.25", c().chain(["asm", "typeof", "inline", "__alignof"]).collect()),
        ("SQLite's keywords", crate::SQL_WORDS.split_whitespace().collect()),
        ("SQLite's opcodes", words(sqlite.joined(), r"#define (OP_\w+)", usize::MAX)?),
        ("SQLite's constants", words(sqlite.joined(), r"#define (SQLITE_\w+)", 300)?),
        ("Dictionary", words(&dictionary, r"(\S+)", 100_000)?),
    ];
    println!("\nMilliseconds to build\n");
    print_header(
        &[&["Set", "keywords", "proven optimal"], &METHODS.map(Method::name)[..]].concat(),
    );
    for (name, words) in sets {
        let set = &KeywordSet::from_words(words, Case::Exact)?;
        let proven = if Trie::minimal(set).is_proven_optimal() { "yes" } else { "no" };
        let mut row = vec![name.to_owned(), set.len().to_string(), proven.to_owned()];
        for method in METHODS {
            let mut built = false;
            let build = Contestant::new("build", || {
                built = method.build(set).is_ok();
                0
            });
            let time = 1e3 * race(3, vec![build])?.seconds("build").unwrap_or(f64::NAN);
            row.push(if built { format!("{time:.2}") } else { format!("none, {time:.0}") });
        }
        print_row(&row);
    }
    Ok(())
}
