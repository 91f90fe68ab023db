//! Each contestant's job: to tokenize a list of texts, with a new lexer for each.

use std::hint::black_box;

use harness::Contestant;
use peers::{Grammar, Terminated};

use crate::product::{Engine, Flatlex};

pub const NAMES: [&str; 9] =
    ["flatlex", "stream", "portable", "scalar", "logos", "re2c", "flex", "rustc", "memchr"];

/// The named contestants, less those that cannot read this grammar.
pub fn enter<'a>(
    names: &[&str],
    flatlex: &'a Flatlex,
    grammar: &'static Grammar,
    texts: &'a [String],
) -> Vec<Contestant<'a>> {
    let contestant = |name| ours(name, flatlex, texts).or_else(|| peer(name, grammar, texts));
    names.iter().copied().filter_map(contestant).collect()
}

/// The contestant of that name, if it is a way to run flatlex.
pub fn ours<'a>(name: &str, flatlex: &'a Flatlex, texts: &'a [String]) -> Option<Contestant<'a>> {
    if name == "stream" {
        return Some(over(name, texts, |text| flatlex.stream(text.as_bytes(), Engine::Batch)));
    }
    let engine = engine(name)?;
    Some(over(name, texts, move |text| flatlex.slice(text, engine)))
}

/// The engine of the contestant of that name, if it is flatlex on a slice.
pub fn engine(name: &str) -> Option<Engine> {
    match name {
        "flatlex" => Some(Engine::Batch),
        "portable" => Some(Engine::Portable),
        "scalar" => Some(Engine::Scalar),
        _ => None,
    }
}

fn peer<'a>(name: &str, grammar: &'static Grammar, texts: &'a [String]) -> Option<Contestant<'a>> {
    let terminated = || texts.iter().map(|text| Terminated::new(text)).collect::<Vec<_>>();
    Some(match name {
        "logos" => over(name, texts, |text| grammar.logos(text)),
        "re2c" => {
            let texts = terminated();
            Contestant::new(name, move || total(texts.iter().map(|text| grammar.re2c(text))))
        }
        "flex" => {
            let mut texts = terminated();
            Contestant::new(name, move || total(texts.iter_mut().map(|text| grammar.flex(text))))
        }
        "rustc" if std::ptr::eq(grammar, &peers::RUST) => over(name, texts, peers::rustc),
        // No corpus has a NUL, so this reads every byte and does nothing else.
        "memchr" => Contestant::unchecked(name, move || {
            let search = |text: &String| memchr::memchr(0, black_box(text.as_bytes()));
            texts.iter().filter_map(search).count() as u64
        }),
        _ => return None,
    })
}

fn over<'a>(name: &str, texts: &'a [String], lex: impl Fn(&str) -> u64 + 'a) -> Contestant<'a> {
    Contestant::new(name, move || total(texts.iter().map(|text| lex(black_box(text)))))
}

fn total(checksums: impl Iterator<Item = u64>) -> u64 {
    checksums.fold(0, u64::wrapping_add)
}
